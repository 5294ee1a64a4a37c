/* Finds the hull of the jewels from the lattice line beyond each edge. */
#include "jewels/jewel-hull.h"

#include <string.h>

static TautJewelSide side_beyond_edge(TautRing hull, size_t edge)
{
    const TautLongVector from = taut_long_vector(hull.vertices[edge]);
    const TautLongVector to = taut_long_vector(hull.vertices[(edge + 1) % hull.count]);
    const TautLongBasis basis = taut_long_basis(taut_long_between(from, to));
    return (TautJewelSide){
        .edge = edge, .step = basis.along, .first = taut_long_advance(from, basis.outward, 1)};
}

/* At most 2^61 in size, as steps are at most 2^30. */
static int64_t bend(const TautJewelSide *from, const TautJewelSide *to)
{
    return (int64_t)taut_long_cross(from->step, to->step);
}

/* How many lattice lines inside `side` a point lies. The points asked about are one outward step
 * from the hull, so at most 2^31 from the edge's vertex, and the level is at most 2^62 + 1. */
static int64_t level(const TautJewelSide *side, TautLongVector point)
{
    return (int64_t)taut_long_cross(side->step, taut_long_between(side->first, point));
}

/* Whether the neighbours of a line leave no more of it than a point. They cut it at
 * -level / bend(before, side) and at level / bend(side, after) steps from its first point. */
static bool is_cut_off(const TautJewelSide *before, const TautJewelSide *side,
                       const TautJewelSide *after)
{
    return (TautWide)level(before, side->first) * bend(side, after) +
               (TautWide)level(after, side->first) * bend(before, side) <=
           0;
}

/* Graham's scan on lines, which come sorted by direction. Returns how many are left. */
static size_t collect_sides(TautRing hull, TautJewelSide *sides)
{
    size_t end = 0;
    for (size_t edge = 0; edge < hull.count; edge++) {
        const TautJewelSide side = side_beyond_edge(hull, edge);
        while (end >= 2 && is_cut_off(&sides[end - 2], &sides[end - 1], &side))
            end--;
        sides[end++] = side;
    }

    /* The two ends of the list are neighbours too. */
    size_t start = 0;
    while (end - start > 3) {
        if (is_cut_off(&sides[end - 2], &sides[end - 1], &sides[start]))
            end--;
        else if (is_cut_off(&sides[end - 1], &sides[start], &sides[start + 1]))
            start++;
        else
            break;
    }
    memmove(sides, sides + start, (end - start) * sizeof *sides);
    return end - start;
}

static void clip_side(const TautJewelSide *before, TautJewelSide *side, const TautJewelSide *after)
{
    const int64_t room_behind = level(before, side->first);
    const int64_t first = -taut_floor_divide(room_behind, bend(before, side));
    const int64_t last = taut_floor_divide(level(after, side->first) - 1, bend(side, after));
    side->first = taut_long_advance(side->first, side->step, first);
    side->count = last - first + 1;
    side->first_is_corner = room_behind % bend(before, side) == 0;
}

bool taut_jewel_hull_find(TautRing hull, TautJewelHull *jewels, GError **error)
{
    TautJewelSide *sides =
        taut_grow(jewels->sides, &jewels->capacity, hull.count, sizeof *sides, error);
    if (!sides)
        return false;
    *jewels = (TautJewelHull){hull, sides, collect_sides(hull, sides), jewels->capacity, 0};
    for (size_t i = 0; i < jewels->n_sides; i++) {
        clip_side(&sides[taut_jewel_side_before(jewels, i)], &sides[i],
                  &sides[taut_jewel_side_after(jewels, i)]);
        sides[i].before = jewels->n_jewels;
        jewels->n_jewels += sides[i].count;
    }
    return true;
}

void taut_jewel_hull_clear(TautJewelHull *jewels)
{
    g_free(jewels->sides);
    *jewels = (TautJewelHull){0};
}

TautJewel taut_jewel_first_from(const TautJewelHull *jewels, size_t side)
{
    while (jewels->sides[side].count == 0)
        side = taut_jewel_side_after(jewels, side);
    return (TautJewel){side, 0};
}

TautJewel taut_jewel_next(const TautJewelHull *jewels, TautJewel jewel)
{
    if (jewel.rank + 1 < jewels->sides[jewel.side].count)
        return (TautJewel){jewel.side, jewel.rank + 1};
    return taut_jewel_first_from(jewels, taut_jewel_side_after(jewels, jewel.side));
}

TautJewel taut_jewel_previous(const TautJewelHull *jewels, TautJewel jewel)
{
    while (jewel.rank == 0) {
        jewel.side = taut_jewel_side_before(jewels, jewel.side);
        jewel.rank = jewels->sides[jewel.side].count;
    }
    return (TautJewel){jewel.side, jewel.rank - 1};
}

TautLongVector taut_jewel_position(const TautJewelHull *jewels, TautJewel jewel)
{
    const TautJewelSide *side = &jewels->sides[jewel.side];
    return taut_long_advance(side->first, side->step, jewel.rank);
}

int64_t taut_jewel_distance(const TautJewelHull *jewels, TautJewel from, TautJewel to)
{
    const int64_t distance =
        jewels->sides[to.side].before + to.rank - jewels->sides[from.side].before - from.rank;
    return distance < 0 ? distance + jewels->n_jewels : distance;
}

/* A jewel sees exactly those edges of the hull on whose lines it lies. */
size_t taut_jewel_vertex_ahead(const TautJewelHull *jewels, TautJewel jewel)
{
    const size_t vertex = jewels->sides[jewel.side].edge + 1;
    return vertex < jewels->hull.count ? vertex : 0;
}

size_t taut_jewel_vertex_behind(const TautJewelHull *jewels, TautJewel jewel)
{
    const bool on_corner = jewel.rank == 0 && jewels->sides[jewel.side].first_is_corner;
    return jewels->sides[on_corner ? taut_jewel_side_before(jewels, jewel.side) : jewel.side].edge;
}
