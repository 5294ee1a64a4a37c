#include "sampler.h"

#include "orientation.h"

#include <string.h>

/* Luma falls between whole samples, so it is counted in parts of one. */
static uint32_t parts_per_sample(const PixelLayout *layout)
{
    return layout->n_channels < 3 ? 1 : UINT16_MAX / layout->max_value;
}

static bool start_planes(Sampler *sampler, GError **error)
{
    const PixelLayout *layout = &sampler->layout;
    const SampleRule rule = sampler->rule;
    const TautBox canvas = {0, 0, (int32_t)layout->width, (int32_t)layout->height};
    const uint32_t parts = parts_per_sample(layout);
    const PlaneScale gray = {MAX(layout->stretch, 1) * parts, layout->max_value * parts,
                             rule.threshold, layout->zero_is_white,
                             rule.invert != layout->zero_is_white};
    const PlaneScale alpha = {1, layout->max_value, rule.threshold, false, rule.invert};

    if (rule.channel != CHANNEL_ALPHA && !plane_start(&sampler->gray, canvas, gray, error))
        return false;
    if (rule.channel == CHANNEL_GRAY ||
        (rule.channel == CHANNEL_AUTO && !pixel_layout_has_alpha(layout)))
        return true;
    if (!plane_start(&sampler->alpha, canvas, alpha, error))
        return false;
    /* Without alpha, no pixel falls short of opaque. */
    sampler->alpha.holds_low = !pixel_layout_has_alpha(layout);
    return true;
}

bool sampler_start(Sampler *sampler, PixelLayout layout, GError **error)
{
    sampler->layout = layout;
    if (!taut_bitmap_check_size(layout.width, layout.height, error) ||
        !start_planes(sampler, error) ||
        (sampler->rule.keep_colours && !colours_start(&sampler->colours, &layout, error)))
        return false;
    sampler->row = taut_allocate(pixel_layout_row_size(&layout), 1, error);
    if (sampler->row)
        sampler->values = taut_allocate((size_t)layout.width, sizeof *sampler->values, error);
    return sampler->values != NULL;
}

static void add_channel(Sampler *sampler, Plane *plane, size_t channel, PixelSpan span,
                        const uint8_t *samples)
{
    const size_t n_channels = sampler->layout.n_channels;
    if (pixel_layout_sample_size(&sampler->layout) == 1) {
        plane_add_bytes(plane, span, samples + channel, n_channels);
        return;
    }
    for (size_t i = 0; i < span.count; i++)
        sampler->values[i] = (uint16_t)sample_at(samples, 2, i * n_channels + channel);
    plane_add_values(plane, span, sampler->values);
}

/* With the weights of Rec. 709. Only black has a luma of 0. */
static uint16_t luma_of(const uint8_t *pixel, size_t sample_size, uint32_t parts)
{
    const uint32_t sum = 2126 * sample_at(pixel, sample_size, 0) +
                         7152 * sample_at(pixel, sample_size, 1) +
                         722 * sample_at(pixel, sample_size, 2);
    const uint32_t luma = (sum * parts + 5000) / 10000;
    return (uint16_t)(luma ? luma : sum > 0);
}

static void add_luma(Sampler *sampler, PixelSpan span, const uint8_t *samples)
{
    const size_t n_channels = sampler->layout.n_channels;
    const size_t size = pixel_layout_sample_size(&sampler->layout);
    const uint32_t parts = parts_per_sample(&sampler->layout);
    /* Masks are mostly stretches of one colour, and such a stretch equals itself a pixel on. */
    const size_t pixel_size = n_channels * size;
    const size_t piece = 64;
    for (size_t first = 0; first < span.count; first += piece) {
        const size_t count = MIN(piece, span.count - first);
        const uint8_t *pixels = samples + first * pixel_size;
        uint16_t *values = sampler->values + first;
        if (count == piece && memcmp(pixels, pixels + pixel_size, (piece - 1) * pixel_size) == 0) {
            const uint16_t luma = luma_of(pixels, size, parts);
            for (size_t i = 0; i < piece; i++)
                values[i] = luma;
        } else {
            for (size_t i = 0; i < count; i++)
                values[i] = luma_of(pixels + i * pixel_size, size, parts);
        }
    }
    plane_add_values(&sampler->gray, span, sampler->values);
}

static void add_alpha(Sampler *sampler, PixelSpan span, const uint8_t *samples)
{
    const PixelLayout *layout = &sampler->layout;
    add_channel(sampler, &sampler->alpha, layout->n_channels - 1, span, samples);
    if (!plane_is_solid(&sampler->alpha))
        plane_clear(&sampler->gray);
    if (sampler->alpha.peak == 0 && !sampler->hides_colours) {
        const size_t size = span.count * layout->n_channels * pixel_layout_sample_size(layout);
        sampler->hides_colours = samples[0] || memcmp(samples, samples + 1, size - 1) != 0;
    }
}

void sampler_add(Sampler *sampler, PixelSpan span, const uint8_t *samples)
{
    if (sampler->colours.pixels)
        colours_add(&sampler->colours, &sampler->layout, span, samples);
    if (sampler->alpha.bitmap && pixel_layout_has_alpha(&sampler->layout))
        add_alpha(sampler, span, samples);
    if (sampler->gray.bitmap && sampler->layout.n_channels < 3)
        add_channel(sampler, &sampler->gray, 0, span, samples);
    else if (sampler->gray.bitmap)
        add_luma(sampler, span, samples);
}

void sampler_add_bits(Sampler *sampler, PixelSpan span, const uint8_t *bytes)
{
    if (sampler->gray.bitmap)
        plane_add_bits(&sampler->gray, span, bytes);
    if (sampler->colours.pixels) {
        uint8_t *samples = (uint8_t *)sampler->values;
        for (size_t i = 0; i < span.count; i++)
            samples[i] = bytes[i / 8] >> (7 - i % 8) & 1;
        colours_add(&sampler->colours, &sampler->layout, span, samples);
    }
}

void sampler_note(Sampler *sampler, const char *format, ...)
{
    if (!sampler->notes)
        sampler->notes = g_ptr_array_new_with_free_func(g_free);
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(sampler->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static bool check_threshold(const Plane *plane, bool is_alpha, GError **error)
{
    const PlaneFault fault = plane_find_fault(plane);
    if (fault == PLANE_SOUND)
        return true;
    const char *subject = is_alpha ? "pixel's alpha" : "pixel";
    const char *or_gray = is_alpha ? ", and --channel gray ignores alpha" : "";
    if ((fault == PLANE_ALL_LOW) != plane->scale.reversed) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         "no %s reaches the threshold of %d, although some are set; --threshold 1 "
                         "counts every pixel that is not %s%s",
                         subject, plane->scale.threshold, is_alpha ? "transparent" : "black",
                         or_gray);
    }
    const char *full = is_alpha ? "opaque" : "white";
    return taut_fail(error, TAUT_ERROR_INPUT,
                     "no %s is under the threshold of %d, although not all are %s; --threshold 255 "
                     "sets apart every pixel that is not %s%s",
                     subject, plane->scale.threshold, full, full, or_gray);
}

TautBitmap *sampler_finish(Sampler *sampler, Colours *colours, GError **error)
{
    const bool by_alpha = sampler->gray.bitmap == NULL;
    Plane *plane = by_alpha ? &sampler->alpha : &sampler->gray;
    if (!check_threshold(plane, by_alpha, error))
        return NULL;
    if (sampler->hides_colours && sampler->alpha.peak == 0)
        sampler_note(sampler, "every pixel is transparent; --channel gray reads the colours");

    g_autoptr(TautBitmap) bitmap = plane_finish(plane);
    plane_clear(&sampler->alpha);
    if (!turn_upright(&bitmap, &sampler->colours, sampler->orientation, error))
        return NULL;
    *colours = sampler->colours;
    sampler->colours.pixels = NULL;
    return g_steal_pointer(&bitmap);
}

void sampler_clear(Sampler *sampler)
{
    plane_clear(&sampler->gray);
    plane_clear(&sampler->alpha);
    g_clear_pointer(&sampler->notes, g_ptr_array_unref);
    g_free(sampler->row);
    g_free(sampler->values);
    g_free(sampler->colours.pixels);
}
