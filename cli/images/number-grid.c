/* Finds the range of a picture's numbers, and then makes samples of them. */
#include "number-grid.h"

#include "numbers.h"

typedef struct {
    double peak; /* of the finite ones */
    bool exact;  /* all are whole, and fit in a sample as they are */
} Range;

static bool find_range(const NumberGrid *grid, NumberRow row, Range *range, GError **error)
{
    const size_t count = (size_t)grid->width * grid->n_channels;
    Range found = {0, true};
    for (int32_t y = 0; y < grid->height; y++) {
        if (!grid->read_row(grid->source, y, row, error))
            return false;
        for (size_t i = 0; i < count; i++) {
            if (row.reals[i] > found.peak && isfinite(row.reals[i]))
                found.peak = row.reals[i];
            found.exact &= row.values[i] >= 0 && row.values[i] <= UINT16_MAX;
        }
    }
    *range = found;
    return true;
}

/* Fractions that were resampled or summed overshoot 1 a little. */
static double find_white(Range range)
{
    return range.peak < 2 ? 1 : range.peak <= 255 ? 255 : MAX(range.peak, UINT16_MAX);
}

static void add_row(NumberRow row, Range range, int32_t y, Decoding *decoding)
{
    const TautLayout *layout = &decoding->layout;
    const TautSpan span = taut_layout_row(layout, y);
    const size_t size = taut_layout_sample_size(layout), count = span.count * layout->n_channels;
    const double white = find_white(range);
    uint8_t *samples = decoding->row;
    for (size_t i = 0; i < count; i++) {
        taut_sample_put(samples, size, i,
                        range.exact ? (uint32_t)row.values[i]
                                    : number_real_to_sample(row.reals[i] / white));
    }
    if (layout->stored == TAUT_STORED_NUMBER && decoding_wants_values(decoding, y))
        decoding_add_values(decoding, span, samples, row.values);
    else
        decoding_add(decoding, span, samples);
}

bool number_grid_decode(const NumberGrid *grid, Decoding *decoding, GError **error)
{
    if (!taut_bitmap_check_size(grid->width, grid->height, error))
        return false;
    const size_t count = (size_t)grid->width * grid->n_channels;
    g_autofree double *reals = taut_allocate(count, sizeof *reals, error);
    g_autofree int64_t *values = reals ? taut_allocate(count, sizeof *values, error) : NULL;
    const NumberRow row = {reals, values};
    Range range;
    if (!values || !find_range(grid, row, &range, error))
        return false;
    const TautLayout layout = {grid->width, grid->height, grid->n_channels,
                               range.exact && range.peak <= 255 ? 255 : UINT16_MAX,
                               .stored = range.exact || grid->n_channels > 1
                                             ? TAUT_STORED_IN_SAMPLES
                                             : TAUT_STORED_NUMBER};
    if (!decoding_start(decoding, layout, error))
        return false;
    decoding->clipped = range.peak > find_white(range);
    for (int32_t y = 0; y < grid->height; y++) {
        if (!grid->read_row(grid->source, y, row, error))
            return false;
        add_row(row, range, y, decoding);
    }
    return true;
}
