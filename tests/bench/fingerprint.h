/* Lists of points are compared by the sum of their fingerprints, whatever their order. */
#pragma once

#include <stdint.h>

static inline uint64_t fingerprint(int32_t x, int32_t y)
{
    const uint64_t mixed = (((uint64_t)x << 32 | (uint32_t)y) + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (mixed ^ mixed >> 29) * mixed;
}
