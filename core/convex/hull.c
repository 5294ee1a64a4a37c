/* The paper runs its stack on the contour itself, which goes wrong wherever the contour turns back.
 * The outermost pixels of the rows have the same hull and never do. */
#include "convex/hull.h"

#include "convex/spitzer.h"

/* Empty while left > right. */
typedef struct {
    int32_t left, right;
} Extremes;

static void find_extremes(TautShape shape, TautBox box, Extremes *rows)
{
    /* A contour along the bottom of the box touches one row more. */
    for (int32_t row = 0; row <= box.height; row++)
        rows[row] = (Extremes){INT32_MAX, INT32_MIN};

    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x, contour.y - box.y};
        for (size_t step = 0; !contour.hole && step < contour.length; step++) {
            const char letter = contour.word[step];
            const TautPoint next = taut_point_step(at, letter);
            Extremes *row = &rows[MIN(at.y, next.y)];
            row->left = MIN(row->left, letter == TAUT_UP ? at.x : INT32_MAX);
            row->right = MAX(row->right, letter == TAUT_DOWN ? at.x - 1 : INT32_MIN);
            at = next;
        }
    }
}

/* Goes on from stack[0] along the right ends of the rows downwards (direction 1) or along their
 * left ends upwards (-1), and returns the stack's height. */
static size_t climb_side(TautPoint *stack, TautBox box, const Extremes *rows, int32_t direction)
{
    size_t height = 1;
    for (int32_t i = 0; i < box.height; i++) {
        const int32_t row = direction > 0 ? i : box.height - 1 - i;
        const TautPoint end = {direction > 0 ? rows[row].right : rows[row].left, box.y + row};
        if (rows[row].left <= rows[row].right && !taut_point_equal(end, stack[0]))
            height = taut_spitzer_push(stack, height, end);
    }
    return height;
}

bool taut_hull_find(TautShape shape, TautPoints *hull, GError **error)
{
    const TautBox box = taut_shape_get_box(shape);
    const size_t n_rows = (size_t)box.height;
    g_autofree Extremes *rows = taut_allocate(n_rows + 1, sizeof *rows, error);
    hull->count = 0;
    if (!rows || !taut_points_reserve(hull, 2 * n_rows + 1, error))
        return false;
    find_extremes(shape, box, rows);

    /* Each side starts on the last vertex of the other. */
    TautPoint *stack = hull->items;
    stack[0] = (TautPoint){rows[0].left, box.y};
    size_t count = climb_side(stack, box, rows, 1) - 1;
    count += climb_side(stack + count, box, rows, -1) - 1;
    hull->count = MAX(count, 1);
    return true;
}
