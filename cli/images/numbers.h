/* Integers and floats of any width, as samples and as stored values. */
#pragma once

#include "taut-host.h"

#include <math.h>
#include <string.h>

typedef enum {
    NUMBER_UNSIGNED,
    NUMBER_SIGNED,
    NUMBER_FLOAT, /* IEEE 754, of 16, 32 or 64 bits */
} NumberKind;

typedef struct {
    NumberKind kind;
    uint16_t depth; /* in bits */
} NumberType;

static inline double number_half_to_real(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const uint64_t fraction = bits & 1023;
    const double size =
        exponent == 31 ? (fraction ? NAN : INFINITY)
                       : ldexp((double)(exponent ? 1024 + fraction : 2 * fraction), exponent - 25);
    return bits >> 15 ? -size : size;
}

static inline double number_to_real(uint64_t bits, uint16_t depth)
{
    if (depth == 16)
        return number_half_to_real(bits);
    if (depth == 32) {
        float single;
        memcpy(&single, &(uint32_t){(uint32_t)bits}, sizeof single);
        return single;
    }
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

/* A whole number is itself, and not-a-number is 0. */
static inline int64_t number_real_to_value(double real)
{
    if (!(fabs(real) < 0x1p63))
        return isnan(real) ? 0 : TAUT_NO_LABEL;
    const int64_t whole = (int64_t)real;
    return islessgreater((double)whole, real) ? TAUT_NO_LABEL : whole;
}

static inline int64_t number_to_value(NumberType type, uint64_t bits)
{
    if (type.kind == NUMBER_FLOAT)
        return number_real_to_value(number_to_real(bits, type.depth));
    if (type.kind == NUMBER_UNSIGNED)
        return bits > INT64_MAX ? TAUT_NO_LABEL : (int64_t)bits;
    const uint64_t sign = UINT64_C(1) << (type.depth - 1U) % 64;
    return (int64_t)((bits ^ sign) - sign);
}

/* From 0 to 1 as 16 bits, in such a way that nothing else turns into 0 or 1. Negative is 0. */
static inline uint32_t number_real_to_sample(double real)
{
    return real > 0 ? (uint32_t)CLAMP(real * UINT16_MAX + 0.5, 2, UINT16_MAX) : 0;
}
