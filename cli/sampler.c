#include "sampler.h"

#include <string.h>

size_t pixel_layout_sample_size(PixelLayout layout)
{
    return layout.max_value > 255 ? 2 : 1;
}

bool sampler_start(Sampler *sampler, PixelLayout layout, GError **error)
{
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return false;
    const TautBox canvas = {0, 0, (int32_t)layout.width, (int32_t)layout.height};
    const Channel channel = sampler->rule.channel;
    sampler->layout = layout;

    if (channel != CHANNEL_ALPHA) {
        sampler->bright = taut_bitmap_new(canvas, error);
        if (!sampler->bright)
            return false;
    }
    if (channel == CHANNEL_ALPHA || (channel == CHANNEL_AUTO && layout.n_channels % 2 == 0)) {
        sampler->transparent = taut_bitmap_new(canvas, error);
        if (!sampler->transparent)
            return false;
    }
    if (sampler->rule.keep_colours) {
        const size_t size = pixel_layout_sample_size(layout);
        uint8_t *pixels = taut_allocate((size_t)(layout.width * layout.height), 4 * size, error);
        sampler->colours = (Colours){pixels, (size_t)layout.width, size};
        if (!pixels)
            return false;
    }
    sampler->row_size = (size_t)layout.width * layout.n_channels * pixel_layout_sample_size(layout);
    sampler->row = taut_allocate(sampler->row_size, 1, error);
    sampler->levels = sampler->row ? taut_allocate((size_t)layout.width, 1, error) : NULL;
    return sampler->levels != NULL;
}

static uint32_t sample_at(const Sampler *sampler, size_t index)
{
    const uint8_t *row = sampler->row;
    return sampler->layout.max_value > 255 ? (uint32_t)row[2 * index] << 8 | row[2 * index + 1]
                                           : row[index];
}

/* Rounds to the nearest of 0 to 255, as GIMP does. */
static uint8_t to_level(const Sampler *sampler, uint32_t sample)
{
    const uint32_t max_value = sampler->layout.max_value;
    return (uint8_t)(max_value == 255 ? sample : (sample * 255 + max_value / 2) / max_value);
}

static uint32_t gray_at(const Sampler *sampler, size_t pixel)
{
    const size_t first = pixel * sampler->layout.n_channels;
    if (sampler->layout.n_channels < 3)
        return sample_at(sampler, first);
    /* Luma, with the weights of Rec. 709. */
    return (2126 * sample_at(sampler, first) + 7152 * sample_at(sampler, first + 1) +
            722 * sample_at(sampler, first + 2) + 5000) /
           10000;
}

static void add_levels(TautBitmap *bitmap, int32_t y, const uint8_t *levels, uint8_t threshold)
{
    taut_bitmap_add_samples(bitmap, (TautBox){0, y, bitmap->box.width, 1}, levels, 1, 0, threshold);
}

/* Records where alpha falls short, not where it suffices: for as long as the image is opaque, this
 * second bitmap is not written to, and so takes no memory. */
static void add_transparency(Sampler *sampler, int32_t y, size_t first_x, size_t x_step)
{
    const PixelLayout layout = sampler->layout;
    bool opaque = true;
    for (size_t x = first_x, pixel = 1; x < (size_t)layout.width; x += x_step, pixel++) {
        const uint32_t alpha = sample_at(sampler, pixel * layout.n_channels - 1);
        opaque &= alpha == layout.max_value;
        sampler->levels[x] = (uint8_t)(255 - to_level(sampler, alpha));
    }
    if (opaque)
        return;
    g_clear_pointer(&sampler->bright, taut_bitmap_free);
    add_levels(sampler->transparent, y, sampler->levels, (uint8_t)(256 - sampler->rule.threshold));
}

static void add_brightness(Sampler *sampler, int32_t y, size_t first_x, size_t x_step)
{
    const PixelLayout layout = sampler->layout;
    if (layout.n_channels == 1 && layout.max_value == 255 && x_step == 1) {
        add_levels(sampler->bright, y, sampler->row, sampler->rule.threshold);
        return;
    }
    for (size_t x = first_x, pixel = 0; x < (size_t)layout.width; x += x_step, pixel++)
        sampler->levels[x] = to_level(sampler, gray_at(sampler, pixel));
    add_levels(sampler->bright, y, sampler->levels, sampler->rule.threshold);
}

static void add_colours(Sampler *sampler, int32_t y, size_t first_x, size_t x_step)
{
    const PixelLayout layout = sampler->layout;
    const Colours colours = sampler->colours;
    const uint64_t full = colours.sample_size == 2 ? 65535 : 255;
    for (size_t x = first_x, first = 0; x < colours.width;
         x += x_step, first += layout.n_channels) {
        uint8_t *out = colours.pixels + ((size_t)y * colours.width + x) * 4 * colours.sample_size;
        for (size_t channel = 0; channel < 4; channel++) {
            const uint32_t sample =
                channel < 3 ? sample_at(sampler, first + (layout.n_channels < 3 ? 0 : channel))
                : layout.n_channels % 2 ? layout.max_value
                                        : sample_at(sampler, first + layout.n_channels - 1);
            const uint64_t scaled = (sample * full + layout.max_value / 2) / layout.max_value;
            if (colours.sample_size == 2)
                *out++ = (uint8_t)(scaled >> 8);
            *out++ = (uint8_t)scaled;
        }
    }
}

void sampler_add_row(Sampler *sampler, int32_t y, size_t first_x, size_t x_step)
{
    /* Level 0 sets no bit, so it stands in for the pixels of other interlace passes. */
    if (x_step > 1)
        memset(sampler->levels, 0, (size_t)sampler->layout.width);
    if (sampler->transparent && sampler->layout.n_channels % 2 == 0)
        add_transparency(sampler, y, first_x, x_step);
    if (sampler->colours.pixels)
        add_colours(sampler, y, first_x, x_step);
    if (sampler->bright)
        add_brightness(sampler, y, first_x, x_step);
}

TautBitmap *sampler_finish(Sampler *sampler, Colours *colours)
{
    *colours = sampler->colours;
    sampler->colours.pixels = NULL;
    const bool by_alpha = sampler->bright == NULL;
    TautBitmap *bitmap =
        by_alpha ? g_steal_pointer(&sampler->transparent) : g_steal_pointer(&sampler->bright);
    if (by_alpha != sampler->rule.invert)
        taut_bitmap_invert(bitmap);
    return bitmap;
}

void sampler_clear(Sampler *sampler)
{
    taut_bitmap_free(sampler->bright);
    taut_bitmap_free(sampler->transparent);
    g_free(sampler->row);
    g_free(sampler->levels);
    g_free(sampler->colours.pixels);
}
