/* The kernel that compares 32 samples at once. */
#include "raster/threshold-words.h"

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

AVX2 static inline __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const void *)bytes);
}

/* Gathers 32 samples that lie 1, 2 or 4 bytes apart. */
AVX2 static inline __m256i gather(const uint8_t *samples, size_t step)
{
    if (step == 1)
        return load(samples);

    /* Packing works within each half of a register, so a permutation restores the order. */
    const __m256i mask = step == 2 ? _mm256_set1_epi16(255) : _mm256_set1_epi32(255);
    const __m256i first = _mm256_and_si256(load(samples), mask);
    const __m256i second = _mm256_and_si256(load(samples + 32), mask);
    if (step == 2)
        return _mm256_permute4x64_epi64(_mm256_packus_epi16(first, second), 0xd8);

    const __m256i third = _mm256_and_si256(load(samples + 64), mask);
    const __m256i fourth = _mm256_and_si256(load(samples + 96), mask);
    const __m256i packed =
        _mm256_packus_epi16(_mm256_packus_epi32(first, second), _mm256_packus_epi32(third, fourth));
    return _mm256_permutevar8x32_epi32(packed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

AVX2 static inline uint64_t reaches(__m256i samples, __m256i threshold)
{
    /* There is no unsigned comparison, but there is an unsigned maximum. */
    const __m256i greater = _mm256_max_epu8(samples, threshold);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(greater, samples));
}

AVX2 static inline uint64_t make_word(const uint8_t *samples, size_t step, uint8_t threshold)
{
    const __m256i thresholds = _mm256_set1_epi8((char)threshold);
    return reaches(gather(samples, step), thresholds) |
           reaches(gather(samples + 32 * step, step), thresholds) << 32;
}

AVX2 static void threshold_avx2(const uint8_t *samples, size_t count, size_t step,
                                uint8_t threshold, uint64_t *words)
{
    taut_threshold_by_words(make_word, samples, count, step, threshold, words);
}

TautThresholdKernel *taut_threshold_avx2(void)
{
    return __builtin_cpu_supports("avx2") ? threshold_avx2 : NULL;
}

#else

TautThresholdKernel *taut_threshold_avx2(void)
{
    return NULL;
}

#endif
