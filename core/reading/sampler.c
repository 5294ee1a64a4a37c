/* Decides which channel of a picture makes the region, and feeds it to a plane. */
#include "reading/sampler.h"

#include "reading/plane.h"

#include <string.h>

struct TautSampler {
    TautSampleRule rule;
    TautLayout layout;
    TautPlane gray;  /* without a bitmap once alpha is known to decide */
    TautPlane alpha; /* without a bitmap if it cannot decide */
    bool hides_colours;
    uint16_t *values; /* room for a row */
};

/* Luma falls between whole samples, so it is counted in parts of one. */
static uint32_t parts_per_sample(const TautLayout *layout)
{
    return layout->n_channels < 3 ? 1 : UINT16_MAX / layout->max_value;
}

static bool start_planes(TautSampler *sampler, GError **error)
{
    const TautLayout *layout = &sampler->layout;
    const TautSampleRule rule = sampler->rule;
    const TautBox canvas = {0, 0, (int32_t)layout->width, (int32_t)layout->height};
    const uint32_t parts = parts_per_sample(layout);
    const TautPlaneScale gray = {MAX(layout->stretch, 1) * parts, layout->max_value * parts,
                                 rule.threshold, layout->zero_is_white,
                                 rule.invert != layout->zero_is_white};
    const TautPlaneScale alpha = {1, layout->max_value, rule.threshold, false, rule.invert};

    if (rule.channel != TAUT_CHANNEL_ALPHA &&
        !taut_plane_start(&sampler->gray, canvas, gray, error))
        return false;
    if (rule.channel == TAUT_CHANNEL_GRAY ||
        (rule.channel == TAUT_CHANNEL_AUTO && !taut_layout_has_alpha(layout)))
        return true;
    if (!taut_plane_start(&sampler->alpha, canvas, alpha, error))
        return false;
    /* Without alpha, no pixel falls short of opaque. */
    sampler->alpha.holds_low = !taut_layout_has_alpha(layout);
    return true;
}

TautSampler *taut_sampler_new(TautSampleRule rule, TautLayout layout, GError **error)
{
    g_autoptr(TautSampler) sampler = g_new0(TautSampler, 1);
    sampler->rule = rule;
    sampler->layout = layout;
    if (!taut_bitmap_check_size(layout.width, layout.height, error) ||
        !start_planes(sampler, error))
        return NULL;
    sampler->values = taut_allocate((size_t)layout.width, sizeof *sampler->values, error);
    return sampler->values ? g_steal_pointer(&sampler) : NULL;
}

static void add_channel(TautSampler *sampler, TautPlane *plane, size_t channel, TautSpan span,
                        const uint8_t *samples)
{
    const size_t n_channels = sampler->layout.n_channels;
    if (taut_layout_sample_size(&sampler->layout) == 1) {
        taut_plane_add_bytes(plane, span, samples + channel, n_channels);
        return;
    }
    for (size_t i = 0; i < span.count; i++)
        sampler->values[i] = (uint16_t)taut_sample_at(samples, 2, i * n_channels + channel);
    taut_plane_add_values(plane, span, sampler->values);
}

/* With the weights of Rec. 709. Only black has a luma of 0. */
static uint16_t luma_of(const uint8_t *pixel, size_t sample_size, uint32_t parts)
{
    const uint32_t sum = 2126 * taut_sample_at(pixel, sample_size, 0) +
                         7152 * taut_sample_at(pixel, sample_size, 1) +
                         722 * taut_sample_at(pixel, sample_size, 2);
    const uint32_t luma = (sum * parts + 5000) / 10000;
    return (uint16_t)(luma ? luma : sum > 0);
}

static void add_luma(TautSampler *sampler, TautSpan span, const uint8_t *samples)
{
    const size_t n_channels = sampler->layout.n_channels;
    const size_t size = taut_layout_sample_size(&sampler->layout);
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
    taut_plane_add_values(&sampler->gray, span, sampler->values);
}

static void add_alpha(TautSampler *sampler, TautSpan span, const uint8_t *samples)
{
    const TautLayout *layout = &sampler->layout;
    add_channel(sampler, &sampler->alpha, layout->n_channels - 1, span, samples);
    if (!taut_plane_is_solid(&sampler->alpha))
        taut_plane_clear(&sampler->gray);
    if (sampler->alpha.peak == 0 && !sampler->hides_colours) {
        const size_t size = span.count * layout->n_channels * taut_layout_sample_size(layout);
        sampler->hides_colours = samples[0] || memcmp(samples, samples + 1, size - 1) != 0;
    }
}

void taut_sampler_add(TautSampler *sampler, TautSpan span, const uint8_t *samples)
{
    if (sampler->alpha.bitmap && taut_layout_has_alpha(&sampler->layout))
        add_alpha(sampler, span, samples);
    if (sampler->gray.bitmap && sampler->layout.n_channels < 3)
        add_channel(sampler, &sampler->gray, 0, span, samples);
    else if (sampler->gray.bitmap)
        add_luma(sampler, span, samples);
}

void taut_sampler_add_bits(TautSampler *sampler, TautSpan span, const uint8_t *bytes)
{
    if (sampler->gray.bitmap)
        taut_plane_add_bits(&sampler->gray, span, bytes);
}

bool taut_sampler_uses_alpha(const TautSampler *sampler)
{
    return sampler->gray.bitmap == NULL;
}

bool taut_sampler_hides_colours(const TautSampler *sampler)
{
    return sampler->hides_colours && sampler->alpha.peak == 0;
}

static bool check_threshold(const TautPlane *plane, bool is_alpha, GError **error)
{
    const TautPlaneFault fault = taut_plane_find_fault(plane);
    if (fault == TAUT_PLANE_SOUND)
        return true;
    const char *subject = is_alpha ? "pixel's alpha" : "pixel";
    const char *or_gray = is_alpha ? ", and --channel gray ignores alpha" : "";
    if ((fault == TAUT_PLANE_ALL_LOW) != plane->scale.reversed) {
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

TautBitmap *taut_sampler_finish(TautSampler *sampler, GError **error)
{
    const bool by_alpha = taut_sampler_uses_alpha(sampler);
    TautPlane *plane = by_alpha ? &sampler->alpha : &sampler->gray;
    if (!check_threshold(plane, by_alpha, error))
        return NULL;
    return taut_plane_finish(plane);
}

void taut_sampler_free(TautSampler *sampler)
{
    if (!sampler)
        return;
    taut_plane_clear(&sampler->gray);
    taut_plane_clear(&sampler->alpha);
    g_free(sampler->values);
    g_free(sampler);
}
