/* A pixel is in a region if an odd number of its horizontal edges lie above. So each operand's
 * edges are marked in a bitmap, and an exclusive or down the rows fills it. */
#include "paths/dense-overlay.h"

#include "raster/bitmap.h"

enum {
    WORDS_PER_STEP = 4, /* up to here, the bitmaps take less time than the graph */
};

/* Flips the pixel under each horizontal step; at the bottom, that is in the blank row. The corner,
 * which it moves on, and the pixels are bit numbers. Listing them first takes no branch. */
static void mark_steps(TautBitmap *edges, int64_t *corner, const char *word, size_t length)
{
    const int64_t row = (int64_t)edges->stride * 64;
    const int64_t moves[4] = {1, -row, -1, row};
    uint64_t *words = edges->words;
    int64_t pixels[TAUT_ITEMS_PER_COUNT], at = *corner;
    size_t count = 0;
    for (size_t step = 0; step < length; step++) {
        const int64_t next = at + moves[word[step] & 3];
        taut_prefetch(words, next >> 3); /* each row is another cache line */
        pixels[count] = MIN(at, next);
        count += word[step] % 2 == 0;
        at = next;
    }
    *corner = at;
    for (size_t i = 0; i < count; i++)
        words[pixels[i] >> 6] ^= UINT64_C(1) << (pixels[i] & 63);
}

static bool mark_edges(TautBitmap *edges, const TautRegion *region, TautPace *pace, GError **error)
{
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        int64_t corner = (int64_t)taut_bitmap_row_start(edges, contour.y - edges->box.y) * 64 +
                         (contour.x - edges->box.x);
        for (size_t done = 0; done < contour.length; done += TAUT_ITEMS_PER_COUNT) {
            const size_t length = MIN(contour.length - done, TAUT_ITEMS_PER_COUNT);
            mark_steps(edges, &corner, contour.word + done, length);
            if (!taut_pace_advance(pace, length, error))
                return false;
        }
    }
    return true;
}

static inline uint64_t combine(TautOverlayOp op, uint64_t kept, uint64_t operand)
{
    switch (op) {
    case TAUT_OVERLAY_UNION:
        return kept | operand;
    case TAUT_OVERLAY_INTERSECTION:
        return kept & operand;
    case TAUT_OVERLAY_DIFFERENCE:
        return kept & ~operand;
    case TAUT_OVERLAY_XOR:
        break;
    }
    return kept ^ operand;
}

/* Fills the edges and combines that with what is kept. It leaves `edges` blank, unless the two are
 * the same bitmap: then a union turns the edges into their region. */
static bool fill_into(TautBitmap *kept, TautBitmap *edges, TautOverlayOp op, TautPace *pace,
                      GError **error)
{
    const size_t stride = kept->stride;
    g_autofree uint64_t *inside = taut_allocate(stride, sizeof *inside, error);
    if (!inside)
        return false;
    for (int32_t y = 0; y <= kept->box.height; y++) {
        uint64_t *marks = edges->words + taut_bitmap_row_start(edges, y);
        uint64_t *row = kept->words + taut_bitmap_row_start(kept, y);
        for (size_t i = 0; i < stride; i++) {
            inside[i] ^= marks[i];
            marks[i] = 0;
        }
        for (size_t i = 0; i < stride; i++)
            row[i] = combine(op, row[i], inside[i]);
        if (!taut_pace_advance(pace, stride, error))
            return false;
    }
    return true;
}

static uint64_t count_steps(TautRegion *const *operands, size_t n_operands)
{
    uint64_t n_steps = 0;
    for (size_t i = 0; i < n_operands; i++)
        n_steps += taut_region_count_steps(operands[i]);
    return n_steps;
}

static uint64_t count_words(TautBox box, size_t n_operands)
{
    return ((uint64_t)box.width / 64 + 1) * ((uint64_t)box.height + 1) * n_operands;
}

static bool draw_operands(TautBitmap *kept, TautRegion *const *operands, size_t n_operands,
                          TautOverlayOp op, const TautProgress *progress, GError **error)
{
    TautPace pace = taut_pace_begin(progress, count_steps(operands, n_operands) +
                                                  count_words(kept->box, n_operands));
    g_autoptr(TautBitmap) spare = taut_bitmap_new(kept->box, error);
    if (!spare)
        return false;
    for (size_t i = 0; i < n_operands; i++) {
        TautBitmap *edges = i ? spare : kept;
        if (!mark_edges(edges, operands[i], &pace, error) ||
            !fill_into(kept, edges, i ? op : TAUT_OVERLAY_UNION, &pace, error))
            return false;
    }
    return true;
}

TautRegion *taut_overlay_combine_bitmaps(TautRegion *const *operands, size_t n_operands,
                                         TautBox box, TautOverlayOp op, int32_t connectivity,
                                         const TautProgress *progress, GError **error)
{
    const TautProgress drawing = taut_stage_progress(&(TautStage){progress, 0, 0.5});
    const TautProgress tracing = taut_stage_progress(&(TautStage){progress, 0.5, 1});
    g_autoptr(TautBitmap) kept = taut_bitmap_new(box, error);
    if (!kept || !draw_operands(kept, operands, n_operands, op, &drawing, error))
        return NULL;
    TautRegion *region = taut_region_new_from_bitmap(kept, connectivity, &tracing, error);
    if (region)
        region->canvas = (TautBox){0}; /* the box is no picture */
    return region;
}

TautRegion *taut_overlay_combine_quickly(TautRegion *const *operands, size_t n_operands,
                                         TautOverlayOp op, int32_t connectivity,
                                         const TautProgress *progress, GError **error)
{
    const uint64_t n_steps = count_steps(operands, n_operands);
    const TautProgress starting = taut_stage_progress(&(TautStage){progress, 0, 0});
    TautPace pace = taut_pace_begin(&starting, n_steps);
    TautBox box = {0};
    for (size_t i = 0; i < n_operands; i++) {
        TautBox own;
        if (!taut_shape_find_box(taut_region_whole(operands[i]), &own, &pace, error))
            return NULL;
        box = taut_box_union(box, own);
    }
    const bool dense = n_operands <= TAUT_MAX_OPERANDS &&
                       taut_bitmap_check_size(box.width, box.height, NULL) &&
                       count_words(box, n_operands) <= WORDS_PER_STEP * n_steps;
    return dense ? taut_overlay_combine_bitmaps(operands, n_operands, box, op, connectivity,
                                                progress, error)
                 : taut_overlay_combine(operands, n_operands, op, connectivity, progress, error);
}
