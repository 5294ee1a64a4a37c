/* PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6), and PAM (P7). libnetpbm keeps its error
 * handling in globals and exits by default, which does not suit a batch. */
#include "readers.h"

#include <string.h>
#include <sys/stat.h>

enum {
    TOKEN_SIZE = 32,
    BLOCK_SIZE = 1 << 17, /* few system calls, and still in the cache */
};

static bool fail(GError **error, const char *cause)
{
    return taut_fail(error, TAUT_ERROR_INPUT, "bad Netpbm image: %s", cause);
}

static int skip_line(FILE *stream)
{
    int character = getc(stream);
    while (character != EOF && character != '\n' && character != '\r')
        character = getc(stream);
    return character;
}

/* A comment reads as the line break that ends it. */
static int next_character(FILE *stream)
{
    const int character = getc(stream);
    return character == '#' ? skip_line(stream) : character;
}

static int next_visible(FILE *stream)
{
    int character = next_character(stream);
    while (character != EOF && g_ascii_isspace(character))
        character = next_character(stream);
    return character;
}

/* Also takes the one space after the token, which is all that precedes a raw raster. */
static bool read_token(FILE *stream, char token[static TOKEN_SIZE], GError **error)
{
    size_t length = 0;
    int character = next_visible(stream);
    for (; character != EOF && !g_ascii_isspace(character); character = next_character(stream)) {
        if (length == TOKEN_SIZE - 1)
            return fail(error, "a field is too long");
        token[length++] = g_ascii_isprint(character) ? (char)character : '?';
    }
    token[length] = '\0';
    return length > 0 || fail(error, "the file is cut short");
}

static bool read_number(FILE *stream, const char *name, int64_t least, int64_t most,
                        int64_t *number, GError **error)
{
    char token[TOKEN_SIZE];
    if (!read_token(stream, token, error))
        return false;
    if (g_ascii_string_to_signed(token, 10, least, most, number, NULL))
        return true;
    g_autofree char *cause =
        most == INT64_MAX
            ? g_strdup_printf("the %s must be a positive whole number, not '%s'", name, token)
            : g_strdup_printf("the %s must be a whole number from %" PRId64 " to %" PRId64
                              ", not '%s'",
                              name, least, most, token);
    return fail(error, cause);
}

typedef struct {
    int64_t width, height, depth, max_value;
} Header;

static bool read_pnm_header(FILE *stream, char kind, Header *header, GError **error)
{
    header->depth = kind == '3' || kind == '6' ? 3 : 1;
    header->max_value = 1;
    return read_number(stream, "width", 1, INT64_MAX, &header->width, error) &&
           read_number(stream, "height", 1, INT64_MAX, &header->height, error) &&
           (kind == '1' || kind == '4' ||
            read_number(stream, "maxval", 1, 65535, &header->max_value, error));
}

/* It is free text. Only inks matter, as their black would pass for alpha. */
static bool read_tuple_type(FILE *stream, GError **error)
{
    char type[TOKEN_SIZE] = "";
    size_t length = 0;
    for (int character;
         (character = getc(stream)) != EOF && character != '\n' && character != '\r';) {
        if (length < TOKEN_SIZE - 1)
            type[length++] = g_ascii_toupper((char)character);
    }
    return !strstr(type, "CMY") ||
           taut_fail(error, TAUT_ERROR_INPUT,
                     "this PAM's colours (CMYK) are not supported; save it as gray or RGB");
}

static bool read_pam_value(FILE *stream, const char *key, Header *header, GError **error)
{
    if (g_str_equal(key, "WIDTH"))
        return read_number(stream, "width", 1, INT64_MAX, &header->width, error);
    if (g_str_equal(key, "HEIGHT"))
        return read_number(stream, "height", 1, INT64_MAX, &header->height, error);
    if (g_str_equal(key, "DEPTH"))
        return read_number(stream, "depth", 1, 4, &header->depth, error);
    if (g_str_equal(key, "MAXVAL"))
        return read_number(stream, "maxval", 1, 65535, &header->max_value, error);
    if (g_str_equal(key, "TUPLTYPE"))
        return read_tuple_type(stream, error);
    g_autofree char *cause = g_strdup_printf("unknown header field '%s'", key);
    return fail(error, cause);
}

static bool read_pam_header(FILE *stream, Header *header, GError **error)
{
    char key[TOKEN_SIZE];
    while (read_token(stream, key, error)) {
        if (g_str_equal(key, "ENDHDR")) {
            return (header->width && header->height && header->depth && header->max_value) ||
                   fail(error, "the header needs WIDTH, HEIGHT, DEPTH and MAXVAL");
        }
        if (!read_pam_value(stream, key, header, error))
            break;
    }
    return false;
}

static bool fail_in_row(const Decoding *decoding, int32_t y, GError **error)
{
    g_prefix_error(error, "row %d of %" PRId64 ": ", y + 1, decoding->layout.height);
    return false;
}

static bool read_plain_bit(FILE *stream, int64_t *bit, GError **error)
{
    const int digit = next_visible(stream);
    *bit = digit - '0';
    return digit == '0' || digit == '1' ||
           fail(error, digit == EOF ? "the file is cut short" : "a pixel is not 0 or 1");
}

static bool read_plain_raster(FILE *stream, char kind, Decoding *decoding, GError **error)
{
    const TautLayout *layout = &decoding->layout;
    for (int32_t y = 0; y < layout->height; y++) {
        for (size_t i = 0; i < (size_t)layout->width * layout->n_channels; i++) {
            int64_t sample = 0;
            if (kind == '1' ? !read_plain_bit(stream, &sample, error)
                            : !read_number(stream, "sample", 0, layout->max_value, &sample, error))
                return fail_in_row(decoding, y, error);
            taut_sample_put(decoding->row, taut_layout_sample_size(layout), i, (uint32_t)sample);
        }
        decoding_add(decoding, taut_layout_row(layout, y), decoding->row);
    }
    return true;
}

static size_t raw_row_size(char kind, const TautLayout *layout)
{
    return kind == '4' ? ((size_t)layout->width + 7) / 8 : taut_layout_row_size(layout);
}

static bool add_raw_row(char kind, const uint8_t *row, int32_t y, Decoding *decoding,
                        GError **error)
{
    const TautLayout *layout = &decoding->layout;
    if (kind == '4') {
        decoding_add_bits(decoding, taut_layout_row(layout, y), row);
        return true;
    }
    if (layout->max_value != 255 && layout->max_value != 65535) {
        const size_t sample_size = taut_layout_sample_size(layout);
        uint32_t peak = 0;
        for (size_t i = 0; i < (size_t)layout->width * layout->n_channels; i++)
            peak = MAX(peak, taut_sample_at(row, sample_size, i));
        if (peak > layout->max_value)
            return fail(error, "a sample is greater than the maxval");
    }
    decoding_add(decoding, taut_layout_row(layout, y), row);
    return true;
}

static bool read_raw_raster(FILE *stream, char kind, Decoding *decoding, GError **error)
{
    const size_t height = (size_t)decoding->layout.height;
    const size_t row_size = raw_row_size(kind, &decoding->layout);
    const size_t rows_per_block = MIN(BLOCK_SIZE / row_size + 1, height);
    g_autofree uint8_t *block = taut_allocate(rows_per_block, row_size, error);
    if (!block)
        return false;
    for (int32_t y = 0; (size_t)y < height;) {
        const size_t wanted = MIN(rows_per_block, height - (size_t)y);
        const size_t n_rows = fread(block, row_size, wanted, stream);
        for (size_t i = 0; i < n_rows; i++, y++) {
            if (!add_raw_row(kind, block + i * row_size, y, decoding, error))
                return fail_in_row(decoding, y, error);
        }
        if (n_rows < wanted) {
            fail(error, "the file is cut short");
            return fail_in_row(decoding, y, error);
        }
    }
    return true;
}

/* Before any memory is taken on the header's word. A pipe does not tell its size. */
static bool check_file_size(FILE *stream, char kind, const TautLayout *layout, GError **error)
{
    const int64_t row_size = kind < '4' ? layout->width : (int64_t)raw_row_size(kind, layout);
    struct stat status;
    return fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode) ||
           status.st_size >= row_size * layout->height || fail(error, "the file is cut short");
}

static bool read_rest(FILE *stream, char kind, Decoding *decoding, GError **error)
{
    const int next = next_visible(stream);
    if (next == EOF)
        return true;
    if (next == 'P' && g_ascii_isdigit(getc(stream)))
        decoding_note(decoding, "the file has several images; the first was used");
    else if (kind < '4' && g_ascii_isdigit(next))
        return fail(error, "there are more pixels than the header says");
    else
        decoding_note(decoding, "bytes after the last row were ignored; the header may be wrong");
    return true;
}

bool read_netpbm(FILE *stream, char kind, Decoding *decoding, GError **error)
{
    Header header = {0};
    if (kind == '7' ? !read_pam_header(stream, &header, error)
                    : !read_pnm_header(stream, kind, &header, error))
        return false;
    const TautLayout layout = {header.width, header.height, (size_t)header.depth,
                               (uint32_t)header.max_value,
                               .zero_is_white = kind == '1' || kind == '4'};
    return taut_bitmap_check_size(layout.width, layout.height, error) &&
           check_file_size(stream, kind, &layout, error) &&
           decoding_start(decoding, layout, error) &&
           (kind < '4' ? read_plain_raster(stream, kind, decoding, error)
                       : read_raw_raster(stream, kind, decoding, error)) &&
           read_rest(stream, kind, decoding, error);
}
