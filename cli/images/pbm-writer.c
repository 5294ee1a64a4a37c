/* Masks as raw PBM, in which a set bit is black. */
#include "bit-rows.h"
#include "writers.h"

bool write_pbm(FILE *stream, const TautMask *mask, TautBox canvas, GError **error)
{
    g_auto(BitRows) rows = {0};
    if (!bit_rows_init(&rows, mask, canvas, error))
        return false;
    fprintf(stream, "P4\n%d %d\n", rows.canvas.width, rows.canvas.height);
    for (int32_t row = 0; row < rows.canvas.height && !ferror(stream); row++)
        fwrite(bit_rows_pack(&rows, row, 0xff), 1, rows.size, stream);
    return true;
}
