#include "rings.h"

#include <math.h>
#include <stdlib.h>

enum {
    PIXEL = 1000,
    HALF = PIXEL / 2,
    REACH = 3 * PIXEL / 4,
};

/* In thousandths of a pixel. */
typedef struct {
    int64_t x, y;
} Point;

typedef struct {
    Point from, to;
    size_t ring, index, next_index;
} Edge;

/* Division rounds correctly, so the double is the one nearest to a decimal of 15 digits or fewer,
 * which is then what "%.15g" prints. */
static int64_t thousandths(double coordinate)
{
    const int64_t whole = llround(coordinate * PIXEL);
    g_assert_true((double)whole / PIXEL == coordinate);
    return whole;
}

static Point vertex_of(const TautPolygons *polygons, size_t ring, size_t index)
{
    size_t count;
    const TautVertex *vertices = taut_polygons_get_vertices(polygons, ring, &count);
    return (Point){thousandths(vertices[index % count].x), thousandths(vertices[index % count].y)};
}

static TautWide cross(Point a, Point b, Point c)
{
    return (TautWide)(b.x - a.x) * (c.y - a.y) - (TautWide)(b.y - a.y) * (c.x - a.x);
}

/* Within about a ten-thousandth of a pixel: a thousand times what rounding to doubles can move. */
static bool is_near(Point point, const Edge *edge)
{
    const Point a = edge->from, b = edge->to;
    const TautWide area = cross(a, b, point);
    return point.x >= MIN(a.x, b.x) && point.x <= MAX(a.x, b.x) && point.y >= MIN(a.y, b.y) &&
           point.y <= MAX(a.y, b.y) && 10 * ABS(area) <= MAX(llabs(b.x - a.x), llabs(b.y - a.y));
}

static bool straddles(const Edge *edge, const Edge *line)
{
    const TautWide from = cross(line->from, line->to, edge->from);
    const TautWide to = cross(line->from, line->to, edge->to);
    return (from < 0 && to > 0) || (from > 0 && to < 0);
}

static void assert_apart(const Edge *a, const Edge *b)
{
    const bool a_then_b = a->ring == b->ring && a->next_index == b->index;
    const bool b_then_a = a->ring == b->ring && b->next_index == a->index;
    g_assert_false(straddles(a, b) && straddles(b, a));
    g_assert_true(a_then_b || !(is_near(a->to, b) || is_near(b->from, a)));
    g_assert_true(b_then_a || !(is_near(b->to, a) || is_near(a->from, b)));
}

static int compare_tops(const void *a, const void *b)
{
    const Edge *first = a, *second = b;
    const int64_t difference = MIN(first->from.y, first->to.y) - MIN(second->from.y, second->to.y);
    return (difference > 0) - (difference < 0);
}

/* Every pair of edges that share some height. */
static void assert_edges_apart(Edge *edges, size_t count)
{
    qsort(edges, count, sizeof *edges, compare_tops);
    for (size_t i = 0; i < count; i++) {
        const int64_t bottom = MAX(edges[i].from.y, edges[i].to.y);
        for (size_t j = i + 1; j < count && MIN(edges[j].from.y, edges[j].to.y) <= bottom; j++)
            assert_apart(&edges[i], &edges[j]);
    }
}

/* Whether the edge crosses the ray that goes left from the point. */
static bool passes_left_of(Point from, Point to, Point point)
{
    return (from.y <= point.y) != (to.y <= point.y) &&
           (cross(from, to, point) < 0) == (from.y < to.y);
}

static bool ring_holds(const TautPolygons *polygons, size_t ring, Point point)
{
    size_t count;
    taut_polygons_get_vertices(polygons, ring, &count);
    bool inside = false;
    for (size_t i = 0; i < count; i++)
        inside ^=
            passes_left_of(vertex_of(polygons, ring, i), vertex_of(polygons, ring, i + 1), point);
    return inside;
}

static int pixel_at(int64_t coordinate)
{
    return (int)taut_floor_divide(coordinate, PIXEL);
}

/* In each row that the edge crosses, flips the first pixel to its right. */
static void mark_crossings(const Edge *edge, Grid *flips)
{
    const Point a = edge->from, b = edge->to;
    const int top = pixel_at(MIN(a.y, b.y));
    const int left = pixel_at(MIN(a.x, b.x));
    const TautBox box = {left, top, pixel_at(MAX(a.x, b.x)) - left + 2,
                         pixel_at(MAX(a.y, b.y)) - top + 1};
    FOR_PIXELS (x, y, box) {
        const Point centre = {(int64_t)x * PIXEL + HALF, (int64_t)y * PIXEL + HALF};
        g_assert_false(is_near(centre, edge));
        if (passes_left_of(a, b, centre) &&
            !passes_left_of(a, b, (Point){centre.x - PIXEL, centre.y})) {
            g_assert_true(box_holds(flips->box, x, y));
            grid_set(flips, x, y, !grid_get(flips, x, y));
        }
    }
}

static void assert_fill_is(const Edge *edges, size_t count, const Grid *grid)
{
    g_autoptr(Grid) filled = grid_new(box_grow(grid->box, 2));
    for (size_t i = 0; i < count; i++)
        mark_crossings(&edges[i], filled);
    FOR_PIXELS (x, y, filled->box)
        grid_set(filled, x, y, grid_get(filled, x, y) != grid_get(filled, x - 1, y));
    assert_grids_equal(filled, grid);
}

/* Returns where the next ring's edges go. */
static Edge *check_ring(const TautPolygons *polygons, size_t ring, TautContour contour, Edge *edges)
{
    const TautPolygon polygon = taut_polygons_get(polygons, ring);
    g_assert_cmpuint(polygon.island, ==, contour.island);
    g_assert_cmpint(polygon.hole, ==, contour.hole);
    TautWide area = 0;
    for (size_t i = 0; i < polygon.n_vertices; i++) {
        const Point from = vertex_of(polygons, ring, i), to = vertex_of(polygons, ring, i + 1);
        g_assert_true(cross(from, to, vertex_of(polygons, ring, i + 2)) != 0);
        area += cross((Point){0}, from, to);
        *edges++ = (Edge){from, to, ring, i, (i + 1) % polygon.n_vertices};
    }
    g_assert_true((contour.hole ? -area : area) >= (TautWide)PIXEL * PIXEL);
    return edges;
}

/* Some pixel corner within reach has pixels of both kinds round it. */
static void assert_near_outline(Point vertex, const Grid *grid)
{
    bool near = false;
    const TautBox corners = {pixel_at(vertex.x), pixel_at(vertex.y), 2, 2};
    FOR_PIXELS (x, y, corners) {
        const int n_set = grid_get(grid, x - 1, y - 1) + grid_get(grid, x, y - 1) +
                          grid_get(grid, x - 1, y) + grid_get(grid, x, y);
        near |= n_set % 4 != 0 && llabs(vertex.x - (int64_t)x * PIXEL) <= REACH &&
                llabs(vertex.y - (int64_t)y * PIXEL) <= REACH;
    }
    g_assert_true(near);
}

static void assert_area_is_near(const TautPolygons *polygons, size_t ring, TautContour contour)
{
    size_t count;
    const TautVertex *vertices = taut_polygons_get_vertices(polygons, ring, &count);
    double pixels = 0;
    TautPoint at = {0};
    for (size_t i = 0; i < contour.length; at = taut_point_step(at, contour.word[i++]))
        pixels += at.x * (taut_point_step(at, contour.word[i]).y - at.y);
    g_assert_cmpfloat_with_epsilon(taut_vertices_get_area(vertices, count), pixels,
                                   0.1 * fabs(pixels) + 0.2501);
}

static Edge *check_rings(const TautPolygons *polygons, const TautRegion *region)
{
    g_assert_cmpuint(polygons->count, ==, taut_region_count_contours(region));
    Edge *edges = g_new0(Edge, polygons->n_vertices + 1);
    Edge *end = edges;
    size_t outer = 0;
    for (size_t ring = 0; ring < polygons->count; ring++) {
        const TautContour contour = taut_region_get_contour(region, ring);
        end = check_ring(polygons, ring, contour, end);
        if (contour.hole)
            g_assert_true(ring_holds(polygons, outer, vertex_of(polygons, ring, 0)));
        else
            outer = ring;
    }
    assert_edges_apart(edges, polygons->n_vertices);
    return edges;
}

void assert_lossless(const TautPolygons *polygons, const TautRegion *region, const Grid *grid)
{
    g_autofree Edge *edges = check_rings(polygons, region);
    for (size_t ring = 0; ring < polygons->count; ring++)
        assert_area_is_near(polygons, ring, taut_region_get_contour(region, ring));
    for (size_t i = 0; i < polygons->n_vertices; i++)
        assert_near_outline(edges[i].from, grid);
    assert_fill_is(edges, polygons->n_vertices, grid);
}

static double find_distance(Point point, const Edge *edge)
{
    const double x = (double)(edge->to.x - edge->from.x), y = (double)(edge->to.y - edge->from.y);
    const double across = (double)(point.x - edge->from.x), down = (double)(point.y - edge->from.y);
    const double share = CLAMP((across * x + down * y) / (x * x + y * y), 0, 1);
    return hypot(across - share * x, down - share * y) / (double)PIXEL;
}

void assert_tolerant(const TautOutlines *outlines, const TautRegion *region, const Grid *grid,
                     double tolerance)
{
    const size_t count = outlines->polygons.n_vertices;
    g_autofree Edge *edges = check_rings(&outlines->polygons, region);
    size_t n_wrong = 0;
    FOR_PIXELS (x, y, grid->box) {
        const Point centre = {(int64_t)x * PIXEL + HALF, (int64_t)y * PIXEL + HALF};
        bool inside = false, is_on = false;
        for (size_t i = 0; i < count; i++) {
            inside ^= passes_left_of(edges[i].from, edges[i].to, centre);
            is_on |= is_near(centre, &edges[i]) && cross(edges[i].from, edges[i].to, centre) == 0;
        }
        if ((inside || is_on) == grid_get(grid, x, y))
            continue;
        double least = INFINITY;
        for (size_t i = 0; i < count; i++)
            least = fmin(least, find_distance(centre, &edges[i]));
        g_assert_cmpfloat(least, <=, tolerance + 1e-9);
        g_assert_cmpuint(n_wrong, <, outlines->wrong.count);
        g_assert_true(taut_point_equal(outlines->wrong.items[n_wrong++], (TautPoint){x, y}));
    }
    g_assert_cmpuint(n_wrong, ==, outlines->wrong.count);
}
