/* Each tight centre is measured again, in double precision and from its own foot. */
#include "curves/centres.h"

enum {
    MOST_SLIDES = 3,
    LEAST_BLOCK = 4, /* of gates, in a rough draft */
    MOST_BLOCKS = 12,
};

/* The room to aim for. The most outlasts rounding to thousandths. A segment through n gates may
 * have no more than some part of 1 / n, and the least is for the finer grid. */
typedef struct {
    double least, times_gates;
} Margin;

static const double MOST_MARGIN = 0.002;
static const Margin CURVE_MARGIN = {4e-4, 0.15}, LINE_MARGIN = {4e-5, 0.02};

/* Centres with more room than this are left out. A long segment moves less, and has more of them.
 */
static float find_nearness(int32_t n_gates, bool is_rough, double tolerance)
{
    return (float)(MIN(is_rough ? 0.15 : 0.05, 6.0 / n_gates + 0.02) - tolerance);
}

/* The distance of a centre to the right of a curve, and its slopes. */
static TautLimit measure_from_curve(TautSection section, const TautPowers *powers,
                                    TautVector centre, double t, bool is_rough)
{
    TautVector velocity = {0}, offset = {0};
    double slowness = 0, along = 0;
    for (int32_t slides = 0;; slides++) {
        velocity = taut_powers_velocity(powers, t);
        offset = taut_vector_minus(centre, taut_powers_point(powers, t));
        slowness = 1 / (taut_vector_dot(velocity, velocity) + 1e-9);
        along = taut_vector_dot(offset, velocity);
        if (is_rough || slides == MOST_SLIDES || along * along * slowness < 1e-3)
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

static TautLimit measure_from_line(TautSection section, TautVector centre)
{
    const TautKnot *from = &section.draft->knots[section.segment];
    const TautVector way = from->out, offset = taut_vector_minus(centre, from->at);
    const double t = taut_vector_dot(way, offset) / (3 * from->out_length), s = 1 - t;
    return (TautLimit){taut_vector_cross(way, offset),
                       {s * way.y, -s * way.x, t * way.y, -t * way.x},
                       section.unknowns};
}

/* A centre round the outside of a corner need only be beyond one of the two segments. If the other
 * leaves it more room, the limit becomes that one's, as far as the corner's place goes. */
static void defer_to_neighbour(TautSection section, int32_t end, TautVector centre, double side,
                               TautLimit *limit)
{
    const TautKnot *knot = taut_draft_get(section.draft, section.segment + end);
    const TautVector way = end ? knot->out : knot->in, offset = taut_vector_minus(centre, knot->at);
    const double distance = taut_vector_cross(way, offset);
    if (!knot->is_corner || side * taut_vector_cross(knot->in, knot->out) > 0 ||
        side * distance <= side * limit->room)
        return;
    *limit = (TautLimit){.room = distance, .unknowns = section.unknowns};
    limit->slopes[end ? TAUT_TO_X : TAUT_FROM_X] = way.y;
    limit->slopes[end ? TAUT_TO_Y : TAUT_FROM_Y] = -way.x;
}

/* For the nearer centre of a gate. `powers` is NULL for a line. */
static TautLimit make_limit(TautSection section, const TautPowers *powers, int32_t gate,
                            bool is_rough)
{
    const TautGates *gates = section.draft->gates;
    const int32_t note = taut_section_note(section, gate);
    const double side = gates->side[note] < 0 ? 1 : -1;
    const TautVector half = taut_vector_scale(taut_gate_inward(gates, gate), side / 2);
    const TautVector centre = taut_vector_move(taut_gate_middle(gates, gate), half, 1);
    TautLimit limit;
    if (powers) {
        const TautVector velocity = taut_powers_velocity(powers, gates->foot[note]);
        const double t = gates->foot[note] + taut_vector_dot(velocity, half) /
                                                 (taut_vector_dot(velocity, velocity) + 1e-9);
        limit = measure_from_curve(section, powers, centre, CLAMP(t, 0, 1), is_rough);
    } else {
        limit = measure_from_line(section, centre);
    }
    if (gate == taut_draft_gate(section.draft, section.segment))
        defer_to_neighbour(section, 0, centre, side, &limit);
    if (gate + 1 == taut_draft_gate(section.draft, section.segment + 1))
        defer_to_neighbour(section, 1, centre, side, &limit);
    limit.room = side * limit.room + section.draft->tolerance;
    for (size_t i = 0; i < TAUT_ROW_SIZE; i++)
        limit.slopes[i] *= side;
    return limit;
}

/* Of some gates in a row, the tightest on each side; negative where none is tighter than `near`. */
static void find_tightest(TautSection section, int32_t first, int32_t end, float near,
                          int32_t tightest[2])
{
    const float *rooms = section.draft->gates->room + taut_section_note(section, 0);
    const float *sides = section.draft->gates->side + taut_section_note(section, 0);
    float least_inside = near, least_outside = near;
    int32_t inside = -1, outside = -1;
    for (int32_t gate = first; gate < end; gate++) {
        /* Without branches, which the two sides would defeat. */
        const float away = sides[gate] < 0 ? 0 : 1000;
        const float room_inside = rooms[gate] + away, room_outside = rooms[gate] + (1000 - away);
        inside = room_inside < least_inside ? gate : inside;
        outside = room_outside < least_outside ? gate : outside;
        least_inside = MIN(room_inside, least_inside);
        least_outside = MIN(room_outside, least_outside);
    }
    tightest[0] = inside;
    tightest[1] = outside;
}

bool taut_section_add_limits(TautSection section, bool is_rough, TautLimits *limits, bool *fits,
                             GError **error)
{
    const int32_t first = taut_draft_gate(section.draft, section.segment);
    const int32_t end = taut_draft_gate(section.draft, section.segment + 1), count = end - first;
    TautLimit *items = taut_grow(limits->items, &limits->capacity, limits->count + (size_t)count,
                                 sizeof *items, error);
    if (!items)
        return false;
    limits->items = items;
    const bool is_curve = taut_draft_is_curve(section.draft, section.segment);
    const TautPowers powers = taut_draft_powers(section.draft, section.segment);
    const Margin rule = is_curve ? CURVE_MARGIN : LINE_MARGIN;
    const double margin = CLAMP(rule.times_gates / count, rule.least, MOST_MARGIN);
    const float near = find_nearness(count, is_rough, section.draft->tolerance);
    const int32_t stride = is_rough ? LEAST_BLOCK + count / MOST_BLOCKS : 1;
    for (int32_t gate = first; gate < end; gate += stride) {
        int32_t tightest[2] = {gate, -1};
        if (is_rough)
            find_tightest(section, gate, MIN(gate + stride, end), near, tightest);
        else if (section.draft->gates->room[taut_section_note(section, gate)] >= near)
            continue;
        for (size_t side = 0; side < 2; side++) {
            if (tightest[side] < 0)
                continue;
            TautLimit *limit = &items[limits->count++];
            *limit = make_limit(section, is_curve ? &powers : NULL, tightest[side], is_rough);
            limit->room -= margin;
            *fits = *fits && limit->room > -margin / 2;
        }
    }
    return true;
}
