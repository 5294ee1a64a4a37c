/* Lists the crossings of a straight segment row by row, and of a curved one by halving. */
#include "certify/crossings.h"

#include "raster/order.h"

/* The first row or column whose centres lie past the coordinate. */
static int32_t first_past(int64_t coordinate)
{
    return (int32_t)taut_floor_divide(coordinate + TAUT_SPOT_PIXEL / 2, TAUT_SPOT_PIXEL);
}

static void cross(TautPoints *crossings, TautPoint pixel)
{
    if (crossings->count && taut_point_equal(crossings->items[crossings->count - 1], pixel))
        crossings->count--;
    else
        crossings->items[crossings->count++] = pixel;
}

static bool is_centre(int64_t coordinate)
{
    return first_past(coordinate - 1) != first_past(coordinate);
}

/* Whether it has a centre at an end, or runs along a row into one. */
static bool touches_without_crossing(TautSpot from, TautSpot to)
{
    if (from.y == to.y)
        return is_centre(from.y) &&
               first_past(MIN(from.x, to.x) - 1) != first_past(MAX(from.x, to.x));
    return (is_centre(from.x) && is_centre(from.y)) || (is_centre(to.x) && is_centre(to.y));
}

static bool follow_line(TautPoints *crossings, TautSpot from, TautSpot to)
{
    const int32_t way = to.y > from.y ? 1 : -1;
    const TautWide height = (TautWide)way * (to.y - from.y);
    const int32_t end = first_past(to.y) - (way < 0);
    for (int32_t y = first_past(from.y) - (way < 0); y != end; y += way) {
        const int64_t depth = way * (taut_spot_of_centre((TautPoint){0, y}).y - from.y);
        const TautWide shift = (TautWide)depth * (to.x - from.x);
        const int64_t whole = (int64_t)(shift / height);
        const TautWide rest = shift - whole * height;
        const int64_t x = from.x + whole - (rest < 0);
        if (rest == 0 && is_centre(x))
            return false;
        cross(crossings, (TautPoint){first_past(x), y});
    }
    return !touches_without_crossing(from, to);
}

/* A piece whose box holds no centre crosses the rows as its chord does. */
static TautCrossingsOutcome follow_curve(TautPoints *crossings, const TautCubic *cubic,
                                         GError **error)
{
    TautCubic waiting[TAUT_MAX_HALVINGS];
    size_t n_waiting = 0;
    for (TautCubic piece = *cubic;;) {
        const TautBounds bounds = taut_cubic_bounds(&piece, 0);
        const int32_t x = first_past(bounds.high.x);
        if (first_past(bounds.low.x) != x &&
            first_past(bounds.low.y) != first_past(bounds.high.y)) {
            if (taut_bounds_are_spent(bounds, 0))
                return TAUT_CROSSINGS_GRAZE;
            TautCubic halves[2];
            taut_cubic_halve(&piece, halves);
            waiting[n_waiting++] = halves[1];
            piece = halves[0];
            continue;
        }
        const int32_t end = first_past(piece.at[3].y);
        int32_t y = first_past(piece.at[0].y);
        if (y != end && !taut_points_reserve(crossings, (size_t)ABS(end - y), error))
            return TAUT_CROSSINGS_FAILED;
        while (y != end)
            cross(crossings, (TautPoint){x, y < end ? y++ : --y});
        if (n_waiting == 0)
            return TAUT_CROSSINGS_ADDED;
        piece = waiting[--n_waiting];
    }
}

TautCrossingsOutcome taut_crossings_add(TautPoints *crossings, const TautCubic *cubic,
                                        GError **error)
{
    if (!taut_cubic_is_straight(cubic))
        return follow_curve(crossings, cubic, error);
    const TautSpot from = cubic->at[0], to = cubic->at[3];
    if (!taut_points_reserve(crossings, (size_t)ABS(first_past(to.y) - first_past(from.y)), error))
        return TAUT_CROSSINGS_FAILED;
    return follow_line(crossings, from, to) ? TAUT_CROSSINGS_ADDED : TAUT_CROSSINGS_GRAZE;
}

bool taut_crossings_flip(TautPoints *crossings, TautPoint pixel, GError **error)
{
    if (!taut_points_reserve(crossings, 2, error))
        return false;
    cross(crossings, pixel);
    cross(crossings, (TautPoint){pixel.x + 1, pixel.y});
    return true;
}

bool taut_crossings_to_runs(TautPoints *crossings, TautRuns *runs, GError **error)
{
    if (!taut_sort_points(crossings->items, crossings->count, NULL, error) ||
        !taut_runs_reserve(runs, crossings->count / 2, error))
        return false;
    const size_t count = crossings->count;
    crossings->count = 0;
    for (size_t i = 0; i < count; i++)
        cross(crossings, crossings->items[i]);
    for (size_t i = 0; i + 1 < crossings->count; i += 2) {
        const TautPoint *pair = &crossings->items[i];
        runs->items[runs->count++] = (TautRun){pair[0].y, pair[0].x, pair[1].x};
    }
    return true;
}
