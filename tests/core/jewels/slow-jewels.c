#include "slow-jewels.h"

#include <math.h>

static double angle_round(TautRing hull, const TautPoint *point)
{
    const TautPoint *corners = hull.vertices;
    return atan2(3 * point->y - corners[0].y - corners[1].y - corners[2].y,
                 3 * point->x - corners[0].x - corners[1].x - corners[2].x);
}

static int compare_angles(const void *a, const void *b, void *hull)
{
    const TautRing *ring = hull;
    return angle_round(*ring, a) < angle_round(*ring, b) ? -1 : 1;
}

/* Twice the area that a point adds to a hull. */
static int64_t added_area(TautRing hull, TautPoint point)
{
    int64_t area = 0;
    for (size_t i = 0; i < hull.count; i++)
        area += MAX(0, taut_cross(hull.vertices[i], point, hull.vertices[(i + 1) % hull.count]));
    return area;
}

GArray *slow_jewels(const GArray *hull)
{
    TautRing ring = ring_of(hull);
    const TautBox box = box_of(hull);
    const TautBox window = {box.x - 3 * box.width, box.y - 3 * box.height, 7 * box.width,
                            7 * box.height};
    const int64_t n_pixels = count_pixels(hull);
    const int64_t n_on_boundary = count_boundary_pixels(hull);
    GArray *jewels = g_array_new(false, false, sizeof(TautPoint));
    FOR_PIXELS (x, y, window) {
        /* By Pick's formula, this much area cannot come without more pixels. */
        const TautPoint point = {x, y};
        if (added_area(ring, point) > n_on_boundary + 1)
            continue;
        g_autoptr(GArray) points = g_array_append_vals(g_array_copy((GArray *)hull), &point, 1);
        g_autoptr(GArray) larger = slow_hull_of_points(points);
        if (count_pixels(larger) == n_pixels + 1)
            g_array_append_val(jewels, point);
    }
    g_array_sort_with_data(jewels, compare_angles, &ring);
    return jewels;
}

/* The side of the line from a vertex to a jewel on which a point lies, once the line has turned a
 * little about the vertex to put that jewel on side `sign`. */
static int64_t side_of(TautPoint vertex, TautPoint jewel, int sign, TautPoint point)
{
    const int64_t across = sign * taut_cross(vertex, jewel, point);
    const int64_t along = (int64_t)(jewel.x - vertex.x) * (point.x - vertex.x) +
                          (int64_t)(jewel.y - vertex.y) * (point.y - vertex.y);
    return across != 0 ? across : along;
}

static JewelSet beyond(const GArray *points, TautPoint vertex, TautPoint jewel, int sign)
{
    JewelSet set = 0;
    for (size_t i = 0; i < points->len; i++)
        set |= (JewelSet)(side_of(vertex, jewel, sign, g_array_index(points, TautPoint, i)) > 0)
               << i;
    return set;
}

/* Any line can be pushed against the hull and rolled round it until it is about to lose a jewel. */
GArray *slow_separable_sets(const GArray *hull, const GArray *jewels)
{
    g_assert_cmpuint(jewels->len, <, 128);
    GArray *sets = g_array_new(false, false, sizeof(JewelSet));
    for (size_t i = 0; i < (size_t)hull->len * jewels->len; i++) {
        const TautPoint vertex = g_array_index(hull, TautPoint, i % hull->len);
        const TautPoint jewel = g_array_index(jewels, TautPoint, i / hull->len);
        for (int sign = -1; sign <= 1; sign += 2) {
            if (beyond(hull, vertex, jewel, sign))
                continue;
            const JewelSet set = beyond(jewels, vertex, jewel, sign);
            g_array_append_val(sets, set);
        }
    }
    return sets;
}

static void add_unless_contained(GArray *sets, JewelSet set)
{
    for (size_t i = sets->len; i-- > 0;) {
        const JewelSet other = g_array_index(sets, JewelSet, i);
        if ((set & ~other) == 0)
            return;
        if ((other & ~set) == 0)
            g_array_remove_index_fast(sets, i);
    }
    g_array_append_val(sets, set);
}

/* Breadth first: some line must take the first jewel that is not yet covered. */
size_t slow_fewest_lines(const GArray *sets, size_t n_jewels)
{
    const JewelSet all = ((JewelSet)1 << n_jewels) - 1;
    g_autoptr(GArray) covers = g_array_new(false, false, sizeof(JewelSet));
    add_unless_contained(covers, 0);
    size_t n_lines = 0;
    for (; g_array_index(covers, JewelSet, 0) != all; n_lines++) {
        g_autoptr(GArray) earlier = covers;
        covers = g_array_new(false, false, sizeof(JewelSet));
        for (size_t i = 0; i < (size_t)earlier->len * sets->len; i++) {
            const JewelSet covered = g_array_index(earlier, JewelSet, i / sets->len);
            const JewelSet set = g_array_index(sets, JewelSet, i % sets->len);
            if (set & ~covered & (covered + 1))
                add_unless_contained(covers, covered | set);
        }
        g_assert_cmpuint(covers->len, >, 0);
    }
    return n_lines;
}
