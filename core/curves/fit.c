/* Gauss-Newton steps under the limits of the centres. Most drafts are hopeless, and each step
 * foretells the cost, so most end after the first. */
#include "curves/fit.h"

#include "curves/centres.h"
#include "curves/freedom.h"
#include "curves/price.h"

enum {
    LONGEST_CURVE = 4096, /* in gates; it keeps the search linear */
    WORK_PER_SEGMENT = 40,
};

#include <stdio.h>
long n_passes;

static double add_misfits(const TautDraft *draft)
{
    double sum = 0;
    for (int32_t i = 0; i < draft->count; i++)
        sum += draft->knots[i].misfit + (taut_draft_is_end(draft, i) ? 0 : draft->knots[i].strain);
    return sum;
}

double taut_draft_cost(const TautDraft *draft)
{
    return taut_draft_price(draft) + add_misfits(draft);
}

/* Whether a designer could have drawn it: no stunted handle, no corner hidden in a curve, and no
 * corner at which the path turns back on itself. */
static bool is_shapely(const TautDraft *draft)
{
    for (int32_t i = 0; i < draft->count; i++) {
        const TautKnot *from = &draft->knots[i], *to = taut_draft_get(draft, i + 1);
        if (taut_vector_dot(from->in, from->out) < -0.99 || taut_vector_dot(to->in, to->out) < -0.99)
            return false;
        const TautVector chord = taut_draft_chord(draft, i);
        /* Two in a row can pull each other askew. */
        if ((from->track == TAUT_TRACK_LEVEL || from->track == TAUT_TRACK_UPRIGHT) && !taut_vector_is_axial(chord))
            return false;
        if (from->track != TAUT_TRACK_CURVE)
            continue;
        const double length = taut_vector_length(chord);
        const double overlap = from->out_length * taut_vector_dot(from->out, chord) + to->in_length * taut_vector_dot(to->in, chord);
        const double sine = taut_vector_cross(from->out, to->in);
        const double ahead = taut_vector_cross(chord, to->in) * sine, behind = taut_vector_cross(from->out, chord) * sine;
        if (ahead > 0 && behind > 0 && ahead * TUNE(crossing, 1.1) < from->out_length * sine * sine && behind * TUNE(crossing, 1.1) < to->in_length * sine * sine)
            return false;
        if (overlap > TUNE(overlap, 1.3) * length * length || MIN(from->out_length, to->in_length) < MAX(0.06 * length, 0.15) ||
            taut_vector_dot(from->out, chord) + taut_vector_dot(to->in, chord) < -0.85 * length ||
            taut_draft_gate(draft, i + 1) - from->gate > LONGEST_CURVE)
            return false;
    }
    return true;
}

static void measure(TautFitter *fitter, TautDraft *draft, const TautGates *gates,
                    const TautFreedom *freedom, TautQuadratic *quadratic)
{
    n_passes++;
    taut_quadratic_begin(quadratic, freedom->size);
    for (int32_t i = 0; i < draft->count; i++) {
        const TautSection section = {draft, i, gates, freedom->unknowns[i]};
        TautKnot *knot = &draft->knots[i];
        knot->misfit = taut_section_measure(section, quadratic);
        if (!taut_draft_is_end(draft, i))
            knot->strain = taut_section_measure_strain(section, quadratic);
        fitter->work += (uint64_t)(WORK_PER_SEGMENT + taut_draft_gate(draft, i + 1) - knot->gate);
    }
    quadratic->value = taut_draft_cost(draft);
}

static bool find_limits(TautFitter *fitter, const TautDraft *draft, const TautGates *gates,
                        const TautFreedom *freedom, bool is_rough, bool *fits, GError **error)
{
    fitter->limits.count = 0;
    *fits = true;
    for (int32_t i = 0; i < draft->count; i++) {
        const TautSection section = {draft, i, gates, freedom->unknowns[i]};
        if (!taut_section_add_limits(section, is_rough, &fitter->limits, fits, error))
            return false;
    }
    fitter->work += 4 * fitter->limits.count;
    return true;
}

bool taut_fit(TautFitter *fitter, TautDraft *draft, const TautGates *gates, double bar,
              double *cost, GError **error)
{
    TautFreedom freedom;
    TautQuadratic quadratic;
    taut_freedom_find(&freedom, draft);
    double damping = TUNE(damp, 0.03), stiffness = TUNE(stiff, 10), doubt = TUNE(doubt, 1);
    *cost = INFINITY;
    for (int32_t round = 0; round < TUNE(rounds, 10) && taut_draft_settle(draft, gates); round++) {
        measure(fitter, draft, gates, &freedom, &quadratic);
        taut_freedom_restrain(&freedom, draft, damping, &quadratic);
        const double now = quadratic.value;
        double foretold = taut_quadratic_solve(&quadratic);
        /* The longer the step, the less the forecast is worth. */
        const double hope = bar + doubt + TUNE(hope, 0.1) * (now - foretold);
        if (!(foretold < hope))
            break;
        bool fits = false;
        if (!find_limits(fitter, draft, gates, &freedom, round < TUNE(roughrounds, 2), &fits, error))
            return false;
        fits = fits && now < bar;
        if (!fits || (round < TUNE(enough, 0) && now - foretold > TUNE(small, 0.15))) {
            foretold += taut_quadratic_limit(&quadratic, &fitter->limits, stiffness, hope - foretold);
            fits = fits && now - foretold < TUNE(small, 0.15);
        }
        if (TUNE(debug, 0) > 0) { fprintf(stderr, "  r%d now %.2f foretold %.2f bar %.2f fits %d lim %zu:", round, now, foretold, bar, fits, fitter->limits.count); for (int i = 0; i < taut_draft_count_knots(draft); i++) fprintf(stderr, " %.3f,%.3f g%d", draft->knots[i].at.x, draft->knots[i].at.y, draft->knots[i].gate); fprintf(stderr, "\n"); }
        if (fits) {
            *cost = is_shapely(draft) ? now : INFINITY;
            break;
        }
        if (!(foretold < hope))
            break;
        taut_freedom_move(&freedom, draft, quadratic.step);
        stiffness = MIN(TUNE(stiffer, 30) * stiffness, 1e7);
        damping *= round >= TUNE(calm, 1) ? TUNE(damper, 3) : 1;
        doubt *= TUNE(surer, 0.3);
    }
    return true;
}
