/* Gauss-Newton steps under the limits of the centres, which stiffen from round to round. Most
 * drafts are hopeless, and each step foretells the cost, so most end after a round or two. */
#include "curves/fit.h"

#include "curves/centres.h"
#include "curves/edits.h"
#include "curves/freedom.h"
#include "curves/price.h"

enum {
    LONGEST_CURVE = 4096, /* in gates; it keeps the search linear */
    ROUGH_ROUNDS = 2,
    MOST_ROUNDS = 10,
    WORK_PER_SEGMENT = 40,
    WORK_PER_LIMIT = 4,
};

typedef struct {
    double damping;   /* of long steps; it grows, so that the knots come to rest */
    double stiffness; /* of the limits */
    double doubt;     /* by how much a forecast may be over the bar */
} Schedule;

static const Schedule FIRST_ROUND = {0.03, 10, 1};
static const double HOOK_WEIGHT = 2, HOOK_CURVATURE = 0.3;

static Schedule tighten(Schedule schedule, int32_t round)
{
    return (Schedule){schedule.damping * (round ? 3 : 1), MIN(30 * schedule.stiffness, 1e7),
                      schedule.doubt * 0.3};
}

double taut_draft_cost(const TautDraft *draft)
{
    double sum = 0;
    for (int32_t i = 0; i < draft->count; i++)
        sum += draft->knots[i].misfit + (taut_draft_is_end(draft, i) ? 0 : draft->knots[i].strain);
    return taut_draft_price(draft) + sum;
}

/* ---- Shapes that a designer would not draw ---- */

/* Whether both reach well past the point where they meet, which hides a corner in the curve. */
static bool handles_cross(const TautKnot *from, const TautKnot *to, TautVector chord)
{
    const double sine = taut_vector_cross(from->out, to->in);
    const double ahead = 1.1 * taut_vector_cross(chord, to->in) * sine;
    const double behind = 1.1 * taut_vector_cross(from->out, chord) * sine;
    return ahead > 0 && behind > 0 && ahead < from->out_length * sine * sine &&
           behind < to->in_length * sine * sine;
}

static bool has_good_handles(const TautKnot *from, const TautKnot *to, TautVector chord)
{
    const double length = taut_vector_length(chord);
    const double out = taut_vector_dot(from->out, chord), in = taut_vector_dot(to->in, chord);
    const bool is_stunted = MIN(from->out_length, to->in_length) < MAX(0.06 * length, 0.15);
    const bool overtakes = from->out_length * out + to->in_length * in > 1.3 * length * length;
    const bool curls = out + in < -0.85 * length; /* by more than 230 degrees */
    return !is_stunted && !overtakes && !curls && !handles_cross(from, to, chord);
}

static bool is_shapely(const TautDraft *draft, int32_t segment)
{
    const TautKnot *from = &draft->knots[segment], *to = taut_draft_get(draft, segment + 1);
    const TautVector chord = taut_draft_chord(draft, segment);
    const int32_t n_gates = taut_draft_gate(draft, segment + 1) - from->gate;
    const bool folds = MIN(taut_knot_cosine(from), taut_knot_cosine(to)) < -0.99;
    /* Far from every gate, nothing would hold it. */
    const double size = MAX(taut_vector_length(chord), from->out_length + to->in_length);
    if (folds || !(size < 2.0 * n_gates + 4 + 2 * draft->tolerance))
        return false;
    if (from->track == TAUT_TRACK_CURVE)
        return n_gates <= LONGEST_CURVE && has_good_handles(from, to, chord);
    /* Two level lines in a row can pull each other askew. */
    return from->track == TAUT_TRACK_LINE || taut_vector_is_axial(chord);
}

/* The fit sees bending in only four pieces, between which a hook can hide. */
static double find_final_cost(TautDraft *draft)
{
    for (int32_t i = 0; i < draft->count; i++) {
        if (!is_shapely(draft, i))
            return INFINITY;
        const double excess = taut_draft_find_bend(draft, i).curvature - HOOK_CURVATURE;
        draft->knots[i].misfit += HOOK_WEIGHT * draft->stiffness * MAX(excess, 0);
    }
    return taut_draft_cost(draft);
}

/* ---- Rounds ---- */

static void measure(TautFitter *fitter, TautDraft *draft, const TautFreedom *freedom,
                    TautQuadratic *quadratic)
{
    taut_quadratic_begin(quadratic, freedom->size);
    for (int32_t i = 0; i < draft->count; i++) {
        const TautSection section = {draft, i, freedom->unknowns[i]};
        TautKnot *knot = &draft->knots[i];
        knot->misfit = taut_section_measure(section, quadratic);
        if (!taut_draft_is_end(draft, i))
            knot->strain = taut_section_measure_strain(section, quadratic);
        fitter->work += (uint64_t)(WORK_PER_SEGMENT + taut_draft_gate(draft, i + 1) - knot->gate);
    }
    quadratic->value = taut_draft_cost(draft);
}

static bool find_limits(TautFitter *fitter, const TautDraft *draft, const TautFreedom *freedom,
                        bool is_rough, bool *fits, GError **error)
{
    fitter->limits.count = 0;
    *fits = true;
    for (int32_t i = 0; i < draft->count; i++) {
        const TautSection section = {draft, i, freedom->unknowns[i]};
        if (!taut_section_add_limits(section, is_rough, &fitter->limits, fits, error))
            return false;
    }
    fitter->work += WORK_PER_LIMIT * fitter->limits.count;
    return true;
}

bool taut_fit(TautFitter *fitter, TautDraft *draft, double bar, double *cost, GError **error)
{
    TautFreedom freedom;
    TautQuadratic quadratic;
    taut_freedom_find(&freedom, draft);
    Schedule schedule = FIRST_ROUND;
    *cost = INFINITY;
    for (int32_t round = 0; round < MOST_ROUNDS && taut_draft_settle(draft); round++) {
        measure(fitter, draft, &freedom, &quadratic);
        taut_freedom_restrain(&freedom, draft, schedule.damping, &quadratic);
        const double foretold = taut_quadratic_solve(&quadratic);
        /* The longer the step, the less the forecast is worth. */
        const double leeway = bar + schedule.doubt + (quadratic.value - foretold) / 10 - foretold;
        if (!(leeway > 0))
            break;
        bool fits = false;
        if (!find_limits(fitter, draft, &freedom, round < ROUGH_ROUNDS, &fits, error))
            return false;
        if (fits && quadratic.value < bar) {
            *cost = find_final_cost(draft);
            break;
        }
        if (!(taut_quadratic_limit(&quadratic, &fitter->limits, schedule.stiffness, leeway) <
              leeway))
            break;
        taut_freedom_move(&freedom, draft, quadratic.step);
        schedule = tighten(schedule, round);
    }
    return true;
}
