/* The pixels of an object's polygons. */
#include "borders/borders.h"

#include "polygon/fill.h"

static size_t count_polygons_before(const TautPolygons *polygons, uint32_t island)
{
    size_t first = 0;
    for (size_t end = polygons->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (polygons->items[middle].island < island)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

bool taut_outlines_fill(const TautOutlines *outlines, uint32_t island, TautRuns *runs,
                        GError **error)
{
    const TautPolygons *polygons = &outlines->polygons;
    return taut_polygons_fill_some(polygons, count_polygons_before(polygons, island),
                                   count_polygons_before(polygons, island + 1), runs, error);
}
