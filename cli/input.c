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

static TautInput *read_text(FILE *stream, Text *text, SampleRule rule, int32_t connectivity,
                            GError **error)
{
    if (!read_more(stream, text, READ_SIZE, error))
        return NULL;
    /* Judged by its start, so that a large file of another kind is not read through. */
    if (looks_binary(text)) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  "not a PNG or Netpbm image, nor a list of chains or points");
        return NULL;
    }
    while (!feof(stream)) {
        if (!read_more(stream, text, READ_SIZE, error))
            return NULL;
    }
    g_autoptr(TautInput) input =
        taut_input_new_from_text(text->bytes, text->size, connectivity, error);
    if (input && rule.invert) {
        taut_fail(error, TAUT_ERROR_ARGUMENT,
                  "--invert needs an image: chains and points have no canvas");
        return NULL;
    }
    return g_steal_pointer(&input);
}

static bool read_stream(InputFile *file, FILE *stream, SampleRule rule, int32_t connectivity,
                        GError **error)
{
    g_auto(Text) text = {0};
    if (!read_more(stream, &text, MAGIC_SIZE, error))
        return false;
    if (text.size == 0)
        return taut_fail(error, TAUT_ERROR_INPUT, "the file is empty");
    const char *magic = text.size == MAGIC_SIZE ? text.bytes : "??";
    const bool png = magic[0] == '\x89' && magic[1] == 'P';
    const bool netpbm = magic[0] == 'P' && magic[1] >= '1' && magic[1] <= '7';
    if (!png && !netpbm) {
        file->input = read_text(stream, &text, rule, connectivity, error);
        if (file->input)
            file->canvas = taut_input_get_box(file->input);
        return file->input != NULL;
    }

    g_auto(Sampler) sampler = {.rule = rule};
    if (png ? !read_png(stream, &sampler, error) : !read_netpbm(stream, magic[1], &sampler, error))
        return false;
    g_autoptr(TautBitmap) bitmap = sampler_finish(&sampler, &file->colours);
    file->canvas = bitmap->box;
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, connectivity, NULL, error);
    file->input = region ? taut_input_new_from_region(region, connectivity) : NULL;
    return file->input != NULL;
}

bool input_file_read(InputFile *file, const char *path, SampleRule rule, int32_t connectivity,
                     GError **error)
{
    if (g_str_equal(path, "-"))
        return read_stream(file, stdin, rule, connectivity, error);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return fail_with_errno(error);
    const bool done = read_stream(file, stream, rule, connectivity, error);
    fclose(stream);
    return done;
}

void input_file_clear(InputFile *file)
{
    taut_input_unref(file->input);
    g_free(file->colours.pixels);
}
