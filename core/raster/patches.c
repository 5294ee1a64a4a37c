/* Collects patches, paints them over each other, and outlines them owner by owner. */
#include "raster/patches.h"

#include "base/ranking.h"
#include "raster/outline.h"

void taut_patches_clear(TautPatches *patches)
{
    taut_runs_clear(&patches->runs);
    g_free(patches->owners);
    *patches = (TautPatches){0};
}

bool taut_patches_own(TautPatches *patches, size_t first, uint32_t owner, GError **error)
{
    uint32_t *owners =
        taut_grow(patches->owners, &patches->capacity, patches->runs.count, sizeof *owners, error);
    if (!owners)
        return false;
    patches->owners = owners;
    for (size_t i = first; i < patches->runs.count; i++)
        owners[i] = owner;
    return true;
}

bool taut_patches_add(TautPatches *patches, TautRun run, uint32_t owner, GError **error)
{
    TautRuns *runs = &patches->runs;
    if (runs->count > 0 && patches->owners[runs->count - 1] == owner) {
        TautRun *last = &runs->items[runs->count - 1];
        if (last->y == run.y && last->right == run.left) {
            last->right = run.right;
            return true;
        }
    }
    if (runs->count == runs->capacity &&
        (!taut_check_steps(2 * (uint64_t)runs->count, error) || !taut_runs_reserve(runs, 1, error)))
        return false;
    runs->items[runs->count++] = run;
    return taut_patches_own(patches, runs->count - 1, owner, error);
}

bool taut_patches_add_shape(TautPatches *patches, TautShape shape, uint32_t owner, TautPace *pace,
                            GError **error)
{
    const size_t first = patches->runs.count;
    return taut_runs_add_shape(&patches->runs, shape, pace, error) &&
           taut_patches_own(patches, first, owner, error);
}

/* ---- Painting ----
 * The ends of all runs, in reading order, cut the rows into cells. Going from the last patch to the
 * first, each takes the cells that are still free, and leaps over the others. */

typedef struct {
    TautRank *ends; /* item 2i is the left end of patch i, and 2i + 1 its right end */
    size_t n_ends;
    size_t *places;   /* of each item among the ends. Cell i lies between ends i and i + 1 */
    size_t *leaps;    /* from a cell to one nearer the next that is free */
    uint32_t *owners; /* of the cells */
} Canvas;

static void clear_canvas(Canvas *canvas)
{
    g_free(canvas->ends);
    g_free(canvas->places);
    g_free(canvas->leaps);
    g_free(canvas->owners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Canvas, clear_canvas)

static TautPoint end_of(const TautPatches *patches, size_t item)
{
    const TautRun run = patches->runs.items[item / 2];
    return (TautPoint){item % 2 ? run.right : run.left, run.y};
}

static bool cut_into_cells(Canvas *canvas, const TautPatches *patches, TautPace *pace,
                           GError **error)
{
    const size_t count = canvas->n_ends = 2 * patches->runs.count;
    canvas->ends = taut_allocate(count, sizeof *canvas->ends, error);
    if (!canvas->ends)
        return false;
    for (size_t i = 0; i < count; i++)
        canvas->ends[i] = (TautRank){taut_rank_key(end_of(patches, i).y, end_of(patches, i).x), i};
    if (!taut_ranks_sort(canvas->ends, count, pace, error))
        return false;
    canvas->places = taut_allocate(count, sizeof *canvas->places, error);
    canvas->leaps = canvas->places ? taut_allocate(count, sizeof *canvas->leaps, error) : NULL;
    canvas->owners = canvas->leaps ? taut_allocate(count, sizeof *canvas->owners, error) : NULL;
    for (size_t i = 0; canvas->owners && i < count; i++) {
        if (!taut_pace_item(pace, i, count, error))
            return false;
        canvas->places[canvas->ends[i].item] = canvas->leaps[i] = i;
    }
    return canvas->owners != NULL;
}

static size_t find_free_cell(const Canvas *canvas, size_t cell)
{
    size_t *leaps = canvas->leaps;
    for (; leaps[cell] != cell; cell = leaps[cell])
        leaps[cell] = leaps[leaps[cell]];
    return cell;
}

bool taut_patches_flatten(TautPatches *patches, TautPace *pace, GError **error)
{
    g_auto(Canvas) canvas = {0};
    if (!cut_into_cells(&canvas, patches, pace, error))
        return false;
    for (size_t i = patches->runs.count; i-- > 0;) {
        if (!taut_pace_item(pace, i, patches->runs.count, error))
            return false;
        for (size_t cell = find_free_cell(&canvas, canvas.places[2 * i]);
             cell < canvas.places[2 * i + 1]; cell = find_free_cell(&canvas, cell)) {
            canvas.owners[cell] = patches->owners[i];
            canvas.leaps[cell] = cell + 1;
        }
    }
    g_auto(TautPatches) flat = {0};
    for (size_t cell = 0; cell + 1 < canvas.n_ends; cell++) {
        const TautPoint left = end_of(patches, canvas.ends[cell].item);
        const TautRun run = {left.y, left.x, end_of(patches, canvas.ends[cell + 1].item).x};
        if (!taut_pace_item(pace, cell, canvas.n_ends, error) ||
            (canvas.owners[cell] && run.left < run.right &&
             !taut_patches_add(&flat, run, canvas.owners[cell], error)))
            return false;
    }
    const TautPatches painted = *patches;
    *patches = flat;
    flat = painted;
    return true;
}

uint32_t taut_patches_find(const TautPatches *patches, TautPoint pixel)
{
    const TautRun *runs = patches->runs.items;
    size_t low = 0;
    for (size_t high = patches->runs.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (taut_point_compare((TautPoint){runs[middle].right, runs[middle].y}, pixel) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    const bool found =
        low < patches->runs.count && runs[low].y == pixel.y && runs[low].left <= pixel.x;
    return found ? patches->owners[low] : 0;
}

/* ---- Outlining ---- */

/* The runs owner by owner. */
typedef struct {
    TautRun *runs;
    uint32_t *ends;  /* of each owner's */
    uint32_t *order; /* the owners that have any, by their first pixels */
    size_t n_objects;
} Piles;

static void clear_piles(Piles *piles)
{
    g_free(piles->runs);
    g_free(piles->ends);
    g_free(piles->order);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Piles, clear_piles)

static bool deal_into_piles(Piles *piles, const TautPatches *patches, TautPace *pace,
                            GError **error)
{
    const size_t count = patches->runs.count;
    size_t n_owners = 0;
    for (size_t i = 0; i < count; i++)
        n_owners = MAX(n_owners, patches->owners[i]);
    piles->runs = taut_allocate(count, sizeof *piles->runs, error);
    piles->ends = piles->runs ? taut_allocate(n_owners + 1, sizeof *piles->ends, error) : NULL;
    piles->order = piles->ends ? taut_allocate(n_owners, sizeof *piles->order, error) : NULL;
    if (!piles->order)
        return false;
    for (size_t i = 0; i < count; i++) {
        if (piles->ends[patches->owners[i]]++ == 0)
            piles->order[piles->n_objects++] = patches->owners[i];
    }
    for (uint32_t i = 0, start = 0; i < piles->n_objects; i++) {
        const uint32_t size = piles->ends[piles->order[i]];
        piles->ends[piles->order[i]] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) {
        if (!taut_pace_item(pace, i, count, error))
            return false;
        piles->runs[piles->ends[patches->owners[i]]++] = patches->runs.items[i];
    }
    return true;
}

TautRegion *taut_patches_outline(const TautPatches *patches, const TautRegion *model,
                                 const TautLabel *labels, TautPace *pace, GError **error)
{
    g_auto(Piles) piles = {0};
    if (!deal_into_piles(&piles, patches, pace, error))
        return NULL;
    g_autoptr(TautOutliner) outliner = taut_outliner_new();
    g_autoptr(TautRegion) region = taut_region_new_like(model);
    for (size_t i = 0, start = 0; i < piles.n_objects; start = piles.ends[piles.order[i++]]) {
        const uint32_t owner = piles.order[i];
        const size_t count = piles.ends[owner] - start;
        if (!taut_outliner_add(outliner, region, piles.runs + start, count, true, error) ||
            !taut_region_set_label(region, labels ? labels[owner - 1] : (TautLabel){owner, 0},
                                   error) ||
            !taut_pace_advance(pace, count, error))
            return NULL;
    }
    return g_steal_pointer(&region);
}
