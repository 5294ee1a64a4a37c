/* Handles are only guessed here. */
#include "curves/edits.h"

/* About what each gate adds to the misfit of a curve that is right. */
static const double GRID_NOISE = 0.03;

double taut_draft_length(const TautDraft *draft, int32_t segment)
{
    const TautPowers powers = taut_draft_powers(draft, segment);
    const TautVector middle = taut_powers_point(&powers, 0.5);
    return taut_vector_length(taut_vector_minus(middle, powers.start)) +
           taut_vector_length(taut_vector_minus(taut_draft_get(draft, segment + 1)->at, middle));
}

double taut_draft_bow(const TautDraft *draft, int32_t segment)
{
    const TautKnot *from = taut_draft_get(draft, segment), *to = taut_draft_get(draft, segment + 1);
    const TautVector way = taut_vector_unit(taut_draft_chord(draft, segment));
    const double first = from->out_length * taut_vector_cross(way, from->out);
    const double second = to->in_length * taut_vector_cross(to->in, way);
    return 0.375 * fabs(first + second) + 0.15 * fabs(first - second);
}

double taut_draft_excess(const TautDraft *draft, int32_t segment)
{
    const int32_t n_gates = taut_draft_gate(draft, segment + 1) - taut_draft_gate(draft, segment);
    return taut_draft_get(draft, segment)->misfit - GRID_NOISE * n_gates / (1 + draft->tolerance);
}

TautBend taut_draft_find_bend(const TautDraft *draft, int32_t segment)
{
    const int32_t n_pieces = 16;
    TautBend tightest = {0.5, 0};
    if (!taut_draft_is_curve(draft, segment))
        return tightest;
    const TautPowers powers = taut_draft_powers(draft, segment);
    TautVector way = taut_draft_get(draft, segment)->out;
    double speed = taut_vector_length(powers.a);
    for (int32_t i = 1; i <= n_pieces; i++) {
        const TautVector velocity = taut_powers_velocity(&powers, (double)i / n_pieces);
        const double next_speed = taut_vector_length(velocity) + 1e-9;
        const TautVector next_way = taut_vector_scale(velocity, 1 / next_speed);
        const double turn = taut_vector_length(taut_vector_minus(next_way, way));
        const double curvature = 2 * n_pieces * turn / (speed + next_speed);
        if (curvature > tightest.curvature)
            tightest = (TautBend){(i - 0.5) / n_pieces, curvature};
        way = next_way;
        speed = next_speed;
    }
    return tightest;
}

bool taut_draft_has_plain_corner(const TautDraft *draft)
{
    const TautKnot *knot = &draft->knots[draft->focus];
    const double arm = 3 * MIN(knot->in_length, knot->out_length);
    return arm * (1 - taut_knot_cosine(knot)) > 6 * (1 + 1 * draft->tolerance);
}

void taut_draft_remove(TautDraft *draft, int32_t index)
{
    for (int32_t i = index + 1; i < taut_draft_count_knots(draft); i++)
        draft->knots[i - 1] = draft->knots[i];
    draft->count--;
}

bool taut_draft_split(TautDraft *draft, int32_t segment, double t)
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

void taut_draft_join(TautDraft *draft, int32_t index)
{
    TautKnot *from = taut_draft_edit(draft, index - 1), *to = taut_draft_edit(draft, index + 1);
    const double first = taut_draft_length(draft, index - 1),
                 second = taut_draft_length(draft, index);
    const double whole = first + second;
    from->out_length = whole * (from->out_length / first + 1.0 / 3) / 2;
    to->in_length = whole * (to->in_length / second + 1.0 / 3) / 2;
    from->track = TAUT_TRACK_CURVE;
    taut_draft_remove(draft, index);
}

void taut_draft_smooth(TautDraft *draft, int32_t index)
{
    TautKnot *knot = taut_draft_edit(draft, index);
    knot->is_corner = false;
    knot->in = knot->out = taut_vector_unit(taut_vector_move(knot->in, knot->out, 1));
}

bool taut_draft_soften(TautDraft *draft, int32_t index)
{
    const TautKnot *knot = taut_draft_get(draft, index);
    if (!knot->is_corner || taut_knot_cosine(knot) < 0.7)
        return false;
    taut_draft_smooth(draft, index);
    return true;
}

void taut_draft_straighten(TautDraft *draft, int32_t segment, TautTrack track)
{
    TautKnot *from = taut_draft_edit(draft, segment), *to = taut_draft_edit(draft, segment + 1);
    from->track = track;
    from->is_corner = from->is_corner || !taut_draft_is_curve(draft, segment - 1);
    to->is_corner = to->is_corner || !taut_draft_is_curve(draft, segment + 1);
    from->is_extreme = to->is_extreme = false;
}
