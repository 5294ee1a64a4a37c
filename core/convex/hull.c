/* The paper runs its stack on the contour itself, which goes wrong wherever the contour turns back.
 * The outermost pixels of the rows have the same hull and never do. */
#include "convex/hull.h"

#include "convex/spitzer.h"

/* Gives each row of the box one run, from its first pixel to its last; a blank row's is empty. */
static bool span_all_rows(TautShape shape, TautBox box, TautRuns *spans, GError **error)
{
    /* A contour along the bottom of the box touches one row more. */
    if (!taut_runs_reserve(spans, (size_t)box.height + 1, error))
        return false;
    TautRun *rows = spans->items;
    for (int32_t row = 0; row <= box.height; row++)
        rows[row] = (TautRun){box.y + row, INT32_MAX, INT32_MIN};
    spans->count = (size_t)box.height;

    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x, contour.y - box.y};
        for (size_t step = 0; !contour.hole && step < contour.length; step++) {
            const char letter = contour.word[step];
            const TautPoint next = taut_point_step(at, letter);
            TautRun *row = &rows[MIN(at.y, next.y)];
            row->left = MIN(row->left, letter == TAUT_UP ? at.x : INT32_MAX);
            row->right = MAX(row->right, letter == TAUT_DOWN ? at.x : INT32_MIN);
            at = next;
        }
    }
    return true;
}

/* The same without the blank rows, which can be far more than the steps. */
static bool span_taken_rows(TautShape shape, TautRuns *spans, GError **error)
{
    if (!taut_runs_add_shape(spans, shape, error))
        return false;
    TautRun *runs = spans->items;
    size_t last = 0;
    for (size_t i = 1; i < spans->count; i++) {
        if (runs[i].y == runs[last].y)
            runs[last].right = runs[i].right;
        else
            runs[++last] = runs[i];
    }
    spans->count = last + 1;
    return true;
}

/* Goes on from stack[0] along the right ends of the rows downwards, or along their left ends
 * upwards, and returns the stack's height. */
static size_t climb_side(TautPoint *stack, TautRuns spans, bool downwards)
{
    size_t height = 1;
    for (size_t i = 0; i < spans.count; i++) {
        const TautRun span = spans.items[downwards ? i : spans.count - 1 - i];
        if (span.left >= span.right)
            continue;
        const TautPoint end = {downwards ? span.right - 1 : span.left, span.y};
        if (!taut_point_equal(end, stack[0]))
            height = taut_spitzer_push(stack, height, end);
    }
    return height;
}

bool taut_hull_find(TautShape shape, TautPoints *hull, GError **error)
{
    const TautBox box = taut_shape_get_box(shape);
    g_auto(TautRuns) spans = {0};
    const bool spanned = (size_t)box.height > taut_shape_count_steps(shape)
                             ? span_taken_rows(shape, &spans, error)
                             : span_all_rows(shape, box, &spans, error);
    hull->count = 0;
    if (!spanned || !taut_points_reserve(hull, 2 * spans.count + 1, error))
        return false;

    /* Each side starts on the last vertex of the other. */
    TautPoint *stack = hull->items;
    stack[0] = (TautPoint){spans.items[0].left, box.y};
    size_t count = climb_side(stack, spans, true) - 1;
    count += climb_side(stack + count, spans, false) - 1;
    hull->count = MAX(count, 1);
    return true;
}
