/* Keeps the pixels of a scan, and reads between them. */
#include "reading/scan.h"

#include "raster/runs.h"
#include "reading/lid.h"
#include "reading/marks.h"
#include "reading/orientation.h"

#include <string.h>

TautScan *taut_scan_new(const TautLayout *layout, GError **error)
{
    g_autoptr(TautScan) scan = g_atomic_rc_box_new0(TautScan);
    scan->canvas = (TautBox){0, 0, (int32_t)layout->width, (int32_t)layout->height};
    scan->channel = layout->n_channels >= 3;
    scan->across = scan->channel ? 3 : 1;
    scan->down = scan->across * layout->width;
    scan->samples = taut_allocate((size_t)layout->height, (size_t)scan->down, error);
    return scan->samples ? g_steal_pointer(&scan) : NULL;
}

TautScan *taut_scan_ref(TautScan *scan)
{
    return g_atomic_rc_box_acquire(scan);
}

static void clear_scan(void *data)
{
    TautScan *scan = data;
    g_free(scan->samples);
    g_free(scan->lid.cells);
    taut_bitmap_free(scan->marks);
    g_free(scan->contrast);
}

void taut_scan_unref(TautScan *scan)
{
    if (scan)
        g_atomic_rc_box_release_full(scan, clear_scan);
}

void taut_scan_add(TautScan *scan, const TautLayout *layout, TautSpan span, const uint8_t *samples)
{
    const size_t n_kept = (size_t)scan->across, size = taut_layout_sample_size(layout);
    uint8_t *to = scan->samples + span.y * scan->down + span.x * n_kept;
    if (layout->max_value == UINT8_MAX && layout->n_channels == n_kept && span.step == 1 &&
        !layout->zero_is_white) {
        memcpy(to, samples, span.count * n_kept);
        return;
    }
    const uint32_t most = layout->max_value;
    const uint8_t flip = layout->zero_is_white && n_kept == 1 ? UINT8_MAX : 0;
    for (size_t i = 0; i < span.count; i++, to += span.step * n_kept) {
        for (size_t channel = 0; channel < n_kept; channel++) {
            const uint32_t sample = taut_sample_at(samples, size, i * layout->n_channels + channel);
            to[channel] = (uint8_t)((MIN(sample, most) * UINT8_MAX + most / 2) / most) ^ flip;
        }
    }
}

/* The samples stay where they are, and only the steps between them change. */
static void turn_upright(TautScan *scan, uint32_t orientation)
{
    const TautBox stored = scan->canvas;
    const TautPoint pixels[] = {{0, 0}, {1, 0}, {0, 1}};
    ptrdiff_t places[3];
    for (size_t i = 0; i < 3; i++) {
        const TautPoint at = taut_orientation_find_stored(orientation, stored, pixels[i]);
        places[i] = at.x * scan->across + at.y * scan->down;
    }
    scan->first = places[0];
    scan->across = places[1] - places[0];
    scan->down = places[2] - places[0];
    if (taut_orientation_swaps_axes(orientation))
        scan->canvas = (TautBox){0, 0, stored.height, stored.width};
}

static TautColour average_box(const TautScan *scan, TautBox box)
{
    uint32_t sums[3] = {0};
    for (int32_t y = box.y; y < box.y + box.height; y++) {
        for (int32_t x = box.x; x < box.x + box.width; x++) {
            const uint8_t *pixel = taut_scan_get_pixel(scan, x, y);
            for (ptrdiff_t i = 0; i < 3; i++)
                sums[i] += pixel[i * scan->channel];
        }
    }
    const float share = 1 / (float)(box.width * box.height);
    return (TautColour){{(float)sums[0] * share, (float)sums[1] * share, (float)sums[2] * share}};
}

static bool shrink(const TautScan *scan, TautColourGrid *grid, GError **error)
{
    const int32_t scale = scan->scale, width = scan->canvas.width, height = scan->canvas.height;
    *grid = (TautColourGrid){(width - 1) / scale + 1, (height - 1) / scale + 1, scale, NULL};
    grid->cells =
        taut_allocate((size_t)grid->width * (size_t)grid->height, sizeof(TautColour), error);
    TautColour *cell = grid->cells;
    for (int32_t y = 0; cell && y < height; y += scale) {
        for (int32_t x = 0; x < width; x += scale)
            *cell++ =
                average_box(scan, (TautBox){x, y, MIN(scale, width - x), MIN(scale, height - y)});
    }
    return grid->cells != NULL;
}

bool taut_scan_finish(TautScan *scan, uint32_t orientation, TautPoint origin,
                      const uint32_t *colour, GError **error)
{
    turn_upright(scan, orientation);
    scan->canvas.x = origin.x;
    scan->canvas.y = origin.y;
    scan->scale = (MAX(scan->canvas.width, scan->canvas.height) - 1) / TAUT_SCAN_CELLS + 1;
    TautColourGrid grid;
    if (!shrink(scan, &grid, error))
        return false;
    g_autofree bool *bare = taut_scan_find_lid(scan, &grid, colour);
    const bool marked = taut_scan_mark(scan, &grid, bare, error);
    g_free(grid.cells);
    return marked;
}

TautScan *taut_scan_new_from_region(const TautRegion *region, TautBox canvas, GError **error)
{
    g_autoptr(TautScan) scan = g_atomic_rc_box_new0(TautScan);
    *scan = (TautScan){canvas, .shows_lid = true, .cut = TAUT_SCAN_STRONG, .scale = 1};
    g_auto(TautRuns) runs = {0};
    scan->marks = taut_bitmap_new((TautBox){0, 0, canvas.width, canvas.height}, error);
    if (!scan->marks || !taut_runs_add_shape(&runs, taut_region_whole(region), NULL, error))
        return NULL;
    for (const TautRun *run = runs.items; run < runs.items + runs.count; run++)
        taut_bitmap_fill_run(scan->marks, run->y - canvas.y, run->left - canvas.x,
                             run->right - canvas.x);
    return g_steal_pointer(&scan);
}

TautBitmap *taut_scan_to_bitmap(const TautScan *scan, GError **error)
{
    const TautBox canvas = scan->canvas, grid = scan->marks->box;
    const int32_t scale = scan->scale;
    TautBitmap *bitmap = taut_bitmap_new(canvas, error);
    for (int32_t row = 0; bitmap && row < grid.height; row++) {
        for (int32_t first = 0, end = 0; first < grid.width; first = ++end) {
            while (taut_bitmap_has(scan->marks, end, row))
                end++;
            for (int32_t y = row * scale; end > first && y < MIN((row + 1) * scale, canvas.height);
                 y++)
                taut_bitmap_fill_run(bitmap, canvas.y + y, canvas.x + first * scale,
                                     canvas.x + MIN(end * scale, canvas.width));
        }
    }
    return bitmap;
}

static inline void add_pixel(const TautScan *scan, int32_t x, int32_t y, float weight,
                             TautColour *sum)
{
    const uint8_t mark = !scan->samples && taut_bitmap_has(scan->marks, x, y) ? UINT8_MAX : 0;
    const uint8_t *pixel = scan->samples ? taut_scan_get_pixel(scan, x, y) : &mark;
    for (ptrdiff_t i = 0; i < 3; i++)
        sum->rgb[i] += weight * (float)pixel[i * scan->channel];
}

static bool is_inside(const TautScan *scan, TautVertex point)
{
    return point.x >= 0 && point.y >= 0 && point.x < scan->canvas.width &&
           point.y < scan->canvas.height;
}

bool taut_scan_average(const TautScan *scan, TautVertex from, TautVertex step, int32_t count,
                       TautColour *difference)
{
    const TautVertex to = {from.x + step.x * (count - 1), from.y + step.y * (count - 1)};
    *difference = (TautColour){0};
    if (!is_inside(scan, from) || !is_inside(scan, to))
        return false;
    TautColour sum = {0};
    for (int32_t i = 0; i < count; i++) {
        const double x = MAX(from.x + step.x * i - 0.5, 0), y = MAX(from.y + step.y * i - 0.5, 0);
        const int32_t left = (int32_t)x, right = MIN(left + 1, scan->canvas.width - 1);
        const int32_t top = (int32_t)y, bottom = MIN(top + 1, scan->canvas.height - 1);
        const float across = (float)(x - left), down = (float)(y - top);
        add_pixel(scan, left, top, (1 - across) * (1 - down), &sum);
        add_pixel(scan, right, top, across * (1 - down), &sum);
        add_pixel(scan, left, bottom, (1 - across) * down, &sum);
        add_pixel(scan, right, bottom, across * down, &sum);
    }
    taut_colour_add(difference, sum, 1 / (float)count);
    if (scan->samples)
        *difference = taut_colour_subtract(
            *difference, taut_colour_grid_get(&scan->lid, (int32_t)((from.x + to.x) / 2),
                                              (int32_t)((from.y + to.y) / 2)));
    return true;
}
