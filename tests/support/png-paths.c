#include "png-paths.h"

#include "readers.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    MOST_PIXELS = 1 << 20,
};

typedef struct {
    Decoding decoding; /* first, so that the stand-ins find the rest */
    GByteArray *samples;
    GString *facts;
    GError *error;
} Record;

bool decoding_start(Decoding *decoding, TautLayout layout, GError **error)
{
    if (layout.width * layout.height > MOST_PIXELS)
        return taut_fail(error, TAUT_ERROR_LIMIT, "too slow to test");
    decoding->layout = layout;
    /* As after an earlier pass, it is not blank. */
    decoding->row =
        memset(g_malloc(taut_layout_row_size(&layout)), 1, taut_layout_row_size(&layout));
    decoding->values = g_new(int64_t, (size_t)layout.width);
    return true;
}

static void record_span(Decoding *decoding, TautSpan span, const uint8_t *bytes, size_t size)
{
    Record *record = (Record *)decoding;
    g_string_append_printf(record->facts, "%d %zu %zu %zu;", span.y, span.x, span.step, span.count);
    g_byte_array_append(record->samples, bytes, (guint)size);
}

bool decoding_wants_values(const Decoding *decoding G_GNUC_UNUSED, int32_t y G_GNUC_UNUSED)
{
    return true;
}

void decoding_add(Decoding *decoding, TautSpan span, const uint8_t *samples)
{
    const TautLayout *layout = &decoding->layout;
    record_span(decoding, span, samples,
                span.count * layout->n_channels * taut_layout_sample_size(layout));
}

void decoding_add_values(Decoding *decoding, TautSpan span, const uint8_t *samples,
                         const int64_t *values)
{
    decoding_add(decoding, span, samples);
    record_span(decoding, span, (const uint8_t *)values, span.count * sizeof *values);
}

/* The bits after the last pixel mean nothing. */
void decoding_add_bits(Decoding *decoding, TautSpan span, const uint8_t *bytes)
{
    record_span(decoding, span, bytes, (span.count + 7) / 8);
    GByteArray *samples = ((Record *)decoding)->samples;
    samples->data[samples->len - 1] &= (uint8_t)(0xff << -span.count % 8);
}

void decoding_note(Decoding *decoding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(((Record *)decoding)->facts, format, arguments);
    va_end(arguments);
}

static void record_metadata(const Decoding *decoding, GString *facts)
{
    const TautLayout *layout = &decoding->layout;
    const Metadata *metadata = &decoding->metadata;
    g_string_append_printf(facts, "%zu %u %u %d;", layout->n_channels, layout->max_value,
                           layout->stretch, layout->stored);
    g_string_append_printf(facts, "%u %a %a %s;", decoding->orientation, decoding->scale.across,
                           decoding->scale.down, decoding->scale.unit);
    g_string_append_printf(facts, "%d %u %u %d %u;", metadata->profile, metadata->across,
                           metadata->down, metadata->per_metre,
                           bytes_little_at((Bytes){metadata->significant_bits, 4}, 0, 4));
    for (guint i = 0; metadata->colour_chunks && i < metadata->colour_chunks->len; i++) {
        const Chunk *chunk = &g_array_index(metadata->colour_chunks, Chunk, i);
        g_string_append_printf(facts, "%s %u;", chunk->name, g_bytes_hash(chunk->data));
    }
}

static Record read_file(Bytes file, bool (*read)(FILE *, Decoding *, GError **))
{
    Record record = {{.for_photos = true}, g_byte_array_new(), g_string_new(""), NULL};
    FILE *stream = fmemopen((void *)file.data, file.size, "rb");
    fseek(stream, 2, SEEK_SET);
    const bool done = read(stream, &record.decoding, &record.error);
    fclose(stream);
    g_assert_true(done == (record.error == NULL));
    record_metadata(&record.decoding, record.facts);
    return record;
}

static void clear_record(Record *record)
{
    metadata_clear(&record->decoding.metadata);
    g_free(record->decoding.row);
    g_free(record->decoding.values);
    g_byte_array_unref(record->samples);
    g_string_free(record->facts, TRUE);
    g_clear_error(&record->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Record, clear_record)

/* Whether the first run of IDAT chunks holds a whole zlib stream with the right checksum. */
static bool has_sound_stream(Bytes file)
{
    z_stream stream = {0};
    g_assert_cmpint(inflateInit(&stream), ==, Z_OK);
    int status = Z_BUF_ERROR;
    bool started = false;
    const char *name = NULL;
    Bytes data;
    for (size_t at = PNG_SIGNATURE_SIZE;
         status == Z_BUF_ERROR && png_next_chunk(file, &at, &name, &data);) {
        const bool has_pixels = memcmp(name, "IDAT", 4) == 0;
        if (started && !has_pixels)
            break;
        started = has_pixels;
        stream.next_in = data.data;
        stream.avail_in = has_pixels ? (uInt)data.size : 0;
        do {
            uint8_t scratch[4096];
            stream.next_out = scratch;
            stream.avail_out = sizeof scratch;
            status = inflate(&stream, Z_NO_FLUSH);
        } while (status == Z_OK);
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END;
}

/* ISA-L takes a Huffman code with gaps, and ignores the size of window that a stream declares. What
 * it then inflates must still pass the checksum. */
static bool is_refused_for_form(const GError *error)
{
    return error && g_regex_match_simple("IDAT: invalid (.* set|window size|distance too far)",
                                         error->message, 0, 0);
}

char *png_paths_compare(Bytes file, GByteArray *samples)
{
    g_auto(Record) fast = read_file(file, read_png);
    g_auto(Record) slow = read_file(file, read_png_by_libpng);
    if (fast.error) {
        /* libpng only warns of damage that it meets after the last row. */
        g_assert_true(slow.error || !has_sound_stream(file));
        return g_strdup(fast.error->message);
    }
    if (samples)
        g_byte_array_append(samples, fast.samples->data, fast.samples->len);
    if (is_refused_for_form(slow.error))
        return NULL;
    g_assert_no_error(slow.error);
    g_assert_cmpstr(fast.facts->str, ==, slow.facts->str);
    g_assert_cmpmem(fast.samples->data, fast.samples->len, slow.samples->data, slow.samples->len);
    return NULL;
}

bool png_next_chunk(Bytes file, size_t *at, const char **name, Bytes *data)
{
    const size_t size = bytes_number_at(file, *at, 4, true);
    if (*at + size + 12 > file.size)
        return false;
    *name = (const char *)file.data + *at + 4;
    *data = (Bytes){file.data + *at + 8, size};
    *at += size + 12;
    return true;
}

static void append_number(GByteArray *file, size_t number)
{
    g_byte_array_append(file, (const uint8_t *)&(uint32_t){GUINT32_TO_BE((uint32_t)number)}, 4);
}

void png_append_chunk(GByteArray *file, const char *name, Bytes data)
{
    append_number(file, data.size);
    const guint start = file->len;
    g_byte_array_append(file, (const uint8_t *)name, 4);
    g_byte_array_append(file, data.data, (guint)data.size);
    append_number(file, crc32(0, file->data + start, file->len - start));
}

GByteArray *png_mend_crcs(Bytes file)
{
    size_t at = MIN(PNG_SIGNATURE_SIZE, file.size);
    GByteArray *mended = g_byte_array_append(g_byte_array_new(), file.data, (guint)at);
    const char *name = NULL;
    for (Bytes data; png_next_chunk(file, &at, &name, &data);)
        png_append_chunk(mended, name, data);
    return g_byte_array_append(mended, file.data + at, (guint)(file.size - at));
}
