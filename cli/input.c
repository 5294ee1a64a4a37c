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

typedef struct {
    const char *name;
    bool (*is_whole)(Bytes file);
} PixbufFormat;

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

static bool read_rest(FILE *stream, Text *text, GError **error)
{
    while (!feof(stream)) {
        if (!read_more(stream, text, READ_SIZE, error))
            return false;
    }
    return true;
}

static bool has_at(const Text *text, size_t at, const char *bytes, size_t count)
{
    return text->size >= at + count && memcmp(text->bytes + at, bytes, count) == 0;
}

/* `start` is what has been read: MAGIC_SIZE bytes for these two, and more for the others. */
static bool is_png(const Text *start)
{
    return has_at(start, 0, "\x89P", 2);
}

static bool is_netpbm(const Text *start)
{
    return start->size > 1 && start->bytes[0] == 'P' && start->bytes[1] >= '1' &&
           start->bytes[1] <= '7';
}

static bool is_tiff(const Text *start)
{
    return has_at(start, 0, "II*\0", 4) || has_at(start, 0, "MM\0*", 4) ||
           has_at(start, 0, "II+\0", 4) || has_at(start, 0, "MM\0+", 4);
}

static const PixbufFormat *find_pixbuf_format(const Text *start)
{
    static const PixbufFormat jpeg = {"JPEG", jpeg_is_whole}, gif = {"GIF", gif_is_whole},
                              bmp = {"BMP", bmp_is_whole};
    if (has_at(start, 0, "\xff\xd8\xff", 3))
        return &jpeg;
    if (has_at(start, 0, "GIF87a", 6) || has_at(start, 0, "GIF89a", 6))
        return &gif;
    /* Text may start with BM too, but lacks the zeros in the size of the header. */
    return has_at(start, 0, "BM", 2) && has_at(start, 15, "\0\0\0", 3) ? &bmp : NULL;
}

/* A TIFF is not stored in reading order, so one from a pipe is held in memory. */
static bool read_any_tiff(FILE *stream, Text *text, Sampler *sampler, GError **error)
{
    if (ftello(stream) == (off_t)text->size && fseeko(stream, 0, SEEK_SET) == 0)
        return read_tiff(stream, sampler, error);
    if (!read_rest(stream, text, error))
        return false;
    FILE *copy = fmemopen(text->bytes, text->size, "rb");
    if (!copy)
        return fail_with_errno(error);
    const bool done = read_tiff(copy, sampler, error);
    fclose(copy);
    return done;
}

static bool read_image(FILE *stream, Text *text, Sampler *sampler, GError **error)
{
    if (is_png(text))
        return read_png(stream, sampler, error);
    if (is_netpbm(text))
        return read_netpbm(stream, text->bytes[1], sampler, error);
    const PixbufFormat *format = find_pixbuf_format(text);
    if (!format)
        return read_any_tiff(stream, text, sampler, error);
    if (!read_rest(stream, text, error))
        return false;
    const Bytes file = {(const uint8_t *)text->bytes, text->size};
    return format->is_whole(file)
               ? read_pixbuf(file, format->name, sampler, error)
               : taut_fail(error, TAUT_ERROR_INPUT, "bad %s: the file is cut short", format->name);
}

/* Text has no control bytes, but for the zeros and stray halves of characters in UTF-16. */
static bool looks_binary(const Text *text)
{
    if (has_at(text, 0, "\xff\xfe", 2) || has_at(text, 0, "\xfe\xff", 2))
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
    /* Judged by its start, so that a large file of another kind is not read through. */
    if (looks_binary(text)) {
        taut_fail(
            error, TAUT_ERROR_INPUT,
            "not a PNG, Netpbm, TIFF, JPEG, GIF or BMP image, nor a list of chains or points");
        return NULL;
    }
    if (!read_rest(stream, text, error))
        return NULL;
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
    const bool streams = is_png(&text) || is_netpbm(&text);
    if (!streams && !read_more(stream, &text, READ_SIZE, error))
        return false;
    if (!streams && !is_tiff(&text) && !find_pixbuf_format(&text)) {
        file->input = read_text(stream, &text, rule, connectivity, error);
        if (file->input)
            file->canvas = taut_input_get_box(file->input);
        return file->input != NULL;
    }

    g_auto(Sampler) sampler = {.rule = rule};
    if (!read_image(stream, &text, &sampler, error))
        return false;
    g_clear_pointer(&text.bytes, g_free);
    g_autoptr(TautBitmap) bitmap = sampler_finish(&sampler, &file->colours, error);
    file->notes = g_steal_pointer(&sampler.notes);
    if (!bitmap)
        return false;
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
    g_clear_pointer(&file->notes, g_ptr_array_unref);
}

void report_notes(const char *path, const GPtrArray *notes)
{
    for (guint i = 0; notes && i < notes->len; i++)
        fprintf(stderr, "taut: %s: note: %s\n", path, (const char *)notes->pdata[i]);
}
