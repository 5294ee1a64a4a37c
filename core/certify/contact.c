/* Each test settles the case by the control points, or else asks the same of the halves. */
#include "certify/contact.h"

#include <math.h>

enum {
    AXIS_LENGTH = 1 << 20,
    LOOP_HALVINGS = 8,
};

/* The same points, with handles that tell its direction. It rounds as one halving does. */
static TautCubic with_handles(const TautCubic *cubic)
{
    if (!taut_cubic_is_straight(cubic))
        return *cubic;
    const TautSpot a = cubic->at[0], b = cubic->at[3];
    const TautSpot third = {(b.x - a.x) / 3, (b.y - a.y) / 3};
    return (TautCubic){{a, {a.x + third.x, a.y + third.y}, {b.x - third.x, b.y - third.y}, b}};
}

/* Roughly: any axis that passes the exact test will do. */
static TautSpot find_axis(TautSpot from, TautSpot to)
{
    const double x = (double)(to.x - from.x), y = (double)(to.y - from.y);
    const double scale = (double)AXIS_LENGTH / (sqrt(x * x + y * y) + 1);
    return (TautSpot){(int64_t)(x * scale), (int64_t)(y * scale)};
}

static bool advances(TautSpot axis, TautSpot from, TautSpot to)
{
    return (TautWide)axis.x * (to.x - from.x) + (TautWide)axis.y * (to.y - from.y) >
           (TautWide)2 * TAUT_HALVING_ERROR * (ABS(axis.x) + ABS(axis.y));
}

/* Whether a line through the joint has the two on different sides. */
static bool part_at_joint(const TautCubic *before, const TautCubic *after)
{
    const TautSpot in = find_axis(before->at[2], before->at[3]);
    const TautSpot out = find_axis(after->at[0], after->at[1]);
    const TautSpot axis = {in.x + out.x, in.y + out.y};
    for (size_t i = 0; i < 3; i++) {
        if (!advances(axis, before->at[i], before->at[3]) ||
            !advances(axis, after->at[0], after->at[i + 1]))
            return false;
    }
    return true;
}

/* NOLINTBEGIN(misc-no-recursion): a segment is spent within TAUT_MAX_HALVINGS. */

static bool are_apart(const TautCubic *first, const TautCubic *second, TautJoints joints)
{
    const int64_t margin = TAUT_RING_CLEARANCE / 2;
    const TautBounds bounds = taut_cubic_bounds(first, margin);
    const TautBounds other = taut_cubic_bounds(second, margin);
    if (!taut_bounds_meet(bounds, other))
        return true;
    if (taut_bounds_size(bounds) < taut_bounds_size(other))
        return are_apart(second, first, (TautJoints){joints.second_leads, joints.first_leads});
    if (joints.first_leads != joints.second_leads &&
        (joints.first_leads ? part_at_joint(first, second) : part_at_joint(second, first)))
        return true;
    if (taut_bounds_are_spent(bounds, margin))
        return false;
    TautCubic halves[2];
    taut_cubic_halve(first, halves);
    return are_apart(&halves[0], second, (TautJoints){.second_leads = joints.second_leads}) &&
           are_apart(&halves[1], second, (TautJoints){.first_leads = joints.first_leads});
}

bool taut_cubics_are_apart(const TautCubic *first, const TautCubic *second, TautJoints joints)
{
    const TautCubic pair[2] = {with_handles(first), with_handles(second)};
    return are_apart(&pair[0], &pair[1], joints);
}

static bool is_simple(const TautCubic *cubic, int32_t halvings_left)
{
    const TautSpot *at = cubic->at;
    const TautSpot axis = find_axis(at[0], at[3]);
    if (advances(axis, at[0], at[1]) && advances(axis, at[1], at[2]) &&
        advances(axis, at[2], at[3]))
        return true;
    TautCubic halves[2];
    taut_cubic_halve(cubic, halves);
    return halvings_left > 0 && is_simple(&halves[0], halvings_left - 1) &&
           is_simple(&halves[1], halvings_left - 1) &&
           are_apart(&halves[0], &halves[1], (TautJoints){.first_leads = true});
}

bool taut_cubic_is_simple(const TautCubic *cubic)
{
    const TautCubic whole = with_handles(cubic);
    return is_simple(&whole, LOOP_HALVINGS);
}

static bool is_within(TautSpot offset, int64_t distance)
{
    return MAX(offset.x, offset.y) <= distance &&
           offset.x * offset.x + offset.y * offset.y <= distance * distance;
}

bool taut_cubic_comes_within(const TautCubic *cubic, TautSpot spot, int64_t distance)
{
    const TautBounds bounds = taut_cubic_bounds(cubic, 0);
    const TautSpot below = {bounds.low.x - spot.x, bounds.low.y - spot.y};
    const TautSpot above = {spot.x - bounds.high.x, spot.y - bounds.high.y};
    const TautSpot gap = {MAX(below.x, above.x), MAX(below.y, above.y)};
    if (!is_within((TautSpot){MAX(gap.x, 0), MAX(gap.y, 0)}, distance))
        return false;
    const TautSpot offset = {ABS(cubic->at[0].x - spot.x) + TAUT_HALVING_ERROR,
                             ABS(cubic->at[0].y - spot.y) + TAUT_HALVING_ERROR};
    if (is_within(offset, distance))
        return true;
    TautCubic halves[2];
    taut_cubic_halve(cubic, halves);
    /* The second half first, since it starts at a point that is yet to be tried. */
    return !taut_bounds_are_spent(bounds, 0) &&
           (taut_cubic_comes_within(&halves[1], spot, distance) ||
            taut_cubic_comes_within(&halves[0], spot, distance));
}

/* NOLINTEND(misc-no-recursion) */
