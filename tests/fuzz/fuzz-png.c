/* Any bytes as a PNG, by the fast path and by libpng. Checksums would stop nearly every mutation,
 * so it also tries them with the CRCs mended, and with what the IDAT chunks hold taken as plain
 * rows. */
#include "../support/png-paths.h"
#include "target.h"

#include <string.h>
#include <zlib.h>

static GByteArray *deflate_chunks(Bytes file)
{
    size_t at = PNG_SIGNATURE_SIZE;
    GByteArray *deflated = g_byte_array_append(g_byte_array_new(), file.data, (guint)at);
    const char *name = NULL;
    for (Bytes data; png_next_chunk(file, &at, &name, &data);) {
        uLongf size = compressBound(data.size);
        g_autofree uint8_t *packed = g_malloc(size);
        if (memcmp(name, "IDAT", 4) == 0 && compress(packed, &size, data.data, data.size) == Z_OK)
            data = (Bytes){packed, size};
        png_append_chunk(deflated, name, data);
    }
    return deflated;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < PNG_SIGNATURE_SIZE)
        return 0;
    const Bytes file = {data, size};
    g_autoptr(GByteArray) mended = png_mend_crcs(file);
    g_autoptr(GByteArray) deflated = deflate_chunks(file);
    g_free(png_paths_compare(file, NULL));
    g_free(png_paths_compare(bytes_of(mended), NULL));
    g_free(png_paths_compare(bytes_of(deflated), NULL));
    return 0;
}
