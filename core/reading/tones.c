/* Brings a pixel of any layout to one form. */
#include "reading/tones.h"

static uint16_t widen(uint32_t sample, uint32_t max_value)
{
    if (max_value == UINT8_MAX)
        return (uint16_t)(sample * TAUT_LEVEL);
    return (uint16_t)(max_value == TAUT_FULL ? sample
                                             : (sample * TAUT_FULL + max_value / 2) / max_value);
}

uint32_t taut_tone_get_colour(TautTone tone)
{
    uint32_t colour = 0;
    for (size_t i = 0; i < 3; i++)
        colour = colour << 8 | ((uint32_t)tone.rgba[i] + TAUT_LEVEL / 2) / TAUT_LEVEL;
    return colour;
}

TautTone taut_tone_from_colour(uint32_t colour)
{
    TautTone tone = {colour, {[TAUT_ALPHA] = TAUT_FULL}};
    for (size_t i = 0; i < 3; i++)
        tone.rgba[i] = (uint16_t)((colour >> (16 - 8 * i) & UINT8_MAX) * TAUT_LEVEL);
    return tone;
}

/* Two colours must never share a value, so one that needs more than 8 bits keeps all 48, above any
 * that 8 bits can make. */
static int64_t value_of_colour(TautTone tone, uint32_t max_value)
{
    const uint16_t *rgb = tone.rgba;
    if (max_value <= UINT8_MAX ||
        (rgb[0] % TAUT_LEVEL | rgb[1] % TAUT_LEVEL | rgb[2] % TAUT_LEVEL) == 0)
        return taut_tone_get_colour(tone);
    return INT64_C(1) << 48 | (int64_t)rgb[0] << 32 | (int64_t)rgb[1] << 16 | rgb[2];
}

TautTone taut_stretches_get_tone(const TautStretches *walk)
{
    const TautLayout *layout = walk->layout;
    const uint8_t *pixel = walk->samples + walk->first * walk->pixel_size;
    const size_t size = taut_layout_sample_size(layout);
    const uint32_t max_value = layout->max_value;
    TautTone tone = {.rgba[TAUT_ALPHA] = TAUT_FULL};
    if (taut_layout_has_alpha(layout))
        tone.rgba[TAUT_ALPHA] =
            widen(taut_sample_at(pixel, size, layout->n_channels - 1), max_value);
    if (layout->n_channels < 3) {
        const uint32_t gray = taut_sample_at(pixel, size, 0);
        tone.rgba[0] = tone.rgba[1] = tone.rgba[2] =
            widen(layout->zero_is_white ? max_value - gray : gray, max_value);
        /* A PBM has a 1 for black, which is the background of a mask. */
        tone.value = layout->zero_is_white && !layout->zero_is_blank ? max_value - gray
                     : layout->stretch                               ? gray / layout->stretch
                                                                     : gray;
    } else {
        for (size_t i = 0; i < 3; i++)
            tone.rgba[i] = widen(taut_sample_at(pixel, size, i), max_value);
        tone.value = value_of_colour(tone, max_value);
    }
    if (walk->values)
        tone.value = walk->values[walk->first];
    return tone;
}
