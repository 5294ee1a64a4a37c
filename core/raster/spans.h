/* Which words of a bitmap have a crack: a pixel that differs from the one before it. Bit i of each
 * answer is for word i, and the word before the first is read too. Every x86-64 processor has SSE2,
 * so nothing is chosen at run time. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    TAUT_SPAN_WORDS = 8
};

/* The pixel before a word, in every bit. */
static inline uint64_t taut_fill_before(const uint64_t *word)
{
    return -(word[-1] >> 63);
}

static inline uint64_t taut_flag_words(const uint64_t *words, size_t n_words)
{
    uint64_t flags = 0;
    for (size_t i = n_words; i-- > 0;)
        flags = 2 * flags + (words[i] != taut_fill_before(words + i));
    return flags;
}

/* Most spans of most masks are all blank or all full, and that is quicker to see. */
static inline uint64_t taut_flag_span_portably(const uint64_t *words)
{
    uint64_t differences = 0;
    for (size_t i = 0; i < TAUT_SPAN_WORDS; i++)
        differences |= words[i] ^ taut_fill_before(words);
    return differences ? taut_flag_words(words, TAUT_SPAN_WORDS) : 0;
}

#ifdef __SSE2__

#include <emmintrin.h>

/* Each half of two words is 0 if it has no crack. */
static inline __m128i taut_flag_halves(const uint64_t *words)
{
    const __m128i before = _mm_loadu_si128((const void *)((const char *)words - sizeof(uint32_t)));
    return _mm_xor_si128(_mm_loadu_si128((const void *)words), _mm_srai_epi32(before, 31));
}

/* Packing saturates, so only 0 becomes 0. Three rounds leave a byte of each word. */
static inline uint64_t taut_flag_span(const uint64_t *words)
{
    const __m128i zero = _mm_setzero_si128();
    const __m128i first = _mm_packs_epi32(taut_flag_halves(words), taut_flag_halves(words + 2));
    const __m128i last = _mm_packs_epi32(taut_flag_halves(words + 4), taut_flag_halves(words + 6));
    const __m128i bytes = _mm_packs_epi16(_mm_packs_epi32(first, last), zero);
    return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, zero)) ^ 0xffff;
}

#else

#define taut_flag_span taut_flag_span_portably

#endif
