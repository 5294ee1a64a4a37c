/* Any bytes as a Netpbm image, through the sampler and the cutouts. The first byte, in a real file
 * the P, chooses the rule, and the size chooses the threshold and the orientation. */
#include "raster/bitmap.h"
#include "readers.h"
#include "target.h"
#include "writers.h"

static bool read_bytes(const uint8_t *data, size_t size, Decoding *decoding, GError **error)
{
    decoding->orientation = (uint32_t)(size % 9);
    FILE *stream = fmemopen((void *)(data + 2), size - 2, "rb");
    const bool read = read_netpbm(stream, (char)data[1], decoding, error);
    fclose(stream);
    return read;
}

static void cut_out(const uint8_t *data, size_t size, const TautBitmap *bitmap)
{
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
    g_autoptr(TautMask) mask = taut_mask_new_from_region(region, NULL);
    g_auto(Decoding) colours = {.region = region};
    g_assert_true(read_bytes(data, size, &colours, NULL));
    if (taut_region_count_pixels(region) == 0)
        return;
    FILE *nowhere = fopen("/dev/null", "wb");
    if (!nowhere)
        g_error("/dev/null cannot be written");
    g_assert_true(write_png_cutout(nowhere, mask, &colours, NULL));
    fclose(nowhere);
}

static TautBitmap *decode(const uint8_t *data, size_t size, bool invert)
{
    static const uint8_t thresholds[] = {128, 1, 2, 200, 255};
    g_auto(Decoding) decoding = {
        .rule = {thresholds[size % G_N_ELEMENTS(thresholds)], (TautChannel)(data[0] / 2 % 3),
                 invert},
    };
    g_autoptr(GError) error = NULL;
    TautBitmap *bitmap =
        read_bytes(data, size, &decoding, &error) ? decoding_finish(&decoding, &error) : NULL;
    g_assert_true((bitmap == NULL) == (error != NULL));
    if (bitmap && data[0] % 2)
        cut_out(data, size, bitmap);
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
