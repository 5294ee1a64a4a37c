/* The kernel that compares 16 samples at once, on any little-endian 64-bit ARM processor. */
#include "raster/threshold-words.h"

#if defined(__aarch64__) && defined(__ARM_NEON) && G_BYTE_ORDER == G_LITTLE_ENDIAN

#include <arm_neon.h>

/* Each sample that reaches the threshold becomes its own bit within its group of eight. */
static inline uint8x16_t weigh_sixteen(const uint8_t *samples, size_t step, uint8_t threshold)
{
    const uint8x16_t values = step == 1   ? vld1q_u8(samples)
                              : step == 2 ? vld2q_u8(samples).val[0]
                                          : vld4q_u8(samples).val[0];
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    return vandq_u8(vcgeq_u8(values, vdupq_n_u8(threshold)), weights);
}

static inline uint64_t make_word(const uint8_t *samples, size_t step, uint8_t threshold)
{
    uint8x16_t bits[4];
    for (size_t i = 0; i < 4; i++)
        bits[i] = weigh_sixteen(samples + 16 * i * step, step, threshold);
    /* Three rounds of adding neighbours leave a byte for each group. */
    const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

static void threshold_neon(const uint8_t *samples, size_t count, size_t step, uint8_t threshold,
                           uint64_t *words)
{
    taut_threshold_by_words(make_word, samples, count, step, threshold, words);
}

TautThresholdKernel *taut_threshold_neon(void)
{
    return threshold_neon;
}

#else

TautThresholdKernel *taut_threshold_neon(void)
{
    return NULL;
}

#endif
