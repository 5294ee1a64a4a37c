/* The moves that change the kind of an anchor or a segment, or add some where the fit is poor. */
#include "curves/edits.h"
#include "curves/moves.h"

static bool can_smooth(const TautDraft *draft)
{
    const TautKnot *knot = &draft->knots[draft->focus];
    return knot->is_corner && taut_knot_cosine(knot) >= 0 && !taut_draft_has_plain_corner(draft);
}

static bool smooth_and_bend(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!can_smooth(draft))
        return false;
    draft->knots[focus - 1].track = draft->knots[focus].track = TAUT_TRACK_CURVE;
    taut_draft_smooth(draft, focus);
    return true;
}

static bool smooth_into_line(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!can_smooth(draft) ||
        taut_draft_is_curve(draft, focus - 1) == taut_draft_is_curve(draft, focus))
        return false;
    taut_draft_smooth(draft, focus);
    return true;
}

static TautTrack find_nearest_axis(TautVector way)
{
    return fabs(way.x) > fabs(way.y) ? TAUT_TRACK_LEVEL : TAUT_TRACK_UPRIGHT;
}

static bool make_line(TautDraft *draft)
{
    if (!taut_draft_is_curve(draft, draft->focus) ||
        taut_draft_bow(draft, draft->focus) > 1 + draft->tolerance)
        return false;
    taut_draft_straighten(draft, draft->focus, TAUT_TRACK_LINE);
    return true;
}

static bool make_level(TautDraft *draft)
{
    const TautVector chord = taut_draft_chord(draft, draft->focus);
    const double run = MAX(fabs(chord.x), fabs(chord.y)), rise = MIN(fabs(chord.x), fabs(chord.y));
    if (taut_track_is_axial(draft->knots[draft->focus].track) ||
        rise > MIN(1.5 + draft->tolerance, run / 2) ||
        taut_draft_bow(draft, draft->focus) > 1 + draft->tolerance)
        return false;
    taut_draft_straighten(draft, draft->focus, find_nearest_axis(chord));
    return true;
}

static bool make_curve(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (draft->knots[focus].track == TAUT_TRACK_CURVE)
        return false;
    draft->knots[focus].track = TAUT_TRACK_CURVE;
    const bool before = taut_draft_soften(draft, focus);
    return taut_draft_soften(draft, focus + 1) || before || taut_draft_excess(draft, focus) > 0.3;
}

static bool add_corner(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!taut_draft_is_curve(draft, focus) || taut_draft_excess(draft, focus) < 0.6 ||
        !taut_draft_split(draft, focus, taut_draft_find_bend(draft, focus).t))
        return false;
    draft->knots[focus + 1].is_corner = true;
    for (int32_t half = focus; half <= focus + 1; half++) {
        if (taut_draft_bow(draft, half) < 0.7 + draft->tolerance)
            taut_draft_straighten(draft, half, TAUT_TRACK_LINE);
    }
    return true;
}

/* A smooth anchor beside a hook becomes the corner that the hook stands for. */
static bool unhook(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (draft->knots[focus].is_corner)
        return false;
    const TautBend before = taut_draft_find_bend(draft, focus - 1),
                   after = taut_draft_find_bend(draft, focus);
    const bool is_ahead = after.curvature > before.curvature;
    const TautTrack other = draft->knots[focus - is_ahead].track;
    if (MAX(before.curvature, after.curvature) < 0.25 ||
        !taut_draft_split(draft, focus - !is_ahead, is_ahead ? after.t : before.t))
        return false;
    taut_draft_join(draft, focus + !is_ahead);
    draft->knots[focus].is_corner = true;
    if (other != TAUT_TRACK_CURVE)
        taut_draft_straighten(draft, focus - is_ahead, other);
    return true;
}

static bool add_smooth(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    return taut_draft_is_curve(draft, focus) && taut_draft_excess(draft, focus) > 1.2 &&
           taut_draft_split(draft, focus, 0.5);
}

/* A curve that hides a straight stretch gives up its flatter half. */
static bool add_line(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!taut_draft_is_curve(draft, focus) || taut_draft_excess(draft, focus) < 0.3 ||
        !taut_draft_split(draft, focus, 0.5))
        return false;
    const int32_t half = focus + (taut_draft_bow(draft, focus + 1) < taut_draft_bow(draft, focus));
    if (taut_draft_bow(draft, half) > 0.5 + draft->tolerance)
        return false;
    taut_draft_straighten(draft, half, TAUT_TRACK_LINE);
    return true;
}

/* Where a curve comes nearest to a point, roughly. */
static double find_nearest(const TautDraft *draft, int32_t segment, TautVector point)
{
    const int32_t n_samples = 32;
    const TautPowers powers = taut_draft_powers(draft, segment);
    double nearest = 0, least = INFINITY;
    for (int32_t i = 0; i <= n_samples; i++) {
        const double t = (double)i / n_samples;
        const TautVector offset = taut_vector_minus(taut_powers_point(&powers, t), point);
        if (taut_vector_dot(offset, offset) < least) {
            nearest = t;
            least = taut_vector_dot(offset, offset);
        }
    }
    return nearest;
}

/* A curve or a slanted line gives up the first stretch for which it pays a toll. */
static bool lay_line(TautDraft *draft)
{
    const TautGates *gates = draft->gates;
    const int32_t focus = draft->focus, end = taut_draft_gate(draft, focus + 1);
    int32_t first = draft->knots[focus].gate;
    const TautTrack track = draft->knots[focus].track;
    if (taut_track_is_axial(track))
        return false;
    const float *tolls = track == TAUT_TRACK_CURVE ? gates->curve_toll : gates->line_toll;
    while (first < end && tolls[first] <= 0)
        first++;
    int32_t last = first;
    while (last + 1 < end && tolls[last + 1] > 0)
        last++;
    if (last == first)
        return false;
    const double from = find_nearest(draft, focus, taut_gate_middle(gates, first));
    double to = find_nearest(draft, focus, taut_gate_middle(gates, last));
    if (to <= from)
        return false;
    /* What is left at an end is kept only if it is worth a segment. */
    const double stub = track == TAUT_TRACK_CURVE ? 0.2 : 2.5 / (end - draft->knots[focus].gate);
    draft->knots[focus].track = TAUT_TRACK_CURVE;
    if (to > 1 - stub || !taut_draft_split(draft, focus, to))
        to = 1;
    const TautVector run =
        taut_vector_minus(taut_gate_middle(gates, last), taut_gate_middle(gates, first));
    const int32_t line = focus + (from > stub && taut_draft_split(draft, focus, from / to));
    taut_draft_straighten(draft, line,
                          taut_vector_is_axial(run) ? find_nearest_axis(run) : TAUT_TRACK_LINE);
    return true;
}

static bool round_corner(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    const TautKnot *knot = &draft->knots[focus];
    if (!knot->is_corner || (taut_knot_cosine(knot) < 0.6 && knot->strain < 0.2))
        return false;
    const double before = taut_draft_length(draft, focus - 1),
                 after = taut_draft_length(draft, focus);
    const double radius = MIN(MIN(before, after) / 2, 6);
    if (radius < 1.5 || !taut_draft_split(draft, focus, radius / after) ||
        !taut_draft_split(draft, focus - 1, 1 - radius / before))
        return false;
    taut_draft_join(draft, focus + 1);
    return true;
}

const TautMove taut_reshaping_moves[] = {
    {smooth_into_line, 2, 2, TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {smooth_and_bend, 2, 2, TAUT_STAGE_REFINE},
    {unhook, 2, 2, TAUT_STAGE_REFINE},
    {make_level, 1, 2, TAUT_STAGE_LINES | TAUT_STAGE_REFINE | TAUT_STAGE_EXTREME},
    {make_line, 1, 2, TAUT_STAGE_REFINE},
    {make_curve, 1, 2, TAUT_STAGE_REFINE},
    {add_corner, 1, 2, TAUT_STAGE_REFINE},
    {add_line, 1, 2, TAUT_STAGE_REFINE},
    {lay_line, 1, 2, TAUT_STAGE_REFINE},
    {add_smooth, 1, 2, TAUT_STAGE_REFINE},
    {round_corner, 2, 2, TAUT_STAGE_REFINE},
    {0},
};
