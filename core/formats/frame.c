/* Clips after Sutherland and Hodgman, "Reentrant polygon clipping", and turns rectangles. */
#include "formats/frame.h"

#include "formats/rings.h"

#include <math.h>

enum {
    N_SIDES = 4,
};

static const int32_t n_tilts = 360; /* in a right angle */
static const double rounding = 1e-5;

/* How far a vertex lies on the inner side of one edge of the picture. */
static double find_depth(TautBox picture, TautVertex vertex, size_t side)
{
    const double depths[N_SIDES] = {vertex.x, vertex.y, picture.width - vertex.x,
                                    picture.height - vertex.y};
    return depths[side];
}

static bool holds(TautBox picture, const TautVertex *vertices, size_t count)
{
    for (size_t i = 0; i < N_SIDES * count; i++) {
        if (find_depth(picture, vertices[i / N_SIDES], i % N_SIDES) < -rounding)
            return false;
    }
    return true;
}

bool taut_frame_holds(TautBox picture, const TautPolygons *polygons)
{
    return holds(picture, polygons->vertices, polygons->n_vertices);
}

void taut_frame_clamp(TautBox picture, TautPolygons *polygons)
{
    for (size_t i = 0; i < polygons->n_vertices; i++) {
        TautVertex *vertex = &polygons->vertices[i];
        vertex->x = vertex->x > 0 ? fmin(vertex->x, picture.width) : 0;
        vertex->y = vertex->y > 0 ? fmin(vertex->y, picture.height) : 0;
    }
}

static bool clip_ring(TautPolygons *clipped, const TautPolygons *polygons, size_t index,
                      TautBox picture, size_t side, GError **error)
{
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(polygons, index, &count);
    const TautStoredPolygon ring = polygons->items[index];
    TautVertex *kept = taut_polygons_add(clipped, 2 * count, ring.island, ring.hole, error);
    if (!kept)
        return false;
    for (size_t i = 0; i < count; i++) {
        const TautVertex from = vertices[i];
        const TautVertex to = vertices[(i + 1) % count];
        const double depth = find_depth(picture, from, side);
        const double next_depth = find_depth(picture, to, side);
        if (depth >= 0)
            *kept++ = from;
        if (depth * next_depth < 0) {
            const double share = depth / (depth - next_depth);
            *kept++ = (TautVertex){round((from.x + share * (to.x - from.x)) * 1e6) / 1e6,
                                   round((from.y + share * (to.y - from.y)) * 1e6) / 1e6};
        }
    }
    clipped->items[clipped->count - 1].end = clipped->n_vertices =
        (size_t)(kept - clipped->vertices);
    return true;
}

bool taut_frame_clip(TautBox picture, TautPolygons *polygons, GError **error)
{
    for (size_t side = 0; side < N_SIDES && !taut_frame_holds(picture, polygons); side++) {
        g_auto(TautPolygons) whole = *polygons;
        *polygons = (TautPolygons){0};
        for (size_t i = 0; i < whole.count; i++) {
            if (!clip_ring(polygons, &whole, i, picture, side, error))
                return false;
            taut_rings_drop_repeats(polygons);
        }
    }
    taut_frame_clamp(picture, polygons);
    return true;
}

void taut_frame_fit_rectangle(TautBox picture, const TautVertex *vertices, size_t count,
                              TautVertex corners[static 4])
{
    double least_area = INFINITY;
    for (int32_t tilt = 0; tilt < n_tilts; tilt++) {
        const TautVertex way = {cos(tilt * G_PI_2 / n_tilts), sin(tilt * G_PI_2 / n_tilts)};
        TautVertex low = {INFINITY, INFINITY};
        TautVertex high = {-INFINITY, -INFINITY};
        for (size_t i = 0; i < count; i++) {
            const TautVertex turned = {vertices[i].x * way.x + vertices[i].y * way.y,
                                       vertices[i].y * way.x - vertices[i].x * way.y};
            low = (TautVertex){fmin(low.x, turned.x), fmin(low.y, turned.y)};
            high = (TautVertex){fmax(high.x, turned.x), fmax(high.y, turned.y)};
        }
        TautVertex tried[N_SIDES] = {low, {high.x, low.y}, high, {low.x, high.y}};
        for (size_t i = 0; i < N_SIDES; i++) {
            tried[i] = (TautVertex){tried[i].x * way.x - tried[i].y * way.y,
                                    tried[i].x * way.y + tried[i].y * way.x};
        }
        const double area = (high.x - low.x) * (high.y - low.y);
        if (area >= least_area || !holds(picture, tried, N_SIDES))
            continue;
        least_area = area;
        for (size_t i = 0; i < N_SIDES; i++)
            corners[i] = tried[i];
    }
}
