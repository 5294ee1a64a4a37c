/* The portable kernel, and the choice of a kernel. */
#include "raster/threshold.h"

#include <string.h>

/* Compares eight adjacent samples at once. */
static uint64_t threshold_eight(const uint8_t *samples, uint8_t threshold)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    const uint64_t tops = ones << 7;
    uint64_t bytes;
    memcpy(&bytes, samples, sizeof bytes);
    bytes = GUINT64_FROM_LE(bytes);

    /* With its top bit set, no byte borrows from the next, and that bit survives exactly where the
     * low seven bits reach the threshold's. */
    const uint64_t low_reaches = (bytes | tops) - ones * (threshold & 127U);
    const uint64_t reaches = threshold & 128U ? bytes & low_reaches : bytes | low_reaches;
    /* The product gathers the eight top bits in the highest byte. */
    return (reaches & tops) * UINT64_C(0x0002040810204081) >> 56;
}

void taut_threshold_portable(const uint8_t *samples, size_t count, size_t step, uint8_t threshold,
                             uint64_t *words)
{
    for (size_t first = 0; first < count; first += 64) {
        const size_t n_bits = MIN(count - first, 64);
        uint64_t word = 0;
        size_t bit = 0;
        for (; step == 1 && bit + 8 <= n_bits; bit += 8)
            word |= threshold_eight(samples + first + bit, threshold) << bit;
        for (; bit < n_bits; bit++)
            word |= (uint64_t)(samples[(first + bit) * step] >= threshold) << bit;
        words[first / 64] |= word;
    }
}

TautThresholdKernel *taut_threshold_choose(GError **error)
{
    const struct {
        const char *name;
        TautThresholdKernel *kernel;
    } fastest_first[] = {
        {"avx2", taut_threshold_avx2()},
        {"sse2", taut_threshold_sse2()},
        {"neon", taut_threshold_neon()},
        {"portable", taut_threshold_portable},
    };
    const char *forced = g_getenv("TAUT_SIMD");
    for (size_t i = 0; i < G_N_ELEMENTS(fastest_first); i++) {
        TautThresholdKernel *kernel = fastest_first[i].kernel;
        if (forced && *forced ? !g_str_equal(forced, fastest_first[i].name) : !kernel)
            continue;
        if (!kernel)
            taut_fail(error, TAUT_ERROR_ARGUMENT, _("TAUT_SIMD is %s, which this processor lacks"),
                      forced);
        return kernel;
    }
    taut_fail(error, TAUT_ERROR_ARGUMENT,
              _("TAUT_SIMD must be portable, sse2, avx2 or neon, not '%s'"), forced);
    return NULL;
}
