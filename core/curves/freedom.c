/* A knot has a place, and on each side that has a curve a length and an angle. A smooth knot has
 * one angle for both. The ends of a level line share their y. */
#include "curves/freedom.h"

static const double TIE_STIFFNESS = 100;
static const double SHORTEST_CHORD = 0.2;
static const double LONGEST_STEP = 0.65; /* in radians, or as the part by which a length shrinks */

typedef struct {
    uint8_t place[2], in_angle, in_length, out_angle, out_length;
} KnotUnknowns;

static double *coordinate(TautKnot *knot, size_t axis)
{
    return axis ? &knot->at.y : &knot->at.x;
}

/* Gives both ends of a level or upright line one coordinate, and tells whether it is held. Between
 * corners nothing speaks against the pixel edge itself. */
static bool align(TautDraft *draft, int32_t segment, size_t axis)
{
    TautKnot *from = taut_draft_edit(draft, segment), *to = taut_draft_edit(draft, segment + 1);
    double *one = coordinate(from, axis), *other = coordinate(to, axis);
    const bool starts = taut_draft_is_end(draft, segment);
    const bool ends = taut_draft_is_end(draft, segment + 1);
    const double place = starts ? *one : ends ? *other : (*one + *other) / 2;
    const double whole = floor(place + 0.5);
    const bool snaps = !starts && !ends && from->is_corner && to->is_corner &&
                       (draft->tolerance <= 0 || fabs(place - whole) < 0.25);
    *one = *other = snaps ? whole : place;
    return starts || ends || snaps;
}

static void number_handles(TautFreedom *freedom, const TautDraft *draft, int32_t index,
                           KnotUnknowns *knot)
{
    const bool is_end = taut_draft_is_end(draft, index);
    const bool has_in = !(is_end && index == 0) && taut_draft_is_curve(draft, index - 1);
    const bool has_out = !(is_end && index > 0) && taut_draft_is_curve(draft, index);
    if (has_in)
        knot->in_length = (uint8_t)freedom->size++;
    if (draft->knots[index].is_corner) {
        knot->in_angle = has_in ? (uint8_t)freedom->size++ : 0;
        knot->out_angle = has_out ? (uint8_t)freedom->size++ : 0;
    } else if (!is_end && !draft->knots[index].is_extreme &&
               !taut_track_is_axial(taut_draft_track(draft, index - 1)) &&
               !taut_track_is_axial(taut_draft_track(draft, index))) {
        knot->in_angle = knot->out_angle = (uint8_t)freedom->size++;
    }
    if (has_out)
        knot->out_length = (uint8_t)freedom->size++;
}

void taut_freedom_find(TautFreedom *freedom, TautDraft *draft)
{
    bool is_held[TAUT_MAX_KNOTS][2] = {0};
    for (int32_t i = 0; i < draft->count; i++) {
        const size_t axis = draft->knots[i].track == TAUT_TRACK_LEVEL;
        if (taut_track_is_axial(draft->knots[i].track) && align(draft, i, axis))
            is_held[i][axis] = is_held[taut_draft_wrap(draft, i + 1)][axis] = true;
    }
    KnotUnknowns knots[TAUT_MAX_KNOTS] = {0};
    freedom->size = 1;
    for (int32_t i = 0; i < taut_draft_count_knots(draft); i++) {
        for (size_t axis = 0; axis < 2 && !taut_draft_is_end(draft, i); axis++) {
            const TautTrack sharing = axis ? TAUT_TRACK_LEVEL : TAUT_TRACK_UPRIGHT;
            if (is_held[i][axis])
                continue;
            if (i > 0 && draft->knots[i - 1].track == sharing)
                knots[i].place[axis] = knots[i - 1].place[axis];
            else if (draft->lap && i == draft->count - 1 && draft->knots[i].track == sharing)
                knots[i].place[axis] = knots[0].place[axis];
            else
                knots[i].place[axis] = (uint8_t)freedom->size++;
        }
        number_handles(freedom, draft, i, &knots[i]);
    }
    for (int32_t i = 0; i < draft->count; i++) {
        const KnotUnknowns from = knots[i], to = knots[taut_draft_wrap(draft, i + 1)];
        uint8_t *unknowns = freedom->unknowns[i];
        unknowns[TAUT_FROM_X] = from.place[0];
        unknowns[TAUT_FROM_Y] = from.place[1];
        unknowns[TAUT_TO_X] = to.place[0];
        unknowns[TAUT_TO_Y] = to.place[1];
        unknowns[TAUT_FROM_ANGLE] = from.out_angle;
        unknowns[TAUT_FROM_LENGTH] = from.out_length;
        unknowns[TAUT_TO_ANGLE] = to.in_angle;
        unknowns[TAUT_TO_LENGTH] = to.in_length;
    }
}

/* A line gives its direction to a smooth neighbour, or takes it from one outside the draft. */
static bool settle_line(TautDraft *draft, int32_t segment)
{
    TautKnot *from = taut_draft_edit(draft, segment), *to = taut_draft_edit(draft, segment + 1);
    const TautVector chord = taut_vector_minus(to->at, from->at);
    double length = taut_vector_length(chord);
    TautVector way = taut_vector_unit(chord);
    if (!from->is_corner && taut_draft_is_end(draft, segment)) {
        way = from->in;
        length = taut_vector_dot(chord, way);
        to->at = taut_vector_move(from->at, way, length);
    } else if (!to->is_corner && taut_draft_is_end(draft, segment + 1)) {
        way = to->out;
        length = taut_vector_dot(chord, way);
        from->at = taut_vector_move(to->at, way, -length);
    }
    from->out = to->in = way;
    from->out_length = to->in_length = length / 3;
    from->in = from->is_corner ? from->in : way;
    to->out = to->is_corner ? to->out : way;
    return length > SHORTEST_CHORD;
}

/* The gates change hands at the line that halves the knot's angle. */
static void share_gates(TautDraft *draft, int32_t index)
{
    const TautGates *gates = draft->gates;
    TautKnot *knot = &draft->knots[index];
    const TautVector onward = taut_vector_move(knot->in, knot->out, 1);
    const double border = taut_vector_dot(knot->at, onward);
    const int32_t least = MAX(taut_draft_gate(draft, index - 1) + 1, 0);
    const int32_t most =
        MIN(taut_draft_gate(draft, index + 1) - 1, gates->count - (index ? 1 : draft->lap));
    while (knot->gate < most &&
           taut_vector_dot(taut_gate_middle(gates, knot->gate), onward) < border)
        knot->gate++;
    while (knot->gate > least &&
           taut_vector_dot(taut_gate_middle(gates, knot->gate - 1), onward) > border)
        knot->gate--;
}

bool taut_draft_settle(TautDraft *draft)
{
    /* The ends come first, since they may move the knots that other lines start from. */
    for (int32_t i = 0; i < draft->count; i++) {
        const int32_t segment = i ? i - 1 : draft->count - 1;
        if (!taut_draft_is_curve(draft, segment) && !settle_line(draft, segment))
            return false;
    }
    for (int32_t i = !draft->lap; i < draft->count; i++)
        share_gates(draft, i);
    for (int32_t i = 0; i < draft->count; i++) {
        const TautVector chord = taut_draft_chord(draft, i);
        if (taut_draft_gate(draft, i + 1) <= draft->knots[i].gate ||
            !(taut_vector_dot(chord, chord) > SHORTEST_CHORD * SHORTEST_CHORD))
            return false;
    }
    return true;
}

static void tie(const TautKnot *from, const uint8_t *unknowns, size_t angle,
                TautQuadratic *quadratic)
{
    const TautVector right = taut_vector_scale(taut_vector_right(from->out), TIE_STIFFNESS);
    const double slopes[] = {-right.x, -right.y, right.x, right.y,
                             -3 * from->out_length * TIE_STIFFNESS};
    const uint8_t tied[] = {unknowns[TAUT_FROM_X], unknowns[TAUT_FROM_Y], unknowns[TAUT_TO_X],
                            unknowns[TAUT_TO_Y], unknowns[angle]};
    taut_quadratic_add(quadratic, 0, slopes, tied, G_N_ELEMENTS(tied));
}

void taut_freedom_restrain(const TautFreedom *freedom, const TautDraft *draft, double damping,
                           TautQuadratic *quadratic)
{
    for (int32_t i = 0; i < draft->count; i++) {
        const TautKnot *from = &draft->knots[i], *to = taut_draft_get(draft, i + 1);
        const uint8_t *unknowns = freedom->unknowns[i];
        const double size = from->out_length + to->in_length;
        for (size_t k = 0; k < TAUT_ROW_SIZE; k++) {
            const bool is_angle = k == TAUT_FROM_ANGLE || k == TAUT_TO_ANGLE;
            quadratic->matrix[unknowns[k]][unknowns[k]] +=
                damping * (is_angle ? size * 0.2 : 1 / size);
        }
        if (from->track == TAUT_TRACK_LINE && !from->is_corner)
            tie(from, unknowns, TAUT_FROM_ANGLE, quadratic);
        if (from->track == TAUT_TRACK_LINE && !to->is_corner)
            tie(from, unknowns, TAUT_TO_ANGLE, quadratic);
    }
}

/* How many times too long the step is. */
static double measure_excess(const TautFreedom *freedom, const TautDraft *draft, const double *step)
{
    double excess = 1;
    for (int32_t i = 0; i < draft->count; i++) {
        const uint8_t *unknowns = freedom->unknowns[i];
        const TautVector chord = taut_draft_chord(draft, i);
        const TautVector change = {step[unknowns[TAUT_TO_X]] - step[unknowns[TAUT_FROM_X]],
                                   step[unknowns[TAUT_TO_Y]] - step[unknowns[TAUT_FROM_Y]]};
        const double parts[] = {
            -taut_vector_dot(change, chord) / taut_vector_dot(chord, chord),
            -step[unknowns[TAUT_FROM_LENGTH]] / draft->knots[i].out_length,
            -step[unknowns[TAUT_TO_LENGTH]] / taut_draft_get(draft, i + 1)->in_length,
            fabs(step[unknowns[TAUT_FROM_ANGLE]]),
            fabs(step[unknowns[TAUT_TO_ANGLE]]),
        };
        for (size_t k = 0; k < G_N_ELEMENTS(parts); k++)
            excess = MAX(excess, parts[k] / LONGEST_STEP);
    }
    return excess;
}

static TautVector rotate(TautVector way, double angle)
{
    return taut_vector_unit(taut_vector_move(way, taut_vector_right(way), angle));
}

void taut_freedom_move(const TautFreedom *freedom, TautDraft *draft, const double *step)
{
    const double part = 1 / measure_excess(freedom, draft, step);
    for (int32_t i = 0; i < draft->count; i++) {
        TautKnot *from = &draft->knots[i], *to = taut_draft_edit(draft, i + 1);
        const uint8_t *unknowns = freedom->unknowns[i];
        from->at.x += part * step[unknowns[TAUT_FROM_X]];
        from->at.y += part * step[unknowns[TAUT_FROM_Y]];
        from->out_length += part * step[unknowns[TAUT_FROM_LENGTH]];
        to->in_length += part * step[unknowns[TAUT_TO_LENGTH]];
        if (unknowns[TAUT_FROM_ANGLE])
            from->out = rotate(from->out, part * step[unknowns[TAUT_FROM_ANGLE]]);
        if (unknowns[TAUT_TO_ANGLE])
            to->in = rotate(to->in, part * step[unknowns[TAUT_TO_ANGLE]]);
    }
}
