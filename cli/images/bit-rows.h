/* The rows of a mask, packed as PNG and PBM both have them. */
#pragma once

#include "taut-host.h"

typedef struct {
    const TautMask *mask;
    TautBox canvas;
    uint8_t *bytes;
    size_t size;
} BitRows;

bool bit_rows_init(BitRows *rows, const TautMask *mask, TautBox canvas, GError **error);
void bit_rows_clear(BitRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BitRows, bit_rows_clear)

/* Eight pixels a byte, the first in the highest bit. The mask's differ from those of `ground`. */
const uint8_t *bit_rows_pack(const BitRows *rows, int32_t row, uint8_t ground);
