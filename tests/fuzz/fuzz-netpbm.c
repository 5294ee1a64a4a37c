/* Any bytes as a Netpbm image, through the sampler. The first byte, in a real file the P, chooses
 * the rule, and the size chooses the threshold and the orientation. */
#include "readers.h"
#include "target.h"

static TautBitmap *decode(const uint8_t *data, size_t size, bool invert)
{
    static const uint8_t thresholds[] = {128, 1, 2, 200, 255};
    g_auto(Sampler) sampler = {
        .rule = {thresholds[size % G_N_ELEMENTS(thresholds)], (Channel)(data[0] / 2 % 3), invert,
                 .keep_colours = data[0] % 2},
        .orientation = (uint32_t)(size % 9),
    };
    g_autoptr(GError) error = NULL;
    FILE *stream = fmemopen((void *)(data + 2), size - 2, "rb");
    const bool read = read_netpbm(stream, (char)data[1], &sampler, &error);
    fclose(stream);

    Colours colours = {0};
    TautBitmap *bitmap = read ? sampler_finish(&sampler, &colours, &error) : NULL;
    g_free(colours.pixels);
    g_assert_true((bitmap == NULL) == (error != NULL));
    return bitmap;
}

static uint64_t count_pixels(const TautBitmap *bitmap)
{
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
    return taut_region_count_pixels(region);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 3 || data[1] < '1' || data[1] > '7')
        return 0;
    g_autoptr(TautBitmap) region = decode(data, size, false);
    g_autoptr(TautBitmap) rest = region ? decode(data, size, true) : NULL;
    if (rest) {
        g_assert_cmpuint(count_pixels(region) + count_pixels(rest), ==,
                         (uint64_t)rest->box.width * (uint64_t)rest->box.height);
    }
    return 0;
}
