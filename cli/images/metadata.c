/* Brings the metadata of any format to the form that a PNG has, and back. */
#include "metadata.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

enum {
    PROFILE_HEADER_SIZE = 128,
    PROFILE_SPACE_AT = 16,
    LARGEST_PROFILE = 1 << 26,
    DENSITY_SIZE = 9,
    SRGB_GAMMA = 45455,
    GAMMA_TOLERANCE = 500,
    CHROMATICITY_TOLERANCE = 1000,
};

static void clear_chunk(void *chunk)
{
    g_bytes_unref(((Chunk *)chunk)->data);
}

/* Without data, if there is none. */
static Bytes find_chunk(const Metadata *metadata, const char *name)
{
    Bytes found = {0};
    for (guint i = 0; metadata->colour_chunks && i < metadata->colour_chunks->len; i++) {
        const Chunk *chunk = &g_array_index(metadata->colour_chunks, Chunk, i);
        if (g_str_equal(chunk->name, name))
            found.data = g_bytes_get_data(chunk->data, &found.size);
    }
    return found;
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

/* A PNG cannot say 600 dots an inch, only the whole number a metre that is nearest. */
static Density restore_density(const Metadata *metadata)
{
    const double across = metadata->across, down = metadata->down;
    if (!metadata->per_metre)
        return (Density){across, down, 0};
    const double inches = MM_PER_METRE / MM_PER_INCH,
                 centimetres = MM_PER_METRE / MM_PER_CENTIMETRE;
    const Density whole = {round(across / inches), round(down / inches), MM_PER_INCH};
    return fabs(whole.across * inches - across) < 1 && fabs(whole.down * inches - down) < 1
               ? whole
               : (Density){across / centimetres, down / centimetres, MM_PER_CENTIMETRE};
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
        metadata->density = restore_density(metadata);
    }
}

static ProfileSpace find_space(const uint8_t header[static PROFILE_HEADER_SIZE])
{
    const uint8_t *space = header + PROFILE_SPACE_AT;
    return memcmp(space, "RGB ", 4) == 0   ? PROFILE_RGB
           : memcmp(space, "GRAY", 4) == 0 ? PROFILE_GRAY
                                           : PROFILE_OTHER;
}

bool metadata_add_profile(Metadata *metadata, Bytes profile, GError **error)
{
    /* The profile's name, and a 0 for the kind of compression. */
    static const char label[] = "ICC profile\0";
    if (profile.size < PROFILE_HEADER_SIZE)
        return true;
    metadata->profile = find_space(profile.data);
    uLongf size = compressBound(profile.size);
    g_autofree uint8_t *chunk = taut_allocate(sizeof label + size, 1, error);
    if (!chunk)
        return false;
    memcpy(chunk, label, sizeof label);
    if (compress(chunk + sizeof label, &size, profile.data, profile.size) != Z_OK)
        return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the colour profile");
    keep(metadata, "iCCP", g_bytes_new_take(g_steal_pointer(&chunk), sizeof label + size));
    if (!metadata->icc)
        metadata->icc = g_bytes_new(profile.data, profile.size);
    return true;
}

bool metadata_unpack_profile(Metadata *metadata, GError **error)
{
    const Bytes chunk = find_chunk(metadata, "iCCP");
    if (metadata->icc || metadata->profile == PROFILE_NONE)
        return true;
    metadata->profile = PROFILE_OTHER;
    /* After the name come its end and the kind of compression. */
    const size_t start = chunk.data ? strnlen((const char *)chunk.data, chunk.size) + 2 : 0;
    if (start >= chunk.size)
        return true;
    /* The header tells the size. */
    uint8_t header[PROFILE_HEADER_SIZE] = {0};
    uLongf size = sizeof header;
    uncompress(header, &size, chunk.data + start, chunk.size - start);
    size = number_at(header);
    if (size < PROFILE_HEADER_SIZE || size > LARGEST_PROFILE)
        return true;
    g_autofree uint8_t *profile = taut_allocate(size, 1, error);
    if (!profile)
        return false;
    if (uncompress(profile, &size, chunk.data + start, chunk.size - start) == Z_OK) {
        metadata->profile = find_space(header);
        metadata->icc = g_bytes_new_take(g_steal_pointer(&profile), size);
    }
    return true;
}

/* Whether a chunk is missing, or has about these numbers. */
static bool is_about(Bytes chunk, const int64_t *numbers, size_t count, int64_t tolerance)
{
    for (size_t i = 0; i < MIN(count, chunk.size / 4); i++) {
        if (ABS(number_at(chunk.data + 4 * i) - numbers[i]) > tolerance)
            return false;
    }
    return true;
}

bool metadata_needs_png(const Metadata *metadata)
{
    static const int64_t srgb_points[] = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};
    static const int64_t srgb_codes = 0x010d0001;
    if (metadata->icc || find_chunk(metadata, "sRGB").data)
        return false;
    return !is_about(find_chunk(metadata, "gAMA"), &(int64_t){SRGB_GAMMA}, 1, GAMMA_TOLERANCE) ||
           !is_about(find_chunk(metadata, "cHRM"), srgb_points, G_N_ELEMENTS(srgb_points),
                     CHROMATICITY_TOLERANCE) ||
           !is_about(find_chunk(metadata, "cICP"), &srgb_codes, 1, 0);
}

void metadata_set_density(Metadata *metadata, Density density)
{
    const double units_per_metre = density.mm > 0 ? MM_PER_METRE / density.mm : 0;
    const double across = density.across * units_per_metre, down = density.down * units_per_metre;
    if (across > 0 && down > 0 && fmax(across, down) < INT32_MAX) {
        metadata->across = (uint32_t)lround(across);
        metadata->down = (uint32_t)lround(down);
        metadata->per_metre = true;
        metadata->density = density.mm > MM_PER_INCH ? restore_density(metadata) : density;
    } else if (!(density.mm > 0) && islessgreater(density.across, density.down)) {
        metadata->density = density;
    }
}

void metadata_swap_axes(Metadata *metadata)
{
    const Metadata stored = *metadata;
    metadata->across = stored.down;
    metadata->down = stored.across;
    metadata->density = (Density){stored.density.down, stored.density.across, stored.density.mm};
}

void metadata_clear(Metadata *metadata)
{
    g_clear_pointer(&metadata->colour_chunks, g_array_unref);
    g_clear_pointer(&metadata->icc, g_bytes_unref);
}
