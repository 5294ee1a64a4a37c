#include "raster/runs.h"

#include "raster/bitmap.h"
#include "raster/order.h"

bool taut_runs_reserve(TautRuns *runs, size_t more, GError **error)
{
    TautRun *items =
        taut_grow(runs->items, &runs->capacity, runs->count + more, sizeof *items, error);
    if (items)
        runs->items = items;
    return items != NULL;
}

void taut_runs_clear(TautRuns *runs)
{
    g_free(runs->items);
    *runs = (TautRuns){0};
}

size_t taut_shape_count_steps(TautShape shape)
{
    if (shape.first == shape.end)
        return 0;
    const TautStoredContour *contours = shape.region->contours;
    const size_t start = shape.first ? contours[shape.first - 1].word_end : 0;
    const size_t n_terminators = shape.end - shape.first;
    return contours[shape.end - 1].word_end - start - n_terminators;
}

/* The vertical steps of a shape, on their way into reading order: by two counting sorts, or by way
 * of a list if the box has more rows and columns than the steps pay for. */
typedef struct {
    TautBox box;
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

static inline void visit_cracks(TautShape shape, Cracks *cracks,
                                void (*visit)(Cracks *cracks, int32_t column, int32_t row))
{
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint at = {contour.x - cracks->box.x, contour.y - cracks->box.y};
        for (size_t step = 0; step < contour.length; step++) {
            const TautPoint next = taut_point_step(at, contour.word[step]);
            if (next.y != at.y)
                visit(cracks, at.x, MIN(at.y, next.y));
            at = next;
        }
    }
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
static void deal_into_rows(Cracks *cracks, TautRun *runs)
{
    uint32_t crack = 0;
    for (int32_t column = 0; column <= cracks->box.width; column++) {
        for (; crack < cracks->column_next[column]; crack++) {
            const int32_t row = cracks->rows_by_column[crack];
            const uint32_t place = cracks->row_next[row]++;
            TautRun *run = &runs[place / 2];
            run->y = cracks->box.y + row;
            *(place % 2 ? &run->right : &run->left) = cracks->box.x + column;
        }
    }
}

static bool add_dense_shape(TautRuns *runs, TautShape shape, TautBox box, GError **error)
{
    g_auto(Cracks) cracks = {.box = box};
    const size_t n_columns = (size_t)cracks.box.width + 1;
    const size_t n_rows = (size_t)cracks.box.height;
    cracks.column_next = taut_allocate(n_columns, sizeof *cracks.column_next, error);
    if (!cracks.column_next)
        return false;
    cracks.row_next = taut_allocate(n_rows, sizeof *cracks.row_next, error);
    if (!cracks.row_next)
        return false;

    visit_cracks(shape, &cracks, count_crack);
    counts_to_offsets(cracks.column_next, n_columns);
    const size_t n_cracks = counts_to_offsets(cracks.row_next, n_rows);
    cracks.rows_by_column = taut_allocate(n_cracks, sizeof *cracks.rows_by_column, error);
    if (!cracks.rows_by_column || !taut_runs_reserve(runs, n_cracks / 2, error))
        return false;

    visit_cracks(shape, &cracks, file_crack);
    deal_into_rows(&cracks, runs->items + runs->count);
    runs->count += n_cracks / 2;
    return true;
}

static bool add_sparse_shape(TautRuns *runs, TautShape shape, TautBox box, GError **error)
{
    g_auto(Cracks) cracks = {.box = box};
    cracks.list = taut_allocate(taut_shape_count_steps(shape), sizeof *cracks.list, error);
    if (!cracks.list)
        return false;
    visit_cracks(shape, &cracks, list_crack);
    if (!taut_sort_points(cracks.list, cracks.n_listed, error) ||
        !taut_runs_reserve(runs, cracks.n_listed / 2, error))
        return false;
    for (size_t i = 0; i < cracks.n_listed; i += 2) {
        const TautPoint left = cracks.list[i];
        runs->items[runs->count++] = (TautRun){left.y, left.x, cracks.list[i + 1].x};
    }
    return true;
}

bool taut_runs_add_shape(TautRuns *runs, TautShape shape, GError **error)
{
    const TautBox box = taut_shape_get_box(shape);
    if ((size_t)MAX(box.width, box.height) > taut_shape_count_steps(shape))
        return add_sparse_shape(runs, shape, box, error);
    return add_dense_shape(runs, shape, box, error);
}

bool taut_runs_add_difference(TautRuns *runs, const TautRuns *whole, const TautRuns *part,
                              GError **error)
{
    if (!taut_runs_reserve(runs, whole->count + part->count, error))
        return false;
    size_t next = 0;
    for (size_t i = 0; i < whole->count; i++) {
        TautRun rest = whole->items[i];
        for (; next < part->count; next++) {
            const TautRun cut = part->items[next];
            if (cut.y != rest.y || cut.left >= rest.right)
                break;
            if (rest.left < cut.left)
                runs->items[runs->count++] = (TautRun){rest.y, rest.left, cut.left};
            rest.left = cut.right;
        }
        if (rest.left < rest.right)
            runs->items[runs->count++] = rest;
    }
    return true;
}

uint64_t taut_runs_count_pixels(const TautRun *runs, size_t count)
{
    uint64_t n_pixels = 0;
    for (size_t i = 0; i < count; i++)
        n_pixels += (uint64_t)(runs[i].right - runs[i].left);
    return n_pixels;
}

TautBitmap *taut_runs_to_bitmap(const TautRuns *runs, GError **error)
{
    TautBox box = {0};
    for (size_t i = 0; i < runs->count; i++) {
        const TautRun run = runs->items[i];
        box = taut_box_union(box, (TautBox){run.left, run.y, run.right - run.left, 1});
    }
    TautBitmap *bitmap = taut_bitmap_new(box, error);
    for (size_t i = 0; bitmap && i < runs->count; i++) {
        /* A spur of a path leaves empty runs, which may lie outside the box. */
        const TautRun run = runs->items[i];
        if (run.left < run.right)
            taut_bitmap_fill_run(bitmap, run.y, run.left, run.right);
    }
    return bitmap;
}
