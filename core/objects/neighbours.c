/* Only the pixels along contours can be the nearest, and they go into a grid of squares as wide as
 * the reach. Two in one square are always near, and two whose squares do not touch never are.
 *
 *     +-------+-------+    For squares side by side, compare the rightmost of the one with the
 *     |    a  |       |    leftmost of the other, each from its own square's corner.
 *     |       |       |
 *     +-------+-------+    Corner to corner, a and b are near if b, moved back into a's square, is
 *     |       | b     |    neither right of a nor below it. One sweep down both squares tells.
 *     |       |       |
 *     +-------+-------+
 */
#include "objects/neighbours.h"

#include "base/ranking.h"

typedef struct {
    TautPoint at; /* from the corner of its square */
    uint32_t island;
} Spot;

/* The spots of one square, from the top down. */
typedef struct {
    const TautRank *first, *end;
} Square;

typedef struct {
    Spot *spots;
    TautRank *ranks; /* by square in reading order, and then by row */
    size_t count;
    uint32_t *leaders;
} Grid;

static void clear_grid(Grid *grid)
{
    g_free(grid->spots);
    g_free(grid->ranks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grid, clear_grid)

static bool list_spots(Grid *grid, TautShape shape, TautPace *pace, GError **error)
{
    size_t outer = shape.first;
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        outer = contour.hole ? outer : i;
        TautPoint corner = {contour.x, contour.y};
        for (size_t step = 0; step < contour.length; step++) {
            if (!taut_pace_item(pace, step, contour.length, error))
                return false;
            const TautPoint pixel = taut_pixel_on_right(corner, contour.word[step]);
            corner = taut_point_step(corner, contour.word[step]);
            if (step > 0 && taut_point_equal(pixel, grid->spots[grid->count - 1].at))
                continue;
            grid->ranks[grid->count] = (TautRank){taut_rank_key(0, pixel.y), grid->count};
            grid->spots[grid->count++] = (Spot){pixel, (uint32_t)outer};
        }
    }
    return true;
}

static bool sort_into_squares(Grid *grid, int64_t side, TautPace *pace, GError **error)
{
    if (!taut_ranks_sort(grid->ranks, grid->count, pace, error))
        return false;
    for (size_t i = 0; i < grid->count; i++) {
        if (!taut_pace_item(pace, i, grid->count, error))
            return false;
        TautPoint *at = &grid->spots[grid->ranks[i].item].at;
        const int64_t column = taut_floor_divide(at->x, side);
        const int64_t row = taut_floor_divide(at->y, side);
        grid->ranks[i].key = taut_rank_key((int32_t)row, (int32_t)column);
        *at = (TautPoint){(int32_t)(at->x - column * side), (int32_t)(at->y - row * side)};
    }
    return taut_ranks_sort(grid->ranks, grid->count, pace, error);
}

static TautPoint place_of(const Grid *grid, const TautRank *rank)
{
    return grid->spots[rank->item].at;
}

static void unite(const Grid *grid, const TautRank *one, const TautRank *other)
{
    const uint32_t a = taut_find_leader(grid->leaders, grid->spots[one->item].island);
    const uint32_t b = taut_find_leader(grid->leaders, grid->spots[other->item].island);
    grid->leaders[MAX(a, b)] = MIN(a, b);
}

/* The other square is `across` columns to the right, -1 to 1, and perhaps a row `down`. */
static bool are_near(const Grid *grid, Square square, Square other, int32_t across, bool down)
{
    int32_t nearest = INT32_MAX; /* among the other's spots that are high enough */
    const TautRank *next = other.first;
    for (const TautRank *rank = square.first; rank < square.end; rank++) {
        const TautPoint at = place_of(grid, rank);
        for (; next < other.end && (!down || place_of(grid, next).y <= at.y); next++)
            nearest = MIN(nearest, across * place_of(grid, next).x);
        if (nearest <= across * at.x)
            return true;
    }
    return false;
}

/* The square with this key, which may be empty, searched for from `*from` on. */
static Square seek_square(const Grid *grid, const TautRank **from, uint64_t key)
{
    const TautRank *const end = grid->ranks + grid->count;
    while (*from < end && (*from)->key < key)
        ++*from;
    Square square = {*from, *from};
    while (square.end < end && square.end->key == key)
        square.end++;
    return square;
}

bool taut_unite_neighbours(TautShape shape, int64_t reach, uint32_t *leaders, TautPace *pace,
                           GError **error)
{
    static const TautPoint later_squares[] = {{1, 0}, {-1, 1}, {0, 1}, {1, 1}};
    const size_t n_steps = taut_shape_count_steps(shape);
    g_auto(Grid) grid = {.spots = taut_allocate(n_steps, sizeof(Spot), error)};
    grid.leaders = leaders;
    grid.ranks = grid.spots ? taut_allocate(n_steps, sizeof *grid.ranks, error) : NULL;
    if (!grid.ranks || !list_spots(&grid, shape, pace, error) ||
        !sort_into_squares(&grid, reach, pace, error))
        return false;

    const TautRank *cursors[G_N_ELEMENTS(later_squares)] = {grid.ranks, grid.ranks, grid.ranks,
                                                            grid.ranks};
    for (const TautRank *next = grid.ranks; next < grid.ranks + grid.count;) {
        const Square square = seek_square(&grid, &next, next->key);
        for (next++; next < square.end; next++)
            unite(&grid, square.first, next);
        for (size_t i = 0; i < G_N_ELEMENTS(later_squares); i++) {
            const TautPoint way = later_squares[i];
            const Square other = seek_square(
                &grid, &cursors[i], square.first->key + ((uint64_t)way.y << 32) + (uint64_t)way.x);
            if (other.first < other.end && are_near(&grid, square, other, way.x, way.y > 0))
                unite(&grid, square.first, other.first);
        }
        if (!taut_pace_advance(pace, (uint64_t)(square.end - square.first), error))
            return false;
    }
    return true;
}
