/* 1. network.c   Cut the contours into borders.
 *    junctions.c Choose where they meet.
 * 2. paths.c     Give each border a lossless path that keeps the areas on both its sides.
 * 3. simplify.c  With a tolerance, drop the vertices that it can do without.
 *    refit.c     Search again where few edges are left. Both look at the path through knots.c.
 *    shortcut.c  Whether an edge may replace several.
 *    flips.c     Which centres then change sides.
 * 4. here        Join the paths into rings.
 *    wrong.c     List the pixels that a tolerance has cost. */
#include "borders/borders.h"

#include "borders/junctions.h"
#include "borders/paths.h"
#include "borders/simplify.h"
#include "borders/wrong.h"

static const TautBorder *find_path(const TautNetwork *network, size_t index, bool *backwards)
{
    const bool is_own = taut_border_has_path(network, index);
    const TautBorder *border = &network->borders[is_own ? index : network->borders[index].twin];
    *backwards = border->runs_back == is_own;
    return border;
}

static bool make_room_for_rings(TautPolygons *polygons, const TautNetwork *network, GError **error)
{
    size_t count = 0;
    bool backwards = false;
    for (size_t i = 0; i < network->n_borders; i++)
        count += find_path(network, i, &backwards)->n_vertices - 1;
    polygons->vertices =
        taut_grow(NULL, &polygons->vertices_capacity, count, sizeof *polygons->vertices, error);
    return polygons->vertices != NULL;
}

static bool add_ring(TautPolygons *polygons, const TautNetwork *network, const TautBorderRing *ring,
                     GError **error)
{
    const size_t end = ring->first_border + ring->n_borders;
    bool backwards = false;
    size_t count = 0;
    for (size_t i = ring->first_border; i < end; i++)
        count += find_path(network, i, &backwards)->n_vertices - 1;
    TautVertex *vertices = taut_polygons_add(polygons, count, ring->island, ring->area < 0, error);
    for (size_t i = ring->first_border; vertices && i < end; i++) {
        const TautBorder *border = find_path(network, i, &backwards);
        const TautStation *path = network->vertices.items + border->first_vertex;
        for (size_t k = 0; k + 1 < border->n_vertices; k++)
            *vertices++ =
                taut_fine_to_vertex(path[backwards ? border->n_vertices - 1 - k : k].point);
    }
    return vertices != NULL;
}

bool taut_outlines_fit(TautOutlines *outlines, const TautRegion *region, TautOutlineRule rule,
                       const TautProgress *progress, GError **error)
{
    const bool has_labels = region->label_kind != TAUT_LABELS_NONE;
    const bool simplifies = rule.tolerance > 0;
    /* Once an edge may cut a pixel in half, a wide choice of vertices is worth more than their
     * exact places. */
    g_auto(TautNetwork) network = {rule.picture, .pins_all = rule.tolerance >= G_SQRT2 / 2};
    const size_t n_steps = taut_region_count_steps(region);
    const double cut = simplifies ? 0.15 : 0.35, drawn = simplifies ? 0.35 : 0.95;
    const TautProgress cutting = taut_stage_progress(&(TautStage){progress, 0, cut});
    const TautProgress drawing = taut_stage_progress(&(TautStage){progress, cut, drawn});
    const TautProgress ending = taut_stage_progress(&(TautStage){progress, drawn, 1});
    TautPace pace = taut_pace_begin(&cutting, 3 * n_steps);
    if (!taut_network_build(&network, region, &pace, error) ||
        (has_labels && !network.pins_all && !taut_network_shift_junctions(&network, &pace, error)))
        return false;
    if (!taut_network_add_paths(&network, rule.n_threads, &drawing, error))
        return false;
    pace = taut_pace_begin(&ending, (simplifies ? 9 : 1) * n_steps);
    taut_corners_clear(&network.corners);
    if (simplifies && !taut_network_simplify(&network, rule.tolerance, has_labels, &pace, error))
        return false;
    if (!make_room_for_rings(&outlines->polygons, &network, error))
        return false;
    for (size_t i = 0; i < network.n_rings; i++) {
        if (!add_ring(&outlines->polygons, &network, &network.rings[i], error) ||
            !taut_pace_advance(&pace, network.rings[i].n_steps / 4, error))
            return false;
    }
    return !simplifies ||
           taut_network_find_wrong(&network, has_labels, &outlines->wrong, &pace, error);
}

void taut_outlines_clear(TautOutlines *outlines)
{
    taut_polygons_clear(&outlines->polygons);
    taut_points_clear(&outlines->wrong);
}
