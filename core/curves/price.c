/* The prices of segments and anchors. */
#include "curves/price.h"

static double price_track(TautTrack track)
{
    return track == TAUT_TRACK_CURVE  ? 1
           : track == TAUT_TRACK_LINE ? TUNE(line, 0.55)
                                        : TUNE(level, 0.35);
}

/* A blunt corner looks like a fault, unless it joins long lines. */
static double price_corner(const TautDraft *draft, int32_t index)
{
    const double sharp = TUNE(sharp, 0.26), blunt = TUNE(blunt, 0.91);
    const TautKnot *knot = &draft->knots[index];
    const double cosine = taut_vector_dot(knot->in, knot->out);
    double bluntness = CLAMP((cosine - sharp) / (blunt - sharp), 0, 1);
    bluntness *= bluntness;
    if (!taut_draft_is_curve(draft, index - 1) && !taut_draft_is_curve(draft, index)) {
        const double shorter = 3 * MIN(knot->in_length, knot->out_length);
        const double offset = shorter * fabs(taut_vector_cross(knot->in, knot->out));
        const double plain = TUNE(plain, 8) * (1 + TUNE(plaint, 2) * draft->tolerance);
        bluntness *= plain / MAX(offset, plain);
    }
    return TUNE(corner, 0.3) + TUNE(cornert, 0.3) * MIN(draft->tolerance, 1) + TUNE(acute, 0.4) * MAX(-cosine, 0) + TUNE(bluntcost, 1.5) * bluntness;
}

double taut_draft_price(const TautDraft *draft)
{
    double price = 0;
    for (int32_t i = 0; i < draft->count; i++)
        price += price_track(draft->knots[i].track);
    for (int32_t i = 0; i < taut_draft_count_knots(draft); i++) {
        if (draft->knots[i].is_corner)
            price += price_corner(draft, i);
        else if (draft->knots[i].is_extreme)
            price -= TUNE(extreme, 0.25);
    }
    return price;
}
