/* Any bytes as a Netpbm image, through the reader and the cutouts. The first byte, in a real file
 * the P, chooses the reading, and the size chooses the threshold and the orientation. */
#include "readers.h"
#include "target.h"
#include "writers.h"

static const char *const readings[][2] = {
    {"channel", "auto"}, {"channel", "alpha"}, {"channel", "gray"},    {"threshold", "auto"},
    {"auto", "true"},    {"labels", "true"},   {"background", "auto"}, {"background", "#ffffff"},
};

static bool read_bytes(const uint8_t *data, size_t size, Decoding *decoding, GError **error)
{
    decoding->orientation = (uint32_t)(size % 9);
    FILE *stream = fmemopen((void *)(data + 2), size - 2, "rb");
    const bool read = read_netpbm(stream, (char)data[1], decoding, error);
    fclose(stream);
    return read;
}

static void cut_out(const uint8_t *data, size_t size, const TautRegion *region)
{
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

static TautInput *decode(const uint8_t *data, size_t size, bool invert)
{
    static const char *const thresholds[] = {NULL, NULL, "1", "2", "200", "255", NULL};
    const char *threshold = thresholds[size % G_N_ELEMENTS(thresholds)];
    const char *const *reading = readings[data[0] / 2 % G_N_ELEMENTS(readings)];
    g_autoptr(TautJob) job = taut_job_new("trace", NULL);
    g_assert_true(!threshold || taut_job_set(job, "threshold", threshold, NULL));
    g_assert_true(taut_job_set(job, reading[0], reading[1], NULL));
    g_assert_true(taut_job_set(job, "invert", invert ? "true" : "false", NULL));

    g_auto(Decoding) decoding = {.job = job};
    g_autoptr(GError) error = NULL;
    bool read = true;
    for (bool again = true; read && again;)
        read = read_bytes(data, size, &decoding, &error) &&
               decoding_end_pass(&decoding, &again, &error);
    TautInput *input = read ? taut_reader_trace(decoding.reader, 8, NULL, &error) : NULL;
    g_assert_true((input == NULL) == (error != NULL));
    if (input && data[0] % 2)
        cut_out(data, size, taut_input_get_region(input));
    return input;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 3 || data[1] < '1' || data[1] > '7')
        return 0;
    g_autoptr(TautInput) region = decode(data, size, false);
    g_autoptr(TautInput) rest = region ? decode(data, size, true) : NULL;
    if (rest) {
        const TautBox canvas = taut_input_get_canvas(rest);
        g_assert_cmpuint(taut_region_count_pixels(taut_input_get_region(region)) +
                             taut_region_count_pixels(taut_input_get_region(rest)),
                         ==, (uint64_t)canvas.width * (uint64_t)canvas.height);
    }
    return 0;
}
