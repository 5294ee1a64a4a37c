/* Most edges of a good polygon lie flush on two corners, so most candidates are such lines. The
 * rest rock on one corner, and are found by turning the edges in hand by ever smaller angles. */
#include "enclose/candidates.h"

enum {
    MOST_PIVOTS = 12,
    LONGEST_STRETCH = 8, /* in landmarks */
    N_VARIANTS = 6,
    WORK_PER_LINE = 64,
};

/* A way of whole numbers keeps the sides of corners exact. This length leaves room for the
 * products. */
static TautVertex round_way(TautVertex way)
{
    const double scale = 0x1p20 / sqrt(taut_ways_dot(way, way));
    return (TautVertex){round(way.x * scale), round(way.y * scale)};
}

bool taut_candidates_add_support(TautLines *pool, const TautGround *ground, TautVertex way,
                                 GError **error)
{
    const TautRim *rim = ground->rim;
    const size_t corner = taut_rim_find_outermost(rim, &(TautArc){.count = rim->count}, way, 0);
    return taut_lines_add(pool, ground, corner, way, rim->corners[corner], error);
}

/* ---- Landmarks ---- */

/* Drops some of the corners that span less than an area with their neighbours, as Visvalingam and
 * Whyatt do in "Line generalisation by repeated elimination of points", but a sweep at a time. */
static void thin_out(TautLandmarks *marks, const TautRim *rim, size_t most, double area,
                     TautDice *dice)
{
    size_t n_kept = 0, n_left = marks->count;
    bool dropped = false;
    for (size_t i = 0; i < marks->count; i++) {
        const TautVertex at = rim->corners[marks->items[i]];
        const TautVertex before = rim->corners[marks->items[(n_kept ? n_kept : marks->count) - 1]];
        const TautVertex after = rim->corners[marks->items[i + 1 < marks->count ? i + 1 : 0]];
        dropped = !dropped && n_left > most &&
                  fabs(taut_ways_cross(taut_way(at, before), taut_way(at, after))) <
                      area * taut_dice_roll(dice);
        if (dropped)
            n_left--;
        else
            marks->items[n_kept++] = marks->items[i];
    }
    marks->count = n_kept;
}

bool taut_landmarks_choose(TautLandmarks *chosen, const TautRim *rim, const TautLandmarks *from,
                           size_t most, TautDice *dice, TautPace *pace, GError **error)
{
    g_free(chosen->items);
    chosen->count = from ? from->count : rim->count;
    chosen->items = taut_allocate(chosen->count, sizeof *chosen->items, error);
    if (!chosen->items)
        return false;
    for (size_t i = 0; i < chosen->count; i++)
        chosen->items[i] = from ? from->items[i] : i;
    double area = 1;
    while (chosen->count > most) {
        area *= 1.3;
        thin_out(chosen, rim, most, area, dice);
        if (!taut_pace_advance(pace, chosen->count, error))
            return false;
    }
    return true;
}

/* ---- Flush lines ---- */

/* Moves two corners to those of the line that has an arc on its right and is lowest over `middle`,
 * which lies between them: the simplex method, in two variables. */
static void find_flush(const TautRim *rim, const TautArc *arc, TautVertex middle, size_t ends[2])
{
    const TautVertex axis = taut_way(rim->corners[ends[0]], rim->corners[ends[1]]);
    for (size_t i = 0; i < MOST_PIVOTS; i++) {
        const TautVertex way = taut_way(rim->corners[ends[0]], rim->corners[ends[1]]);
        const size_t outermost = taut_rim_find_outermost(rim, arc, way, ends[0]);
        if (outermost == ends[0])
            return;
        ends[taut_ways_dot(axis, taut_way(middle, rim->corners[outermost])) > 0] = outermost;
    }
}

static TautVertex halfway(TautVertex a, TautVertex b)
{
    return taut_go(a, taut_way(a, b), 0.5);
}

static bool add_flush(TautLines *pool, const TautGround *ground, const size_t ends[2],
                      const TautVertex *middle, GError **error)
{
    const TautVertex a = ground->rim->corners[ends[0]], b = ground->rim->corners[ends[1]];
    return taut_lines_add(pool, ground, ends[0], taut_way(a, b), middle ? *middle : halfway(a, b),
                          error);
}

static TautArc arc_between(const TautRim *rim, size_t first, size_t last)
{
    return (TautArc){first, .count = (last >= first ? last : last + rim->count) - first + 1};
}

bool taut_candidates_add_covers(TautLines *pool, const TautGround *ground,
                                const TautLandmarks *landmarks, TautPace *pace, GError **error)
{
    const TautRim *rim = ground->rim;
    const size_t longest = MIN(rim->is_hull ? 2 : LONGEST_STRETCH, landmarks->count - 1);
    for (size_t first = 0; first < landmarks->count; first++) {
        size_t before[2] = {0};
        for (size_t length = 1; length <= longest; length++) {
            size_t ends[2] = {landmarks->items[first],
                              landmarks->items[(first + length) % landmarks->count]};
            const TautArc arc = arc_between(rim, ends[0], ends[1]);
            find_flush(rim, &arc, halfway(rim->corners[ends[0]], rim->corners[ends[1]]), ends);
            if ((ends[0] != before[0] || ends[1] != before[1]) &&
                !add_flush(pool, ground, ends, NULL, error))
                return false;
            before[0] = ends[0];
            before[1] = ends[1];
        }
        if (!taut_pace_advance(pace, longest * WORK_PER_LINE, error))
            return false;
    }
    return true;
}

/* ---- Variants ---- */

/* At a reflex vertex the edge may become shorter, and so need to cover less. */
static TautArc find_covered_arc(const TautRim *rim, const TautCycle *cycle, size_t index,
                                TautDice *dice)
{
    const size_t count = cycle->lines.count;
    const TautLine *before = &cycle->lines.items[(index ? index : count) - 1];
    const TautLine *line = &cycle->lines.items[index];
    const TautLine *after = &cycle->lines.items[(index + 1) % count];
    const TautVertex start = taut_cycle_get_start(cycle, index);
    const TautVertex edge = taut_way(start, taut_cycle_get_end(cycle, index));
    const bool reflex[] = {taut_ways_cross(before->way, line->way) < 0,
                           taut_ways_cross(line->way, after->way) < 0};
    double trims[2];
    for (size_t end = 0; end < 2; end++) {
        const double roll = taut_dice_roll(dice);
        trims[end] = reflex[end] ? 0.45 * roll * roll * roll : 0;
    }
    TautArc arc = arc_between(rim, before->corner, after->corner);
    arc.start = taut_go(start, edge, trims[0]);
    arc.along = taut_go((TautVertex){0}, edge, 1 - trims[0] - trims[1]);
    return arc;
}

static bool add_variant(TautLines *pool, const TautGround *ground, const TautLine *line,
                        const TautArc *arc, double angle, GError **error)
{
    const TautRim *rim = ground->rim;
    const TautVertex middle = taut_go(line->at, line->way, line->middle);
    const TautVertex way =
        round_way(taut_go(line->way, (TautVertex){-line->way.y, line->way.x}, angle));
    const size_t corner = taut_rim_find_outermost(rim, arc, way, line->corner);
    if (!taut_lines_add(pool, ground, corner, way, middle, error))
        return false;
    if (corner == line->corner)
        return true;
    const bool leads = taut_ways_dot(line->way, taut_way(line->at, rim->corners[corner])) > 0;
    size_t ends[2] = {leads ? line->corner : corner, leads ? corner : line->corner};
    find_flush(rim, arc, halfway(line->at, rim->corners[corner]), ends);
    return add_flush(pool, ground, ends, &middle, error);
}

bool taut_candidates_add_variants(TautLines *pool, const TautGround *ground, const TautCycle *cycle,
                                  double angle, TautDice *dice, TautPace *pace, GError **error)
{
    for (size_t i = 0; i < cycle->lines.count; i++) {
        for (size_t variant = 0; variant < N_VARIANTS; variant++) {
            const TautArc arc = find_covered_arc(ground->rim, cycle, i, dice);
            const double share =
                2 * ((double)variant + taut_dice_roll(dice)) / (double)N_VARIANTS - 1;
            if (!add_variant(pool, ground, &cycle->lines.items[i], &arc,
                             angle * share * fabs(share), error))
                return false;
        }
        if (!taut_pace_advance(pace, (uint64_t)N_VARIANTS * WORK_PER_LINE, error))
            return false;
    }
    return true;
}
