/* Keeps the samples of a region's pixels, run after run and as they are stored, and no others. */
#include "raster/mask.h"
#include "reading/orientation.h"

#include <string.h>

struct TautCutouts {
    TautLayout layout;
    TautBox stored;
    uint32_t orientation;
    size_t pixel_size;
    TautMask *mask;
    size_t *row_starts;    /* the first run of each row, and the end */
    size_t *pixels_before; /* each run */
    uint8_t *samples;
    uint8_t *unpacked; /* room for a row */
};

static bool index_runs(TautCutouts *cutouts, GError **error)
{
    const TautRuns runs = cutouts->mask->runs;
    const size_t n_rows = (size_t)cutouts->stored.height;
    cutouts->row_starts = taut_allocate(n_rows + 1, sizeof(size_t), error);
    if (cutouts->row_starts)
        cutouts->pixels_before = taut_allocate(runs.count + 1, sizeof(size_t), error);
    if (!cutouts->pixels_before)
        return false;
    for (size_t i = 0; i < runs.count; i++) {
        const TautRun run = runs.items[i];
        cutouts->pixels_before[i + 1] = cutouts->pixels_before[i] + (size_t)(run.right - run.left);
        cutouts->row_starts[run.y + 1]++;
    }
    for (size_t row = 0; row < n_rows; row++)
        cutouts->row_starts[row + 1] += cutouts->row_starts[row];
    return true;
}

static bool lies_within(const TautRegion *region, TautBox stored, uint32_t orientation)
{
    const TautBox box = taut_region_get_box(region);
    const bool swapped = taut_orientation_swaps_axes(orientation);
    return box.x >= 0 && box.y >= 0 &&
           box.x + box.width <= (swapped ? stored.height : stored.width) &&
           box.y + box.height <= (swapped ? stored.width : stored.height);
}

TautCutouts *taut_cutouts_new(const TautRegion *region, TautLayout layout, uint32_t orientation,
                              GError **error)
{
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return NULL;
    const TautBox stored = {0, 0, (int32_t)layout.width, (int32_t)layout.height};
    if (!lies_within(region, stored, orientation)) {
        taut_fail(error, TAUT_ERROR_INPUT, "the picture changed while it was read");
        return NULL;
    }
    g_autoptr(TautCutouts) cutouts = g_new(TautCutouts, 1);
    *cutouts = (TautCutouts){layout, stored, orientation,
                             layout.n_channels * taut_layout_sample_size(&layout),
                             .mask = taut_region_find_stored(region, orientation, stored, error)};
    if (!cutouts->mask || !index_runs(cutouts, error))
        return NULL;
    cutouts->samples = taut_allocate(cutouts->pixels_before[cutouts->mask->runs.count],
                                     cutouts->pixel_size, error);
    cutouts->unpacked = cutouts->samples ? taut_allocate((size_t)stored.width, 1, error) : NULL;
    return cutouts->unpacked ? g_steal_pointer(&cutouts) : NULL;
}

void taut_cutouts_free(TautCutouts *cutouts)
{
    if (!cutouts)
        return;
    taut_mask_free(cutouts->mask);
    g_free(cutouts->row_starts);
    g_free(cutouts->pixels_before);
    g_free(cutouts->samples);
    g_free(cutouts->unpacked);
    g_free(cutouts);
}

/* The first run of a row that ends after x, or else the first of the rows below. */
static size_t find_run(const TautCutouts *cutouts, int32_t x, int32_t y)
{
    size_t low = cutouts->row_starts[y];
    for (size_t high = cutouts->row_starts[y + 1]; low < high;) {
        const size_t middle = (low + high) / 2;
        if (cutouts->mask->runs.items[middle].right <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static uint8_t *pixel_of_run(const TautCutouts *cutouts, size_t run, size_t x)
{
    const size_t along = x - (size_t)cutouts->mask->runs.items[run].left;
    return cutouts->samples + (cutouts->pixels_before[run] + along) * cutouts->pixel_size;
}

void taut_cutouts_add(TautCutouts *cutouts, TautSpan span, const uint8_t *samples)
{
    const size_t size = cutouts->pixel_size;
    const size_t end_of_row = cutouts->row_starts[span.y + 1];
    for (size_t i = find_run(cutouts, (int32_t)span.x, span.y); i < end_of_row; i++) {
        const TautRun run = cutouts->mask->runs.items[i];
        const size_t first = taut_span_count_before(span, (size_t)run.left);
        const size_t end = taut_span_count_before(span, (size_t)run.right);
        if (first == span.count)
            break;
        const size_t at_once = span.step == 1 ? end - first : 1;
        for (size_t k = first; k < end; k += at_once)
            memcpy(pixel_of_run(cutouts, i, span.x + k * span.step), samples + k * size,
                   at_once * size);
    }
}

void taut_cutouts_add_bits(TautCutouts *cutouts, TautSpan span, const uint8_t *bytes)
{
    if (cutouts->row_starts[span.y] == cutouts->row_starts[span.y + 1])
        return;
    for (size_t i = 0; i < span.count; i++)
        cutouts->unpacked[i] = bytes[i / 8] >> (7 - i % 8) & 1;
    taut_cutouts_add(cutouts, span, cutouts->unpacked);
}

static uint32_t rgba_sample(const TautLayout *layout, const uint8_t *pixel, size_t channel)
{
    const size_t size = taut_layout_sample_size(layout);
    if (channel == 3) {
        return taut_layout_has_alpha(layout) && !layout->alpha_is_doubtful
                   ? taut_sample_at(pixel, size, layout->n_channels - 1)
                   : layout->max_value;
    }
    const uint32_t sample = taut_sample_at(pixel, size, layout->n_channels < 3 ? 0 : channel);
    return layout->zero_is_white ? layout->max_value - sample : sample;
}

void taut_cutouts_get(const TautCutouts *cutouts, TautRun run, uint8_t *rgba)
{
    const TautLayout *layout = &cutouts->layout;
    const size_t size = taut_layout_sample_size(layout);
    const uint32_t full = size == 2 ? UINT16_MAX : UINT8_MAX;
    const uint32_t max_value = layout->max_value;
    for (int32_t x = run.left; x < run.right; x++, rgba += 4 * size) {
        const TautPoint at = taut_orientation_find_stored(cutouts->orientation, cutouts->stored,
                                                          (TautPoint){x, run.y});
        const uint8_t *pixel = pixel_of_run(cutouts, find_run(cutouts, at.x, at.y), (size_t)at.x);
        for (size_t channel = 0; channel < 4; channel++) {
            const uint32_t sample = rgba_sample(layout, pixel, channel);
            taut_sample_put(rgba, size, channel,
                            max_value == full ? sample
                                              : (sample * full + max_value / 2) / max_value);
        }
    }
}
