/* Turns the runs of a row into bits. */
#include "bit-rows.h"

#include <string.h>

bool bit_rows_init(BitRows *rows, const TautMask *mask, TautBox canvas, GError **error)
{
    /* A file without chains has no canvas, but an image cannot be empty. */
    *rows = (BitRows){mask, .canvas = taut_box_is_empty(canvas) ? (TautBox){0, 0, 1, 1} : canvas};
    if (!taut_bitmap_check_size(canvas.width, canvas.height, error))
        return false;
    rows->size = ((size_t)rows->canvas.width + 7) / 8;
    rows->bytes = taut_allocate(rows->size + 1, 1, error);
    return rows->bytes != NULL;
}

void bit_rows_clear(BitRows *rows)
{
    g_free(rows->bytes);
}

const uint8_t *bit_rows_pack(const BitRows *rows, int32_t row, uint8_t ground)
{
    const TautBox canvas = rows->canvas;
    uint8_t *bytes = memset(rows->bytes, ground, rows->size);
    size_t count = 0;
    const TautRun *runs = taut_mask_get_row(rows->mask, canvas.y + row, &count);
    for (size_t i = 0; i < count; i++) {
        const size_t first = (size_t)CLAMP(runs[i].left - canvas.x, 0, canvas.width);
        const size_t end = (size_t)CLAMP(runs[i].right - canvas.x, 0, canvas.width);
        /* Flips all from the first pixel to the end of the last byte, and the surplus back. */
        bytes[first / 8] ^= (uint8_t)(0xff >> first % 8);
        memset(bytes + first / 8 + 1, (uint8_t)~ground, end / 8 - first / 8);
        bytes[end / 8] ^= (uint8_t)(0xff >> end % 8);
    }
    return bytes;
}
