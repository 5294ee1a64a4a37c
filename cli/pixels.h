/* How decoders describe the pixels that they deliver. */
#pragma once

#include "base/base.h"

/* Pixels are gray or RGB, then alpha if the channels are 2 or 4. A sample is one byte or, if
 * max_value needs it, two with the high one first. */
typedef struct {
    int64_t width, height;
    size_t n_channels;
    uint32_t max_value;
    uint32_t stretch; /* what the decoder makes of a gray of 1, if not 1; else 0 */
    bool zero_is_white;
} PixelLayout;

/* The pixels x, x + step, ... of row y. */
typedef struct {
    int32_t y;
    size_t x, step, count;
} PixelSpan;

static inline size_t pixel_layout_sample_size(const PixelLayout *layout)
{
    return layout->max_value > 255 ? 2 : 1;
}

static inline size_t pixel_layout_row_size(const PixelLayout *layout)
{
    return (size_t)layout->width * layout->n_channels * pixel_layout_sample_size(layout);
}

static inline bool pixel_layout_has_alpha(const PixelLayout *layout)
{
    return layout->n_channels % 2 == 0;
}

static inline PixelSpan pixel_layout_row(const PixelLayout *layout, int32_t y)
{
    return (PixelSpan){y, 0, 1, (size_t)layout->width};
}

static inline uint32_t sample_at(const uint8_t *samples, size_t sample_size, size_t index)
{
    return sample_size == 2 ? (uint32_t)samples[2 * index] << 8 | samples[2 * index + 1]
                            : samples[index];
}

static inline void put_sample(uint8_t *samples, size_t sample_size, size_t index, uint32_t sample)
{
    if (sample_size == 2)
        samples[2 * index] = (uint8_t)(sample >> 8);
    samples[(index + 1) * sample_size - 1] = (uint8_t)sample;
}
