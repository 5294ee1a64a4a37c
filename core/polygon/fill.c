/* Fills polygons row by row, in integers. */
#include "polygon/fill.h"

#include "raster/bitmap.h"
#include "raster/mask.h"
#include "raster/order.h"

#include <math.h>

static const int64_t unit = 1000000;

/* In millionths, shifted so that pixel centres fall on whole units. */
typedef struct {
    int64_t x, y;
} Place;

static Place to_place(TautVertex vertex)
{
    return (Place){llround(vertex.x * (double)unit) - unit / 2,
                   llround(vertex.y * (double)unit) - unit / 2};
}

/* The first pixel whose centre is not before the coordinate. */
static int32_t first_from(int64_t coordinate)
{
    return (int32_t)-taut_floor_divide(-coordinate, unit);
}

static bool add_run(TautRuns *runs, TautRun run, GError **error)
{
    if (run.left >= run.right)
        return true;
    if (!taut_runs_reserve(runs, 1, error))
        return false;
    runs->items[runs->count++] = run;
    return true;
}

/* Adds the centres on an edge to `runs`, and to `crossings` the first pixel after it in each row.
 * The row of its lower end gets no crossing, so that a vertex counts once or not at all. */
static bool add_edge(Place top, Place bottom, TautPoints *crossings, TautRuns *runs, GError **error)
{
    const int32_t first_row = first_from(top.y);
    const int32_t end_row = first_from(bottom.y + 1);
    if (top.y == bottom.y) {
        const TautRun level = {first_row, first_from(MIN(top.x, bottom.x)),
                               first_from(MAX(top.x, bottom.x) + 1)};
        return first_row == end_row || add_run(runs, level, error);
    }
    if (!taut_check_steps(crossings->count + (size_t)(end_row - first_row), error) ||
        !taut_points_reserve(crossings, (size_t)(end_row - first_row), error))
        return false;

    const TautWide height = bottom.y - top.y;
    for (int32_t y = first_row; y < end_row; y++) {
        const TautWide reach = top.x * height + (TautWide)(y * unit - top.y) * (bottom.x - top.x);
        const TautWide rest = reach % (height * unit);
        const int32_t x = (int32_t)(reach / (height * unit)) + (rest > 0);
        if (rest == 0 && !add_run(runs, (TautRun){y, x, x + 1}, error))
            return false;
        if (y * unit < bottom.y)
            crossings->items[crossings->count++] = (TautPoint){x, y};
    }
    return true;
}

static bool fill(const TautPolygons *polygons, size_t first, size_t end, TautRuns *runs,
                 GError **error)
{
    const size_t start = first ? polygons->items[first - 1].end : 0;
    const TautPolygons corners = {.vertices = polygons->vertices + start,
                                  .n_vertices = polygons->items[end - 1].end - start};
    if (!taut_check_vertices(corners.vertices, corners.n_vertices, error))
        return false;
    const TautBox box = taut_polygons_get_box(&corners);
    if (!taut_check_sides(box.width, box.height, error))
        return false;

    g_auto(TautPoints) crossings = {0};
    for (size_t i = first; i < end; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(polygons, i, &count);
        for (size_t k = 0; k < count; k++) {
            const Place a = to_place(vertices[k]);
            const Place b = to_place(vertices[(k + 1) % count]);
            if (!add_edge(a.y < b.y ? a : b, a.y < b.y ? b : a, &crossings, runs, error))
                return false;
        }
    }
    if (!taut_sort_points(crossings.items, crossings.count, NULL, error))
        return false;
    for (size_t i = 0; i + 1 < crossings.count; i += 2) {
        const TautPoint *pair = &crossings.items[i];
        if (!add_run(runs, (TautRun){pair[0].y, pair[0].x, pair[1].x}, error))
            return false;
    }
    return true;
}

bool taut_polygons_fill(const TautPolygons *polygons, TautRuns *runs, GError **error)
{
    return polygons->count == 0 || fill(polygons, 0, polygons->count, runs, error);
}

bool taut_polygons_fill_some(const TautPolygons *polygons, size_t first, size_t end, TautRuns *runs,
                             GError **error)
{
    g_auto(TautRuns) inside = {0};
    if (!fill(polygons, first, end, &inside, error))
        return false;
    g_autoptr(TautMask) merged = taut_mask_new(&inside, error);
    return merged && taut_runs_append(runs, &merged->runs, error);
}

bool taut_vertices_fill(const TautVertex *vertices, size_t count, TautRuns *runs, GError **error)
{
    g_auto(TautPolygons) polygon = {0};
    return taut_polygons_append(&polygon, vertices, count, 1, error) &&
           taut_polygons_fill_some(&polygon, 0, 1, runs, error);
}
