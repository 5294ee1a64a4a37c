/* Takes channels and depth from a photo, in place. */
#include "photo.h"

#include <string.h>

void photo_clear(Photo *photo)
{
    g_clear_pointer(&photo->samples, g_free);
}

static size_t count_pixels(const Photo *photo)
{
    return (size_t)photo->layout.width * (size_t)photo->layout.height;
}

static void keep_channels(Photo *photo, size_t first, size_t count)
{
    const size_t size = taut_layout_sample_size(&photo->layout);
    const size_t n_pixels = count_pixels(photo), step = photo->layout.n_channels * size;
    const uint8_t *from = photo->samples + first * size;
    uint8_t *to = photo->samples;
    for (size_t i = 0; i < n_pixels; i++, from += step) {
        for (size_t byte = 0; byte < count * size; byte++)
            *to++ = from[byte];
    }
    photo->layout.n_channels = count;
}

void photo_drop_needless_alpha(Photo *photo)
{
    const TautLayout layout = photo->layout;
    const size_t size = taut_layout_sample_size(&layout);
    if (!taut_layout_has_alpha(&layout))
        return;
    for (size_t i = 1; i <= count_pixels(photo); i++) {
        if (taut_sample_at(photo->samples, size, i * layout.n_channels - 1) != layout.max_value)
            return;
    }
    keep_channels(photo, 0, layout.n_channels - 1);
}

void photo_drop_needless_colour(Photo *photo)
{
    const size_t size = taut_layout_sample_size(&photo->layout);
    const size_t n_channels = photo->layout.n_channels;
    if (n_channels < 3)
        return;
    for (size_t i = 0; i < count_pixels(photo); i++) {
        const uint8_t *red = photo->samples + i * n_channels * size;
        if (memcmp(red, red + size, 2 * size) != 0)
            return;
    }
    /* Blue, and any alpha. */
    keep_channels(photo, 2, n_channels - 2);
}

void photo_flatten(Photo *photo)
{
    const TautLayout layout = photo->layout;
    const bool has_alpha = taut_layout_has_alpha(&layout);
    const size_t size = taut_layout_sample_size(&layout);
    const size_t n_colours = layout.n_channels - has_alpha, n_pixels = count_pixels(photo);
    if (size == 1 && !has_alpha)
        return;
    const double white = layout.max_value, to_byte = UINT8_MAX / (white * white);
    uint8_t *to = photo->samples;
    for (size_t i = 0; i < n_pixels; i++) {
        const uint8_t *pixel = photo->samples + i * layout.n_channels * size;
        const double alpha = has_alpha ? taut_sample_at(pixel, size, n_colours) : white;
        for (size_t channel = 0; channel < n_colours; channel++) {
            const double darkness = white - taut_sample_at(pixel, size, channel);
            *to++ = (uint8_t)(UINT8_MAX + 0.5 - darkness * alpha * to_byte);
        }
    }
    photo->layout.n_channels = n_colours;
    photo->layout.max_value = UINT8_MAX;
}

bool photo_suits_profile(const Photo *photo)
{
    const ProfileSpace space = photo->metadata->profile;
    return space == PROFILE_NONE ||
           space == (photo->layout.n_channels < 3 ? PROFILE_GRAY : PROFILE_RGB);
}

Bytes photo_get_profile(const Photo *photo)
{
    Bytes profile = {0};
    if (photo->metadata->icc && photo_suits_profile(photo))
        profile.data = g_bytes_get_data(photo->metadata->icc, &profile.size);
    return profile;
}
