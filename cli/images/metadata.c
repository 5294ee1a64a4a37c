/* Brings the metadata of any format to the form that a PNG has. */
#include "metadata.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

enum {
    PROFILE_HEADER_SIZE = 128,
    PROFILE_SPACE_AT = 16,
    DENSITY_SIZE = 9,
};

static void clear_chunk(void *chunk)
{
    g_bytes_unref(((Chunk *)chunk)->data);
}

/* Takes the data over. A PNG may have each of these chunks only once. */
static void keep(Metadata *metadata, const char name[static 4], GBytes *data)
{
    if (!metadata->colour_chunks) {
        metadata->colour_chunks = g_array_new(FALSE, FALSE, sizeof(Chunk));
        g_array_set_clear_func(metadata->colour_chunks, clear_chunk);
    }
    Chunk chunk = {.data = data};
    memcpy(chunk.name, name, 4);
    for (guint i = 0; i < metadata->colour_chunks->len; i++) {
        if (g_str_equal(g_array_index(metadata->colour_chunks, Chunk, i).name, chunk.name)) {
            clear_chunk(&chunk);
            return;
        }
    }
    g_array_append_val(metadata->colour_chunks, chunk);
}

static uint32_t number_at(const uint8_t *bytes)
{
    uint32_t number;
    memcpy(&number, bytes, sizeof number);
    return GUINT32_FROM_BE(number);
}

static void read_significant_bits(Metadata *metadata, Bytes data)
{
    const size_t n_colours = data.size < 3 ? 1 : 3;
    for (size_t i = 0; i < 3; i++)
        metadata->significant_bits[i] = data.data[i % n_colours];
    metadata->significant_bits[3] = data.size > n_colours ? data.data[n_colours] : 0;
}

void metadata_add_chunk(Metadata *metadata, const char name[static 4], Bytes data, bool gray)
{
    static const char *const about_colour[] = {"iCCP", "sRGB", "gAMA", "cHRM",
                                               "cICP", "mDCV", "cLLI"};
    for (size_t i = 0; i < G_N_ELEMENTS(about_colour); i++) {
        if (memcmp(name, about_colour[i], 4) == 0)
            keep(metadata, name, g_bytes_new(data.data, data.size));
    }
    if (memcmp(name, "iCCP", 4) == 0)
        metadata->profile = gray ? PROFILE_GRAY : PROFILE_RGB;
    if (memcmp(name, "sBIT", 4) == 0 && data.size > 0)
        read_significant_bits(metadata, data);
    if (memcmp(name, "pHYs", 4) == 0 && data.size == DENSITY_SIZE) {
        metadata->across = number_at(data.data);
        metadata->down = number_at(data.data + 4);
        metadata->per_metre = data.data[8] == 1;
    }
}

bool metadata_add_profile(Metadata *metadata, Bytes profile, GError **error)
{
    /* The profile's name, and a 0 for the kind of compression. */
    static const char label[] = "ICC profile\0";
    if (profile.size < PROFILE_HEADER_SIZE)
        return true;
    const uint8_t *space = profile.data + PROFILE_SPACE_AT;
    metadata->profile = memcmp(space, "RGB ", 4) == 0   ? PROFILE_RGB
                        : memcmp(space, "GRAY", 4) == 0 ? PROFILE_GRAY
                                                        : PROFILE_OTHER;
    uLongf size = compressBound(profile.size);
    g_autofree uint8_t *chunk = taut_allocate(sizeof label + size, 1, error);
    if (!chunk)
        return false;
    memcpy(chunk, label, sizeof label);
    if (compress(chunk + sizeof label, &size, profile.data, profile.size) != Z_OK)
        return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the colour profile");
    keep(metadata, "iCCP", g_bytes_new_take(g_steal_pointer(&chunk), sizeof label + size));
    return true;
}

void metadata_set_density(Metadata *metadata, Density density)
{
    const double units_per_metre = density.mm > 0 ? MM_PER_METRE / density.mm : 0;
    const double across = density.across * units_per_metre, down = density.down * units_per_metre;
    if (across > 0 && down > 0 && fmax(across, down) < INT32_MAX) {
        metadata->across = (uint32_t)lround(across);
        metadata->down = (uint32_t)lround(down);
        metadata->per_metre = true;
    }
}

void metadata_clear(Metadata *metadata)
{
    g_clear_pointer(&metadata->colour_chunks, g_array_unref);
}
