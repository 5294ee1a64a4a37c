/* A stretch of a file in memory, and the numbers in it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

/* Bytes past the end count as 0. */
static inline uint64_t bytes_number_at(Bytes bytes, uint64_t at, size_t size, bool high_first)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        const uint64_t index = at + (high_first ? i : size - 1 - i);
        number = number << 8 | (index < bytes.size ? bytes.data[index] : 0U);
    }
    return number;
}

static inline uint32_t bytes_little_at(Bytes bytes, uint64_t at, size_t size)
{
    return (uint32_t)bytes_number_at(bytes, at, size, false);
}
