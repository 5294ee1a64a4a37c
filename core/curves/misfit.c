/* Gauss-Newton terms. A curve's gates are taken four at a time, in single precision. */
#include "curves/misfit.h"

#include "curves/fairness.h"

static const double DISTANCE_WEIGHT = 0.6;
static const double SPRING = 1.2, SPRING_SLACK = 0.6; /* in pixels from the middle of a gate */

/* A rough edge says less about where the line is. */
static double weigh_distances(double tolerance)
{
    return DISTANCE_WEIGHT / (1 + 1.5 * tolerance * tolerance);
}

/* ---- Curves ---- */

/* Spaces the feet evenly, then slides each towards its gate. */
static void find_feet(TautSection section, const TautLaneCurve *curve, int32_t first, int32_t end)
{
    float *feet = section.draft->gates->foot + taut_section_note(section, 0);
    const float spacing = 1 / (float)(end - first);
    for (int32_t round = 0; round < 2; round++) {
        for (int32_t gate = first; gate < end; gate += N_LANES) {
            TautLanes t = round ? load(feet + gate)
                                : (LANE_NUMBERS + ((float)(gate - first) + 0.5F)) * spacing;
            const TautLaneVector velocity = find_velocity(curve, t);
            t += dot(find_offset(curve, t, section.draft->gates, gate), velocity) /
                 (dot(velocity, velocity) + 1e-6F);
            t = keep(t, t > 0);
            t -= keep(t - 1, t > 1);
            memcpy(feet + gate, &t, sizeof t);
        }
    }
}

/* Returns the misfit. It counts the distance along the curve too, where a foot falls short. */
static double add_distances(TautSection section, const TautLaneCurve *curve, TautLanes *products)
{
    const TautGates *gates = section.draft->gates;
    const int32_t start = taut_draft_gate(section.draft, section.segment);
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1);
    find_feet(section, curve, start, end);
    const TautLaneVector out = curve->out, in = curve->in;
    const TautLanes out_length = curve->out_length, in_length = curve->in_length;
    const TautLanes scale = spread(weigh_distances(section.draft->tolerance));
    TautLanes misfit = {0};
    for (int32_t gate = start; gate < end; gate += N_LANES) {
        const TautLanes t = load(gates->foot + taut_section_note(section, gate)), s = 1 - t;
        const TautLaneVector velocity = find_velocity(curve, t);
        const TautLaneVector offset = find_offset(curve, t, gates, gate);
        const TautLanes slowness = 1 / (dot(velocity, velocity) + 1e-6F);
        const TautLaneMask is_own = LANE_NUMBERS < (float)(end - gate);
        const TautLanes weight = keep(scale * load(gates->weight + gate), is_own);
        const TautLanes first = 3 * t * s * s, second = 3 * t * t * s;
        const TautLanes early = s * s * s + first, late = 1 - early;
        /* All of it is times the speed, which spares a square root. */
        const TautLanes row[] = {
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

        const TautLaneVector inward = {load(gates->inward_x + gate), load(gates->inward_y + gate)};
        const TautLanes room =
            (cross(velocity, inward) / 2 - magnitude(row[RESIDUAL])) * root(slowness);
        memcpy(gates->room + taut_section_note(section, gate), &room, sizeof room);
        memcpy(gates->side + taut_section_note(section, gate), &row[RESIDUAL], sizeof room);
    }
    return add_lanes(misfit);
}

static double measure_curve(TautSection section, TautQuadratic *quadratic)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const TautPowers powers = taut_draft_powers(section.draft, section.segment);
    const TautLaneCurve curve = {spread_vector(powers.start), spread_vector(powers.a),
                                 spread_vector(powers.b),     spread_vector(powers.c),
                                 spread_vector(from->out),    spread_vector(to->in),
                                 spread(from->out_length),    spread(to->in_length)};
    TautLanes products[N_PRODUCTS] = {0};
    const double misfit = add_distances(section, &curve, products) +
                          taut_add_bending(&curve, section.draft->stiffness, products) +
                          taut_measure_unevenness(section, quadratic);
    if (!quadratic)
        return misfit;
    const TautLanes *product = products;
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
        const TautVector offset =
            taut_vector_minus(taut_gate_middle(section.draft->gates, gate), from->at);
        const double u = taut_vector_dot(way, offset), v = taut_vector_cross(way, offset);
        const double weight = section.draft->gates->weight[gate];
        const double beyond = (fabs(u) + fabs(u - length) - length) / 2;
        section.draft->gates->side[taut_section_note(section, gate)] = (float)v;
        section.draft->gates->room[taut_section_note(section, gate)] =
            (float)(taut_vector_cross(way, taut_gate_inward(section.draft->gates, gate)) / 2 -
                    fabs(v));
        toll += section.draft->gates->line_toll[gate];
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
        taut_quadratic_add(quadratic, scale * (mixed - mean * aside) / lever, turns,
                           section.unknowns, 4);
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
    TautVector offset =
        taut_vector_minus(knot->at, taut_gate_middle(section.draft->gates, knot->gate));
    if (knot->gate > 0) {
        const TautVector other =
            taut_vector_minus(knot->at, taut_gate_middle(section.draft->gates, knot->gate - 1));
        if (taut_vector_dot(other, other) < taut_vector_dot(offset, offset))
            offset = other;
    }
    const double distance = taut_vector_length(offset);
    /* Long arms tell where they meet, even if the tip is too thin to hold a centre. */
    const double trust = MIN(MIN(knot->in_length, knot->out_length) / 5, 2 * SPRING_SLACK);
    const double residual =
        SPRING * (distance - MAX(SPRING_SLACK, trust) - section.draft->tolerance / 2);
    if (residual <= 0)
        return 0;
    const double slopes[] = {SPRING * offset.x / distance, SPRING * offset.y / distance};
    if (quadratic)
        taut_quadratic_add(quadratic, residual, slopes, section.unknowns, 2);
    return residual * residual;
}
