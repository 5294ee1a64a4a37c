#include "colours.h"

bool colours_start(Colours *colours, const PixelLayout *layout, GError **error)
{
    const size_t size = pixel_layout_sample_size(layout);
    uint8_t *pixels = taut_allocate((size_t)(layout->width * layout->height), 4 * size, error);
    *colours = (Colours){pixels, (size_t)layout->width, size};
    return pixels != NULL;
}

static uint32_t rgba_sample(const PixelLayout *layout, const uint8_t *pixel, size_t channel)
{
    const size_t size = pixel_layout_sample_size(layout);
    if (channel == 3) {
        return pixel_layout_has_alpha(layout) ? sample_at(pixel, size, layout->n_channels - 1)
                                              : layout->max_value;
    }
    const uint32_t sample = sample_at(pixel, size, layout->n_channels < 3 ? 0 : channel);
    return layout->zero_is_white ? layout->max_value - sample : sample;
}

void colours_add(Colours *colours, const PixelLayout *layout, PixelSpan span,
                 const uint8_t *samples)
{
    const size_t size = colours->sample_size;
    const uint32_t full = size == 2 ? 65535 : 255;
    const uint32_t max_value = layout->max_value;
    for (size_t i = 0; i < span.count; i++, samples += layout->n_channels * size) {
        const size_t pixel = (size_t)span.y * colours->width + span.x + i * span.step;
        for (size_t channel = 0; channel < 4; channel++) {
            const uint32_t sample = rgba_sample(layout, samples, channel);
            put_sample(colours->pixels, size, 4 * pixel + channel,
                       (sample * full + max_value / 2) / max_value);
        }
    }
}
