/* Walks the islands of a region, and sizes them up. */
#include "raster/region.h"

enum {
    LEAP_STEPS = 32, /* taken at once where they cannot leave the box found so far */
};

TautShape taut_region_whole(const TautRegion *region)
{
    return (TautShape){region, 0, region->n_contours};
}

TautShape taut_region_island(const TautRegion *region, size_t island)
{
    return (TautShape){region, taut_region_find_island(region, island),
                       taut_region_find_island(region, island + 1)};
}

bool taut_shape_next_island(TautShape *island)
{
    const TautRegion *region = island->region;
    island->first = island->end;
    while (island->end < region->n_contours &&
           region->contours[island->end].island == region->contours[island->first].island)
        island->end++;
    return island->first < island->end;
}

bool taut_shape_next_part(TautShape *part, TautShape whole)
{
    part->first = part->end;
    if (part->first == whole.end)
        return false;
    do {
        part->end++;
    } while (part->end < whole.end && whole.region->contours[part->end].hole);
    return true;
}

bool taut_shape_next(TautShape *shape, bool each)
{
    if (each)
        return taut_shape_next_island(shape);
    *shape = (TautShape){shape->region, shape->end, shape->region->n_contours};
    return shape->first < shape->end;
}

size_t taut_shape_count_islands(TautShape shape)
{
    if (shape.first == shape.end)
        return 0;
    const TautStoredContour *contours = shape.region->contours;
    return (size_t)contours[shape.end - 1].island - contours[shape.first].island + 1;
}

size_t taut_shape_count_holes(TautShape shape)
{
    if (shape.end - shape.first == shape.region->n_contours)
        return shape.region->n_holes;
    size_t count = 0;
    for (size_t i = shape.first; i < shape.end; i++)
        count += shape.region->contours[i].hole;
    return count;
}

size_t taut_shape_count_steps(TautShape shape)
{
    if (shape.first == shape.end)
        return 0;
    const TautStoredContour *contours = shape.region->contours;
    const size_t start = shape.first ? contours[shape.first - 1].word_end : 0;
    const size_t n_terminators = shape.end - shape.first;
    return contours[shape.end - 1].word_end - start - n_terminators;
}

bool taut_shape_sum_pixels(TautShape shape, uint64_t *n_pixels, TautPace *pace, GError **error)
{
    /* Each run of pixels ends at a step down and starts at a step up. */
    int64_t area = 0;
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x, contour.y};
        for (size_t step = 0; step < contour.length; step++) {
            if (!taut_pace_item(pace, step, contour.length, error))
                return false;
            const TautPoint next = taut_point_step(at, contour.word[step]);
            area += (int64_t)at.x * (next.y - at.y);
            at = next;
        }
    }
    *n_pixels = (uint64_t)area;
    return true;
}

/* The corners that a walk has reached. */
typedef struct {
    TautPoint least, greatest;
} Reach;

/* Sums that fit in bytes let the compiler take many letters at once. */
static TautPoint leap(TautPoint at, const char *word)
{
    int8_t across = 0, down = 0;
    for (size_t i = 0; i < LEAP_STEPS; i++) {
        across = (int8_t)(across + (word[i] == TAUT_RIGHT) - (word[i] == TAUT_LEFT));
        down = (int8_t)(down + (word[i] == TAUT_DOWN) - (word[i] == TAUT_UP));
    }
    return (TautPoint){at.x + across, at.y + down};
}

static bool is_deep_inside(Reach reach, TautPoint at)
{
    return at.x - reach.least.x >= LEAP_STEPS && reach.greatest.x - at.x >= LEAP_STEPS &&
           at.y - reach.least.y >= LEAP_STEPS && reach.greatest.y - at.y >= LEAP_STEPS;
}

static bool extend_reach(Reach *whole, TautContour contour, TautPace *pace, GError **error)
{
    Reach reach = *whole;
    TautPoint at = {contour.x, contour.y};
    for (size_t first = 0; first < contour.length; first += LEAP_STEPS) {
        if (!taut_pace_item(pace, first, contour.length, error))
            return false;
        const size_t end = MIN(first + LEAP_STEPS, contour.length);
        if (is_deep_inside(reach, at)) {
            /* Where the last steps lead does not matter. */
            if (end < contour.length)
                at = leap(at, contour.word + first);
            continue;
        }
        for (size_t step = first; step < end; step++) {
            at = taut_point_step(at, contour.word[step]);
            reach.least = (TautPoint){MIN(reach.least.x, at.x), MIN(reach.least.y, at.y)};
            reach.greatest = (TautPoint){MAX(reach.greatest.x, at.x), MAX(reach.greatest.y, at.y)};
        }
    }
    *whole = reach;
    return true;
}

bool taut_shape_find_box(TautShape shape, TautBox *box, TautPace *pace, GError **error)
{
    *box = (TautBox){0};
    if (shape.first == shape.end)
        return true;
    const TautPoint start = shape.region->contours[shape.first].start;
    Reach reach = {start, start};
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        /* A hole lies within its island, unless it is all of the shape. */
        if ((!contour.hole || i == shape.first) && !extend_reach(&reach, contour, pace, error))
            return false;
    }
    *box = (TautBox){reach.least.x, reach.least.y, reach.greatest.x - reach.least.x,
                     reach.greatest.y - reach.least.y};
    return true;
}

uint64_t taut_shape_count_pixels(TautShape shape)
{
    uint64_t n_pixels = 0;
    taut_shape_sum_pixels(shape, &n_pixels, NULL, NULL);
    return n_pixels;
}

TautBox taut_shape_get_box(TautShape shape)
{
    TautBox box;
    taut_shape_find_box(shape, &box, NULL, NULL);
    return box;
}
