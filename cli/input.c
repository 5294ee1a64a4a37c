#include "input.h"

#include "readers.h"
#include "status.h"

#include <string.h>

enum {
    MAGIC_SIZE = 2,
    READ_SIZE = 1 << 16,
};

typedef struct {
    char *bytes;
    size_t size, capacity;
} Text;

static void clear_text(Text *text)
{
    g_free(text->bytes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Text, clear_text)

static bool read_more(FILE *stream, Text *text, size_t count, GError **error)
{
    char *bytes = taut_grow(text->bytes, &text->capacity, text->size + count, 1, error);
    if (!bytes)
        return false;
    text->bytes = bytes;
    text->size += fread(bytes + text->size, 1, count, stream);
    return !ferror(stream) || fail_with_errno(error);
}

/* Text has no control bytes, but for the zeros and stray halves of characters in UTF-16. */
static bool looks_binary(const Text *text)
{
    if (text->size >= MAGIC_SIZE &&
        (memcmp(text->bytes, "\xff\xfe", 2) == 0 || memcmp(text->bytes, "\xfe\xff", 2) == 0))
        return false;
    size_t n_zeros = 0;
    for (size_t i = 0; i < text->size; i++) {
        const char byte = text->bytes[i];
        n_zeros = byte ? 0 : n_zeros + 1;
        if (n_zeros > 2 || (byte && g_ascii_iscntrl(byte) && !g_ascii_isspace(byte)))
            return true;
    }
    return false;
}

static TautRegion *read_chains(FILE *stream, Text *text, SampleRule rule, GError **error)
{
    if (!read_more(stream, text, READ_SIZE, error))
        return NULL;
    /* Judged by its start, so that a large file of another kind is not read through. */
    if (looks_binary(text)) {
        taut_fail(error, TAUT_ERROR_INPUT, "not a PNG or Netpbm image, nor a chain file");
        return NULL;
    }
    while (!feof(stream)) {
        if (!read_more(stream, text, READ_SIZE, error))
            return NULL;
    }
    g_autoptr(TautRegion) region = taut_region_new_from_fc(text->bytes, text->size, error);
    if (region && rule.invert) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, "--invert needs an image: chains have no canvas");
        return NULL;
    }
    return g_steal_pointer(&region);
}

static TautRegion *read_stream(FILE *stream, SampleRule rule, int32_t connectivity, TautBox *canvas,
                               GError **error)
{
    g_auto(Text) text = {0};
    if (!read_more(stream, &text, MAGIC_SIZE, error))
        return NULL;
    if (text.size == 0) {
        taut_fail(error, TAUT_ERROR_INPUT, "the file is empty");
        return NULL;
    }
    const char *magic = text.size == MAGIC_SIZE ? text.bytes : "??";
    const bool png = magic[0] == '\x89' && magic[1] == 'P';
    const bool netpbm = magic[0] == 'P' && magic[1] >= '1' && magic[1] <= '7';
    if (!png && !netpbm) {
        TautRegion *region = read_chains(stream, &text, rule, error);
        if (region)
            *canvas = taut_shape_get_box(taut_region_whole(region));
        return region;
    }

    g_auto(Sampler) sampler = {.rule = rule};
    if (png ? !read_png(stream, &sampler, error) : !read_netpbm(stream, magic[1], &sampler, error))
        return NULL;
    g_autoptr(TautBitmap) bitmap = sampler_finish(&sampler);
    *canvas = bitmap->box;
    return taut_region_new_from_bitmap(bitmap, connectivity, NULL, error);
}

TautRegion *input_read(const char *path, SampleRule rule, int32_t connectivity, TautBox *canvas,
                       GError **error)
{
    if (g_str_equal(path, "-"))
        return read_stream(stdin, rule, connectivity, canvas, error);
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        fail_with_errno(error);
        return NULL;
    }
    TautRegion *region = read_stream(stream, rule, connectivity, canvas, error);
    fclose(stream);
    return region;
}
