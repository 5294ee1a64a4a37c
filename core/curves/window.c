/* Reads segments as knots, and steps as gates. */
#include "curves/window.h"

enum {
    REACH = 6,            /* the segments that moves touch */
    MOST_GATES = 1 << 20, /* their middles are exact as floats */
    N_GATE_FIELDS = 10,
};

static const double STIFFNESS = 0.85;
static const double SUPPLE_STEPS = 50; /* a ring of so many has half of it */

static TautTrack read_track(const TautCubic *cubic)
{
    if (!taut_cubic_is_straight(cubic))
        return TAUT_TRACK_CURVE;
    return cubic->at[0].y == cubic->at[3].y   ? TAUT_TRACK_LEVEL
           : cubic->at[0].x == cubic->at[3].x ? TAUT_TRACK_UPRIGHT
                                              : TAUT_TRACK_LINE;
}

static double measure_handle(const TautCubic *cubic, size_t anchor, size_t handle)
{
    return taut_cubic_is_straight(cubic)
               ? taut_vector_length(taut_vector_between(cubic->at[0], cubic->at[3])) / 3
               : taut_vector_length(taut_vector_between(cubic->at[anchor], cubic->at[handle]));
}

static TautKnot read_knot(const TautWindow *window, const TautSegment *segment, int32_t gate)
{
    const TautSegment *before = &window->spline->segments[segment->previous];
    TautKnot knot = {
        .at = taut_vector_between(taut_window_origin(window), segment->cubic.at[0]),
        .in = before->arrive,
        .out = segment->leave,
        .in_length = measure_handle(&before->cubic, 3, 2),
        .out_length = measure_handle(&segment->cubic, 0, 1),
        .misfit = segment->misfit,
        .strain = segment->strain,
        .gate = gate,
        .track = read_track(&segment->cubic),
        .is_corner = segment->is_corner,
    };
    knot.is_extreme = !knot.is_corner && knot.track == TAUT_TRACK_CURVE &&
                      !taut_cubic_is_straight(&before->cubic) && taut_vector_is_axial(knot.out);
    return knot;
}

static bool reserve_gates(TautGates *gates, int32_t count, GError **error)
{
    /* The feet of each segment are padded. */
    const size_t stride = (size_t)count + (size_t)TAUT_GATE_PADDING * TAUT_MAX_KNOTS;
    float *all = taut_grow(gates->x, &gates->capacity, N_GATE_FIELDS * stride, sizeof *all, error);
    if (!all)
        return false;
    *gates = (TautGates){all,
                         all + stride,
                         all + 2 * stride,
                         all + 3 * stride,
                         all + 4 * stride,
                         all + 5 * stride,
                         all + 6 * stride,
                         all + 7 * stride,
                         all + 8 * stride,
                         all + 9 * stride,
                         count,
                         gates->capacity};
    return true;
}

static void read_gates(const TautSpline *spline, size_t step, const TautGates *gates)
{
    TautPoint corner = {0, 0};
    for (int32_t i = 0; i < gates->count + TAUT_GATE_PADDING; i++) {
        const TautPoint next = taut_point_step(corner, spline->contour.word[step]);
        gates->x[i] = (float)(corner.x + next.x) / 2;
        gates->y[i] = (float)(corner.y + next.y) / 2;
        gates->inward_x[i] = (float)(corner.y - next.y);
        gates->inward_y[i] = (float)(next.x - corner.x);
        gates->weight[i] = spline->weights[step].weight;
        gates->curve_toll[i] = spline->weights[step].curve_toll;
        gates->line_toll[i] = spline->weights[step].line_toll;
        corner = next;
        step = step + 1 < spline->contour.length ? step + 1 : 0;
    }
}

bool taut_window_open(TautWindow *window, const TautSpline *spline, uint32_t anchor, GError **error)
{
    const TautSegment *segments = spline->segments;
    uint32_t number = anchor;
    for (int32_t i = 0; i < TAUT_WINDOW_FOCUS; i++)
        number = segments[number].previous;
    const TautSegment *first = &segments[number];
    window->spline = spline;
    /* A ring of a few pixels cannot help bending, and would be all spikes if it had to pay in full.
     */
    const double n_steps = (double)spline->contour.length;
    window->stiffness =
        STIFFNESS * n_steps / (n_steps + SUPPLE_STEPS) / (1 + window->tolerance / 4);
    window->origin = first->corner;
    window->track_before = read_track(&segments[first->previous].cubic);
    /* The first knot of a whole ring needs gates to slide to. */
    window->count = spline->count <= REACH ? TAUT_MAX_KNOTS - 1 : REACH;
    int32_t gate = 0;
    for (int32_t i = 0; i <= window->count; i++, number = segments[number].next) {
        window->segments[i] = number;
        window->knots[i] = read_knot(window, &segments[number], gate);
        gate += (int32_t)MIN(segments[number].n_gates, MOST_GATES);
    }
    const int32_t n_gates = window->knots[window->count].gate;
    if (n_gates >= MOST_GATES) {
        window->count = 0;
        return true;
    }
    if (!reserve_gates(&window->gates, n_gates, error))
        return false;
    read_gates(spline, first->step, &window->gates);
    return true;
}

void taut_window_clear(TautWindow *window)
{
    g_free(window->gates.x);
}

void taut_window_cut(const TautWindow *window, int32_t before, int32_t after, TautDraft *draft)
{
    const int32_t first = TAUT_WINDOW_FOCUS - before, last = TAUT_WINDOW_FOCUS + after;
    const bool is_whole = window->spline->count <= (uint32_t)(last - first);
    draft->first_replaced = is_whole ? TAUT_WINDOW_FOCUS - 1 : first;
    draft->count = draft->n_replaced = is_whole ? (int32_t)window->spline->count : last - first;
    draft->lap = is_whole ? (int32_t)window->spline->contour.length : 0;
    draft->gates = &window->gates;
    draft->tolerance = window->tolerance;
    draft->stiffness = window->stiffness;
    draft->focus = TAUT_WINDOW_FOCUS - draft->first_replaced;
    draft->track_before = first > 0 ? window->knots[first - 1].track : window->track_before;
    for (int32_t i = 0; i < taut_draft_count_knots(draft); i++)
        draft->knots[i] = window->knots[draft->first_replaced + i];
}
