/* The moves that put the same anchors elsewhere. */
#include "curves/edits.h"
#include "curves/moves.h"

static const double HOP = 0.35; /* as a part of the segment */

static bool relax(TautDraft *draft G_GNUC_UNUSED)
{
    return true;
}

/* A fit only slides an anchor a little way. Where the fit is poor, it is worth a hop. */
static bool is_restless(const TautDraft *draft)
{
    const int32_t focus = draft->focus;
    return taut_knot_cosine(&draft->knots[focus]) > 0.5 &&
           taut_draft_excess(draft, focus - 1) + taut_draft_excess(draft, focus) > 0.2;
}

static bool hop_on(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!is_restless(draft) || !taut_draft_is_curve(draft, focus) ||
        !taut_draft_split(draft, focus, HOP))
        return false;
    taut_draft_join(draft, focus);
    return true;
}

static bool hop_back(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    if (!is_restless(draft) || !taut_draft_is_curve(draft, focus - 1) ||
        !taut_draft_split(draft, focus - 1, 1 - HOP))
        return false;
    taut_draft_join(draft, focus + 1);
    return true;
}

/* Looks from one end of a curve to its middle for where it is level or upright. Returns how far
 * that is, as a part of the curve; 1 if nowhere. */
static double find_extreme(const TautDraft *draft, int32_t segment, bool backwards)
{
    const int32_t n_samples = 12;
    const double reach = 0.6 / n_samples;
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

static bool move_to_extreme(TautDraft *draft)
{
    const int32_t focus = draft->focus;
    TautKnot *knot = &draft->knots[focus];
    if (knot->is_corner || knot->is_extreme || !taut_draft_is_curve(draft, focus - 1) ||
        !taut_draft_is_curve(draft, focus))
        return false;
    const double back = find_extreme(draft, focus - 1, true),
                 on = find_extreme(draft, focus, false);
    const bool is_near = MIN(fabs(knot->out.x), fabs(knot->out.y)) < 0.15;
    if (!is_near) {
        if (MIN(back, on) >= 1 || !(on < back ? taut_draft_split(draft, focus, on)
                                              : taut_draft_split(draft, focus - 1, 1 - back)))
            return false;
        taut_draft_join(draft, on < back ? focus : focus + 1);
    }
    const TautVector way = knot->out;
    knot->in = knot->out = taut_vector_unit(fabs(way.x) > fabs(way.y) ? (TautVector){way.x, 0}
                                                                      : (TautVector){0, way.y});
    knot->is_extreme = true;
    return true;
}

const TautMove taut_sliding_moves[] = {
    {move_to_extreme, 2, 2, TAUT_STAGE_PIN | TAUT_STAGE_EXTREME},
    {relax, 1, 2, TAUT_STAGE_REFINE},
    {hop_on, 2, 2, TAUT_STAGE_REFINE},
    {hop_back, 2, 2, TAUT_STAGE_REFINE},
    {0},
};
