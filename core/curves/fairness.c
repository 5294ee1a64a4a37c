/* Both return their part of the misfit. */
#include "curves/fairness.h"

static const double UNEVENNESS_WEIGHT = 0.5;

/* The direction of a curve at four places, and its slopes. */
typedef struct {
    TautLaneVector velocity;
    TautLanes speed;
    TautLanes turns[TAUT_ROW_SIZE], gains[TAUT_ROW_SIZE]; /* of its angle, and of its speed */
} Heading;

static inline void find_heading(const TautLaneCurve *curve, TautLanes t, Heading *heading)
{
    const TautLaneVector velocity = heading->velocity = find_velocity(curve, t);
    const TautLanes speed = heading->speed = root(dot(velocity, velocity) + 1e-6F);
    const TautLanes slowness = 1 / speed, s = 1 - t;
    const TautLaneVector way = {velocity.x * slowness, velocity.y * slowness};
    const TautLanes middle = 6 * s * t, first = 3 * s * s - middle, second = 3 * t * t - middle;
    const TautLanes along_out = first * dot(way, curve->out),
                    aside_out = first * cross(way, curve->out);
    const TautLanes along_in = second * dot(way, curve->in),
                    aside_in = second * cross(way, curve->in);
    const TautLanes gains[] = {-middle * way.x,
                               -middle * way.y,
                               middle * way.x,
                               middle * way.y,
                               -curve->out_length * aside_out,
                               along_out,
                               -curve->in_length * aside_in,
                               along_in};
    const TautLanes turns[] = {middle * way.y,
                               -middle * way.x,
                               -middle * way.y,
                               middle * way.x,
                               curve->out_length * along_out,
                               aside_out,
                               curve->in_length * along_in,
                               aside_in};
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++) {
        heading->gains[i] = gains[i];
        heading->turns[i] = turns[i] * slowness;
    }
}

/* The integral of the squared curvature, as the sum of turn² / length over four pieces. Those at
 * the ends are short, to find a hook. */
double taut_add_bending(const TautLaneCurve *curve, double stiffness, TautLanes *products)
{
    const float e = 0.17F;
    const TautLanes starts = {0, e, 0.5F, 1 - e}, ends = {e, 0.5F, 1 - e, 1};
    Heading from, to;
    find_heading(curve, starts, &from);
    find_heading(curve, ends, &to);
    /* Twice the tangent of half the angle: the angle while it is small, and steep near a cusp. */
    const TautLanes turn = 2 * cross(from.velocity, to.velocity) /
                           (1.001F * from.speed * to.speed + dot(from.velocity, to.velocity));
    const TautLanes steepness = 1 + turn * turn / 4, slowness = 1 / (from.speed + to.speed);
    TautLanes row[RESIDUAL + 1];
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        row[i] = steepness * (to.turns[i] - from.turns[i]) -
                 turn * slowness / 2 * (from.gains[i] + to.gains[i]);
    row[RESIDUAL] = turn;
    const TautLanes weight = (float)stiffness * 2 * slowness / (ends - starts);
    add_products(products, row, weight);
    return add_lanes(weight * turn * turn);
}

/* With x for a handle's length over a third of the control polygon's, it pays (x - 1)² / x. The
 * middle leg counts by its way along the chord, so handles that overtake each other pay more. */
double taut_measure_unevenness(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const double a = from->out_length, b = to->in_length;
    const TautVector chord = taut_vector_minus(to->at, from->at);
    const double length = taut_vector_length(chord);
    const TautVector way = taut_vector_scale(chord, 1 / length);
    const double detour_a = 1 - taut_vector_dot(way, from->out),
                 detour_b = 1 - taut_vector_dot(way, to->in);
    const double third = (length + a * detour_a + b * detour_b) / 3;
    const double x = a / third, y = b / third, per_x = third / a, per_y = third / b;
    if (quadratic) {
        const double aside_a = a * taut_vector_cross(way, from->out),
                     aside_b = b * taut_vector_cross(way, to->in);
        const TautVector onward =
            taut_vector_move(way, taut_vector_right(way), -(aside_a + aside_b) / length);
        const double longer[] = {-onward.x, -onward.y, onward.x, onward.y,
                                 aside_a,   detour_a,  aside_b,  detour_b};
        const double scale = UNEVENNESS_WEIGHT / (2 * third),
                     pull = scale * (x - per_x + y - per_y) / 3;
        const uint8_t *unknowns = section.unknowns;
        for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
            quadratic->gradient[unknowns[i]] -= pull * longer[i];
        const uint8_t first = unknowns[TAUT_FROM_LENGTH], second = unknowns[TAUT_TO_LENGTH];
        quadratic->gradient[first] += scale * (1 - per_x * per_x);
        quadratic->gradient[second] += scale * (1 - per_y * per_y);
        quadratic->matrix[first][first] += scale * per_x * (1 + per_x) / a;
        quadratic->matrix[second][second] += scale * per_y * (1 + per_y) / b;
    }
    return UNEVENNESS_WEIGHT * (x + per_x + y + per_y - 4);
}
