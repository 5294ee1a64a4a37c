#include "grid.h"

#include <string.h>

Grid *grid_new(TautBox box)
{
    Grid *grid = g_malloc0(sizeof *grid + (size_t)box.width * box.height);
    grid->box = box;
    return grid;
}

Grid *grid_parse(const char *picture)
{
    g_auto(GStrv) rows = g_strsplit(picture, "/", -1);
    Grid *grid = grid_new((TautBox){0, 0, (int)strlen(rows[0]), (int)g_strv_length(rows)});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, rows[y][x] == '#');
    return grid;
}

char *grid_print(const Grid *grid)
{
    GString *picture = g_string_new(NULL);
    FOR_PIXELS (x, y, grid->box) {
        if (x == grid->box.x && y > grid->box.y)
            g_string_append_c(picture, '/');
        g_string_append_c(picture, grid_get(grid, x, y) ? '#' : '.');
    }
    return g_string_free(picture, FALSE);
}

bool box_holds(TautBox box, int x, int y)
{
    return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

size_t box_index(TautBox box, int x, int y)
{
    return (size_t)(y - box.y) * box.width + (x - box.x);
}

TautBox box_grow(TautBox box, int margin)
{
    return (TautBox){box.x - margin, box.y - margin, box.width + 2 * margin,
                     box.height + 2 * margin};
}

bool grid_get(const Grid *grid, int x, int y)
{
    return box_holds(grid->box, x, y) && grid->cells[box_index(grid->box, x, y)];
}

void grid_set(Grid *grid, int x, int y, bool value)
{
    g_assert_true(box_holds(grid->box, x, y));
    grid->cells[box_index(grid->box, x, y)] = value ? 255 : 0;
}

size_t grid_count(const Grid *grid)
{
    size_t count = 0;
    FOR_PIXELS (x, y, grid->box)
        count += grid_get(grid, x, y);
    return count;
}

Grid *grid_transform(const Grid *grid, int symmetry, int margin)
{
    const TautBox box = grid->box;
    const bool swap = symmetry & 4;
    Grid *image = grid_new(box_grow(
        (TautBox){margin, margin, swap ? box.height : box.width, swap ? box.width : box.height},
        margin));
    FOR_PIXELS (x, y, box) {
        const int u = symmetry & 1 ? box.x + box.width - 1 - x : x - box.x;
        const int v = symmetry & 2 ? box.y + box.height - 1 - y : y - box.y;
        grid_set(image, margin + (swap ? v : u), margin + (swap ? u : v), grid_get(grid, x, y));
    }
    return image;
}

Grid *grid_from_bitmap(const TautBitmap *bitmap)
{
    Grid *grid = grid_new(taut_bitmap_get_box(bitmap));
    taut_bitmap_get_samples(bitmap, grid->box, grid->cells, 1, grid->box.width);
    return grid;
}

TautBitmap *grid_to_bitmap(const Grid *grid)
{
    TautBitmap *bitmap = taut_bitmap_new(grid->box, NULL);
    taut_bitmap_add_samples(bitmap, grid->box, grid->cells, 1, grid->box.width, 128);
    return bitmap;
}

TautRegion *grid_trace(const Grid *grid, int connectivity)
{
    g_autoptr(TautBitmap) bitmap = grid_to_bitmap(grid);
    return taut_region_new_from_bitmap(bitmap, connectivity, NULL, NULL);
}

void assert_grids_equal(const Grid *actual, const Grid *expected)
{
    const TautBox box = taut_box_union(actual->box, expected->box);
    FOR_PIXELS (x, y, box)
        g_assert_cmpint(grid_get(actual, x, y), ==, grid_get(expected, x, y));
}

void assert_result_pixels(const TautResult *result, const Grid *expected)
{
    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(result, NULL);
    g_autoptr(Grid) actual = grid_from_bitmap(bitmap);
    assert_grids_equal(actual, expected);
}

TautResult *run_on(TautRegion *region, const char *operation, ...)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TautJob) job = taut_job_new(operation, &error);
    g_assert_no_error(error);
    va_list options;
    va_start(options, operation);
    for (const char *name; (name = va_arg(options, const char *));)
        g_assert_true(taut_job_set(job, name, va_arg(options, const char *), NULL));
    va_end(options);
    TautResult *result = taut_job_run(job, region, NULL, &error);
    g_assert_no_error(error);
    return result;
}

void assert_regions_equal(const TautRegion *actual, const TautRegion *expected)
{
    g_assert_cmpuint(taut_region_count_pixels(actual), ==, taut_region_count_pixels(expected));
    g_assert_cmpuint(taut_region_count_contours(actual), ==, taut_region_count_contours(expected));
    for (size_t i = 0; i < taut_region_count_contours(expected); i++) {
        const TautContour a = taut_region_get_contour(actual, i);
        const TautContour b = taut_region_get_contour(expected, i);
        g_assert_cmpstr(a.word, ==, b.word);
        g_assert_true(a.x == b.x && a.y == b.y && a.island == b.island && a.hole == b.hole);
    }
}
