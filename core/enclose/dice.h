/* Pseudo-random numbers that are the same in every run. GRand would take longer to seed than a
 * small object takes to enclose, and an environment variable changes it. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* It starts zeroed. */
typedef struct {
    uint64_t state;
} TautDice;

/* From 0 up to but not including 1: the high bits of Knuth's linear congruence for MMIX. */
static inline double taut_dice_roll(TautDice *dice)
{
    dice->state = dice->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(dice->state >> 32) / 0x1p32;
}

static inline size_t taut_dice_pick(TautDice *dice, size_t count)
{
    return (size_t)(taut_dice_roll(dice) * (double)count);
}
