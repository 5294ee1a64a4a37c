/* Chain files, as DGtal has them, with a line `x y word` for each chain; and point lists, with a
 * line `x y` for each pixel. */
#include "polygon/polygons.h"
#include "raster/points.h"
#include "reading/input.h"
#include "reading/scanner.h"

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

static bool read_point(TautScanner *scanner, int64_t limit, TautPoint *point, GError **error)
{
    if (scanner->y_first) {
        return taut_scanner_read_coordinate(scanner, "y", limit, &point->y, error) &&
               taut_scanner_read_coordinate(scanner, "x", limit, &point->x, error);
    }
    return taut_scanner_read_coordinate(scanner, "x", limit, &point->x, error) &&
           taut_scanner_read_coordinate(scanner, "y", limit, &point->y, error);
}

static bool expect_line_end(TautScanner *scanner, GError **error)
{
    TautField extra;
    return !taut_scanner_next_field(scanner, &extra) ||
           taut_scanner_fail(scanner, extra, _("the end of the line"), error);
}

/* A chain that stops one step short of its start gets that step. */
static bool add_chain(TautInput *input, TautChain given, GError **error)
{
    TautPoint end;
    if (!taut_chain_find_end(&given, &end, NULL, error))
        return false;
    const char *last = "0123";
    while (*last && !taut_point_equal(taut_point_step(end, *last), given.start))
        last++;
    TautChain chain = given;
    chain.completed = *last != '\0';
    chain.length += chain.completed;
    char *word = taut_input_add_path(input, chain, error);
    if (word) {
        memcpy(word, given.word, given.length);
        word[given.length] = *last;
    }
    return word != NULL;
}

static bool read_chain(TautScanner *scanner, Dialect dialect, TautInput *input, GError **error)
{
    TautPoint start = {0, 0};
    const bool bare = dialect == TYPED_CHAINS && count_fields(*scanner) == 1;
    if (!bare && !read_point(scanner, TAUT_MAX_CORNER, &start, error))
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
           add_chain(input, (TautChain){start, word.text, length, scanner->line, false}, error);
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
    taut_input_enclose(input);
    return g_steal_pointer(&input);
}

static TautInput *read_points(TautScanner *scanner, int32_t connectivity, GError **error)
{
    g_auto(TautPoints) points = {0};
    do {
        if (!taut_points_reserve(&points, 1, error) ||
            !read_point(scanner, TAUT_MAX_COORDINATE, &points.items[points.count++], error) ||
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
    return input && taut_input_check_outline(input, error) ? taut_region_ref(input->region) : NULL;
}
