/* Questions about a block of letters at once. Bit i of each answer is for letter i. Every x86-64
 * processor has SSE2, so nothing is chosen at run time. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <string.h>

enum {
    TAUT_BLOCK = 32
};

static inline uint64_t taut_eight_letters(const char *word)
{
    uint64_t letters;
    memcpy(&letters, word, sizeof letters);
    return GUINT64_FROM_LE(letters);
}

/* Freeman letters differ only in their two lowest bits, of which `bit` is one. */
static inline uint32_t taut_block_bits_portably(const char *block, int32_t bit)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < TAUT_BLOCK; i += 8) {
        const uint64_t lowest = taut_eight_letters(block + i) >> bit & UINT64_C(0x0101010101010101);
        /* The product gathers the eight bits in the highest byte. */
        bits |= (uint32_t)(lowest * UINT64_C(0x0102040810204080) >> 56) << i;
    }
    return bits;
}

static inline uint32_t taut_block_differences_portably(const char *a, const char *b)
{
    char differences[TAUT_BLOCK];
    for (size_t i = 0; i < TAUT_BLOCK; i++)
        differences[i] = (char)(a[i] != b[i]);
    return taut_block_bits_portably(differences, 0);
}

#ifdef __SSE2__

#include <emmintrin.h>

static inline __m128i taut_half_block(const char *letters)
{
    return _mm_loadu_si128((const void *)letters);
}

static inline uint32_t taut_top_bits(__m128i first, __m128i second)
{
    return (uint32_t)_mm_movemask_epi8(first) | (uint32_t)_mm_movemask_epi8(second) << 16;
}

static inline uint32_t taut_block_bits(const char *block, int32_t bit)
{
    return taut_top_bits(_mm_slli_epi64(taut_half_block(block), 7 - bit),
                         _mm_slli_epi64(taut_half_block(block + 16), 7 - bit));
}

static inline uint32_t taut_block_differences(const char *a, const char *b)
{
    return ~taut_top_bits(_mm_cmpeq_epi8(taut_half_block(a), taut_half_block(b)),
                          _mm_cmpeq_epi8(taut_half_block(a + 16), taut_half_block(b + 16)));
}

#else

#define taut_block_bits taut_block_bits_portably
#define taut_block_differences taut_block_differences_portably

#endif
