/* Numbers the values as they come, and keeps the runs of each. */
#include "reading/labeller.h"

#include "base/ranking.h"
#include "reading/orientation.h"
#include "reading/traits.h"

/* 2^64 over the golden ratio, which scatters evenly spaced keys. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

/* Pixels of one label from a tile or an interlaced pass: x, x + step, ... */
typedef struct {
    int32_t y;
    uint32_t x, step, count, owner;
} Strand;

struct TautLabeller {
    TautLayout layout;
    TautUnlabelled unlabelled;
    TautLabel *labels; /* owner i has label i - 1 */
    size_t n_labels, labels_capacity;
    uint32_t *slots; /* open addressing: an owner, or 0 */
    uint32_t bits;   /* there are 2^bits slots */

    TautPatches patches; /* of the whole rows that have come in order */
    int32_t next_row;
    Strand *strands; /* of all other spans */
    size_t n_strands, strands_capacity;
};

TautLabeller *taut_labeller_new(TautLayout layout, TautUnlabelled unlabelled)
{
    return g_memdup2(&(TautLabeller){layout, .unlabelled = unlabelled}, sizeof(TautLabeller));
}

void taut_labeller_free(TautLabeller *labeller)
{
    if (!labeller)
        return;
    g_free(labeller->labels);
    g_free(labeller->slots);
    taut_patches_clear(&labeller->patches);
    g_free(labeller->strands);
    g_free(labeller);
}

/* ---- Values to owners ---- */

/* The slot of a value, or the empty one where it would go. */
static uint32_t *find_slot(const TautLabeller *labeller, int64_t value)
{
    const size_t mask = ((size_t)1 << labeller->bits) - 1;
    size_t slot = (size_t)((uint64_t)value * SCATTER >> (64 - labeller->bits));
    while (labeller->slots[slot] && labeller->labels[labeller->slots[slot] - 1].value != value)
        slot = (slot + 1) & mask;
    return &labeller->slots[slot];
}

/* For one more label, with at least half the slots left empty. */
static bool make_room(TautLabeller *labeller, GError **error)
{
    TautLabel *labels = taut_grow(labeller->labels, &labeller->labels_capacity,
                                  labeller->n_labels + 1, sizeof *labels, error);
    if (!labels)
        return false;
    labeller->labels = labels;
    if (labeller->slots && 2 * (labeller->n_labels + 1) <= (size_t)1 << labeller->bits)
        return true;
    g_free(labeller->slots);
    labeller->bits += 2;
    labeller->slots = taut_allocate((size_t)1 << labeller->bits, sizeof *labeller->slots, error);
    for (uint32_t i = 0; labeller->slots && i < labeller->n_labels; i++)
        *find_slot(labeller, labels[i].value) = i + 1;
    return labeller->slots != NULL;
}

/* 0 on failure. */
static uint32_t add_owner(TautLabeller *labeller, TautTone tone, GError **error)
{
    if (tone.value == TAUT_NO_LABEL) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  _("labels must be whole numbers, and the picture has others"));
        return 0;
    }
    if (!make_room(labeller, error))
        return 0;
    *find_slot(labeller, tone.value) = (uint32_t)labeller->n_labels + 1;
    labeller->labels[labeller->n_labels++] = (TautLabel){tone.value, taut_tone_get_colour(tone)};
    return (uint32_t)labeller->n_labels;
}

static uint32_t find_owner(TautLabeller *labeller, TautTone tone, GError **error)
{
    const uint32_t known = labeller->slots ? *find_slot(labeller, tone.value) : 0;
    return known ? known : add_owner(labeller, tone, error);
}

/* ---- Spans to patches ---- */

static bool is_background(const TautLabeller *labeller, TautTone tone)
{
    const TautUnlabelled *unlabelled = &labeller->unlabelled;
    return tone.value == unlabelled->ground ||
           (unlabelled->by_alpha && !taut_tone_is_opaque(tone)) ||
           taut_value_is_ignored(tone.value, &labeller->layout, unlabelled->ignored,
                                 unlabelled->n_ignored);
}

static bool add_strand(TautLabeller *labeller, Strand strand, GError **error)
{
    if (!taut_check_steps(labeller->n_strands, error))
        return false;
    Strand *strands = taut_grow(labeller->strands, &labeller->strands_capacity,
                                labeller->n_strands + 1, sizeof *strands, error);
    if (!strands)
        return false;
    labeller->strands = strands;
    strands[labeller->n_strands++] = strand;
    return true;
}

bool taut_labeller_add(TautLabeller *labeller, TautSpan span, const uint8_t *samples,
                       const int64_t *values, GError **error)
{
    const bool in_order =
        span.y == labeller->next_row && span.count == (size_t)labeller->layout.width;
    labeller->next_row += in_order;
    for (TautStretches walk = taut_stretches_begin(&labeller->layout, span.count, samples, values);
         taut_stretches_next(&walk);) {
        const TautTone tone = taut_stretches_get_tone(&walk);
        if (is_background(labeller, tone))
            continue;
        const uint32_t owner = find_owner(labeller, tone, error);
        const TautRun run = {span.y, (int32_t)walk.first, (int32_t)walk.end};
        const Strand strand = {span.y, (uint32_t)(span.x + walk.first * span.step),
                               (uint32_t)span.step, (uint32_t)(walk.end - walk.first), owner};
        if (!owner || !(in_order ? taut_patches_add(&labeller->patches, run, owner, error)
                                 : add_strand(labeller, strand, error)))
            return false;
    }
    return true;
}

/* Takes the patches out of a row of owners, and leaves it blank. */
static bool harvest_row(TautPatches *patches, uint32_t *row, size_t width, int32_t y,
                        GError **error)
{
    for (size_t x = 0, end = 0; x < width; x = end) {
        end = taut_find_change(row, sizeof *row, x, width);
        if (row[x] &&
            !taut_patches_add(patches, (TautRun){y, (int32_t)x, (int32_t)end}, row[x], error))
            return false;
    }
    memset(row, 0, width * sizeof *row);
    return true;
}

/* Their rows all lie below those that came in order. */
static bool weave_strands(TautLabeller *labeller, GError **error)
{
    const size_t count = labeller->n_strands;
    const size_t width = (size_t)labeller->layout.width;
    g_autofree TautRank *ranks = taut_allocate(count, sizeof *ranks, error);
    g_autofree uint32_t *row = ranks ? taut_allocate(width, sizeof *row, error) : NULL;
    if (!row)
        return false;
    for (size_t i = 0; i < count; i++)
        ranks[i] = (TautRank){(uint64_t)labeller->strands[i].y, i};
    if (!taut_ranks_sort(ranks, count, NULL, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Strand strand = labeller->strands[ranks[i].item];
        for (size_t k = 0; k < strand.count; k++)
            row[strand.x + k * strand.step] = strand.owner;
        if ((i + 1 == count || ranks[i + 1].key != ranks[i].key) &&
            !harvest_row(&labeller->patches, row, width, strand.y, error))
            return false;
    }
    g_clear_pointer(&labeller->strands, g_free);
    return true;
}

bool taut_labeller_finish(TautLabeller *labeller, uint32_t orientation, TautPoint origin,
                          GError **error)
{
    const TautBox stored = {0, 0, (int32_t)labeller->layout.width,
                            (int32_t)labeller->layout.height};
    g_clear_pointer(&labeller->slots, g_free);
    if (!weave_strands(labeller, error) ||
        !taut_patches_turn_upright(&labeller->patches, orientation, stored, error))
        return false;
    for (size_t i = 0; (origin.x || origin.y) && i < labeller->patches.runs.count; i++) {
        TautRun *run = &labeller->patches.runs.items[i];
        *run = (TautRun){run->y + origin.y, run->left + origin.x, run->right + origin.x};
    }
    return true;
}

TautRegion *taut_labeller_trace(const TautLabeller *labeller, int32_t connectivity,
                                const TautProgress *progress, GError **error)
{
    const TautLayout *layout = &labeller->layout;
    const bool colours = layout->stored == TAUT_STORED_IN_SAMPLES && layout->n_channels >= 3;
    const TautRegion model = {
        .connectivity = connectivity,
        .label_kind = colours                               ? TAUT_LABELS_COLOURS
                      : layout->stored == TAUT_STORED_INDEX ? TAUT_LABELS_INDICES
                                                            : TAUT_LABELS_NUMBERS,
    };
    TautPace pace = taut_pace_begin(progress, 2 * labeller->patches.runs.count);
    return taut_check_connectivity(connectivity, error)
               ? taut_patches_outline(&labeller->patches, &model, labeller->labels, &pace, error)
               : NULL;
}
