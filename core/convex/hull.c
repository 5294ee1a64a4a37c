/* The hull of a shape, in three stages that are each linear.
 *
 * 1. Walk the outer contours, and keep the two ends of every row. The paper runs its stack on the
 *    contour itself, which goes wrong wherever that turns back; the ends never do.
 * 2. Thin out each side, by dropping the ends that lie in line with their neighbours or inside.
 * 3. Run the Spitzer stack on what is left.
 *
 *        . L # R . .        ends[0] = -L   ends[1] = R        A step down passes a right end,
 *        L # . # # R        ends[2] = -L   ends[3] = R        and a step up a left end.
 */
#include "convex/hull.h"

#include "words/blocks.h"
#include "words/spitzer.h"

/* The ends of the rows are kept in pairs, from the top. A left end is kept turned half round the
 * origin, so that on both sides the outermost pixel has the greatest x. */
enum {
    LEFT_END,
    RIGHT_END,
    BLANK = INT32_MIN,
};

enum {
    FIRST_ROOM = 128, /* in points: enough for a small island, which then allocates only once */
    ROWS_AT_ONCE = 1 << 16,
};

static TautPoint turn_half(TautPoint point)
{
    return (TautPoint){-point.x, -point.y};
}

static bool add_blank_rows(TautPoints *ends, int32_t top, size_t n_rows, GError **error)
{
    const size_t count = ends->count;
    if (count >= 2 * n_rows)
        return true;
    if (!taut_points_reserve(ends, 2 * n_rows - count, error))
        return false;
    for (size_t row = count / 2; row < n_rows; row++) {
        const int32_t y = top + (int32_t)row;
        ends->items[2 * row + LEFT_END] = (TautPoint){BLANK, -y};
        ends->items[2 * row + RIGHT_END] = (TautPoint){BLANK, y};
    }
    ends->count = 2 * n_rows;
    return true;
}

/* `number` where the mask is 0, and its negative where the mask is all ones. */
static inline int32_t negate_if(int32_t mask, int32_t number)
{
    return (number ^ mask) - mask;
}

/* Walks up to a block of letters from a corner whose y counts from the top row, and stops only at
 * the vertical steps: between two of them all the steps go the same way. No branch depends on a
 * letter, whose bit 0 says vertical and bit 1 left or down. Directions are masks instead: all ones,
 * which is -1, for yes. */
static TautPoint widen_rows(TautPoint *ends, TautPoint at, const char *block, int32_t length)
{
    const uint64_t past = UINT64_C(1) << length;
    const uint64_t left_or_down = taut_block_bits(block, 1);
    uint64_t stops = (taut_block_bits(block, 0) & (past - 1)) | past;
    for (int32_t done = 0;; stops &= stops - 1) {
        const int32_t step = __builtin_ctzll(stops);
        const int32_t leftwards = -(int32_t)(left_or_down >> done & 1);
        at.x += negate_if(leftwards, step - done);
        if (step == length)
            return at;
        done = step + 1;

        /* From corner (x, y), a step down passes pixel x - 1 as the right end of row y. A step up
         * passes pixel x as the left end of row y - 1, three places back, and that is kept as -x,
         * which is x - 1 with its bits flipped. */
        const int32_t upwards = (int32_t)(left_or_down >> step & 1) - 1;
        TautPoint *end = &ends[2 * at.y + RIGHT_END + 3 * upwards];
        end->x = MAX(end->x, (at.x - 1) ^ upwards);
        at.y += negate_if(upwards, 1);
    }
}

static bool add_contour(TautPoints *ends, TautContour contour, int32_t top, TautPace *pace,
                        GError **error)
{
    TautPoint at = {contour.x, contour.y - top};
    for (size_t done = 0; done < contour.length; done += TAUT_BLOCK) {
        const size_t length = MIN(contour.length - done, TAUT_BLOCK);
        if (!taut_pace_item(pace, done, contour.length, error) ||
            !add_blank_rows(ends, top, (size_t)at.y + MIN(length, contour.length / 2), error))
            return false;
        char last[TAUT_BLOCK] = "";
        const char *block = contour.word + done;
        if (length < TAUT_BLOCK)
            block = memcpy(last, block, length);
        at = widen_rows(ends->items, at, block, (int32_t)length);
    }
    return true;
}

static bool find_ends_of_all_rows(TautShape shape, int32_t top, TautPoints *ends, TautPace *pace,
                                  GError **error)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        if (!contour.hole && !add_contour(ends, contour, top, pace, error))
            return false;
    }
    return true;
}

/* The same without the blank rows, which can be far more than the steps. */
static bool find_ends_of_taken_rows(TautShape shape, TautPoints *ends, TautPace *pace,
                                    GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!taut_runs_add_shape(&runs, shape, pace, error) ||
        !taut_points_reserve(ends, 2 * runs.count, error))
        return false;
    for (size_t i = 0; i < runs.count; i++) {
        if (!taut_pace_item(pace, i, runs.count, error))
            return false;
        const TautRun run = runs.items[i];
        if (i == 0 || run.y != runs.items[i - 1].y) {
            ends->items[ends->count + LEFT_END] = turn_half((TautPoint){run.left, run.y});
            ends->count += 2;
        }
        ends->items[ends->count - 2 + RIGHT_END] = (TautPoint){run.right - 1, run.y};
    }
    return true;
}

/* Drops each point of a path at which it does not turn clockwise, and returns how many are left.
 * Unlike the stack it misses some, but it has no branch to guess wrong. */
static size_t thin_out(TautPoint *path, size_t count)
{
    size_t kept = 1;
    TautPoint before = path[0];
    for (size_t i = 1; i + 1 < count; i++) {
        const TautPoint point = path[i];
        path[kept] = point;
        kept += taut_cross(before, point, path[i + 1]) > 0;
        before = point;
    }
    path[kept] = path[count - 1];
    return kept + 1;
}

/* Going on only while a quarter of the points fall keeps the time linear. */
static size_t thin_out_well(TautPoint *path, size_t count)
{
    for (size_t before = SIZE_MAX; count > 2 && count < before - before / 4;) {
        before = count;
        count = thin_out(path, count);
    }
    return count;
}

/* Writes the hull from the top of the right side to its bottom, or from the bottom of the left side
 * to its top, and returns its vertices: none if it is cancelled. `end` is the first to take, and
 * `stride` leads to the next. */
static size_t trace_side(const TautPoint *end, ptrdiff_t stride, size_t n_rows, TautPoint *side,
                         TautPace *pace, GError **error)
{
    size_t height = 0;
    for (size_t first = 0; first < n_rows; first += ROWS_AT_ONCE) {
        const size_t last = MIN(first + ROWS_AT_ONCE, n_rows);
        TautPoint *path = side + height;
        size_t count = 0;
        for (ptrdiff_t row = (ptrdiff_t)first; row < (ptrdiff_t)last; row++) {
            path[count] = end[row * stride];
            count += end[row * stride].x != BLANK;
        }
        count = thin_out_well(path, count);
        for (size_t i = 0; i < count; i++)
            height = taut_spitzer_push(side, height, path[i]);
        if (!taut_pace_advance(pace, last - first, error))
            return 0;
    }
    return height;
}

/* The hull's own memory holds the ends of the rows and then the sides, so a caller that reuses it
 * allocates nothing. */
bool taut_hull_find(TautShape shape, TautPoints *hull, TautPace *pace, GError **error)
{
    const TautStoredContour *contours = shape.region->contours;
    TautPoint first = contours[shape.first].start;
    int32_t lowest_start = first.y;
    for (size_t i = shape.first + 1; i < shape.end; i++) {
        first = taut_point_compare(contours[i].start, first) < 0 ? contours[i].start : first;
        lowest_start = MAX(lowest_start, contours[i].start.y);
    }
    const bool sparse = (size_t)(lowest_start - first.y) > taut_shape_count_steps(shape);
    hull->count = 0;
    if (!taut_points_reserve(hull, FIRST_ROOM, error) ||
        !(sparse ? find_ends_of_taken_rows(shape, hull, pace, error)
                 : find_ends_of_all_rows(shape, first.y, hull, pace, error)) ||
        !taut_points_reserve(hull, hull->count + 1, error))
        return false;

    TautPoint *items = hull->items;
    const size_t n_rows = hull->count / 2;
    TautPoint *right = items + hull->count;
    const size_t n_right = trace_side(items + RIGHT_END, 2, n_rows, right, pace, error);
    TautPoint *left = right + n_right;
    const size_t n_left =
        n_right ? trace_side(right - 2 + LEFT_END, -2, n_rows, left, pace, error) : 0;
    if (n_left == 0)
        return false;

    /* Where the top or bottom row is one pixel, both sides have it. The left side ends on the first
     * pixel, which goes to the front. */
    const size_t shared_top = taut_point_equal(right[0], first);
    const size_t shared_bottom = taut_point_equal(right[n_right - 1], turn_half(left[0]));
    size_t count = 0;
    items[count++] = first;
    for (size_t i = shared_top; i < n_right; i++)
        items[count++] = right[i];
    for (size_t i = shared_bottom; i + 1 < n_left; i++)
        items[count++] = turn_half(left[i]);
    hull->count = count;
    return true;
}
