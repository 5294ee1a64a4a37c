/* Chain files, as DGtal has them: a line is `x y word`, and y points up. */
#include "formats/formats.h"
#include "formats/scanner.h"
#include "raster/chains.h"

typedef struct {
    TautChain *items;
    size_t count, capacity;
} Chains;

static void clear_chains(Chains *chains)
{
    g_free(chains->items);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Chains, clear_chains)

static bool read_chain(TautScanner *scanner, TautChain *chain, GError **error)
{
    TautPoint start;
    if (!taut_scanner_read_coordinate(scanner, "x", &start.x, error) ||
        !taut_scanner_read_coordinate(scanner, "y", &start.y, error))
        return false;

    TautField word;
    taut_scanner_next_field(scanner, &word);
    size_t length = 0;
    while (length < word.length && taut_is_letter(word.text[length]))
        length++;
    if (length == 0 || length < word.length) {
        const TautField rest = {word.text + length, word.length - length};
        return taut_scanner_fail(scanner, rest, _("a word of the letters 0, 1, 2 and 3"), error);
    }
    *chain = (TautChain){{start.x, -start.y}, word.text, length, scanner->line};

    TautField extra;
    return !taut_scanner_next_field(scanner, &extra) ||
           taut_scanner_fail(scanner, extra, _("nothing after the word"), error);
}

TautRegion *taut_region_new_from_fc(const char *text, size_t size, GError **error)
{
    g_auto(TautScanner) scanner = {0};
    g_auto(Chains) chains = {0};
    if (!taut_scanner_init(&scanner, size ? text : "", size, error))
        return NULL;
    while (taut_scanner_next_line(&scanner)) {
        TautChain *items =
            taut_grow(chains.items, &chains.capacity, chains.count + 1, sizeof *items, error);
        if (!items)
            return NULL;
        chains.items = items;
        if (!read_chain(&scanner, &items[chains.count++], error))
            return NULL;
    }
    return taut_region_new_from_chains(chains.items, chains.count, error);
}

bool taut_write_fc(FILE *stream, const TautResult *result, TautOrigin origin G_GNUC_UNUSED,
                   GError **error)
{
    g_autoptr(TautRegion) region = taut_result_to_region(result, error);
    if (!region)
        return false;
    /* A file of no bytes at all looks like a failure, and is read as one. */
    if (region->n_contours == 0)
        fputs("# no contours\n", stream);
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        fprintf(stream, "%d %d %s\n", contour.x, -contour.y, contour.word);
    }
    return true;
}
