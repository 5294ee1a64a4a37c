/* Gauss-Newton terms. A curve's gates are taken four at a time, in single precision. */
#include "curves/misfit.h"

#include <string.h>

enum {
    N_LANES = 4,
    RESIDUAL = TAUT_ROW_SIZE, /* the place after the slopes */
    N_PRODUCTS = (TAUT_ROW_SIZE + 1) * (TAUT_ROW_SIZE + 2) / 2,
};

typedef float Lanes __attribute__((vector_size(N_LANES * sizeof(float))));
typedef int32_t LaneMask __attribute__((vector_size(N_LANES * sizeof(int32_t))));

typedef struct {
    Lanes x, y;
} LaneVector;

/* One curve in every lane. */
typedef struct {
    LaneVector start, a, b, c; /* as in TautPowers */
    LaneVector out, in;
    Lanes out_length, in_length;
} LaneCurve;

static const Lanes LANE_NUMBERS = {0, 1, 2, 3};

/* A rough edge says less about where the line is. */
static double weigh_distances(double tolerance)
{
    return TUNE(data, 0.6) / (1 + TUNE(rough, 1.5) * tolerance * tolerance);
}

/* ---- Lanes ---- */

static inline Lanes spread(double value)
{
    const float single = (float)value;
    return (Lanes){single, single, single, single};
}

static inline LaneVector spread_vector(TautVector vector)
{
    return (LaneVector){spread(vector.x), spread(vector.y)};
}

static inline Lanes load(const float *from)
{
    Lanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static inline Lanes keep(Lanes lanes, LaneMask where)
{
    return (Lanes)((LaneMask)lanes & where);
}

static inline Lanes magnitude(Lanes lanes)
{
    return (Lanes)((LaneMask)lanes & INT32_MAX);
}

static inline Lanes root(Lanes lanes)
{
#ifdef __SSE__
    return __builtin_ia32_sqrtps(lanes);
#else
    return (Lanes){sqrtf(lanes[0]), sqrtf(lanes[1]), sqrtf(lanes[2]), sqrtf(lanes[3])};
#endif
}

static inline double add_lanes(Lanes lanes)
{
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

static inline Lanes dot(LaneVector a, LaneVector b)
{
    return a.x * b.x + a.y * b.y;
}

static inline Lanes cross(LaneVector a, LaneVector b)
{
    return a.x * b.y - a.y * b.x;
}

/* From the curve at t to the middles of the gates. */
static inline LaneVector find_offset(const LaneCurve *p, Lanes t, const TautGates *gates,
                                     int32_t gate)
{
    return (LaneVector){
        load(gates->x + gate) - p->start.x - t * (p->a.x + t * (p->b.x + t * p->c.x)),
        load(gates->y + gate) - p->start.y - t * (p->a.y + t * (p->b.y + t * p->c.y))};
}

static inline LaneVector find_velocity(const LaneCurve *p, Lanes t)
{
    const Lanes twice = t + t, more = 1.5F * t;
    return (LaneVector){p->a.x + twice * (p->b.x + more * p->c.x),
                        p->a.y + twice * (p->b.y + more * p->c.y)};
}

static inline void add_products(Lanes *products, const Lanes *row, Lanes weight)
{
    size_t place = 0;
#pragma GCC unroll 9
    for (size_t i = 0; i <= RESIDUAL; i++) {
        const Lanes weighted = weight * row[i];
#pragma GCC unroll 9
        for (size_t k = 0; k <= i; k++)
            products[place++] += weighted * row[k];
    }
}

/* ---- Curves ---- */

/* Spaces the feet evenly, then slides each towards its gate. */
static void find_feet(TautSection section, const LaneCurve *curve, int32_t first, int32_t end)
{
    float *feet = section.gates->foot + taut_section_note(section, 0);
    const float spacing = 1 / (float)(end - first);
    for (int32_t round = 0; round < 2; round++) {
        for (int32_t gate = first; gate < end; gate += N_LANES) {
            Lanes t = round ? load(feet + gate) : (LANE_NUMBERS + ((float)(gate - first) + 0.5F)) * spacing;
            const LaneVector velocity = find_velocity(curve, t);
            t += dot(find_offset(curve, t, section.gates, gate), velocity) /
                 (dot(velocity, velocity) + 1e-6F);
            t = keep(t, t > 0);
            t -= keep(t - 1, t > 1);
            memcpy(feet + gate, &t, sizeof t);
        }
    }
}

/* Returns the misfit. It counts the distance along the curve too, where a foot falls short. */
static double add_distances(TautSection section, const LaneCurve *curve, Lanes *products)
{
    const TautGates *gates = section.gates;
    const int32_t start = taut_draft_gate(section.draft, section.segment);
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1);
    find_feet(section, curve, start, end);
    const LaneVector out = curve->out, in = curve->in;
    const Lanes out_length = curve->out_length, in_length = curve->in_length;
    const Lanes scale = spread(weigh_distances(section.draft->tolerance));
    Lanes misfit = {0};
    for (int32_t gate = start; gate < end; gate += N_LANES) {
        const Lanes t = load(gates->foot + taut_section_note(section, gate)), s = 1 - t;
        const LaneVector velocity = find_velocity(curve, t);
        const LaneVector offset = find_offset(curve, t, gates, gate);
        const Lanes slowness = 1 / (dot(velocity, velocity) + 1e-6F);
        const LaneMask is_own = LANE_NUMBERS < (float)(end - gate);
        const Lanes weight = keep(scale * load(gates->weight + gate), is_own);
        const Lanes first = 3 * t * s * s, second = 3 * t * t * s;
        const Lanes early = s * s * s + first, late = 1 - early;
        /* All of it is times the speed, which spares a square root. */
        const Lanes row[] = {
            [TAUT_FROM_X] = early * velocity.y,
            [TAUT_FROM_Y] = -early * velocity.x,
            [TAUT_TO_X] = late * velocity.y,
            [TAUT_TO_Y] = -late * velocity.x,
            [TAUT_FROM_ANGLE] = -first * out_length * dot(velocity, out),
            [TAUT_FROM_LENGTH] = first * cross(out, velocity),
            [TAUT_TO_ANGLE] = second * in_length * dot(velocity, in),
            [TAUT_TO_LENGTH] = second * cross(velocity, in),
            [RESIDUAL] = cross(velocity, offset),
        };
        add_products(products, row, weight * slowness);
        misfit += weight * dot(offset, offset) + keep(load(gates->curve_toll + gate), is_own);

        const LaneVector inward = {load(gates->inward_x + gate), load(gates->inward_y + gate)};
        const Lanes room = (cross(velocity, inward) / 2 - magnitude(row[RESIDUAL])) * root(slowness);
        memcpy(gates->room + taut_section_note(section, gate), &room, sizeof room);
        memcpy(gates->side + taut_section_note(section, gate), &row[RESIDUAL], sizeof room);
    }
    return add_lanes(misfit);
}

/* The direction of a curve at four places, and its slopes. */
typedef struct {
    LaneVector velocity;
    Lanes speed;
    Lanes turns[TAUT_ROW_SIZE], gains[TAUT_ROW_SIZE]; /* of its angle, and of its speed */
} Heading;

static inline void find_heading(const LaneCurve *curve, Lanes t, Heading *heading)
{
    const LaneVector velocity = heading->velocity = find_velocity(curve, t);
    const Lanes speed = heading->speed = root(dot(velocity, velocity) + 1e-6F);
    const Lanes slowness = 1 / speed, s = 1 - t;
    const LaneVector way = {velocity.x * slowness, velocity.y * slowness};
    const Lanes middle = 6 * s * t, first = 3 * s * s - middle, second = 3 * t * t - middle;
    const Lanes along_out = first * dot(way, curve->out), aside_out = first * cross(way, curve->out);
    const Lanes along_in = second * dot(way, curve->in), aside_in = second * cross(way, curve->in);
    const Lanes gains[] = {-middle * way.x, -middle * way.y, middle * way.x, middle * way.y,
                           -curve->out_length * aside_out, along_out, -curve->in_length * aside_in, along_in};
    const Lanes turns[] = {middle * way.y, -middle * way.x, -middle * way.y, middle * way.x,
                           curve->out_length * along_out, aside_out, curve->in_length * along_in, aside_in};
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++) {
        heading->gains[i] = gains[i];
        heading->turns[i] = turns[i] * slowness;
    }
}

/* The integral of the squared curvature, as the sum of turn² / length over four pieces. Those at the
 * ends are short, to find a hook. */
static double add_bending(const LaneCurve *curve, double stiffness, Lanes *products)
{
    const float e = (float)TUNE(endpiece, 0.17);
    const Lanes starts = {0, e, 0.5F, 1 - e}, ends = {e, 0.5F, 1 - e, 1};
    Heading from, to;
    find_heading(curve, starts, &from);
    find_heading(curve, ends, &to);
    /* Twice the tangent of half the angle: the angle while it is small, and steep near a cusp. */
    const Lanes turn = 2 * cross(from.velocity, to.velocity) /
                       (1.001F * from.speed * to.speed + dot(from.velocity, to.velocity));
    const Lanes steepness = 1 + turn * turn / 4, slowness = 1 / (from.speed + to.speed);
    Lanes row[RESIDUAL + 1];
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        row[i] = steepness * (to.turns[i] - from.turns[i]) - turn * slowness / 2 * (from.gains[i] + to.gains[i]);
    row[RESIDUAL] = turn;
    const Lanes weight = (float)stiffness * 2 * slowness / (ends - starts);
    add_products(products, row, weight);
    return add_lanes(weight * turn * turn);
}

/* With x for a handle's length over a third of the control polygon's, it pays (x - 1)² / x. The
 * middle leg counts by its way along the chord, so handles that overtake each other pay more. */
static double measure_unevenness(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const double a = from->out_length, b = to->in_length, weight = TUNE(even, 0.5);
    const TautVector chord = taut_vector_minus(to->at, from->at);
    const double length = taut_vector_length(chord);
    const TautVector way = taut_vector_scale(chord, 1 / length);
    const double detour_a = 1 - taut_vector_dot(way, from->out), detour_b = 1 - taut_vector_dot(way, to->in);
    const double third = (length + a * detour_a + b * detour_b) / 3;
    const double x = a / third, y = b / third, per_x = third / a, per_y = third / b;
    if (quadratic) {
        const double aside_a = a * taut_vector_cross(way, from->out), aside_b = b * taut_vector_cross(way, to->in);
        const TautVector onward = taut_vector_move(way, taut_vector_right(way), -(aside_a + aside_b) / length);
        const double longer[] = {-onward.x, -onward.y, onward.x, onward.y, aside_a, detour_a, aside_b, detour_b};
        const double scale = weight / (2 * third), pull = scale * (x - per_x + y - per_y) / 3;
        const uint8_t *unknowns = section.unknowns;
        for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
            quadratic->gradient[unknowns[i]] -= pull * longer[i];
        const uint8_t first = unknowns[TAUT_FROM_LENGTH], second = unknowns[TAUT_TO_LENGTH];
        quadratic->gradient[first] += scale * (1 - per_x * per_x);
        quadratic->gradient[second] += scale * (1 - per_y * per_y);
        quadratic->matrix[first][first] += scale * per_x * (1 + per_x) / a;
        quadratic->matrix[second][second] += scale * per_y * (1 + per_y) / b;
    }
    return weight * (x + per_x + y + per_y - 4);
}

static double measure_curve(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const TautPowers powers = taut_draft_powers(section.draft, section.segment);
    const LaneCurve curve = {spread_vector(powers.start), spread_vector(powers.a),
                             spread_vector(powers.b), spread_vector(powers.c), spread_vector(from->out), spread_vector(to->in), spread(from->out_length), spread(to->in_length)};
    Lanes products[N_PRODUCTS] = {0};
    const double misfit = add_distances(section, &curve, products) + add_bending(&curve, section.draft->stiffness, products) + measure_unevenness(section, quadratic);
    if (!quadratic)
        return misfit;
    const Lanes *product = products;
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++) {
        for (size_t k = 0; k <= i; k++) {
            const uint8_t one = section.unknowns[i], other = section.unknowns[k];
            quadratic->matrix[MAX(one, other)][MIN(one, other)] += add_lanes(*product++);
        }
    }
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        quadratic->gradient[section.unknowns[i]] += add_lanes(*product++);
    return misfit;
}

/* ---- Lines and corners ---- */

static double measure_line(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautVector way = from->out;
    const double length = 3 * from->out_length;
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1);
    double total = 0, along = 0, along2 = 0, aside = 0, mixed = 0, misfit = 0, toll = 0;
    for (int32_t gate = from->gate; gate < end; gate++) {
        const TautVector offset = taut_vector_minus(taut_gate_middle(section.gates, gate), from->at);
        const double u = taut_vector_dot(way, offset), v = taut_vector_cross(way, offset);
        const double weight = section.gates->weight[gate];
        const double beyond = (fabs(u) + fabs(u - length) - length) / 2;
        section.gates->side[taut_section_note(section, gate)] = (float)v;
        section.gates->room[taut_section_note(section, gate)] = (float)(taut_vector_cross(way, taut_gate_inward(section.gates, gate)) / 2 - fabs(v));
        toll += section.gates->line_toll[gate];
        total += weight;
        along += weight * u;
        along2 += weight * u * u;
        aside += weight * v;
        mixed += weight * u * v;
        misfit += weight * (v * v + beyond * beyond);
    }
    const double scale = weigh_distances(section.draft->tolerance);
    if (quadratic) {
        /* All the gates pull as two would: one shifts the line at their mean, and one turns it. */
        const double mean = along / total, t = mean / length, shift = sqrt(scale * total);
        const double lever = sqrt(scale * MAX(along2 - mean * along, 1e-9)), turn = lever / length;
        const double shifts[] = {shift * (1 - t) * way.y, -shift * (1 - t) * way.x,
                                 shift * t * way.y, -shift * t * way.x};
        const double turns[] = {-turn * way.y, turn * way.x, turn * way.y, -turn * way.x};
        taut_quadratic_add(quadratic, shift * aside / total, shifts, section.unknowns, 4);
        taut_quadratic_add(quadratic, scale * (mixed - mean * aside) / lever, turns, section.unknowns, 4);
    }
    return scale * misfit + (from->track == TAUT_TRACK_LINE ? toll : 0);
}

double taut_section_measure(TautSection section, TautQuadratic *quadratic)
{
    return taut_draft_is_curve(section.draft, section.segment) ? measure_curve(section, quadratic)
                                                         : measure_line(section, quadratic);
}

double taut_section_measure_strain(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *knot = &section.draft->knots[section.segment];
    if (!knot->is_corner)
        return 0;
    TautVector offset = taut_vector_minus(knot->at, taut_gate_middle(section.gates, knot->gate));
    if (knot->gate > 0) {
        const TautVector other = taut_vector_minus(knot->at, taut_gate_middle(section.gates, knot->gate - 1));
        if (taut_vector_dot(other, other) < taut_vector_dot(offset, offset))
            offset = other;
    }
    const double distance = taut_vector_length(offset);
    const double stiffness = TUNE(spring, 1.2);
    const double residual = stiffness * (distance - TUNE(slack, 0.6) - section.draft->tolerance / 2);
    if (residual <= 0)
        return 0;
    const double slopes[] = {stiffness * offset.x / distance, stiffness * offset.y / distance};
    if (quadratic)
        taut_quadratic_add(quadratic, residual, slopes, section.unknowns, 2);
    return residual * residual;
}
