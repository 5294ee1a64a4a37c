/* Goes round the hull of the jewels, cutting off as many as it can with each line. */
#include "jewels/turn.h"

enum {
    MAX_STARTS = 4
};

/* How many of a side's jewels, from its first on, lie strictly left of a line. */
static int64_t count_beyond(const TautJewelSide *side, TautLongVector origin,
                            TautLongVector direction)
{
    const TautWide depth = taut_long_cross(taut_long_between(origin, side->first), direction);
    const TautWide loss_per_step = taut_long_cross(direction, side->step);
    if (depth <= 0)
        return 0;
    if (depth > loss_per_step * side->count || loss_per_step <= 0)
        return side->count;
    return (int64_t)((depth - 1) / loss_per_step) + 1;
}

/* No separating line reaches further than the tangent from the first jewel, turned a little. That
 * takes the rest of the jewel's own side, and at most the next side with its far corner. */
TautJewel taut_turn_past_arc(const TautJewelHull *jewels, TautJewel first)
{
    const TautLongVector origin = taut_jewel_position(jewels, first);
    const TautPoint touched = jewels->hull.vertices[taut_jewel_vertex_ahead(jewels, first)];
    const TautLongVector tangent = taut_long_between(origin, taut_long_vector(touched));
    TautJewel past = first;
    do {
        past.side = taut_jewel_side_after(jewels, past.side);
        past.rank = count_beyond(&jewels->sides[past.side], origin, tangent);
    } while (past.rank == jewels->sides[past.side].count);
    return past;
}

size_t taut_turn_count_arcs(const TautJewelHull *jewels, TautJewel start)
{
    size_t n_arcs = 0;
    TautJewel first = start;
    for (int64_t left = jewels->n_jewels; left > 0; n_arcs++) {
        const TautJewel past = taut_turn_past_arc(jewels, first);
        left -= taut_jewel_distance(jewels, first, past);
        first = past;
    }
    return n_arcs;
}

static int64_t count_with_both_corners(const TautJewelHull *jewels, size_t side)
{
    return jewels->sides[side].count +
           jewels->sides[taut_jewel_side_after(jewels, side)].first_is_corner;
}

/* Lists jewels of which one starts an arc however the jewels are divided, and returns how many.
 * No arc holds both the jewel before a side and the one after it, which settles a side of up to two
 * jewels. Failing that, none holds the two jewels before a side's first and the two after. */
static size_t list_starts(const TautJewelHull *jewels, TautJewel starts[MAX_STARTS])
{
    size_t poorest = 0;
    for (size_t side = 1; side < jewels->n_sides; side++) {
        if (count_with_both_corners(jewels, side) < count_with_both_corners(jewels, poorest))
            poorest = side;
    }
    starts[0] = taut_jewel_first_from(jewels, poorest);
    starts[1] = taut_jewel_next(jewels, starts[0]);
    starts[2] = taut_jewel_next(jewels, starts[1]);
    starts[3] = taut_jewel_previous(jewels, starts[0]);
    return (size_t)MIN(count_with_both_corners(jewels, poorest) + 1, MAX_STARTS);
}

/* A longest arc leaves its line almost no room, and tilts it to catch a jewel or two round the
 * corner. Handing those to the next arc, where it can take them, lets lines run parallel to the
 * hull: a large rectangle gets its own outline. No arc empties, as there are no fewer. */
static void align_with_sides(const TautJewelHull *jewels, TautJewelArcs *arcs)
{
    TautJewel past = arcs->firsts[0];
    for (size_t i = arcs->count; i-- > 0;) {
        const TautJewel aligned = {arcs->firsts[i].side, 0};
        if (taut_jewel_distance(jewels, aligned, past) <=
            taut_jewel_distance(jewels, aligned, taut_turn_past_arc(jewels, aligned)))
            arcs->firsts[i] = aligned;
        past = arcs->firsts[i];
    }
}

bool taut_turn_find_arcs(const TautJewelHull *jewels, TautJewelArcs *arcs, GError **error)
{
    TautJewel starts[MAX_STARTS];
    const size_t n_starts = list_starts(jewels, starts);
    TautJewel best = starts[0];
    size_t fewest = taut_turn_count_arcs(jewels, best);
    for (size_t i = 1; i < n_starts; i++) {
        const size_t n_arcs = taut_turn_count_arcs(jewels, starts[i]);
        if (n_arcs < fewest) {
            fewest = n_arcs;
            best = starts[i];
        }
    }

    TautJewel *firsts = taut_grow(arcs->firsts, &arcs->capacity, fewest, sizeof *firsts, error);
    if (!firsts)
        return false;
    arcs->firsts = firsts;
    arcs->count = fewest;
    firsts[0] = best;
    for (size_t i = 1; i < fewest; i++)
        firsts[i] = taut_turn_past_arc(jewels, firsts[i - 1]);
    align_with_sides(jewels, arcs);
    return true;
}

void taut_jewel_arcs_clear(TautJewelArcs *arcs)
{
    g_free(arcs->firsts);
    *arcs = (TautJewelArcs){0};
}
