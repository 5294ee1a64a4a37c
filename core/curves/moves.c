/* Each move is about the draft's focus, or the segment that leaves it. */
#include "curves/moves.h"

/* ---- Edits ---- */

static double cosine_of_turn(const TautKnot *knot)
{
    return taut_vector_dot(knot->in, knot->out);
}

static double measure_segment(const TautDraft *draft, int32_t segment)
{
    const TautPowers powers = taut_draft_powers(draft, segment);
    const TautVector middle = taut_powers_point(&powers, 0.5);
    return taut_vector_length(taut_vector_minus(middle, powers.start)) +
           taut_vector_length(taut_vector_minus(taut_draft_get(draft, segment + 1)->at, middle));
}

static void remove_knot(TautDraft *draft, int32_t index)
{
    for (int32_t i = index + 1; i < taut_draft_count_knots(draft); i++)
        draft->knots[i - 1] = draft->knots[i];
    draft->count--;
}

/* Adds a smooth knot, and leaves the shape as it is. False if a half would have no gate. */
static bool split(TautDraft *draft, int32_t segment, double t)
{
    TautKnot *from = taut_draft_edit(draft, segment), *to = taut_draft_edit(draft, segment + 1);
    const int32_t n_gates = taut_draft_gate(draft, segment + 1) - from->gate;
    if (n_gates < 2)
        return false;
    const TautPowers powers = taut_draft_powers(draft, segment);
    const TautVector velocity = taut_powers_velocity(&powers, t), way = taut_vector_unit(velocity);
    const double speed = MAX(taut_vector_length(velocity), 0.01);
    const TautKnot knot = {
        .at = taut_powers_point(&powers, t),
        .in = way,
        .out = way,
        .in_length = speed * t / 3,
        .out_length = speed * (1 - t) / 3,
        .gate = from->gate + CLAMP((int32_t)(t * n_gates + 0.5), 1, n_gates - 1),
        .track = from->track,
    };
    from->out_length *= t;
    to->in_length *= 1 - t;
    for (int32_t i = taut_draft_count_knots(draft); i > segment + 1; i--)
        draft->knots[i] = draft->knots[i - 1];
    draft->knots[segment + 1] = knot;
    draft->count++;
    return true;
}

/* Makes one curve of the segments on both sides of a knot. */
static void join(TautDraft *draft, int32_t index)
{
    TautKnot *from = taut_draft_edit(draft, index - 1), *to = taut_draft_edit(draft, index + 1);
    const double first = measure_segment(draft, index - 1), second = measure_segment(draft, index);
    const double whole = first + second;
    from->out_length = whole * (from->out_length / first + 1.0 / 3) / 2;
    to->in_length = whole * (to->in_length / second + 1.0 / 3) / 2;
    from->track = TAUT_TRACK_CURVE;
    remove_knot(draft, index);
}

static void smooth(TautDraft *draft, int32_t index)
{
    TautKnot *knot = taut_draft_edit(draft, index);
    knot->is_corner = false;
    knot->in = knot->out = taut_vector_unit(taut_vector_move(knot->in, knot->out, 1));
}

static bool smooth_if_blunt(TautDraft *draft, int32_t index)
{
    const TautKnot *knot = taut_draft_get(draft, index);
    if (!knot->is_corner || cosine_of_turn(knot) < TUNE(soft, 0.7))
        return false;
    smooth(draft, index);
    return true;
}

/* Two lines always meet in a corner, and a line decides the direction of its smooth ends. */
static void straighten(TautDraft *draft, int32_t segment, TautTrack track)
{
    TautKnot *from = taut_draft_edit(draft, segment), *to = taut_draft_edit(draft, segment + 1);
    from->track = track;
    from->is_corner = from->is_corner || !taut_draft_is_curve(draft, segment - 1);
    to->is_corner = to->is_corner || !taut_draft_is_curve(draft, segment + 1);
    from->is_extreme = to->is_extreme = false;
}

/* How far a segment strays from its chord, roughly. */
static double measure_bow(const TautDraft *draft, int32_t segment)
{
    const TautKnot *from = taut_draft_get(draft, segment), *to = taut_draft_get(draft, segment + 1);
    const TautVector way = taut_vector_unit(taut_draft_chord(draft, segment));
    const double first = from->out_length * taut_vector_cross(way, from->out);
    const double second = to->in_length * taut_vector_cross(to->in, way);
    return 0.375 * fabs(first + second) + 0.15 * fabs(first - second);
}

/* What a segment's misfit has beyond the noise of the pixel grid. */
static double measure_excess(const TautDraft *draft, int32_t segment)
{
    const int32_t n_gates = taut_draft_gate(draft, segment + 1) - taut_draft_gate(draft, segment);
    return taut_draft_get(draft, segment)->misfit - TUNE(noise, 0.03) * n_gates / (1 + draft->tolerance);
}

/* Its arms are too long, for its angle, to be those of a bend. */
static bool is_plain_corner(const TautDraft *draft)
{
    const TautKnot *knot = &draft->knots[draft->focus];
    const double arm = 3 * MIN(knot->in_length, knot->out_length);
    return arm * (1 - cosine_of_turn(knot)) > TUNE(joinarm, 6) * (1 + TUNE(armt, 1) * draft->tolerance);
}

/* ---- Fewer anchors ---- */

static bool join_as_line(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (draft->count < 3)
        return false;
    const TautVector first = taut_draft_chord(draft, focus - 1);
    const TautVector way = taut_vector_unit(taut_vector_move(first, taut_draft_chord(draft, focus), 1));
    const double most = TUNE(joinbow, 1) + 2 * draft->tolerance;
    if (fabs(taut_vector_cross(way, first)) > most || measure_bow(draft, focus - 1) > most ||
        measure_bow(draft, focus) > most)
        return false;
    remove_knot(draft, focus);
    straighten(draft, focus - 1, TAUT_TRACK_LINE);
    return true;
}

static bool join_as_curve(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    if (draft->count < 3 || is_plain_corner(draft))
        return false;
    join(draft, draft->focus);
    return true;
}

/* A line with one end held can hardly give way, so this is tried in a longer draft. */
static bool join_beside_line(TautDraft *draft, const TautGates *gates)
{
    const int32_t focus = draft->focus;
    return draft->count > 4 && cosine_of_turn(&draft->knots[focus]) > 0.7 &&
           (TUNE(wideall, 0) > 0 || !(taut_draft_is_curve(draft, taut_draft_wrap(draft, focus - 2)) && taut_draft_is_curve(draft, focus + 1))) &&
           join_as_curve(draft, gates);
}

static bool join_and_smooth(TautDraft *draft, const TautGates *gates)
{
    if (!join_as_curve(draft, gates))
        return false;
    const bool before = smooth_if_blunt(draft, draft->focus - 1);
    return smooth_if_blunt(draft, draft->focus) || before;
}

/* The segment shrinks to a corner, where its neighbours would meet. */
static bool merge_as_corner(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (draft->count < 3)
        return false;
    TautKnot *knot = &draft->knots[focus];
    const TautKnot *next = &draft->knots[focus + 1];
    const TautVector chord = taut_draft_chord(draft, focus);
    const double sine = taut_vector_cross(knot->in, next->out), length = taut_vector_length(chord);
    const double ahead = fabs(sine) > 0.05 ? taut_vector_cross(chord, next->out) / sine : -1;
    TautVector at = taut_vector_move(knot->at, knot->in, ahead);
    const TautPowers powers = taut_draft_powers(draft, focus);
    const TautVector middle = taut_powers_point(&powers, 0.5);
    const double reach = TUNE(mergereach, 1.5) + 2 * draft->tolerance;
    if (ahead < -1 || ahead > length + reach ||
        fabs(taut_vector_cross(chord, taut_vector_minus(at, middle))) > reach * length || fabs(sine) <= 0.05) {
        if (length > TUNE(mergeshort, 3) + 2 * draft->tolerance)
            return false;
        at = middle;
    }
    knot->in_length += taut_vector_length(taut_vector_minus(at, knot->at)) / 3;
    knot->out_length = next->out_length + taut_vector_length(taut_vector_minus(at, next->at)) / 3;
    knot->at = at;
    knot->out = next->out;
    knot->gate = (knot->gate + next->gate) / 2;
    knot->track = next->track;
    knot->is_corner = true;
    knot->is_extreme = false;
    remove_knot(draft, focus + 1);
    return true;
}

static bool merge_between_lines(TautDraft *draft, const TautGates *gates)
{
    const TautKnot *knot = &draft->knots[draft->focus], *next = taut_draft_get(draft, draft->focus + 1);
    return (knot->out_length < draft->tolerance || TUNE(between, 3) * knot->out_length < MAX(knot->in_length, next->out_length)) && merge_as_corner(draft, gates);
}

/* The neighbours share the segment between them. */
static bool merge_as_smooth(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (draft->count < 3 || cosine_of_turn(&draft->knots[focus]) < 0.5 ||
        cosine_of_turn(&draft->knots[focus + 1]) < 0.5 || !split(draft, focus, 0.5))
        return false;
    join(draft, focus + 2);
    join(draft, focus);
    return true;
}

static bool is_jog(const TautDraft *draft)
{
    return taut_vector_length(taut_draft_chord(draft, draft->focus)) < TUNE(jog, 1) + 3 * draft->tolerance;
}

/* A jog goes with both its anchors. One alone would leave a blunt corner, which costs more. */
static bool drop_jog(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (draft->count < 4 || !is_jog(draft) || taut_vector_dot(draft->knots[focus].in, draft->knots[focus + 1].out) < 0.3)
        return false;
    const bool is_line = !taut_draft_is_curve(draft, focus - 1) && !taut_draft_is_curve(draft, focus + 1) && draft->count > 4;
    join(draft, focus + 1);
    join(draft, focus);
    if (is_line)
        straighten(draft, focus - 1, TAUT_TRACK_LINE);
    return true;
}

static bool smooth_jog(TautDraft *draft, const TautGates *gates)
{
    const int32_t focus = draft->focus;
    if (!is_jog(draft) || !merge_as_corner(draft, gates) || cosine_of_turn(&draft->knots[focus]) < 0.3)
        return false;
    if (!taut_draft_is_curve(draft, focus - 1) && !taut_draft_is_curve(draft, focus))
        draft->knots[focus - 1].track = draft->knots[focus].track = TAUT_TRACK_CURVE;
    smooth(draft, focus);
    return true;
}

/* ---- Other kinds of anchor and segment ---- */

static bool smooth_and_bend(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!draft->knots[focus].is_corner || cosine_of_turn(&draft->knots[focus]) < 0 || is_plain_corner(draft))
        return false;
    draft->knots[focus - 1].track = draft->knots[focus].track = TAUT_TRACK_CURVE;
    smooth(draft, focus);
    return true;
}

static bool smooth_into_line(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!draft->knots[focus].is_corner || cosine_of_turn(&draft->knots[focus]) < 0 || is_plain_corner(draft) ||
        taut_draft_is_curve(draft, focus - 1) == taut_draft_is_curve(draft, focus))
        return false;
    smooth(draft, focus);
    return true;
}

static bool make_line(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    if (draft->count < 2 || !taut_draft_is_curve(draft, draft->focus) ||
        measure_bow(draft, draft->focus) > TUNE(linebow, 1) + draft->tolerance)
        return false;
    straighten(draft, draft->focus, TAUT_TRACK_LINE);
    return true;
}

static bool make_level(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const TautTrack track = draft->knots[draft->focus].track;
    const TautVector chord = taut_draft_chord(draft, draft->focus);
    const double run = MAX(fabs(chord.x), fabs(chord.y)), rise = MIN(fabs(chord.x), fabs(chord.y));
    if (track == TAUT_TRACK_LEVEL || track == TAUT_TRACK_UPRIGHT ||
        rise > MIN(TUNE(rise, 1.5) + draft->tolerance, run / 2) ||
        measure_bow(draft, draft->focus) > TUNE(linebow, 1) + draft->tolerance)
        return false;
    straighten(draft, draft->focus, fabs(chord.x) > fabs(chord.y) ? TAUT_TRACK_LEVEL : TAUT_TRACK_UPRIGHT);
    return true;
}

static bool make_curve(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (draft->knots[focus].track == TAUT_TRACK_CURVE)
        return false;
    draft->knots[focus].track = TAUT_TRACK_CURVE;
    const bool before = smooth_if_blunt(draft, focus);
    return smooth_if_blunt(draft, focus + 1) || before || measure_excess(draft, focus) > TUNE(curveex, 0.3);
}

/* ---- More anchors ---- */

static double find_tightest_bend(const TautDraft *draft, int32_t segment)
{
    const int32_t n_samples = 10;
    const TautPowers powers = taut_draft_powers(draft, segment);
    double tightest = 0.5, most = 0;
    for (int32_t i = 1; i < n_samples; i++) {
        const double t = (double)i / n_samples;
        const TautVector velocity = taut_powers_velocity(&powers, t);
        const double speed = taut_vector_length(velocity) + 1e-9;
        const double bend = fabs(taut_vector_cross(velocity, taut_vector_move(powers.b, powers.c, 3 * t))) / (speed * speed * speed);
        if (bend > most) {
            tightest = t;
            most = bend;
        }
    }
    return tightest;
}

static bool add_corner(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!taut_draft_is_curve(draft, focus) || measure_excess(draft, focus) < TUNE(cornerex, 0.6) ||
        !split(draft, focus, find_tightest_bend(draft, focus)))
        return false;
    draft->knots[focus + 1].is_corner = true;
    for (int32_t half = focus; half <= focus + 1; half++) {
        if (measure_bow(draft, half) < TUNE(halfbow, 0.7) + draft->tolerance)
            straighten(draft, half, TAUT_TRACK_LINE);
    }
    return true;
}

static bool add_smooth(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    return taut_draft_is_curve(draft, focus) && measure_excess(draft, focus) > TUNE(splitex, 1.2) &&
           split(draft, focus, 0.5);
}

/* A curve that hides a straight stretch gives up its flatter half. */
static bool add_line(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!taut_draft_is_curve(draft, focus) || measure_excess(draft, focus) < TUNE(addlineex, 0.3) ||
        !split(draft, focus, 0.5))
        return false;
    const int32_t half = focus + (measure_bow(draft, focus + 1) < measure_bow(draft, focus));
    if (measure_bow(draft, half) > TUNE(addlinebow, 0.5) + draft->tolerance)
        return false;
    straighten(draft, half, TAUT_TRACK_LINE);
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

/* A curve gives up the first stretch for which it pays a toll. */
static bool lay_line(TautDraft *draft, const TautGates *gates)
{
    const int32_t focus = draft->focus, end = taut_draft_gate(draft, focus + 1);
    int32_t first = draft->knots[focus].gate;
    const TautTrack track = draft->knots[focus].track;
    if (track == TAUT_TRACK_LEVEL || track == TAUT_TRACK_UPRIGHT)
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
    const double stub = track == TAUT_TRACK_CURVE ? 0.2 : 2.5 / (end - draft->knots[focus].gate);
    draft->knots[focus].track = TAUT_TRACK_CURVE;
    if (to > 1 - stub || !split(draft, focus, to))
        to = 1;
    const TautVector run = taut_vector_minus(taut_gate_middle(gates, last), taut_gate_middle(gates, first));
    const int32_t line = focus + (from > stub && split(draft, focus, from / to));
    straighten(draft, line, run.x != 0 && run.y != 0 ? TAUT_TRACK_LINE : run.y == 0 ? TAUT_TRACK_LEVEL : TAUT_TRACK_UPRIGHT);
    return true;
}

static bool round_corner(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    const TautKnot *knot = &draft->knots[focus];
    if (!knot->is_corner || (cosine_of_turn(knot) < 0.6 && knot->strain < TUNE(roundstrain, 0.2)))
        return false;
    const double before = measure_segment(draft, focus - 1), after = measure_segment(draft, focus);
    const double radius = MIN(MIN(before, after) / 2, 6);
    if (radius < 1.5 || !split(draft, focus, radius / after) || !split(draft, focus - 1, 1 - radius / before))
        return false;
    join(draft, focus + 1);
    return true;
}

/* ---- The same anchors, elsewhere ---- */

static bool is_restless(const TautDraft *draft)
{
    const int32_t focus = draft->focus;
    return cosine_of_turn(&draft->knots[focus]) > 0.5 && measure_excess(draft, focus - 1) + measure_excess(draft, focus) > TUNE(restless, 0.2);
}

static bool shift_on(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!is_restless(draft) || !taut_draft_is_curve(draft, focus) || !split(draft, focus, TUNE(shift, 0.35)))
        return false;
    join(draft, focus);
    return true;
}

static bool shift_back(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    if (!is_restless(draft) || !taut_draft_is_curve(draft, focus - 1) || !split(draft, focus - 1, 1 - TUNE(shift, 0.35)))
        return false;
    join(draft, focus + 1);
    return true;
}

static bool relax(TautDraft *draft G_GNUC_UNUSED, const TautGates *gates G_GNUC_UNUSED)
{
    return true;
}

/* Looks from one end of a curve to its middle for where it is level or upright. Returns how far
 * that is, as a part of the curve; 1 if nowhere. */
static double find_extreme(const TautDraft *draft, int32_t segment, bool backwards)
{
    const int32_t n_samples = 12;
    const double reach = TUNE(exreach, 0.6) / n_samples;
    const TautPowers powers = taut_draft_powers(draft, segment);
    TautVector last = taut_powers_velocity(&powers, backwards);
    for (int32_t i = 1; i <= n_samples; i++) {
        const TautVector now = taut_powers_velocity(&powers, backwards ? 1 - i * reach : i * reach);
        if (last.x * now.x < 0)
            return reach * (i - now.x / (now.x - last.x));
        if (last.y * now.y < 0)
            return reach * (i - now.y / (now.y - last.y));
        last = now;
    }
    return 1;
}

static bool move_to_extreme(TautDraft *draft, const TautGates *gates G_GNUC_UNUSED)
{
    const int32_t focus = draft->focus;
    TautKnot *knot = &draft->knots[focus];
    if (knot->is_corner || knot->is_extreme || !taut_draft_is_curve(draft, focus - 1) ||
        !taut_draft_is_curve(draft, focus))
        return false;
    const double back = find_extreme(draft, focus - 1, true), on = find_extreme(draft, focus, false);
    const bool is_near = MIN(fabs(knot->out.x), fabs(knot->out.y)) < 0.15;
    if (!is_near) {
        if (MIN(back, on) >= 1 || !(on < back ? split(draft, focus, on) : split(draft, focus - 1, 1 - back)))
            return false;
        join(draft, on < back ? focus : focus + 1);
    }
    const TautVector way = knot->out;
    knot->in = knot->out = taut_vector_unit(fabs(way.x) > fabs(way.y) ? (TautVector){way.x, 0} : (TautVector){0, way.y});
    knot->is_extreme = true;
    return true;
}

enum {
    LINES = 1 << TAUT_STAGE_LINES,
    SOFTEN = 1 << TAUT_STAGE_SOFTEN,
    PIN = 1 << TAUT_STAGE_PIN,
    REDUCE = 1 << TAUT_STAGE_REDUCE,
    REFINE = 1 << TAUT_STAGE_REFINE,
    EXTREME = 1 << TAUT_STAGE_EXTREME,
};

const TautMove *taut_list_moves(size_t *count)
{
    static const TautMove moves[] = {
        {drop_jog, 2, 3, LINES | REDUCE | REFINE},
        {smooth_jog, 2, 3, REDUCE | REFINE},
        {join_as_line, 2, 2, LINES | REDUCE | REFINE},
        {join_and_smooth, 2, 2, SOFTEN | REDUCE | REFINE},
        {merge_between_lines, 2, 3, LINES},
        {merge_as_corner, 2, 3, REDUCE | REFINE},
        {join_as_curve, 2, 2, REDUCE | REFINE},
        {join_as_line, 3, 3, REFINE},
        {join_beside_line, 3, 3, REFINE},
        {merge_as_smooth, 2, 3, REFINE},
        {smooth_into_line, 2, 2, REDUCE | REFINE},
        {smooth_and_bend, 2, 2, REFINE},
        {make_level, 1, 2, LINES | REFINE | EXTREME},
        {make_line, 1, 2, REFINE},
        {make_curve, 1, 2, REFINE},
        {add_corner, 1, 2, REFINE},
        {add_line, 1, 2, REFINE},
        {lay_line, 1, 2, REFINE},
        {add_smooth, 1, 2, REFINE},
        {round_corner, 2, 2, REFINE},
        {move_to_extreme, 2, 2, PIN | EXTREME},
        {relax, 1, 2, REFINE},
        {shift_on, 2, 2, REFINE},
        {shift_back, 2, 2, REFINE},
    };
    *count = G_N_ELEMENTS(moves);
    return moves;
}
