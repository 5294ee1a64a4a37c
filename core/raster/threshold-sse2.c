/* The kernel that compares 16 samples at once, on any x86-64 processor. */
#include "raster/threshold-words.h"

#ifdef __SSE2__

#include <emmintrin.h>

static inline __m128i load(const uint8_t *bytes)
{
    return _mm_loadu_si128((const void *)bytes);
}

/* Eight samples that lie 2 or 4 bytes apart, as numbers of 16 bits. */
static inline __m128i gather_eight(const uint8_t *samples, size_t step)
{
    if (step == 2)
        return _mm_and_si128(load(samples), _mm_set1_epi16(255));
    const __m128i mask = _mm_set1_epi32(255);
    return _mm_packs_epi32(_mm_and_si128(load(samples), mask),
                           _mm_and_si128(load(samples + 16), mask));
}

static inline uint64_t compare_sixteen(const uint8_t *samples, size_t step, uint8_t threshold)
{
    const __m128i values = step == 1 ? load(samples)
                                     : _mm_packus_epi16(gather_eight(samples, step),
                                                        gather_eight(samples + 8 * step, step));
    /* There is no unsigned comparison, but there is an unsigned minimum. */
    const __m128i thresholds = _mm_set1_epi8((char)threshold);
    return (uint32_t)_mm_movemask_epi8(
        _mm_cmpeq_epi8(_mm_min_epu8(values, thresholds), thresholds));
}

static inline uint64_t make_word(const uint8_t *samples, size_t step, uint8_t threshold)
{
    uint64_t word = 0;
    for (size_t first = 0; first < 64; first += 16)
        word |= compare_sixteen(samples + first * step, step, threshold) << first;
    return word;
}

static void threshold_sse2(const uint8_t *samples, size_t count, size_t step, uint8_t threshold,
                           uint64_t *words)
{
    taut_threshold_by_words(make_word, samples, count, step, threshold, words);
}

TautThresholdKernel *taut_threshold_sse2(void)
{
    return threshold_sse2;
}

#else

TautThresholdKernel *taut_threshold_sse2(void)
{
    return NULL;
}

#endif
