/* Walks the islands of a region, and sizes them up. */
#include "raster/region.h"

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

bool taut_shape_find_box(TautShape shape, TautBox *box, TautPace *pace, GError **error)
{
    *box = (TautBox){0};
    if (shape.first == shape.end)
        return true;
    TautPoint least = shape.region->contours[shape.first].start;
    TautPoint greatest = least;
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x, contour.y};
        /* A hole lies within its island, unless it is all of the shape. */
        for (size_t step = 0; (!contour.hole || i == shape.first) && step < contour.length;
             step++) {
            if (!taut_pace_item(pace, step, contour.length, error))
                return false;
            at = taut_point_step(at, contour.word[step]);
            least = (TautPoint){MIN(least.x, at.x), MIN(least.y, at.y)};
            greatest = (TautPoint){MAX(greatest.x, at.x), MAX(greatest.y, at.y)};
        }
    }
    *box = (TautBox){least.x, least.y, greatest.x - least.x, greatest.y - least.y};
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
