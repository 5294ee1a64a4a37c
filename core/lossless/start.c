/* Tries out places for a ring to begin. One that begins in the wrong place has one vertex too many.
 * A few edges on, a path has mostly forgotten where it began, and bends where it would bend again
 * after a full lap. That will do for a long ring. On a short one a vertex weighs more, so several
 * bends get a trial lap. */
#include "lossless/start.h"

#include "lossless/links.h"

enum {
    WARM_UP_EDGES = 6,
    SHORT_RING_STEPS = 128,
    TRIAL_LAPS = 4,
    EDGES_BETWEEN_TRIALS = 3,
    TRIANGLE = 3,
};

typedef struct {
    size_t n_edges;   /* of the whole lap, or SIZE_MAX if it was given up */
    TautStation bend; /* another place to begin */
} Lap;

/* A path that falls back on the middle of a gate might meet such a start twice. */
static bool is_on_gate(const TautContour *contour, TautStation station)
{
    const TautFine offset = taut_fine_minus(station.point, station.cell.corner);
    return taut_fine_dot(offset, taut_cell_way_in(contour, station.cell)) == -TAUT_FINE_HALF;
}

/* Goes round in at most `max_edges`, and notes the bend that is `bend_edges` on, or the last one
 * before it. */
static Lap try_lap(const TautSleeve *sleeve, TautStation start, size_t max_edges, size_t bend_edges)
{
    const TautContour *contour = sleeve->contour;
    TautStation goal = start;
    goal.cell.step += contour->length;
    TautSight sight = taut_sight_find(sleeve, start, &goal);
    Lap lap = {1, start};
    for (; !sight.arrives && lap.n_edges < max_edges; lap.n_edges++) {
        sight = taut_link_next(sleeve, &sight, 0, &goal);
        if (lap.n_edges <= bend_edges && !sight.arrives && !is_on_gate(contour, sight.eye))
            lap.bend = sight.eye;
    }
    if (!sight.arrives)
        lap.n_edges = SIZE_MAX;
    lap.bend.cell.step %= contour->length;
    return lap;
}

TautStation taut_start_choose(const TautSleeve *sleeve)
{
    const TautContour *contour = sleeve->contour;
    TautStation start = taut_station_beside_corner(contour, taut_cell_first(contour));
    if (contour->length > SHORT_RING_STEPS)
        return try_lap(sleeve, start, WARM_UP_EDGES + 1, WARM_UP_EDGES).bend;

    TautStation best = start;
    size_t fewest = SIZE_MAX;
    for (int32_t i = 0; i < TRIAL_LAPS && fewest > TRIANGLE; i++) {
        const Lap lap = try_lap(sleeve, start, fewest - 1, EDGES_BETWEEN_TRIALS);
        if (lap.n_edges < fewest) {
            fewest = lap.n_edges;
            best = start;
        }
        start = lap.bend;
    }
    return best;
}
