/* 1. network.c   Cut the contours into borders.
 *    junctions.c Choose where they meet.
 * 2. here        Give each border a lossless path that keeps the areas on both its sides.
 * 3. simplify.c  With a tolerance, drop the vertices that it can do without.
 *    refit.c     Search again where few edges are left. Both look at the path through knots.c.
 *    shortcut.c  Whether an edge may replace several.
 *    flips.c     Which centres then change sides.
 * 4. here        Join the paths into rings.
 *    wrong.c     List the pixels that a tolerance has cost. */
#include "borders/borders.h"

#include "borders/junctions.h"
#include "borders/simplify.h"
#include "borders/wrong.h"
#include "lossless/relax.h"

#include <math.h>

enum {
    TIP_REACH = 10, /* more than makes up for two steps back */
};

/* ---- Paths ---- */

/* Between a path and the steps that it follows. */
static double find_area_between(const TautStation *path, const TautBorder *border)
{
    const TautFine origin = {(int64_t)border->start.x * TAUT_FINE_PIXEL,
                             (int64_t)border->start.y * TAUT_FINE_PIXEL};
    const size_t count = border->n_vertices;
    double area = 0;
    TautFine from = taut_fine_minus(path->cell.corner, origin);
    for (size_t i = 0; i <= count; i++) {
        const TautFine to =
            taut_fine_minus(i < count ? path[i].point : path[count - 1].cell.corner, origin);
        area += (double)(from.x + to.x) / 2 * (double)(to.y - from.y);
        from = to;
    }
    return area / (TAUT_FINE_PIXEL * TAUT_FINE_PIXEL) - (double)border->swept;
}

/* Of a lone pixel that has stepped back from two of its corners, no three leave half a pixel. So it
 * becomes a triangle whose tip lies just past the middle of a side. That side has a contact at one
 * end and, where the pixel is on the picture's edge, at both. */
static void sharpen_lone_pixel(TautStation *path, TautBorder *border, const TautContour *contour)
{
    bool is_back[5];
    for (size_t i = 0; i < 5; i++)
        is_back[i] = path[i].point.x != path[i].cell.corner.x;
    if (is_back[0] + is_back[1] + is_back[2] + is_back[3] < 2)
        return;
    size_t side = 0;
    for (size_t i = 1; i < 4; i++)
        side = is_back[i] + is_back[i + 1] > is_back[side] + is_back[side + 1] ? i : side;
    const TautFine way = taut_cell_way_out(contour, path[side].cell);
    const TautFine middle = taut_fine_move(path[side].cell.corner, way, TAUT_FINE_HALF);
    TautStation ring[] = {path[(side + 1) % 4], path[(side + 2) % 4], path[(side + 3) % 4]};
    ring[0].point = taut_fine_move(middle, taut_fine_turn_right(way), -TIP_REACH);
    for (size_t i = 0; i < 4; i++)
        path[i] = ring[i % 3];
    border->n_vertices = 4;
}

/* Thin parts have little area for their length, and may need narrower gates, or the steps
 * themselves. */
static bool add_path(TautNetwork *network, TautBorder *border, TautPace *pace, GError **error)
{
    static const int64_t insets[] = {0, 150, 300};
    const TautContour contour = taut_border_get_contour(network, border);
    TautStations *vertices = &network->vertices;
    const size_t n_before = vertices->count;
    for (size_t attempt = 0;; attempt++) {
        const bool is_last = network->pins_all || attempt == G_N_ELEMENTS(insets);
        const TautSleeve sleeve = {&contour, &network->corners, border->is_open,
                                   TAUT_LEAST_CLEARANCE, .inset = is_last ? 0 : insets[attempt]};
        if (attempt > 0 || border->n_vertices == 0) {
            vertices->count = n_before;
            if (!taut_network_draw(network, border, &sleeve, is_last, pace, error))
                return false;
        }
        TautStation *path = vertices->items + border->first_vertex;
        if (network->pins_all && !border->is_open && border->length == 4)
            sharpen_lone_pixel(path, border, &contour);
        if (network->pins_all)
            return true;
        if (!is_last && !taut_relax(path, border->n_vertices, &sleeve, pace, error))
            return false;
        border->n_vertices = (uint32_t)taut_lossless_tidy(path, border->n_vertices, &sleeve);
        if (is_last || fabs(find_area_between(path, border)) <= border->allowance)
            return true;
    }
}

/* At a corner contact the later path steps back, and a lone pixel has the least area to spare. */
static bool add_paths(TautNetwork *network, TautPace *pace, GError **error)
{
    for (size_t round = 0; round < 2; round++) {
        for (size_t i = 0; i < network->n_borders; i++) {
            TautBorder *border = &network->borders[i];
            if ((border->length > 4) == round && taut_border_has_path(network, i) &&
                !add_path(network, border, pace, error))
                return false;
        }
    }
    return true;
}

/* ---- Rings ---- */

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
    TautPace pace =
        taut_pace_begin(progress, (simplifies ? 14 : 6) * taut_region_count_steps(region));
    if (!taut_network_build(&network, region, &pace, error) ||
        (has_labels && !network.pins_all && !taut_network_shift_junctions(&network, &pace, error)))
        return false;
    if (!add_paths(&network, &pace, error))
        return false;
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
