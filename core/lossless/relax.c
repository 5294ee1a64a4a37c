/* One vertex at a time: each of its edges turns about its far end towards the line of least
 * squares, as far as the centres let it, and the vertex goes to where the two then meet. Floats
 * only propose; the move is made if the sleeve admits it. */
#include "lossless/relax.h"

#include "lossless/room.h"
#include "lossless/sight.h"

#include <math.h>

enum {
    N_SWEEPS = 2,
    N_TRIES = 2,
    LEAST_MOVE = 30,
};

/* How far an edge would like the vertex to move along a unit vector, and how much it minds. */
typedef struct {
    double x, y, shift, weight;
} Pull;

static Pull find_pull(const TautSleeve *sleeve, TautFine anchor, TautFine vertex, TautCell cell,
                      size_t end)
{
    const double along_x = (double)(vertex.x - anchor.x), along_y = (double)(vertex.y - anchor.y);
    const double length = sqrt(along_x * along_x + along_y * along_y);
    const double x = along_x / length, y = along_y / length, inverse = 1 / length;
    double moment = 0, weight = 1e-9, least = -INFINITY, most = INFINITY;
    for (; cell.step < end; cell = taut_cell_next(sleeve->contour, cell)) {
        const TautFine way = taut_cell_way_out(sleeve->contour, cell);
        const TautFine middle =
            taut_fine_move(taut_fine_minus(cell.corner, anchor), way, TAUT_FINE_HALF);
        const double share = ((double)middle.x * x + (double)middle.y * y) * inverse;
        const double offset = (double)middle.y * x - (double)middle.x * y;
        moment += share * offset;
        weight += share * share;

        /* The gate's ends lie so far to either side, and so far on or back. */
        const double half = (double)(TAUT_FINE_HALF - sleeve->inset);
        const double forwards = (double)way.x * x + (double)way.y * y;
        const double reach = half * fabs(forwards) - 3 * (double)sleeve->clearance;
        const double lead =
            copysign(half, forwards) * ((double)way.x * y - (double)way.y * x) * inverse;
        if (offset + reach < most * (share + lead) && share + lead > 0)
            most = (offset + reach) / (share + lead);
        if (offset - reach > least * (share - lead) && share - lead > 0)
            least = (offset - reach) / (share - lead);
    }
    const double shift = moment / weight;
    return (Pull){-y, x, least <= most ? CLAMP(shift, least, most) : 0, weight};
}

/* Between edges that are nearly in line, a little damping keeps the vertex from sliding far. */
static TautFine resolve(Pull a, Pull b)
{
    const double damping = 0.003 * MIN(a.weight, b.weight) + 1e-6;
    const double xx = a.weight * a.x * a.x + b.weight * b.x * b.x + damping;
    const double xy = a.weight * a.x * a.y + b.weight * b.x * b.y;
    const double yy = a.weight * a.y * a.y + b.weight * b.y * b.y + damping;
    const double x = a.weight * a.shift * a.x + b.weight * b.shift * b.x;
    const double y = a.weight * a.shift * a.y + b.weight * b.shift * b.y;
    const double determinant = xx * yy - xy * xy;
    return (TautFine){llround((x * yy - y * xy) / determinant),
                      llround((y * xx - x * xy) / determinant)};
}

/* Finds the cell of a vertex that has moved, strictly between two steps. */
static void relocate(const TautContour *contour, TautStation *vertex, size_t after, size_t before)
{
    TautCell cell = vertex->cell;
    while (cell.step + 1 < before &&
           taut_fine_dot(taut_fine_minus(vertex->point, cell.corner),
                         taut_cell_way_out(contour, cell)) >= TAUT_FINE_HALF)
        cell = taut_cell_next(contour, cell);
    while (cell.step > after + 1 &&
           taut_fine_dot(taut_fine_minus(vertex->point, cell.corner),
                         taut_cell_way_in(contour, cell)) < -TAUT_FINE_HALF)
        cell = taut_cell_previous(contour, cell);
    vertex->cell = cell;
}

/* Returns whether it moved. It stays after the step `floor`. */
static bool ease(const TautSleeve *sleeve, TautStation before, TautStation *vertex,
                 TautStation after, size_t floor)
{
    if (vertex->is_pinned)
        return false;
    TautFine move =
        resolve(find_pull(sleeve, before.point, vertex->point, before.cell, vertex->cell.step),
                find_pull(sleeve, after.point, vertex->point, vertex->cell, after.cell.step));
    for (size_t i = 0; i < N_TRIES && taut_fine_extent(move) >= LEAST_MOVE; i++) {
        TautStation moved = {taut_fine_move(vertex->point, move, 1), vertex->cell, false};
        relocate(sleeve->contour, &moved, MAX(before.cell.step, floor), after.cell.step);
        if (moved.cell.step < after.cell.step && taut_station_fits_its_cell(sleeve, moved) &&
            taut_sight_find(sleeve, before, &moved).arrives &&
            taut_sight_find(sleeve, moved, &after).arrives) {
            *vertex = moved;
            return true;
        }
        move = (TautFine){move.x / 2, move.y / 2};
    }
    return false;
}

/* The vertex at which a ring closes is both its first and its last. */
static bool ease_seam(const TautSleeve *sleeve, TautStation *path, size_t count)
{
    const size_t lap = sleeve->contour->length;
    TautStation after = path[1];
    after.cell.step += lap;
    if (!ease(sleeve, path[count - 2], &path[count - 1], after, lap - 1))
        return false;
    path[0] = path[count - 1];
    path[0].cell.step -= lap;
    return true;
}

/* Greedy edges leave their slack at the end, so the first sweep goes backwards. */
bool taut_relax(TautStation *path, size_t count, const TautSleeve *sleeve, TautPace *pace,
                GError **error)
{
    bool moves = true;
    for (size_t sweep = 0; moves && sweep < N_SWEEPS; sweep++) {
        moves = false;
        for (size_t k = 1; k + 1 < count; k++) {
            const size_t i = sweep % 2 ? k : count - 1 - k;
            moves |= ease(sleeve, path[i - 1], &path[i], path[i + 1], 0);
            if (!taut_pace_advance(pace, path[i + 1].cell.step - path[i].cell.step, error))
                return false;
        }
        moves |= ease_seam(sleeve, path, count);
    }
    return true;
}
