/* A stable sort by whole numbers, in linear time. */
#pragma once

#include "base/pace.h"

typedef struct {
    uint64_t key;
    size_t item;
} TautRank;

/* For a key that orders as a signed number does, or as a pair of them. */
static inline uint64_t taut_rank_key(int32_t major, int32_t minor)
{
    return (uint64_t)((int64_t)major - INT32_MIN) << 32 | (uint64_t)((int64_t)minor - INT32_MIN);
}

bool taut_ranks_sort(TautRank *ranks, size_t count, TautPace *pace, GError **error);
