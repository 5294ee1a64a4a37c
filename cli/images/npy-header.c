/* Reads the header of a .npy file, which is a Python dictionary of three keys. */
#include "npy-header.h"

#include "bytes.h"

enum {
    PREFIX_SIZE = 8, /* the mark and the version */
    NEWEST_VERSION = 3,
    LONGEST_HEADER = 1 << 16,
    MOST_AXES = 64,
};

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Where it starts; empty if the key is not there. */
static const char *find_value(const char *dictionary, const char *key)
{
    const char *found = strstr(dictionary, key);
    const char *colon = found ? strchr(found, ':') : NULL;
    return colon ? skip_spaces(colon + 1) : "";
}

/* Such as '<f4': the byte order, the kind and the size in bytes. */
static bool read_type(NpyHeader *header, const char *text, GError **error)
{
    if (*text == '[')
        return taut_fail(error, TAUT_ERROR_INPUT, "the NumPy array has records; save one field");
    if ((*text != '\'' && *text != '"') || !text[1] || !strchr("<>|=", text[1]) || !text[2])
        return npy_fail(error, "its header names no type");
    const char kind = text[2];
    const uint64_t size = g_ascii_strtoull(text + 3, NULL, 10);
    const bool wide = size == 2 || size == 4 || size == 8;
    const bool integer = kind == 'i' || kind == 'u';
    if (!(wide && (integer || kind == 'f')) && !(size == 1 && (integer || kind == 'b'))) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         "the NumPy array holds %s; save booleans, integers or floats of up to 64 "
                         "bits",
                         kind == 'O'   ? "pickled objects"
                         : kind == 'c' ? "complex numbers"
                         : kind == 'f' ? "long doubles"
                                       : "text, dates or the like");
    }
    header->high_first = text[1] == '>';
    header->type = (NumberType){kind == 'f'   ? NUMBER_FLOAT
                                : kind == 'i' ? NUMBER_SIGNED
                                              : NUMBER_UNSIGNED,
                                (uint16_t)(8 * size)};
    return true;
}

static bool is_channel_count(int64_t count)
{
    return count == 1 || count == 3 || count == 4;
}

static bool take_axes(NpyHeader *header, const int64_t *axes, size_t count, const char *shape,
                      GError **error)
{
    /* A batch of one picture is that picture. */
    while (axes[0] == 1 && (count > 3 || (count == 3 && !is_channel_count(axes[2])))) {
        axes++;
        count--;
    }
    if ((count != 2 && (count != 3 || !is_channel_count(axes[2]))) || !axes[0] || !axes[1]) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         "a NumPy array of shape %s is no picture; save one of (height, width), or "
                         "with a last axis of 1, 3 or 4 channels",
                         shape);
    }
    header->height = axes[0];
    header->width = axes[1];
    header->n_channels = count == 3 ? (size_t)axes[2] : 1;
    /* These are how lists of points are saved. */
    if (header->width == 2 && header->n_channels == 1 && header->height > 2 &&
        header->type.depth > 8) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         "a NumPy array of shape %s may be a list of points; save those as text, "
                         "or a picture as uint8",
                         shape);
    }
    return taut_bitmap_check_size(header->width, header->height, error);
}

static bool read_shape(NpyHeader *header, const char *text, GError **error)
{
    int64_t axes[MOST_AXES] = {0};
    size_t count = 0;
    const char *at = *text == '(' ? skip_spaces(text + 1) : "";
    while (g_ascii_isdigit(*at) && count < MOST_AXES) {
        char *end = NULL;
        axes[count++] = g_ascii_strtoll(at, &end, 10);
        /* Python 2 wrote an L after a long number. */
        at = end + strspn(end, "L, ");
    }
    if (*at != ')')
        return npy_fail(error, "its header names no shape");
    g_autofree char *shape = g_strndup(text, (size_t)(at + 1 - text));
    return take_axes(header, axes, count, g_strdelimit(shape, "\t\r\n", ' '), error);
}

bool npy_header_read(NpyHeader *header, FILE *stream, GError **error)
{
    uint8_t prefix[PREFIX_SIZE], length[4] = {0};
    if (fread(prefix, sizeof prefix, 1, stream) != 1)
        return npy_fail(error, "the file is cut short");
    const uint8_t version = prefix[PREFIX_SIZE - 2];
    if (version < 1 || version > NEWEST_VERSION)
        return npy_fail(error, "its version is unknown");
    if (fread(length, version == 1 ? 2 : 4, 1, stream) != 1)
        return npy_fail(error, "the file is cut short");
    const size_t size = bytes_little_at((Bytes){length, sizeof length}, 0, sizeof length);
    if (size > LONGEST_HEADER)
        return taut_fail(error, TAUT_ERROR_LIMIT, "the NumPy header is past the limit of 64 KiB");
    g_autofree char *dictionary = taut_allocate(size + 1, 1, error);
    if (!dictionary)
        return false;
    if (fread(dictionary, 1, size, stream) != size)
        return npy_fail(error, "the file is cut short");
    const char *order = find_value(dictionary, "fortran_order");
    *header = (NpyHeader){.by_columns = g_str_has_prefix(order, "True")};
    if (!header->by_columns && !g_str_has_prefix(order, "False"))
        return npy_fail(error, "its header names no order");
    return read_type(header, find_value(dictionary, "descr"), error) &&
           read_shape(header, find_value(dictionary, "shape"), error);
}
