/* The fast path for PNG, against the standard's filters and against libpng. */
#include "png-filters.h"
#include "png-paths.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    GRAY = 0,
    RGB = 2,
    INDEXED = 3,
    GRAY_ALPHA = 4,
    RGBA = 6,
};

typedef struct {
    uint8_t colour_type, n_channels, depth;
} Form;

static const Form forms[] = {
    {GRAY, 1, 1},    {GRAY, 1, 2},       {GRAY, 1, 4},        {GRAY, 1, 8},    {GRAY, 1, 16},
    {RGB, 3, 8},     {RGB, 3, 16},       {INDEXED, 1, 1},     {INDEXED, 1, 2}, {INDEXED, 1, 4},
    {INDEXED, 1, 8}, {GRAY_ALPHA, 2, 8}, {GRAY_ALPHA, 2, 16}, {RGBA, 4, 8},    {RGBA, 4, 16},
};

static size_t below(GRand *random, size_t end)
{
    return (size_t)g_rand_int_range(random, 0, (int32_t)end);
}

/* ---- The filters, as the standard defines them ---- */

static int32_t predict(PngFilter filter, int32_t left, int32_t up, int32_t corner)
{
    if (filter != FILTER_PAETH)
        return (int32_t[]){0, left, up, (left + up) / 2}[filter];
    const int32_t guess = left + up - corner;
    if (abs(guess - left) <= abs(guess - up) && abs(guess - left) <= abs(guess - corner))
        return left;
    return abs(guess - up) <= abs(guess - corner) ? up : corner;
}

static void apply_filter(PngFilter filter, const uint8_t *above, Bytes row, size_t pixel_size,
                         uint8_t *residuals)
{
    for (size_t i = 0; i < row.size; i++) {
        const bool first = i < pixel_size;
        residuals[i] =
            (uint8_t)(row.data[i] - predict(filter, first ? 0 : row.data[i - pixel_size], above[i],
                                            first ? 0 : above[i - pixel_size]));
    }
}

/* Every second pixel has each neighbour in turn, in a lane of its own. */
static void test_paeth_on_all_neighbours(void)
{
    enum {
        SIZE = 2 * 256
    };
    for (size_t pixel_size = 1; pixel_size <= 8; pixel_size *= 8) {
        for (size_t pair = 0; pair <= UINT16_MAX; pair++) {
            uint8_t above[SIZE], row[SIZE] = {0}, residuals[SIZE];
            for (size_t left = 0; left < 256; left++) {
                const size_t at = 2 * left - (left & (pixel_size - 1));
                above[at] = (uint8_t)pair;
                above[at + pixel_size] = (uint8_t)(pair >> 8);
                row[at] = (uint8_t)left;
            }
            apply_filter(FILTER_PAETH, above, (Bytes){row, SIZE}, pixel_size, residuals);
            png_unfilter(FILTER_PAETH, residuals, above, SIZE, pixel_size);
            g_assert_cmpmem(above, SIZE, row, SIZE);
        }
    }
}

/* ---- Random files ---- */

typedef struct {
    Form form;
    size_t width, height;
    size_t longest_run, longest_chunk;
    GByteArray *rows, *filtered;
} Picture;

static void clear_picture(Picture *picture)
{
    g_byte_array_unref(picture->rows);
    g_byte_array_unref(picture->filtered);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, clear_picture)

/* Runs of one colour, of the row above and of noise. The first two give residuals of 0. */
static void paint_row(GRand *random, const uint8_t *above, uint8_t *row, size_t size,
                      size_t pixel_size, size_t longest_run)
{
    for (size_t at = 0; at < size;) {
        const size_t start = at, length = 1 + below(random, longest_run), kind = below(random, 5);
        for (; at < MIN(size, start + length * pixel_size); at++) {
            row[at] = kind < 2                               ? above[at]
                      : kind < 4 && at >= start + pixel_size ? row[at - pixel_size]
                                                             : (uint8_t)g_rand_int(random);
        }
    }
}

static Picture make_picture(GRand *random, Form form, size_t width, size_t height)
{
    const size_t longest_run = (size_t)1 << below(random, 9);
    const Picture picture = {form,
                             width,
                             height,
                             longest_run,
                             (size_t)1 << below(random, 18),
                             g_byte_array_new(),
                             g_byte_array_new()};
    const size_t bits = (size_t)form.n_channels * form.depth;
    const size_t size = (width * bits + 7) / 8, pixel_size = (bits + 7) / 8;
    g_autofree uint8_t *above = g_malloc0(size), *row = g_malloc(size);
    g_autofree uint8_t *filtered = g_malloc(size + 1);
    for (size_t y = 0; y < height; y++) {
        paint_row(random, above, row, size, pixel_size, longest_run);
        filtered[0] = (uint8_t)below(random, N_FILTERS);
        apply_filter(filtered[0], above, (Bytes){row, size}, pixel_size, filtered + 1);
        g_byte_array_append(picture.rows, row, (guint)size);
        g_byte_array_append(picture.filtered, filtered, (guint)size + 1);
        memcpy(above, row, size);
    }
    return picture;
}

static GByteArray *deflate_rows(GRand *random, const Picture *picture)
{
    z_stream stream = {.next_in = picture->filtered->data, .avail_in = picture->filtered->len};
    const int level = (int)below(random, 7), window = 9 + (int)below(random, 7);
    const int memory = 1 + (int)below(random, 8), strategy = (int)below(random, Z_FIXED + 1);
    g_assert_cmpint(deflateInit2(&stream, level, Z_DEFLATED, window, memory, strategy), ==, Z_OK);
    GByteArray *packed = g_byte_array_set_size(g_byte_array_new(), 2 * stream.avail_in + 100);
    stream.next_out = packed->data;
    stream.avail_out = packed->len;
    g_assert_cmpint(deflate(&stream, Z_FINISH), ==, Z_STREAM_END);
    deflateEnd(&stream);
    return g_byte_array_set_size(packed, (guint)stream.total_out);
}

#define TEXT(literal) ((Bytes){(const uint8_t *)(literal), sizeof(literal) - 1})

static void append_metadata(GRand *random, GByteArray *file)
{
    if (below(random, 3) == 0)
        png_append_chunk(file, "pHYs", TEXT("\0\0\x10\0\0\0\x20\0\1"));
    if (below(random, 3) == 0)
        png_append_chunk(file, "gAMA", TEXT("\0\1\0\0"));
    if (below(random, 3) == 0)
        png_append_chunk(file, "eXIf",
                         TEXT("MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0\0\0\0\0"));
    if (below(random, 3) == 0)
        png_append_chunk(file, "acTL", TEXT("\0\0\0\2\0\0\0\0"));
}

static GByteArray *wrap(GRand *random, const Picture *picture, Bytes packed, bool keyed)
{
    GByteArray *file = g_byte_array_append(g_byte_array_new(), (const uint8_t *)"\x89PNG\r\n\x1a\n",
                                           PNG_SIGNATURE_SIZE);
    const Form form = picture->form;
    uint8_t header[13] = {[8] = form.depth, form.colour_type}, colours[3 * 256];
    memcpy(header, (uint32_t[]){GUINT32_TO_BE(picture->width), GUINT32_TO_BE(picture->height)}, 8);
    png_append_chunk(file, "IHDR", (Bytes){header, sizeof header});
    for (size_t i = 0; i < sizeof colours; i++)
        colours[i] = (uint8_t)(i * 7);
    if (form.colour_type == INDEXED)
        png_append_chunk(file, "PLTE", (Bytes){colours, 3 + 3 * below(random, 1U << form.depth)});
    if (keyed)
        png_append_chunk(file, "tRNS",
                         (Bytes){colours, form.colour_type == INDEXED ? 1 : 2U * form.n_channels});
    append_metadata(random, file);
    for (size_t at = 0, size = 0; at < packed.size; at += size) {
        size = below(random, picture->longest_chunk + 1);
        size = MIN(size, packed.size - at);
        png_append_chunk(file, "IDAT", (Bytes){packed.data + at, size});
    }
    if (below(random, 4) == 0)
        png_append_chunk(file, "IDAT", TEXT(""));
    append_metadata(random, file);
    png_append_chunk(file, "IEND", TEXT(""));
    return file;
}

static GByteArray *encode(GRand *random, const Picture *picture, bool keyed)
{
    g_autoptr(GByteArray) packed = deflate_rows(random, picture);
    return wrap(random, picture, bytes_of(packed), keyed);
}

static void check_picture(GRand *random, Form form, size_t width, size_t height)
{
    g_auto(Picture) picture = make_picture(random, form, width, height);
    const bool keyed = below(random, 5) == 0;
    g_autoptr(GByteArray) file = encode(random, &picture, keyed);
    g_autoptr(GByteArray) samples = g_byte_array_new();
    g_assert_cmpstr(png_paths_compare(bytes_of(file), samples), ==, NULL);
    if (!keyed && form.depth >= 8 && form.colour_type != INDEXED)
        g_assert_cmpmem(samples->data, samples->len, picture.rows->data, picture.rows->len);
}

static void test_every_form_and_width(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t form = 0; form < G_N_ELEMENTS(forms); form++) {
        for (size_t width = 1; width <= 80; width++)
            check_picture(random, forms[form], width, 1 + below(random, 30));
    }
}

/* Of several blocks, with rows that are shorter than one and longer. */
static void test_large_pictures(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    check_picture(random, (Form){GRAY, 1, 8}, 1023, 514);
    check_picture(random, (Form){GRAY, 1, 16}, 3, 40000);
    check_picture(random, (Form){RGB, 3, 8}, 700, 300);
    check_picture(random, (Form){RGBA, 4, 16}, 40000, 3);
}

/* ---- Damage ---- */

static void assert_outcome(Bytes file, const char *cause)
{
    g_autofree char *error = png_paths_compare(file, NULL);
    g_autofree char *expected = cause ? g_strconcat("bad PNG: ", cause, NULL) : NULL;
    g_assert_cmpstr(error, ==, expected);
}

static void test_every_cut(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (size_t form = 0; form < G_N_ELEMENTS(forms); form++) {
        g_auto(Picture) picture = make_picture(random, forms[form], 5, 4);
        g_autoptr(GByteArray) file = encode(random, &picture, false);
        for (size_t size = 2; size < file->len; size++)
            assert_outcome((Bytes){file->data, size}, "the file is cut short");
    }
}

static void test_flipped_bits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (size_t round = 0; round < 10 * G_N_ELEMENTS(forms); round++) {
        g_auto(Picture) picture = make_picture(random, forms[round / 10], 21, 9);
        g_autoptr(GByteArray) file = encode(random, &picture, false);
        for (size_t flip = 0; flip < 20; flip++) {
            const size_t bit = below(random, (size_t)8 * file->len);
            file->data[bit / 8] ^= (uint8_t)(1 << bit % 8);
            g_autoptr(GByteArray) mended = png_mend_crcs(bytes_of(file));
            g_free(png_paths_compare(bytes_of(file), NULL));
            g_free(png_paths_compare(bytes_of(mended), NULL));
            file->data[bit / 8] ^= (uint8_t)(1 << bit % 8);
        }
    }
}

/* Some bits of a stream do not matter. A flip of any other must not pass for a picture. */
static void test_damaged_streams(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (size_t round = 0; round < 3000; round++) {
        g_auto(Picture) picture = make_picture(random, (Form){GRAY, 1, 8}, 40, 12);
        g_autoptr(GByteArray) packed = deflate_rows(random, &picture);
        const size_t bit = below(random, (size_t)8 * packed->len);
        packed->data[bit / 8] ^= (uint8_t)(1 << bit % 8);
        g_autoptr(GByteArray) file = wrap(random, &picture, bytes_of(packed), false);
        g_autoptr(GByteArray) samples = g_byte_array_new();
        g_autofree char *error = png_paths_compare(bytes_of(file), samples);
        if (!error)
            g_assert_cmpmem(samples->data, samples->len, picture.rows->data, picture.rows->len);
    }
}

static void assert_wrapped(GRand *random, const Picture *picture, Bytes packed, const char *cause)
{
    g_autoptr(GByteArray) file = wrap(random, picture, packed, false);
    assert_outcome(bytes_of(file), cause);
}

static void check_named_faults(GRand *random)
{
    g_auto(Picture) picture = make_picture(random, (Form){GRAY, 1, 8}, 40, 20);
    g_autoptr(GByteArray) packed = deflate_rows(random, &picture);
    const size_t size = packed->len;
    const char *const too_soon = "the pixel data ends too soon";
    assert_wrapped(random, &picture, (Bytes){packed->data, size / 2}, too_soon);
    assert_wrapped(random, &picture, (Bytes){packed->data, size - 1}, too_soon);
    picture.height = 21;
    assert_wrapped(random, &picture, bytes_of(packed), too_soon);

    /* Spare rows and spare bytes are no fault, and they hide none. */
    picture.height = 19 + below(random, 2);
    g_byte_array_append(packed, (const uint8_t *)"spare", (guint)below(random, 6));
    assert_wrapped(random, &picture, bytes_of(packed), NULL);
    packed->data[size - 1] ^= 1;
    assert_wrapped(random, &picture, bytes_of(packed),
                   "the pixel data fails its Adler-32 checksum");
    packed->data[2] |= 6; /* a kind of block that does not exist */
    assert_wrapped(random, &picture, bytes_of(packed),
                   "the pixel data is damaged and cannot be inflated");

    g_autoptr(GByteArray) file = encode(random, &picture, false);
    size_t at = PNG_SIGNATURE_SIZE;
    const char *name = "none";
    for (Bytes data; memcmp(name, "IDAT", 4) != 0;)
        g_assert_true(png_next_chunk(bytes_of(file), &at, &name, &data));
    file->data[at - 1] ^= 1;
    assert_outcome(bytes_of(file), "the pixel data fails its CRC");

    picture.filtered->data[41] = N_FILTERS;
    g_autoptr(GByteArray) misfiltered = encode(random, &picture, false);
    assert_outcome(bytes_of(misfiltered), "a row has an unknown filter");
}

static void test_faults_are_named(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (size_t round = 0; round < 50; round++)
        check_named_faults(random);
}

static void test_pngsuite(void)
{
    const char *data = g_getenv("TAUT_TEST_DATA");
    g_autofree char *path = g_build_filename(data ? data : "", "pngsuite", NULL);
    g_autoptr(GDir) folder = data && *data ? g_dir_open(path, 0, NULL) : NULL;
    if (!folder) {
        g_test_skip("TAUT_TEST_DATA does not name the folder of public test data");
        return;
    }
    size_t n_files = 0;
    for (const char *name; (name = g_dir_read_name(folder));) {
        if (!g_str_has_suffix(name, ".png"))
            continue;
        g_autofree char *file = g_build_filename(path, name, NULL), *content = NULL;
        size_t size = 0;
        g_assert_true(g_file_get_contents(file, &content, &size, NULL));
        g_autofree char *error = png_paths_compare((Bytes){(uint8_t *)content, size}, NULL);
        /* The names of its corrupt files start with x. */
        g_assert_true(!error || name[0] == 'x');
        n_files++;
    }
    g_assert_cmpuint(n_files, >=, 161);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/png/paeth-on-all-neighbours", test_paeth_on_all_neighbours);
    g_test_add_func("/png/every-form-and-width", test_every_form_and_width);
    g_test_add_func("/png/large-pictures", test_large_pictures);
    g_test_add_func("/png/every-cut", test_every_cut);
    g_test_add_func("/png/flipped-bits", test_flipped_bits);
    g_test_add_func("/png/damaged-streams", test_damaged_streams);
    g_test_add_func("/png/faults-are-named", test_faults_are_named);
    g_test_add_func("/png/pngsuite", test_pngsuite);
    return g_test_run();
}
