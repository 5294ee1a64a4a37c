/* One vertex at a time: each of its edges turns about its far end towards the line of least
 * squares, as far as the centres let it, and the vertex goes to where the two then meet. Floats
 * only propose; the move is made if the sleeve admits it. */
#include "lossless/relax.h"

#include "lossless/room.h"
#include "lossless/sight.h"

#include <math.h>

enum {
    N_TRIES = 2,
    LEAST_MOVE = 30,
};

/* How far an edge would like the vertex to move along a unit vector, and how much it minds. */
typedef struct {
    double x, y, shift, weight;
} Pull;

/* A point or a vector as an edge sees it: as a share of its length, and to its right. */
typedef struct {
    double share, offset;
} Bearing;

static Pull find_pull(const TautSleeve *sleeve, TautFine anchor, TautFine vertex, TautCell cell,
                      size_t end)
{
    const double along_x = (double)(vertex.x - anchor.x), along_y = (double)(vertex.y - anchor.y);
    const double inverse = 1 / sqrt(along_x * along_x + along_y * along_y);
    const double x = along_x * inverse, y = along_y * inverse;
    const double step = TAUT_FINE_HALF, half = (double)(TAUT_FINE_HALF - sleeve->inset);
    const Bearing half_steps[] = {{step * x * inverse, -step * y},
                                  {-step * y * inverse, -step * x},
                                  {-step * x * inverse, step * y},
                                  {step * y * inverse, step * x}};

    /* From the middle of a gate to its end on the right, for level steps and for upright ones. */
    const double margin = 3 * (double)sleeve->clearance;
    const Bearing reaches[] = {{copysign(half, x) * y * inverse, half * fabs(x) - margin},
                               {copysign(half, -y) * x * inverse, half * fabs(y) - margin}};
    const double first_x = (double)(cell.corner.x - anchor.x),
                 first_y = (double)(cell.corner.y - anchor.y);
    Bearing corner = {(first_x * x + first_y * y) * inverse, first_y * x - first_x * y};
    double moment = 0, weight = 1e-9, least = -INFINITY, most = INFINITY;
    for (size_t i = cell.step; i < end; i++) {
        const char letter = taut_sleeve_letter(sleeve->contour, i);
        const Bearing way = half_steps[letter & 3], reach = reaches[letter & 1];
        const double share = corner.share + way.share, offset = corner.offset + way.offset;
        corner = (Bearing){share + way.share, offset + way.offset};
        moment += share * offset;
        weight += share * share;
        const double right =
            share + reach.share > 0 ? (offset + reach.offset) / (share + reach.share) : INFINITY;
        const double left =
            share - reach.share > 0 ? (offset - reach.offset) / (share - reach.share) : -INFINITY;
        most = MIN(most, right);
        least = MAX(least, left);
    }
    const double shift = moment / weight;
    return (Pull){-y, x, least <= most ? CLAMP(shift, least, most) : 0, weight};
}

/* llround() is a call into the library. */
static int64_t round_off(double number)
{
    return (int64_t)(number + copysign(0.5, number));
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
    return (TautFine){round_off((x * yy - y * xy) / determinant),
                      round_off((y * xx - x * xy) / determinant)};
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
            taut_sight_is_clear(sleeve, &before, &moved) &&
            taut_sight_is_clear(sleeve, &moved, &after)) {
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

/* Greedy edges leave their slack at the end, so the first sweep goes backwards. A ring gets a
 * second, since the vertex at its seam moves last. */
bool taut_relax(TautStation *path, size_t count, const TautSleeve *sleeve, TautPace *pace,
                GError **error)
{
    bool moves = true;
    for (size_t sweep = 0; moves && sweep < (sleeve->is_open ? 1 : 2); sweep++) {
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
