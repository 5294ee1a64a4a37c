/* From the arcs of jewels to lines, and from those to exact vertices.
 *
 * Why nothing overflows. By jewel-hull.h a tangent from a jewel to the hull is at most 2^32 in x
 * and y, so the sum of two, a line's direction, is at most 2^33. The point that fixes the line is a
 * vertex plus a jewel plus (1, 1), at most 2^32 + 1, which keeps its offset below 2^67. Where two
 * lines meet, a numerator is then below 2 * 2^67 * 2^33 = 2^101, and the denominator at most
 * 2 * 2 * 2^33 * 2^33 = 2^68. Round a segment, numerators stay below 2^61. */
#include "jewels/fewest-edges.h"

/* The points p of the image with cross(direction, 2 p) = offset. The hull is on its right. */
typedef struct {
    TautLongVector direction;
    TautWide offset;
} Line;

static TautLongVector vertex_at(TautRing hull, size_t index)
{
    return taut_long_vector(hull.vertices[index < hull.count ? index : index - hull.count]);
}

/* The vertex furthest to the left of a direction, which is `from` or shortly after it. */
static TautLongVector outermost_vertex(TautRing hull, size_t from, TautLongVector direction)
{
    while (taut_long_cross(direction, vertex_at(hull, from + 1)) <
           taut_long_cross(direction, vertex_at(hull, from)))
        from++;
    return vertex_at(hull, from);
}

/* Any direction strictly between the tangents ahead of an arc's first jewel and behind its last
 * separates the arc from the hull. Their sum is parallel to the hull's edge if the arc keeps to one
 * side, and to the arc's chord if it turns a corner. The line runs down the middle of the gap. */
static Line separate_arc(const TautJewelHull *jewels, const TautJewelArcs *arcs, size_t index)
{
    const TautJewel first = arcs->firsts[index];
    const TautJewel last = taut_jewel_previous(jewels, arcs->firsts[(index + 1) % arcs->count]);
    const TautLongVector from = taut_jewel_position(jewels, first);
    const TautLongVector to = taut_jewel_position(jewels, last);
    const size_t ahead = taut_jewel_vertex_ahead(jewels, first);
    const size_t behind = taut_jewel_vertex_behind(jewels, last);
    const TautLongVector direction =
        taut_long_advance(taut_long_between(from, vertex_at(jewels->hull, ahead)),
                          taut_long_between(vertex_at(jewels->hull, behind), to), 1);

    const TautLongVector inside = outermost_vertex(jewels->hull, behind, direction);
    const TautLongVector outside =
        taut_long_cross(direction, from) > taut_long_cross(direction, to) ? from : to;
    const TautLongVector twice_middle = {inside.x + outside.x + 1, inside.y + outside.y + 1};
    return (Line){direction, taut_long_cross(direction, twice_middle)};
}

/* For lines that turn clockwise from a to b. */
static TautExactVertex intersect(Line a, Line b)
{
    const TautWide denominator = 2 * taut_long_cross(a.direction, b.direction);
    return (TautExactVertex){
        taut_rational_reduce(a.offset * b.direction.x - b.offset * a.direction.x, denominator),
        taut_rational_reduce(a.offset * b.direction.y - b.offset * a.direction.y, denominator)};
}

static bool runs_in_reading_order(TautLongVector direction)
{
    return direction.y != 0 ? direction.y > 0 : direction.x > 0;
}

static void reverse(TautExactVertex *vertices, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const TautExactVertex kept = vertices[i];
        vertices[i] = vertices[count - 1 - i];
        vertices[count - 1 - i] = kept;
    }
}

static void rotate_to_front(TautExactVertex *vertices, size_t count, size_t front)
{
    reverse(vertices, front);
    reverse(vertices + front, count - front);
    reverse(vertices, count);
}

/* The lines enclose a polygon, since anything unbounded would hold more lattice points, and each
 * gives it an edge, since no fewer would do. */
static bool add_polygon(const TautJewelHull *jewels, const TautJewelArcs *arcs,
                        TautExactVertices *vertices, GError **error)
{
    TautExactVertex *corners = taut_exact_vertices_add(vertices, arcs->count, error);
    if (!corners)
        return false;
    size_t top = 0;
    Line before = separate_arc(jewels, arcs, arcs->count - 1);
    for (size_t i = 0; i < arcs->count; i++) {
        const Line after = separate_arc(jewels, arcs, i);
        corners[i] = intersect(before, after);
        if (!runs_in_reading_order(before.direction) && runs_in_reading_order(after.direction))
            top = i;
        before = after;
    }
    rotate_to_front(corners, arcs->count, top);
    return true;
}

/* A pixel's centre, moved by shift / (2 * scale). */
static TautExactVertex near_centre(TautPoint pixel, TautLongVector shift, int64_t scale)
{
    const int64_t denominator = 2 * scale;
    return (TautExactVertex){
        taut_rational_reduce(pixel.x * denominator + scale + shift.x, denominator),
        taut_rational_reduce(pixel.y * denominator + scale + shift.y, denominator)};
}

/* Pixels in a line have jewels without end. Their triangle has its base half a pixel before the
 * first and its tip half a pixel past the last, and reaches halfway to the next lattice lines. */
static bool add_dart(TautPoint first, TautPoint last, TautExactVertices *vertices, GError **error)
{
    TautExactVertex *corners = taut_exact_vertices_add(vertices, 3, error);
    if (!corners)
        return false;
    const TautLongVector span = taut_long_between(taut_long_vector(first), taut_long_vector(last));
    const TautLongVector step =
        taut_point_equal(first, last) ? (TautLongVector){1, 0} : taut_long_basis(span).along;
    const int64_t scale = MAX(ABS(step.x), step.y);
    const int64_t up_or_down = step.x > 0 ? -1 : 1;
    const TautLongVector left =
        ABS(step.x) == scale ? (TautLongVector){0, up_or_down} : (TautLongVector){1, 0};
    const TautLongVector back = {-step.x, -step.y};

    corners[0] = near_centre(first, taut_long_advance(back, left, 1), scale);
    corners[1] = near_centre(last, step, scale);
    corners[2] = near_centre(first, taut_long_advance(back, left, -1), scale);
    rotate_to_front(corners, 3, runs_in_reading_order(left) ? 2 : 0);
    return true;
}

static bool check_coordinates(TautRing hull, GError **error)
{
    for (size_t i = 0; i < hull.count; i++) {
        const TautLongVector vertex = vertex_at(hull, i);
        if (MAX(ABS(vertex.x), ABS(vertex.y)) > TAUT_MAX_COORDINATE)
            return taut_fail(error, TAUT_ERROR_LIMIT,
                             _("a pixel is past the coordinate limit of 2^29"));
    }
    return true;
}

bool taut_fewest_edges_find(TautRing hull, TautFewestEdgesScratch *scratch,
                            TautExactVertices *vertices, GError **error)
{
    if (hull.count == 0)
        return true;
    if (!check_coordinates(hull, error))
        return false;
    if (hull.count <= 2)
        return add_dart(hull.vertices[0], hull.vertices[hull.count - 1], vertices, error);
    return taut_jewel_hull_find(hull, &scratch->jewels, error) &&
           taut_turn_find_arcs(&scratch->jewels, &scratch->arcs, error) &&
           add_polygon(&scratch->jewels, &scratch->arcs, vertices, error);
}

void taut_fewest_edges_scratch_clear(TautFewestEdgesScratch *scratch)
{
    taut_jewel_hull_clear(&scratch->jewels);
    taut_jewel_arcs_clear(&scratch->arcs);
}
