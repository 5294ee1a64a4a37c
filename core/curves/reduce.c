/* The moves that leave fewer anchors. */
#include "curves/edits.h"
#include "curves/moves.h"

static bool join_as_line(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (draft->count < 3)
        return false;
    const TautVector first = taut_draft_chord(draft, focus - 1);
    const TautVector way =
        taut_vector_unit(taut_vector_move(first, taut_draft_chord(draft, focus), 1));
    const double most = 1 + 2 * draft->tolerance;
    if (fabs(taut_vector_cross(way, first)) > most || taut_draft_bow(draft, focus - 1) > most ||
        taut_draft_bow(draft, focus) > most)
        return false;
    taut_draft_remove(draft, focus);
    taut_draft_straighten(draft, focus - 1, TAUT_TRACK_LINE);
    return true;
}

static bool join_as_curve(TautDraft *draft)
{
    if (draft->count < 3 || taut_draft_has_plain_corner(draft))
        return false;
    taut_draft_join(draft, draft->focus);
    return true;
}

/* A line with one end held can hardly give way, so this is tried in a longer draft. */
static bool join_beside_line(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    return draft->count > 4 && taut_knot_cosine(&draft->knots[focus]) > 0.7 &&
           !(taut_draft_is_curve(draft, focus - 2) && taut_draft_is_curve(draft, focus + 1)) &&
           join_as_curve(draft);
}

static bool join_and_smooth(TautDraft *draft)
{
    if (!join_as_curve(draft))
        return false;
    const bool before = taut_draft_soften(draft, draft->focus - 1);
    return taut_draft_soften(draft, draft->focus) || before;
}

/* Where the neighbours of the segment would meet, if that is near it; or else its middle, if it is
 * short. */
static bool find_meeting(const TautDraft *draft, TautVector *at)
{
    const int32_t focus = draft->focus;
    const TautKnot *knot = &draft->knots[focus], *next = &draft->knots[focus + 1];
    const TautVector chord = taut_draft_chord(draft, focus);
    const TautPowers powers = taut_draft_powers(draft, focus);
    const TautVector middle = taut_powers_point(&powers, 0.5);
    const double sine = taut_vector_cross(knot->in, next->out), length = taut_vector_length(chord);
    if (fabs(sine) > 0.05) {
        const double ahead = taut_vector_cross(chord, next->out) / sine;
        const double reach = 1.5 + 2 * draft->tolerance;
        *at = taut_vector_move(knot->at, knot->in, ahead);
        if (ahead >= -1 && ahead <= length + reach &&
            fabs(taut_vector_cross(chord, taut_vector_minus(*at, middle))) <= reach * length)
            return true;
    }
    *at = middle;
    return length <= 3 + 2 * draft->tolerance;
}

/* The segment shrinks to a corner. */
static bool merge_as_corner(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    TautVector at;
    if (draft->count < 3 || !find_meeting(draft, &at))
        return false;
    TautKnot *knot = &draft->knots[focus];
    const TautKnot *next = &draft->knots[focus + 1];
    knot->in_length += taut_vector_length(taut_vector_minus(at, knot->at)) / 3;
    knot->out_length = next->out_length + taut_vector_length(taut_vector_minus(at, next->at)) / 3;
    knot->at = at;
    knot->out = next->out;
    knot->gate = (knot->gate + next->gate) / 2;
    knot->track = next->track;
    knot->is_corner = true;
    knot->is_extreme = false;
    taut_draft_remove(draft, focus + 1);
    return true;
}

/* For a short edge, which the polygon often has at a true corner. */
static bool merge_between_lines(TautDraft *draft)
{
    const TautKnot *knot = &draft->knots[draft->focus],
                   *next = taut_draft_get(draft, draft->focus + 1);
    return (knot->out_length < draft->tolerance ||
            3 * knot->out_length < MAX(knot->in_length, next->out_length)) &&
           merge_as_corner(draft);
}

/* The neighbours share the segment between them. */
static bool merge_as_smooth(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (draft->count < 3 || taut_knot_cosine(&draft->knots[focus]) < 0.5 ||
        taut_knot_cosine(&draft->knots[focus + 1]) < 0.5 || !taut_draft_split(draft, focus, 0.5))
        return false;
    taut_draft_join(draft, focus + 2);
    taut_draft_join(draft, focus);
    return true;
}

static bool is_jog(const TautDraft *draft)
{
    return taut_vector_length(taut_draft_chord(draft, draft->focus)) < 1 + 3 * draft->tolerance;
}

/* A jog goes with both its anchors. One alone would leave a blunt corner, which costs more. */
static bool drop_jog(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (draft->count < 4 || !is_jog(draft) ||
        taut_vector_dot(draft->knots[focus].in, draft->knots[focus + 1].out) < 0.3)
        return false;
    const bool is_line = !taut_draft_is_curve(draft, focus - 1) &&
                         !taut_draft_is_curve(draft, focus + 1) && draft->count > 4;
    taut_draft_join(draft, focus + 1);
    taut_draft_join(draft, focus);
    if (is_line)
        taut_draft_straighten(draft, focus - 1, TAUT_TRACK_LINE);
    return true;
}

static bool smooth_jog(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!is_jog(draft) || !merge_as_corner(draft) || taut_knot_cosine(&draft->knots[focus]) < 0.3)
        return false;
    if (!taut_draft_is_curve(draft, focus - 1) && !taut_draft_is_curve(draft, focus))
        draft->knots[focus - 1].track = draft->knots[focus].track = TAUT_TRACK_CURVE;
    taut_draft_smooth(draft, focus);
    return true;
}

const TautMove taut_reducing_moves[] = {
    {drop_jog, 2, 3, TAUT_STAGE_LINES | TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {smooth_jog, 2, 3, TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {join_as_line, 2, 2, TAUT_STAGE_LINES | TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {join_and_smooth, 2, 2, TAUT_STAGE_SOFTEN | TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {merge_between_lines, 2, 3, TAUT_STAGE_LINES},
    {merge_as_corner, 2, 3, TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {join_as_curve, 2, 2, TAUT_STAGE_REDUCE | TAUT_STAGE_REFINE},
    {join_as_line, 3, 3, TAUT_STAGE_REFINE},
    {join_beside_line, 3, 3, TAUT_STAGE_REFINE},
    {merge_as_smooth, 2, 3, TAUT_STAGE_REFINE},
    {0},
};
