/* The pixels of a hull, row by row. */
#include "convex/hull.h"

/* Cuts from each row that the edge spans what lies outside it. `rows` starts at y = top. */
static bool trim_rows(TautRun *rows, int32_t top, TautPoint from, TautPoint to, TautPace *pace,
                      GError **error)
{
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    for (int32_t y = MIN(from.y, to.y); dy != 0 && y <= MAX(from.y, to.y); y++) {
        if (!taut_pace_item(pace, (size_t)(y - MIN(from.y, to.y)), (size_t)ABS(dy) + 1, error))
            return false;
        const int32_t reach = (int32_t)taut_floor_divide(dx * (y - from.y), ABS(dy));
        if (dy > 0)
            rows[y - top].right = from.x + reach + 1;
        else
            rows[y - top].left = from.x - reach;
    }
    return true;
}

bool taut_hull_fill(TautRing hull, TautRuns *runs, TautPace *pace, GError **error)
{
    TautBox box = {0};
    for (size_t i = 0; i < hull.count; i++)
        box = taut_box_union(box, (TautBox){hull.vertices[i].x, hull.vertices[i].y, 1, 1});
    if (!taut_runs_reserve(runs, (size_t)box.height, error))
        return false;

    TautRun *rows = runs->items + runs->count;
    for (int32_t row = 0; row < box.height; row++) {
        if (!taut_pace_item(pace, (size_t)row, (size_t)box.height, error))
            return false;
        rows[row] = (TautRun){box.y + row, box.x, box.x + box.width};
    }
    for (size_t i = 0; i < hull.count; i++) {
        if (!trim_rows(rows, box.y, hull.vertices[i], hull.vertices[(i + 1) % hull.count], pace,
                       error))
            return false;
    }

    /* A thin hull can pass between the centres of a row. */
    for (int32_t row = 0; row < box.height; row++) {
        if (rows[row].left < rows[row].right)
            runs->items[runs->count++] = rows[row];
    }
    return true;
}
