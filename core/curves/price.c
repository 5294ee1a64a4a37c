/* The prices of segments and anchors. */
#include "curves/price.h"

static const double TRACK_PRICES[] = {
    [TAUT_TRACK_CURVE] = 1,
    [TAUT_TRACK_LINE] = 0.55,
    [TAUT_TRACK_LEVEL] = 0.35,
    [TAUT_TRACK_UPRIGHT] = 0.35,
};
static const double EXTREME_BONUS = 0.25;
static const double CORNER_PRICE = 0.3; /* twice that on a rough edge */
static const double SPIKE_PRICE = 0.4;  /* more, for turning right back */
static const double BLUNT_PRICE = 1.5;  /* more, for hardly turning */

/* The cosines of turns of 75 and 25 degrees. */
static const double SHARP = 0.26, BLUNT = 0.91;

/* From 0 to 1. A blunt corner looks like a fault, unless it joins long lines. */
static double measure_bluntness(const TautDraft *draft, int32_t index, double cosine)
{
    const TautKnot *knot = &draft->knots[index];
    const double part = CLAMP((cosine - SHARP) / (BLUNT - SHARP), 0, 1);
    if (taut_draft_is_curve(draft, index - 1) || taut_draft_is_curve(draft, index))
        return part * part;
    /* How far the shorter line leaves the course of the longer. */
    const double shorter = 3 * MIN(knot->in_length, knot->out_length);
    const double offset = shorter * fabs(taut_vector_cross(knot->in, knot->out));
    const double plain = 8 * (1 + 2 * draft->tolerance);
    return part * part * (plain / MAX(offset, plain));
}

static double price_corner(const TautDraft *draft, int32_t index)
{
    const double cosine = taut_knot_cosine(&draft->knots[index]);
    return CORNER_PRICE * (1 + MIN(draft->tolerance, 1)) + SPIKE_PRICE * MAX(-cosine, 0) +
           BLUNT_PRICE * measure_bluntness(draft, index, cosine);
}

double taut_draft_price(const TautDraft *draft)
{
    double price = 0;
    for (int32_t i = 0; i < draft->count; i++)
        price += TRACK_PRICES[draft->knots[i].track];
    for (int32_t i = 0; i < taut_draft_count_knots(draft); i++) {
        if (draft->knots[i].is_corner)
            price += price_corner(draft, i);
        else if (draft->knots[i].is_extreme)
            price -= EXTREME_BONUS;
    }
    return price;
}
