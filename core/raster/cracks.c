/* Contours to runs. Their vertical steps, the cracks, pair off into runs once they are in reading
 * order. */
#include "raster/order.h"
#include "raster/runs.h"

/* They are ordered by two counting sorts, or by way of a list if the box has more rows and columns
 * than the steps pay for. */
typedef struct {
    TautBox box;
    TautPace *pace;
    uint32_t *column_next, *row_next; /* where the next crack of each column and row goes */
    int32_t *rows_by_column;
    TautPoint *list;
    size_t n_listed;
} Cracks;

static void clear_cracks(Cracks *cracks)
{
    g_free(cracks->column_next);
    g_free(cracks->row_next);
    g_free(cracks->rows_by_column);
    g_free(cracks->list);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cracks, clear_cracks)

static void count_crack(Cracks *cracks, int32_t column, int32_t row)
{
    cracks->column_next[column]++;
    cracks->row_next[row]++;
}

static void file_crack(Cracks *cracks, int32_t column, int32_t row)
{
    cracks->rows_by_column[cracks->column_next[column]++] = row;
}

static void list_crack(Cracks *cracks, int32_t column, int32_t row)
{
    cracks->list[cracks->n_listed++] = (TautPoint){cracks->box.x + column, cracks->box.y + row};
}

static inline bool visit_cracks(TautShape shape, Cracks *cracks,
                                void (*visit)(Cracks *cracks, int32_t column, int32_t row),
                                GError **error)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x - cracks->box.x, contour.y - cracks->box.y};
        for (size_t step = 0; step < contour.length; step++) {
            if (!taut_pace_item(cracks->pace, step, contour.length, error))
                return false;
            const TautPoint next = taut_point_step(at, contour.word[step]);
            if (next.y != at.y)
                visit(cracks, at.x, MIN(at.y, next.y));
            at = next;
        }
    }
    return true;
}

/* Returns the total. */
static uint32_t counts_to_offsets(uint32_t *counts, size_t n_counts)
{
    uint32_t total = 0;
    for (size_t i = 0; i < n_counts; i++) {
        const uint32_t count = counts[i];
        counts[i] = total;
        total += count;
    }
    return total;
}

/* Closed contours cross each row an even number of times, so the cracks pair off into runs. */
static bool deal_into_rows(Cracks *cracks, size_t n_cracks, TautRun *runs, GError **error)
{
    uint32_t crack = 0;
    for (int32_t column = 0; column <= cracks->box.width; column++) {
        for (; crack < cracks->column_next[column]; crack++) {
            if (!taut_pace_item(cracks->pace, crack, n_cracks, error))
                return false;
            const int32_t row = cracks->rows_by_column[crack];
            const uint32_t place = cracks->row_next[row]++;
            TautRun *run = &runs[place / 2];
            run->y = cracks->box.y + row;
            *(place % 2 ? &run->right : &run->left) = cracks->box.x + column;
        }
    }
    return true;
}

static bool add_dense_shape(TautRuns *runs, TautShape shape, TautBox box, TautPace *pace,
                            GError **error)
{
    g_auto(Cracks) cracks = {.box = box, .pace = pace};
    const size_t n_columns = (size_t)cracks.box.width + 1;
    const size_t n_rows = (size_t)cracks.box.height;
    cracks.column_next = taut_allocate(n_columns, sizeof *cracks.column_next, error);
    if (!cracks.column_next)
        return false;
    cracks.row_next = taut_allocate(n_rows, sizeof *cracks.row_next, error);
    if (!cracks.row_next || !visit_cracks(shape, &cracks, count_crack, error))
        return false;

    counts_to_offsets(cracks.column_next, n_columns);
    const size_t n_cracks = counts_to_offsets(cracks.row_next, n_rows);
    cracks.rows_by_column = taut_allocate(n_cracks, sizeof *cracks.rows_by_column, error);
    if (!cracks.rows_by_column || !taut_runs_reserve(runs, n_cracks / 2, error) ||
        !visit_cracks(shape, &cracks, file_crack, error) ||
        !deal_into_rows(&cracks, n_cracks, runs->items + runs->count, error))
        return false;
    runs->count += n_cracks / 2;
    return true;
}

static bool add_sparse_shape(TautRuns *runs, TautShape shape, TautBox box, TautPace *pace,
                             GError **error)
{
    g_auto(Cracks) cracks = {.box = box, .pace = pace};
    cracks.list = taut_allocate(taut_shape_count_steps(shape), sizeof *cracks.list, error);
    if (!cracks.list || !visit_cracks(shape, &cracks, list_crack, error) ||
        !taut_sort_points(cracks.list, cracks.n_listed, pace, error) ||
        !taut_runs_reserve(runs, cracks.n_listed / 2, error))
        return false;
    for (size_t i = 0; i < cracks.n_listed; i += 2) {
        if (!taut_pace_item(pace, i, cracks.n_listed, error))
            return false;
        const TautPoint left = cracks.list[i];
        runs->items[runs->count++] = (TautRun){left.y, left.x, cracks.list[i + 1].x};
    }
    return true;
}

bool taut_runs_add_shape(TautRuns *runs, TautShape shape, TautPace *pace, GError **error)
{
    TautBox box;
    if (!taut_shape_find_box(shape, &box, pace, error))
        return false;
    if ((size_t)MAX(box.width, box.height) > taut_shape_count_steps(shape))
        return add_sparse_shape(runs, shape, box, pace, error);
    return add_dense_shape(runs, shape, box, pace, error);
}
