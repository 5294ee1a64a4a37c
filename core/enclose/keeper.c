/* From lines to vertices on the grid. */
#include "enclose/keeper.h"

enum {
    NEAR_STEPS = 2,
};

static TautVertex round_to_grid(TautVertex point)
{
    return (TautVertex){round(point.x / TAUT_GRID_STEP) * TAUT_GRID_STEP,
                        round(point.y / TAUT_GRID_STEP) * TAUT_GRID_STEP};
}

static bool is_outside_of(const TautLine *line, TautVertex point)
{
    return taut_ways_cross(line->way, taut_way(line->at, point)) <= 0;
}

/* So far out from both lines that rounding cannot bring it back. */
static TautVertex step_clear(const TautLine *from, const TautLine *to, TautVertex turn)
{
    const TautVertex a =
        taut_go((TautVertex){0}, from->way, 1 / sqrt(taut_ways_dot(from->way, from->way)));
    const TautVertex b =
        taut_go((TautVertex){0}, to->way, 1 / sqrt(taut_ways_dot(to->way, to->way)));
    const double times = 0.75 * TAUT_GRID_STEP / MAX(1 + taut_ways_dot(a, b), 1e-9);
    return round_to_grid(taut_go(turn, (TautVertex){a.y + b.y, -a.x - b.x}, times));
}

/* The nearest point of the grid that is on or outside both lines, and no farther out of the frame.
 */
static TautVertex snap(const TautExtent *frame, const TautLine *from, const TautLine *to,
                       TautVertex turn)
{
    const TautVertex nearest = round_to_grid(turn);
    const bool is_framed = taut_extent_find_overshoot(frame, nearest) <= 0;
    TautVertex best = step_clear(from, to, turn);
    double least = INFINITY;
    for (int32_t down = -NEAR_STEPS; down <= NEAR_STEPS; down++) {
        for (int32_t across = -NEAR_STEPS; across <= NEAR_STEPS; across++) {
            const TautVertex point = taut_go(nearest, (TautVertex){across, down}, TAUT_GRID_STEP);
            const double distance = taut_ways_dot(taut_way(turn, point), taut_way(turn, point));
            if (distance < least && is_outside_of(from, point) && is_outside_of(to, point) &&
                (!is_framed || taut_extent_find_overshoot(frame, point) <= 0)) {
                least = distance;
                best = point;
            }
        }
    }
    return best;
}

static bool begin_trial(TautKeeper *keeper, size_t count, GError **error)
{
    TautSpots *trial = &keeper->trial;
    TautSpot *items = taut_grow(trial->items, &trial->capacity, count, sizeof *items, error);
    if (items)
        *trial = (TautSpots){items, count, trial->capacity};
    return items != NULL;
}

static TautSpot place(const TautKeeper *keeper, TautVertex point)
{
    return taut_spot_of_vertex(
        (TautVertex){point.x + keeper->origin.x, point.y + keeper->origin.y});
}

static int32_t turn_at(const TautSpots *polygon, size_t index)
{
    return taut_spots_turn(polygon->items[(index ? index : polygon->count) - 1],
                           polygon->items[index], polygon->items[(index + 1) % polygon->count]);
}

static void keep_if_better(TautKeeper *keeper, bool is_framed)
{
    const TautSpots trial = keeper->trial;
    TautWide area = 0;
    for (size_t i = 0; i < trial.count; i++) {
        const TautSpot a = trial.items[i], b = trial.items[(i + 1) % trial.count];
        area += (TautWide)a.x * b.y - (TautWide)a.y * b.x;
    }
    if (keeper->best.count > 0 &&
        (is_framed != keeper->is_framed ? !is_framed : area >= keeper->best_area))
        return;
    keeper->trial = keeper->best;
    keeper->best = trial;
    keeper->best_area = area;
    keeper->is_framed = is_framed;
}

bool taut_keeper_offer_cycle(TautKeeper *keeper, const TautCycle *cycle, bool convex,
                             TautPace *pace, GError **error)
{
    const size_t count = cycle->lines.count;
    const TautLine *lines = cycle->lines.items;
    if (!begin_trial(keeper, count, error))
        return false;
    bool is_framed = true;
    size_t pushed_out = count;
    for (size_t i = 0; i < count; i++) {
        const TautVertex turn = taut_cycle_get_start(cycle, i);
        const TautVertex vertex =
            snap(&keeper->frame, &lines[(i ? i : count) - 1], &lines[i], turn);
        keeper->trial.items[i] = place(keeper, vertex);
        if (taut_extent_find_overshoot(&keeper->frame, vertex) > 0) {
            is_framed = false;
            pushed_out = taut_extent_find_overshoot(&keeper->frame, turn) <= TAUT_FRAME_SLACK
                             ? i
                             : pushed_out;
        }
    }
    TautCertificate *certificate = &keeper->certificate;
    if (!taut_certificate_check(certificate, keeper->trial.items, count, pace, error))
        return false;
    for (size_t i = 0; certificate->holds && i < count; i++) {
        if (i == pushed_out || (convex && turn_at(&keeper->trial, i) < 0)) {
            certificate->holds = false;
            certificate->faults[certificate->n_faults++] = (TautFault){i, i};
        }
    }
    if (certificate->holds)
        keep_if_better(keeper, is_framed);
    return true;
}

bool taut_keeper_offer_corners(TautKeeper *keeper, const TautVertex *corners, size_t count,
                               TautPace *pace, GError **error)
{
    if (!begin_trial(keeper, count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        keeper->trial.items[i] = place(keeper, corners[i]);
    if (!taut_certificate_check(&keeper->certificate, keeper->trial.items, count, pace, error))
        return false;
    if (keeper->certificate.holds)
        keep_if_better(keeper, true);
    return true;
}

bool taut_keeper_hand_over(const TautKeeper *keeper, TautPolygons *polygons, uint32_t island,
                           GError **error)
{
    const TautSpots *best = &keeper->best;
    const size_t first = taut_spots_find_first(best->items, best->count);
    size_t count = 0;
    for (size_t i = 0; i < best->count; i++)
        count += turn_at(best, i) != 0;
    TautVertex *vertices = taut_polygons_add(polygons, count, island, false, error);
    for (size_t k = 0; vertices && k < best->count; k++) {
        const size_t i = (first + k) % best->count;
        if (turn_at(best, i) != 0)
            *vertices++ =
                taut_millionths_to_vertex((TautPoint){0}, best->items[i].x, best->items[i].y);
    }
    return vertices != NULL;
}

void taut_keeper_clear(TautKeeper *keeper)
{
    taut_certificate_clear(&keeper->certificate);
    g_free(keeper->trial.items);
    g_free(keeper->best.items);
}
