/* Chain files, as DGtal has them, with a line `x y word` for each chain; and point lists, with a
 * line `x y` for each pixel. */
#include "formats/scanner.h"
#include "operations/input.h"
#include "raster/points.h"

#include <string.h>

typedef enum {
    CHAIN_FILE,   /* y points up */
    TYPED_CHAINS, /* y points down, and the coordinates may be left out */
} Dialect;

static size_t count_fields(TautScanner line)
{
    size_t count = 0;
    for (TautField field; taut_scanner_next_field(&line, &field);)
        count++;
    return count;
}

static bool read_point(TautScanner *scanner, TautPoint *point, GError **error)
{
    if (scanner->y_first) {
        return taut_scanner_read_coordinate(scanner, "y", &point->y, error) &&
               taut_scanner_read_coordinate(scanner, "x", &point->x, error);
    }
    return taut_scanner_read_coordinate(scanner, "x", &point->x, error) &&
           taut_scanner_read_coordinate(scanner, "y", &point->y, error);
}

static bool expect_line_end(TautScanner *scanner, GError **error)
{
    TautField extra;
    return !taut_scanner_next_field(scanner, &extra) ||
           taut_scanner_fail(scanner, extra, _("the end of the line"), error);
}

/* A chain that stops one step short of its start gets that step. */
static bool add_chain(TautInput *input, TautChain chain, GError **error)
{
    TautPoint end = chain.start;
    for (size_t i = 0; i < chain.length; i++) {
        end = taut_point_step(end, chain.word[i]);
        if (MAX(ABS(end.x), ABS(end.y)) > TAUT_MAX_COORDINATE) {
            return taut_fail(error, TAUT_ERROR_LIMIT,
                             _("line %zu: the chain goes past the coordinate limit of 2^29"),
                             chain.line);
        }
    }
    const char *last = "0123";
    while (*last && !taut_point_equal(taut_point_step(end, *last), chain.start))
        last++;
    char *word =
        taut_input_add_path(input, chain.start, chain.length + (*last != '\0'), chain.line, error);
    if (word) {
        memcpy(word, chain.word, chain.length);
        word[chain.length] = *last;
    }
    return word != NULL;
}

static bool read_chain(TautScanner *scanner, Dialect dialect, TautInput *input, GError **error)
{
    TautPoint start = {0, 0};
    const bool bare = dialect == TYPED_CHAINS && count_fields(*scanner) == 1;
    if (!bare && !read_point(scanner, &start, error))
        return false;
    start.y *= dialect == CHAIN_FILE ? -1 : 1;

    TautField word;
    taut_scanner_next_field(scanner, &word);
    size_t length = 0;
    while (length < word.length && taut_is_letter(word.text[length]))
        length++;
    if (length == 0 || length < word.length) {
        const TautField rest = {word.text + length, word.length - length};
        return taut_scanner_fail(scanner, rest, _("a word of the letters 0, 1, 2 and 3"), error);
    }
    return expect_line_end(scanner, error) &&
           add_chain(input, (TautChain){start, word.text, length, scanner->line}, error);
}

/* Paths that are no outline are still an input, for the operations that take any path. */
static TautInput *read_chains(TautScanner *scanner, Dialect dialect, int32_t connectivity,
                              GError **error)
{
    g_autoptr(TautInput) input = taut_input_new(connectivity);
    do {
        if (!read_chain(scanner, dialect, input, error))
            return NULL;
    } while (taut_scanner_next_line(scanner));

    TautRegion *region =
        taut_region_new_from_chains(input->paths.items, input->paths.count, &input->not_outline);
    if (region) {
        taut_region_unref(input->region);
        input->region = region;
    }
    return g_steal_pointer(&input);
}

static TautInput *read_points(TautScanner *scanner, int32_t connectivity, GError **error)
{
    g_auto(TautPoints) points = {0};
    do {
        if (!taut_points_reserve(&points, 1, error) ||
            !read_point(scanner, &points.items[points.count++], error) ||
            !expect_line_end(scanner, error))
            return NULL;
    } while (taut_scanner_next_line(scanner));
    g_autoptr(TautRegion) region =
        taut_region_new_from_points(points.items, points.count, connectivity, error);
    return region ? taut_input_new_from_region(region, connectivity) : NULL;
}

static TautInput *read_file(const char *text, size_t size, bool chains_only, int32_t connectivity,
                            GError **error)
{
    g_auto(TautScanner) scanner = {0};
    if (!taut_scanner_init(&scanner, size ? text : "", size, error))
        return NULL;
    if (!taut_scanner_next_line(&scanner))
        return taut_input_new(connectivity);
    TautScanner first_line = scanner;
    TautField magic;
    taut_scanner_next_field(&first_line, &magic);
    /* It would pass for a title, and the size and pixels for points. */
    if (magic.length == 2 && magic.text[0] == 'P' && g_ascii_isdigit(magic.text[1])) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  _("a Netpbm image must start with its P: save it as plain ASCII, without a byte "
                    "order mark"));
        return NULL;
    }
    taut_scanner_skip_titles(&scanner);
    return chains_only || count_fields(scanner) > 2
               ? read_chains(&scanner, CHAIN_FILE, connectivity, error)
               : read_points(&scanner, connectivity, error);
}

TautInput *taut_input_new_from_text(const char *text, size_t size, int32_t connectivity,
                                    GError **error)
{
    return read_file(text, size, false, connectivity, error);
}

TautInput *taut_input_new_from_typed_chains(const char *text, int32_t connectivity, GError **error)
{
    g_auto(TautScanner) scanner = {0};
    if (!taut_scanner_init(&scanner, text, strlen(text), error))
        return NULL;
    if (taut_scanner_next_line(&scanner))
        return read_chains(&scanner, TYPED_CHAINS, connectivity, error);
    taut_fail(error, TAUT_ERROR_INPUT,
              _("there is no chain: type a start and a word, such as 10 20 003221"));
    return NULL;
}

TautRegion *taut_region_new_from_fc(const char *text, size_t size, GError **error)
{
    g_autoptr(TautInput) input = read_file(text, size, true, 8, error);
    if (input && input->not_outline)
        g_propagate_error(error, g_steal_pointer(&input->not_outline));
    else if (input)
        return taut_region_ref(input->region);
    return NULL;
}
