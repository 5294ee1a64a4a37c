/* Any bytes as an image of any format; the targets that share this differ in their seeds. It stands
 * in for the decoding, to see that a reader hands over each pixel once and no sample out of range.
 */
#include "image.h"
#include "readers.h"
#include "target.h"

enum {
    MOST_PIXELS = 1 << 16,
};

static bool seen[MOST_PIXELS];
static int64_t n_seen;

/* The modules are linked in. */
bool read_tiff(FILE *stream, Decoding *decoding, GError **error)
{
    return taut_module_read_tiff(stream, decoding, error);
}

bool read_jpeg(const Intake *intake, Decoding *decoding, GError **error)
{
    return taut_module_read_jpeg(intake, decoding, error);
}

bool read_gif(Bytes file, Decoding *decoding, GError **error)
{
    return taut_module_read_gif(file, decoding, error);
}

bool read_webp(Bytes file, Decoding *decoding, GError **error)
{
    return taut_module_read_webp(file, decoding, error);
}

bool decoding_start(Decoding *decoding, TautLayout layout, GError **error)
{
    if (layout.width * layout.height > MOST_PIXELS)
        return taut_fail(error, TAUT_ERROR_LIMIT, "too slow to fuzz");
    decoding->layout = layout;
    decoding->row = g_malloc(taut_layout_row_size(&layout));
    if (layout.stored != TAUT_STORED_IN_SAMPLES)
        decoding->values = g_new(int64_t, (size_t)layout.width);
    for (int64_t i = 0; i < layout.width * layout.height; i++)
        seen[i] = false;
    n_seen = 0;
    return true;
}

static void mark(const TautLayout *layout, TautSpan span)
{
    g_assert_true(span.count > 0 && span.y >= 0 && span.y < layout->height);
    g_assert_cmpuint(span.x + (span.count - 1) * span.step, <, (size_t)layout->width);
    for (size_t i = 0; i < span.count; i++, n_seen++) {
        bool *pixel = &seen[(size_t)(span.y * layout->width) + span.x + i * span.step];
        g_assert_false(*pixel);
        *pixel = true;
    }
}

bool decoding_wants_values(const Decoding *decoding, int32_t y)
{
    return decoding->values && y % 2 == 0;
}

void decoding_add_values(Decoding *decoding, TautSpan span, const uint8_t *samples,
                         const int64_t *values)
{
    const TautLayout *layout = &decoding->layout;
    g_assert_true((values != NULL) == decoding_wants_values(decoding, span.y));
    mark(layout, span);
    for (size_t i = 0; i < span.count * layout->n_channels; i++)
        g_assert_true(taut_sample_at(samples, taut_layout_sample_size(layout), i) <=
                      layout->max_value);
    for (size_t i = 0; values && layout->stored == TAUT_STORED_INDEX && i < span.count; i++)
        g_assert_true(values[i] >= 0 && values[i] <= UINT16_MAX);
}

void decoding_add(Decoding *decoding, TautSpan span, const uint8_t *samples)
{
    decoding_add_values(decoding, span, samples, NULL);
}

void decoding_add_bits(Decoding *decoding, TautSpan span, const uint8_t *bytes G_GNUC_UNUSED)
{
    mark(&decoding->layout, span);
}

void decoding_note(Decoding *decoding G_GNUC_UNUSED, const char *format G_GNUC_UNUSED, ...)
{
}

void decoding_clear(Decoding *decoding)
{
    metadata_clear(&decoding->metadata);
    g_free(decoding->row);
    g_free(decoding->values);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    g_auto(Intake) intake = {.stream = fmemopen((void *)data, size, "rb")};
    g_auto(Decoding) decoding = {0};
    g_autoptr(GError) error = NULL;
    bool is_image = false;
    const bool read = image_sniff(&intake, &is_image, &error) &&
                      (!is_image || image_decode(&intake, &decoding, &error));
    fclose(intake.stream);
    g_assert_true(read == (error == NULL));
    if (read && is_image)
        g_assert_cmpint(n_seen, ==, decoding.layout.width * decoding.layout.height);
    g_assert_true(g_utf8_validate(decoding.scale.unit, -1, NULL));
    return 0;
}
