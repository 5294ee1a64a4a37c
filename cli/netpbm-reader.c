/* PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6), and PAM (P7). libnetpbm keeps its error
 * handling in globals and exits by default, which does not suit a batch. */
#include "readers.h"

#include <string.h>

enum {
    TOKEN_SIZE = 32,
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
    header->max_value = 255;
    return read_number(stream, "width", 1, INT64_MAX, &header->width, error) &&
           read_number(stream, "height", 1, INT64_MAX, &header->height, error) &&
           (kind == '1' || kind == '4' ||
            read_number(stream, "maxval", 1, 65535, &header->max_value, error));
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
    if (g_str_equal(key, "TUPLTYPE")) {
        skip_line(stream);
        return true;
    }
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

/* In a PBM, 1 is black. */
static bool read_plain_bits(FILE *stream, Sampler *sampler, GError **error)
{
    for (size_t x = 0; x < sampler->row_size; x++) {
        const int digit = next_visible(stream);
        if (digit != '0' && digit != '1')
            return fail(error, digit == EOF ? "the file is cut short" : "a pixel is not 0 or 1");
        sampler->row[x] = digit == '0' ? 255 : 0;
    }
    return true;
}

static bool read_raw_bits(FILE *stream, Sampler *sampler, GError **error)
{
    const size_t n_bytes = (sampler->row_size + 7) / 8;
    if (fread(sampler->row, 1, n_bytes, stream) != n_bytes)
        return fail(error, "the file is cut short");
    /* From the right, so that no byte is overwritten before its bits are spread. */
    for (size_t x = sampler->row_size; x-- > 0;)
        sampler->row[x] = sampler->row[x / 8] & 128 >> x % 8 ? 0 : 255;
    return true;
}

static bool read_plain_samples(FILE *stream, Sampler *sampler, GError **error)
{
    const bool wide = pixel_layout_sample_size(sampler->layout) == 2;
    for (size_t i = 0; i < sampler->row_size;) {
        int64_t sample = 0;
        if (!read_number(stream, "sample", 0, sampler->layout.max_value, &sample, error))
            return false;
        if (wide)
            sampler->row[i++] = (uint8_t)(sample >> 8);
        sampler->row[i++] = (uint8_t)sample;
    }
    return true;
}

static bool read_raw_samples(FILE *stream, Sampler *sampler, GError **error)
{
    if (fread(sampler->row, 1, sampler->row_size, stream) != sampler->row_size)
        return fail(error, "the file is cut short");
    const uint32_t max_value = sampler->layout.max_value;
    if (max_value == 255 || max_value == 65535)
        return true;
    const size_t sample_size = pixel_layout_sample_size(sampler->layout);
    for (size_t i = 0; i < sampler->row_size; i += sample_size) {
        const uint32_t high = sample_size == 2 ? sampler->row[i] : 0;
        if ((high << 8 | sampler->row[i + sample_size - 1]) > max_value)
            return fail(error, "a sample is greater than the maxval");
    }
    return true;
}

static bool read_row(FILE *stream, char kind, Sampler *sampler, GError **error)
{
    switch (kind) {
    case '1':
        return read_plain_bits(stream, sampler, error);
    case '2':
    case '3':
        return read_plain_samples(stream, sampler, error);
    case '4':
        return read_raw_bits(stream, sampler, error);
    default:
        return read_raw_samples(stream, sampler, error);
    }
}

bool read_netpbm(FILE *stream, char kind, Sampler *sampler, GError **error)
{
    Header header = {0};
    if (kind == '7' ? !read_pam_header(stream, &header, error)
                    : !read_pnm_header(stream, kind, &header, error))
        return false;
    const PixelLayout layout = {header.width, header.height, (size_t)header.depth,
                                (uint32_t)header.max_value};
    if (!sampler_start(sampler, layout, error))
        return false;
    for (int32_t y = 0; y < layout.height; y++) {
        if (!read_row(stream, kind, sampler, error)) {
            g_prefix_error(error, "row %d of %" PRId64 ": ", y + 1, layout.height);
            return false;
        }
        sampler_add_row(sampler, y, 0, 1);
    }
    return true;
}
