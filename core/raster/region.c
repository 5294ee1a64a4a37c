/* The storage of a region's contours, and what can be counted of it. */
#include "raster/region.h"

bool taut_check_steps(uint64_t n_steps, GError **error)
{
    return n_steps <= TAUT_MAX_STEPS ||
           taut_fail(error, TAUT_ERROR_LIMIT, _("the contours are past the limit of 2^30 steps"));
}

bool taut_check_connectivity(int32_t connectivity, GError **error)
{
    return connectivity == 4 || connectivity == 8 ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("connectivity must be 4 or 8, not %d"),
                     connectivity);
}

TautRegion *taut_region_new(void)
{
    TautRegion *region = g_new0(TautRegion, 1);
    g_atomic_ref_count_init(&region->references);
    region->connectivity = 8;
    return region;
}

TautRegion *taut_region_new_like(const TautRegion *model)
{
    TautRegion *region = taut_region_new();
    region->connectivity = model->connectivity;
    region->canvas = model->canvas;
    region->label_kind = model->label_kind;
    return region;
}

TautRegion *taut_region_ref(TautRegion *region)
{
    g_atomic_ref_count_inc(&region->references);
    return region;
}

void taut_region_unref(TautRegion *region)
{
    if (!region || !g_atomic_ref_count_dec(&region->references))
        return;
    g_free(region->contours);
    g_free(region->letters);
    g_free(region->labels);
    g_free(region);
}

bool taut_region_reserve(TautRegion *region, size_t more_contours, uint64_t more_steps,
                         GError **error)
{
    if (!taut_check_steps(taut_region_count_steps(region) + more_steps, error))
        return false;
    TautStoredContour *contours =
        taut_grow(region->contours, &region->contours_capacity, region->n_contours + more_contours,
                  sizeof *contours, error);
    if (!contours)
        return false;
    region->contours = contours;
    char *letters =
        taut_grow(region->letters, &region->letters_capacity,
                  region->n_letters + more_steps + more_contours + TAUT_SPARE_LETTERS, 1, error);
    if (letters)
        region->letters = letters;
    return letters != NULL;
}

char *taut_region_next_word(TautRegion *region)
{
    return region->letters + region->n_letters;
}

void taut_region_add_contour(TautRegion *region, TautPoint start, size_t length, bool hole)
{
    const uint32_t island = (uint32_t)taut_region_count_islands(region) + !hole;
    region->n_letters += length;
    region->letters[region->n_letters++] = '\0';
    region->contours[region->n_contours++] =
        (TautStoredContour){start, (uint32_t)region->n_letters, island & INT32_MAX, hole};
    region->n_holes += hole;
}

void taut_region_join_last(TautRegion *region)
{
    TautStoredContour *last = &region->contours[region->n_contours - 1];
    last->island = last[-1].island;
}

bool taut_region_set_label(TautRegion *region, TautLabel label, GError **error)
{
    const size_t count = taut_region_count_islands(region);
    TautLabel *labels =
        taut_grow(region->labels, &region->labels_capacity, count, sizeof *labels, error);
    if (!labels)
        return false;
    region->labels = labels;
    labels[count - 1] = label;
    return true;
}

uint64_t taut_region_count_pixels(const TautRegion *region)
{
    return region->n_pixels;
}

size_t taut_region_count_islands(const TautRegion *region)
{
    return taut_shape_count_islands(taut_region_whole(region));
}

size_t taut_region_count_contours(const TautRegion *region)
{
    return region->n_contours;
}

size_t taut_region_count_steps(const TautRegion *region)
{
    return region->n_letters - region->n_contours;
}

uint64_t taut_region_count_island_pixels(const TautRegion *region, size_t island)
{
    return taut_shape_count_pixels(taut_region_island(region, island));
}

TautBox taut_region_get_box(const TautRegion *region)
{
    return taut_shape_get_box(taut_region_whole(region));
}

size_t taut_region_find_island(const TautRegion *region, size_t island)
{
    /* Each object has a contour, so only the others leave any doubt. */
    size_t low = MIN(MAX(island, 1) - 1, region->n_contours);
    size_t high = low + region->n_contours - taut_region_count_islands(region);
    for (high = MIN(high, region->n_contours); low < high;) {
        const size_t middle = (low + high) / 2;
        if (region->contours[middle].island < island)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t taut_region_count_corners(const TautRegion *region)
{
    /* The NUL that ends each word stands for the corner at its start, even if it has no steps. */
    size_t count = region->n_contours;
    for (size_t i = 1; i < region->n_letters; i++)
        count += region->letters[i - 1] && region->letters[i] &&
                 region->letters[i] != region->letters[i - 1];
    return count;
}

TautContour taut_region_get_contour(const TautRegion *region, size_t index)
{
    g_return_val_if_fail(index < region->n_contours, (TautContour){.word = ""});
    const TautStoredContour *stored = &region->contours[index];
    const uint32_t word_start = index ? stored[-1].word_end : 0;
    return (TautContour){
        .x = stored->start.x,
        .y = stored->start.y,
        .word = region->letters + word_start,
        .length = stored->word_end - word_start - 1,
        .island = stored->island,
        .hole = stored->hole,
    };
}

bool taut_region_add_shape(TautRegion *region, TautShape shape, bool joins, TautPace *pace,
                           GError **error)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        if (!taut_region_reserve(region, 1, contour.length, error) ||
            !taut_pace_copy(pace, taut_region_next_word(region), contour.word, contour.length,
                            error))
            return false;
        taut_region_add_contour(region, (TautPoint){contour.x, contour.y}, contour.length,
                                contour.hole);
        if (contour.hole)
            continue;
        if (i == shape.first ? joins : shape.region->contours[i - 1].island == contour.island)
            taut_region_join_last(region);
        else if (shape.region->labels &&
                 !taut_region_set_label(region, shape.region->labels[contour.island - 1], error))
            return false;
    }
    return true;
}
