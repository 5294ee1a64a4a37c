/* One bit a pixel: its limits, and samples in and out. */
#include "raster/bitmap.h"

bool taut_check_sides(int64_t width, int64_t height, GError **error)
{
    if (width < 0 || height < 0)
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("a size cannot be negative"));
    if (width > TAUT_MAX_SIDE || height > TAUT_MAX_SIDE) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("%" PRId64 " by %" PRId64 " pixels is past the limit of 524,288 a side"),
                         width, height);
    }
    return true;
}

bool taut_bitmap_check_size(int64_t width, int64_t height, GError **error)
{
    if (!taut_check_sides(width, height, error))
        return false;
    if (width * height > TAUT_MAX_PIXELS) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("%" PRId64 " by %" PRId64 " pixels is past the limit of 2^32 in all"),
                         width, height);
    }
    return true;
}

static bool check_box(TautBox box, GError **error)
{
    if (!taut_bitmap_check_size(box.width, box.height, error))
        return false;
    if (MIN(box.x, box.y) < -TAUT_MAX_COORDINATE ||
        MAX((int64_t)box.x + box.width, (int64_t)box.y + box.height) > TAUT_MAX_CORNER)
        return taut_fail(error, TAUT_ERROR_LIMIT, _("a coordinate is past the limit of 2^29"));
    return true;
}

TautBitmap *taut_bitmap_new(TautBox box, GError **error)
{
    if (!check_box(box, error))
        return NULL;
    g_autoptr(TautBitmap) bitmap = g_new0(TautBitmap, 1);
    bitmap->box = box;
    bitmap->stride = (size_t)box.width / 64 + 1;
    bitmap->threshold = taut_threshold_choose(error);
    if (!bitmap->threshold)
        return NULL;
    const size_t n_words = taut_bitmap_row_start(bitmap, box.height + 1) + 1;
    bitmap->words = taut_allocate(n_words, sizeof *bitmap->words, error);
    return bitmap->words ? g_steal_pointer(&bitmap) : NULL;
}

void taut_bitmap_free(TautBitmap *bitmap)
{
    if (bitmap)
        g_free(bitmap->words);
    g_free(bitmap);
}

TautBox taut_bitmap_get_box(const TautBitmap *bitmap)
{
    return bitmap->box;
}

static uint64_t *row_at(const TautBitmap *bitmap, int32_t y)
{
    return bitmap->words + taut_bitmap_row_start(bitmap, y - bitmap->box.y);
}

/* Where the sample of pixel (x, y) lies among those of a strip. */
static size_t sample_offset(TautBox strip, int32_t x, int32_t y, size_t step, size_t stride)
{
    return (size_t)((int64_t)y - strip.y) * stride + (size_t)((int64_t)x - strip.x) * step;
}

static void add_row(const TautBitmap *bitmap, uint64_t *row, size_t column, size_t count,
                    const uint8_t *samples, size_t step, uint8_t threshold)
{
    /* A short first piece reaches a word boundary, after which nothing is shifted. */
    const size_t piece = MIN(count, -column % 64);
    if (piece > 0) {
        uint64_t bits = 0;
        bitmap->threshold(samples, piece, step, threshold, &bits);
        row[column / 64] |= bits << column % 64;
    }
    if (piece < count) {
        bitmap->threshold(samples + piece * step, count - piece, step, threshold,
                          row + (column + piece) / 64);
    }
}

void taut_bitmap_add_samples(TautBitmap *bitmap, TautBox strip, const uint8_t *samples, size_t step,
                             size_t stride, uint8_t threshold)
{
    const TautBox inside = taut_box_intersection(strip, bitmap->box);
    for (int32_t y = inside.y; y < inside.y + inside.height; y++) {
        add_row(bitmap, row_at(bitmap, y), (size_t)(inside.x - bitmap->box.x), (size_t)inside.width,
                samples + sample_offset(strip, inside.x, y, step, stride), step, threshold);
    }
}

void taut_bitmap_get_samples(const TautBitmap *bitmap, TautBox strip, uint8_t *samples, size_t step,
                             size_t stride)
{
    for (int32_t y = 0; y < strip.height; y++) {
        for (int32_t x = 0; x < strip.width; x++)
            samples[(size_t)y * stride + (size_t)x * step] = 0;
    }
    const TautBox inside = taut_box_intersection(strip, bitmap->box);
    for (int32_t y = inside.y; y < inside.y + inside.height; y++) {
        const uint64_t *row = row_at(bitmap, y);
        uint8_t *out = samples + sample_offset(strip, inside.x, y, step, stride);
        const size_t first = (size_t)(inside.x - bitmap->box.x);
        for (size_t i = 0; i < (size_t)inside.width; i++)
            out[i * step] = row[(first + i) / 64] >> (first + i) % 64 & 1 ? 255 : 0;
    }
}

static uint64_t bits_below(size_t column)
{
    return (UINT64_C(1) << column % 64) - 1;
}

bool taut_bitmap_has_pixel_in(const TautBitmap *bitmap, TautBox box)
{
    const TautBox inside = taut_box_intersection(box, bitmap->box);
    const size_t first = (size_t)(inside.x - bitmap->box.x);
    const size_t end = first + (size_t)inside.width;
    for (int32_t y = inside.y; y < inside.y + inside.height; y++) {
        const uint64_t *row = row_at(bitmap, y);
        uint64_t bits = ~bits_below(first);
        for (size_t i = first / 64; i < end / 64; i++, bits = UINT64_MAX) {
            if (row[i] & bits)
                return true;
        }
        if (row[end / 64] & bits & bits_below(end))
            return true;
    }
    return false;
}

void taut_bitmap_invert(TautBitmap *bitmap)
{
    for (int32_t y = bitmap->box.y; y < bitmap->box.y + bitmap->box.height; y++) {
        uint64_t *row = row_at(bitmap, y);
        for (size_t i = 0; i < bitmap->stride; i++)
            row[i] = ~row[i];
        row[bitmap->stride - 1] &= bits_below((size_t)bitmap->box.width);
    }
}

void taut_bitmap_fill_run(TautBitmap *bitmap, int32_t y, int32_t left, int32_t right)
{
    uint64_t *row = row_at(bitmap, y);
    const size_t first = (size_t)(left - bitmap->box.x);
    const size_t end = (size_t)(right - bitmap->box.x);
    uint64_t bits = ~bits_below(first);
    for (size_t i = first / 64; i < end / 64; i++) {
        row[i] |= bits;
        bits = UINT64_MAX;
    }
    row[end / 64] |= bits & bits_below(end);
}
