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

/* TautPowers in every lane. */
typedef struct {
    LaneVector start, a, b, c;
} LanePowers;

static const Lanes LANE_NUMBERS = {0, 1, 2, 3};

/* A rough edge says less about where the line is. */
static double weigh_distances(double tolerance)
{
    return TUNE(data, 0.8) / (1 + TUNE(rough, 2) * tolerance * (1 + tolerance));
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
static inline LaneVector find_offset(const LanePowers *p, Lanes t, const TautGates *gates,
                                     int32_t gate)
{
    return (LaneVector){
        load(gates->x + gate) - p->start.x - t * (p->a.x + t * (p->b.x + t * p->c.x)),
        load(gates->y + gate) - p->start.y - t * (p->a.y + t * (p->b.y + t * p->c.y))};
}

static inline LaneVector find_velocity(const LanePowers *p, Lanes t)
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
static void find_feet(TautSection section, const LanePowers *powers, int32_t first, int32_t end)
{
    float *feet = section.gates->foot + taut_section_note(section, 0);
    const float spacing = 1 / (float)(end - first);
    for (int32_t round = 0; round < 2; round++) {
        for (int32_t gate = first; gate < end; gate += N_LANES) {
            Lanes t = round ? load(feet + gate) : (LANE_NUMBERS + ((float)(gate - first) + 0.5F)) * spacing;
            const LaneVector velocity = find_velocity(powers, t);
            t += dot(find_offset(powers, t, section.gates, gate), velocity) /
                 (dot(velocity, velocity) + 1e-6F);
            t = keep(t, t > 0);
            t -= keep(t - 1, t > 1);
            memcpy(feet + gate, &t, sizeof t);
        }
    }
}

/* Returns the misfit. It counts the distance along the curve too, where a foot falls short. */
static double add_distances(TautSection section, Lanes *products)
{
    const TautGates *gates = section.gates;
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const TautPowers exact = taut_draft_powers(section.draft, section.segment);
    const LanePowers powers = {spread_vector(exact.start), spread_vector(exact.a),
                               spread_vector(exact.b), spread_vector(exact.c)};
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1);
    find_feet(section, &powers, from->gate, end);

    const LaneVector out = spread_vector(from->out), in = spread_vector(to->in);
    const Lanes out_length = spread(from->out_length), in_length = spread(to->in_length);
    const Lanes scale = spread(weigh_distances(section.tolerance));
    Lanes misfit = {0};
    for (int32_t gate = from->gate; gate < end; gate += N_LANES) {
        const Lanes t = load(gates->foot + taut_section_note(section, gate)), s = 1 - t;
        const LaneVector velocity = find_velocity(&powers, t);
        const LaneVector offset = find_offset(&powers, t, gates, gate);
        const Lanes slowness = 1 / (dot(velocity, velocity) + 1e-6F);
        const Lanes weight =
            keep(scale * load(gates->weight + gate), LANE_NUMBERS < (float)(end - gate));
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
        misfit += weight * dot(offset, offset);

        const LaneVector inward = {load(gates->inward_x + gate), load(gates->inward_y + gate)};
        const Lanes room = cross(velocity, inward) / 2 - magnitude(row[RESIDUAL]);
        const Lanes signed_square = room * magnitude(room) * slowness;
        memcpy(gates->room + taut_section_note(section, gate), &signed_square, sizeof signed_square);
    }
    return add_lanes(misfit);
}

/* Twice the tangent of half the angle: the angle while it is small, and steep near a cusp. */
static double measure_turn(TautVector from, TautVector to)
{
    return 2 * taut_vector_cross(from, to) / MAX(1 + taut_vector_dot(from, to), 0.01);
}

/* Four more rows, from the three legs of the control polygon. With turns p and q between them, the
 * integral of the squared curvature is about ((p + q)² + (p - q)² / 3) / length. */
static double add_fairness(TautSection section, Lanes *products)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const double a = from->out_length, b = to->in_length;
    const TautVector leg = taut_vector_move(
        taut_vector_move(taut_vector_minus(to->at, from->at), from->out, -a), to->in, -b);
    const double middle = MAX(taut_vector_length(leg), 1e-6), length = a + middle + b;
    const TautVector way = taut_vector_scale(leg, 1 / middle);
    const double sin_a = taut_vector_cross(from->out, way), cos_a = taut_vector_dot(from->out, way);
    const double sin_b = taut_vector_cross(way, to->in), cos_b = taut_vector_dot(way, to->in);
    const double longer[] = {-way.x, -way.y, way.x, way.y, -a * sin_a, 1 - cos_a, b * sin_b, 1 - cos_b};
    const double aside[] = {way.y, -way.x, -way.y, way.x, -a * cos_a, sin_a, -b * cos_b, -sin_b};

    const double p = measure_turn(from->out, way), q = measure_turn(way, to->in);
    const double dp = 1 + p * p / 4, dq = 1 + q * q / 4;
    const double x = 3 * a / length, y = 3 * b / length;
    const double dx = (x + 1) / (2 * x), dy = (y + 1) / (2 * y);
    const Lanes by_length = (Lanes){(float)(p + q) / 2, (float)(p - q) / 2, (float)(dx * x), (float)(dy * y)} * (float)(-1 / length);
    const Lanes by_aside = (Lanes){(float)(dp - dq), (float)(dp + dq), 0, 0} * (float)(1 / middle);
    Lanes row[RESIDUAL + 1];
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        row[i] = by_length * (float)longer[i] + by_aside * (float)aside[i];
    row[TAUT_FROM_ANGLE] -= (Lanes){(float)dp, (float)dp, 0, 0};
    row[TAUT_TO_ANGLE] += (Lanes){(float)dq, (float)-dq, 0, 0};
    row[TAUT_FROM_LENGTH][2] += (float)(3 * dx / length);
    row[TAUT_TO_LENGTH][3] += (float)(3 * dy / length);
    row[RESIDUAL] = (Lanes){(float)(p + q), (float)(p - q), (float)(x - 1), (float)(y - 1)};

    const double bending = TUNE(bend, 0.7) / length, evenness = TUNE(even, 0.5);
    const Lanes weight = {(float)bending, (float)(bending * TUNE(ess, 0.33)), (float)(evenness / x), (float)(evenness / y)};
    add_products(products, row, weight);
    return add_lanes(weight * row[RESIDUAL] * row[RESIDUAL]);
}

static double measure_curve(TautSection section, TautQuadratic *quadratic)
{
    Lanes products[N_PRODUCTS] = {0};
    const double misfit = add_distances(section, products) + add_fairness(section, products);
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
    double total = 0, along = 0, along2 = 0, aside = 0, mixed = 0, misfit = 0;
    for (int32_t gate = from->gate; gate < end; gate++) {
        const TautVector offset = taut_vector_minus(taut_gate_middle(section.gates, gate), from->at);
        const double u = taut_vector_dot(way, offset), v = taut_vector_cross(way, offset);
        const double weight = section.gates->weight[gate];
        const double beyond = (fabs(u) + fabs(u - length) - length) / 2;
        total += weight;
        along += weight * u;
        along2 += weight * u * u;
        aside += weight * v;
        mixed += weight * u * v;
        misfit += weight * (v * v + beyond * beyond);
    }
    const double scale = weigh_distances(section.tolerance);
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
    return scale * misfit;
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
    const double stiffness = TUNE(spring, 0.7);
    const double residual = stiffness * (distance - TUNE(slack, 0.8) - section.tolerance / 2);
    if (residual <= 0)
        return 0;
    const double slopes[] = {stiffness * offset.x / distance, stiffness * offset.y / distance};
    if (quadratic)
        taut_quadratic_add(quadratic, residual, slopes, section.unknowns, 2);
    return residual * residual;
}
