/* One side lies on an edge of the hull (Freeman and Shapira, "Determining the minimum-area encasing
 * rectangle for an arbitrary closed curve"), so rotating calipers try each. Edges are at most 2^30
 * across and down, so a product of four coordinates fits in a TautWide. */
#include "enclose/rectangle.h"

#include "enclose/millionths.h"

#include <math.h>

/* The sides, as products with an edge and with its normal, measured from the edge's start. */
typedef struct {
    TautPoint origin, along;
    int64_t left, right, top, bottom;
} Calipers;

static int64_t dot(TautPoint a, TautPoint b)
{
    return (int64_t)a.x * b.x + (int64_t)a.y * b.y;
}

static TautPoint turn_clockwise(TautPoint direction)
{
    return (TautPoint){-direction.y, direction.x};
}

/* Moves a jaw on to the farthest vertex in a direction, and returns how far that is. */
static int64_t advance(TautRing hull, size_t *jaw, TautPoint origin, TautPoint direction)
{
    while (dot(hull.vertices[*jaw + 1], direction) > dot(hull.vertices[*jaw], direction))
        *jaw = *jaw + 1 < hull.count ? *jaw + 1 : 0;
    return dot(hull.vertices[*jaw], direction) - dot(origin, direction);
}

/* The sign of a / b - c / d, for positive numbers. */
static int32_t compare_fractions(TautWide a, int64_t b, TautWide c, int64_t d)
{
    if (MAX(a, c) <= INT64_MAX)
        return (a * d > c * b) - (a * d < c * b);
    const TautWide difference = a / b != c / d ? a / b - c / d : a % b * d - c % d * b;
    return (difference > 0) - (difference < 0);
}

/* The same rectangle, with `along` tilted over -45 degrees and at most 45. */
static Calipers turn_upright(Calipers box)
{
    while (box.along.x < -box.along.y || box.along.x <= box.along.y) {
        box = (Calipers){box.origin, turn_clockwise(box.along), box.top, box.bottom, -box.right,
                         -box.left};
    }
    return box;
}

static bool beats(const Calipers *box, const Calipers *best)
{
    const int64_t unit = dot(box->along, box->along), best_unit = dot(best->along, best->along);
    const TautWide width = box->right - box->left, height = box->bottom - box->top;
    const TautWide best_width = best->right - best->left, best_height = best->bottom - best->top;
    int32_t order = compare_fractions(width * height, unit, best_width * best_height, best_unit);
    if (order == 0) {
        const TautWide length = MAX(width, height), best_length = MAX(best_width, best_height);
        order = compare_fractions(length * length, unit, best_length * best_length, best_unit);
    }
    if (order != 0)
        return order < 0;
    const TautPoint tilt = turn_upright(*box).along, best_tilt = turn_upright(*best).along;
    const int64_t gain = (int64_t)ABS(best_tilt.y) * tilt.x - (int64_t)ABS(tilt.y) * best_tilt.x;
    return gain > 0 || (gain == 0 && tilt.y < 0 && best_tilt.y > 0);
}

static Calipers find_least(TautRing hull)
{
    Calipers best = {0};
    size_t jaws[3] = {0};
    for (size_t edge = 0; edge < hull.count; edge++) {
        const TautPoint from = hull.vertices[edge], to = hull.vertices[edge + 1];
        const TautPoint along = {to.x - from.x, to.y - from.y};
        TautPoint direction = along;
        int64_t reach[3];
        for (size_t side = 0; side < 3; side++, direction = turn_clockwise(direction)) {
            if (edge == 0 && side > 0)
                jaws[side] = jaws[side - 1];
            reach[side] = advance(hull, &jaws[side], from, direction);
        }
        const Calipers box = {from, along, -reach[2], reach[0], 0, reach[1]};
        if (edge == 0 || beats(&box, &best))
            best = box;
    }
    return best;
}

/* In lowest terms, equal rectangles give equal floats, however long the edge that they lie on. */
static Calipers reduce(Calipers box)
{
    const int32_t factor = (int32_t)taut_greatest_common_divisor((uint64_t)ABS(box.along.x),
                                                                 (uint64_t)ABS(box.along.y));
    g_assert(factor > 0);
    return (Calipers){box.origin,        {box.along.x / factor, box.along.y / factor},
                      box.left / factor, box.right / factor,
                      box.top / factor,  box.bottom / factor};
}

/* The nearest point in millionths that lies on or beyond both sides. */
static TautVertex find_corner(const Calipers *box, bool right, bool bottom)
{
    const TautPoint along = box->along, down = turn_clockwise(along);
    const TautWide unit = dot(along, along);
    const TautWide u = (TautWide)(right ? box->right : box->left) * TAUT_MILLION;
    const TautWide v = (TautWide)(bottom ? box->bottom : box->top) * TAUT_MILLION;
    const TautWide near_x = (u * along.x + v * down.x) / unit;
    const TautWide near_y = (u * along.y + v * down.y) / unit;
    TautWide least = -1;
    TautVertex corner = {0};
    for (TautWide x = near_x - 3; x <= near_x + 3; x++) {
        for (TautWide y = near_y - 3; y <= near_y + 3; y++) {
            const TautWide out = (x * along.x + y * along.y - u) * (right ? 1 : -1);
            const TautWide over = (x * down.x + y * down.y - v) * (bottom ? 1 : -1);
            if (out < 0 || over < 0 || (least >= 0 && out + over >= least))
                continue;
            least = out + over;
            corner = taut_millionths_to_vertex(box->origin, x, y);
        }
    }
    return corner;
}

TautRectangle taut_rectangle_find(TautRing hull, TautVertex *corners)
{
    const Calipers box = turn_upright(reduce(find_least(hull)));
    for (size_t k = 0; corners && k < 4; k++)
        corners[k] = find_corner(&box, k == 1 || k == 2, k >= 2);
    const double unit = (double)dot(box.along, box.along);
    const double u = (double)(box.left + box.right) / 2, v = (double)(box.top + box.bottom) / 2;
    return (TautRectangle){
        .centre = {box.origin.x + (u * box.along.x - v * box.along.y) / unit,
                   box.origin.y + (u * box.along.y + v * box.along.x) / unit},
        .width = (double)(box.right - box.left) / sqrt(unit),
        .height = (double)(box.bottom - box.top) / sqrt(unit),
        .angle = atan2(-box.along.y, box.along.x) / G_PI * 180,
    };
}

TautVertex taut_rectangle_locate(const TautRectangle *rectangle, double x, double y)
{
    const double cosine = cos(rectangle->angle / 180 * G_PI);
    const double sine = sin(rectangle->angle / 180 * G_PI);
    const double u = x - rectangle->width / 2, v = y - rectangle->height / 2;
    return (TautVertex){rectangle->centre.x + u * cosine + v * sine,
                        rectangle->centre.y - u * sine + v * cosine};
}
