/* Each tight centre is measured again, in double precision and from its own foot. */
#include "curves/centres.h"

enum {
    MOST_SLIDES = 3,
};

/* Room to aim for. Three quarters of it cover the certificate's clearance and the rounding. */
static const double MARGIN = 0.004;
/* A line through n gates may have no more room than some part of 1 / n. */
static const double LINE_MARGIN_TIMES_GATES = 0.02;
static const double LEAST_MARGIN = 4e-5;

#define NEAR TUNE(near, 0.15)

/* The distance of a centre to the right of a curve, and its slopes. */
static TautLimit measure_from_curve(TautSection section, const TautPowers *powers, TautVector centre,
                                    double t)
{
    TautVector velocity = {0}, offset = {0};
    double slowness = 0, along = 0;
    for (int32_t slides = 0;; slides++) {
        velocity = taut_powers_velocity(powers, t);
        offset = taut_vector_minus(centre, taut_powers_point(powers, t));
        slowness = 1 / (taut_vector_dot(velocity, velocity) + 1e-9);
        along = taut_vector_dot(offset, velocity);
        if (slides == MOST_SLIDES || along * along * slowness < 1e-3)
            break;
        t += along * slowness;
        t = CLAMP(t, 0, 1);
    }
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautKnot *to = taut_draft_get(section.draft, section.segment + 1);
    const TautVector way = taut_vector_scale(velocity, sqrt(slowness));
    const double s = 1 - t, first = 3 * t * s * s, second = 3 * t * t * s;
    const double early = s * s * s + first, late = 1 - early;
    TautLimit limit = {
        taut_vector_cross(way, offset),
        {
            [TAUT_FROM_X] = early * way.y,
            [TAUT_FROM_Y] = -early * way.x,
            [TAUT_TO_X] = late * way.y,
            [TAUT_TO_Y] = -late * way.x,
            [TAUT_FROM_ANGLE] = -first * from->out_length * taut_vector_dot(way, from->out),
            [TAUT_FROM_LENGTH] = first * taut_vector_cross(from->out, way),
            [TAUT_TO_ANGLE] = second * to->in_length * taut_vector_dot(way, to->in),
            [TAUT_TO_LENGTH] = second * taut_vector_cross(way, to->in),
        },
        section.unknowns,
    };
    /* Past an end, the curve goes on along its handle. */
    if (t <= 0 || t >= 1)
        limit.slopes[t <= 0 ? TAUT_FROM_ANGLE : TAUT_TO_ANGLE] -= taut_vector_dot(way, offset);
    return limit;
}

/* `side` is 1 for a centre that belongs on the right, and -1 for one on the left. */
static void add_limit(TautLimits *limits, TautLimit limit, double side, double tolerance,
                      double margin, bool *fits)
{
    limit.room = side * limit.room + tolerance - margin;
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        limit.slopes[i] *= side;
    *fits = *fits && limit.room > -margin / 4;
    limits->items[limits->count++] = limit;
}

static void add_curve_limits(TautSection section, int32_t first, int32_t end, TautLimits *limits,
                             bool *fits)
{
    const TautGates *gates = section.gates;
    const TautPowers powers = taut_draft_powers(section.draft, section.segment);
    const double near = MIN(NEAR, TUNE(nearn, 6) / (end - first) + 0.03) - section.tolerance;
    const float signed_square = (float)(near * fabs(near));
    for (int32_t gate = first; gate < end; gate++) {
        if (gates->room[taut_section_note(section, gate)] >= signed_square)
            continue;
        const double t = gates->foot[taut_section_note(section, gate)];
        const TautVector middle = taut_gate_middle(gates, gate);
        const TautVector inward = taut_gate_inward(gates, gate);
        const TautVector velocity = taut_powers_velocity(&powers, t);
        const TautVector offset = taut_vector_minus(middle, taut_powers_point(&powers, t));
        const double side = taut_vector_cross(velocity, offset) < 0 ? 1 : -1;
        const double slide = side / 2 * taut_vector_dot(velocity, inward) /
                             (taut_vector_dot(velocity, velocity) + 1e-9);
        const TautVector centre = taut_vector_move(middle, inward, side / 2);
        add_limit(limits, measure_from_curve(section, &powers, centre, CLAMP(t + slide, 0, 1)), side,
                  section.tolerance, MARGIN, fits);
    }
}

static void add_line_limits(TautSection section, int32_t first, int32_t end, TautLimits *limits,
                            bool *fits)
{
    const TautKnot *from = taut_draft_get(section.draft, section.segment);
    const TautVector way = from->out;
    const double margin = CLAMP(LINE_MARGIN_TIMES_GATES / (end - first), LEAST_MARGIN, MARGIN);
    const double near = MIN(NEAR, TUNE(nearn, 6) / (end - first) + 0.03) - section.tolerance;
    for (int32_t gate = first; gate < end; gate++) {
        const TautVector middle = taut_vector_minus(taut_gate_middle(section.gates, gate), from->at);
        const TautVector inward = taut_gate_inward(section.gates, gate);
        const double distance = taut_vector_cross(way, middle);
        if (taut_vector_cross(way, inward) / 2 - fabs(distance) >= near)
            continue;
        const double side = distance < 0 ? 1 : -1;
        const TautVector centre = taut_vector_move(middle, inward, side / 2);
        const double t = taut_vector_dot(way, centre) / (3 * from->out_length), s = 1 - t;
        const TautLimit limit = {taut_vector_cross(way, centre),
                                 {s * way.y, -s * way.x, t * way.y, -t * way.x},
                                 section.unknowns};
        add_limit(limits, limit, side, section.tolerance, margin, fits);
    }
}

bool taut_section_add_limits(TautSection section, TautLimits *limits, bool *fits, GError **error)
{
    const int32_t first = taut_draft_gate(section.draft, section.segment);
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1);
    TautLimit *items = taut_grow(limits->items, &limits->capacity,
                                 limits->count + (size_t)(end - first), sizeof *items, error);
    if (!items)
        return false;
    limits->items = items;
    if (taut_draft_is_curve(section.draft, section.segment))
        add_curve_limits(section, first, end, limits, fits);
    else
        add_line_limits(section, first, end, limits, fits);
    return true;
}
