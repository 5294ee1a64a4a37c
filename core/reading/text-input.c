/* Tells chain files from the forms of point lists, and has each read. */
#include "raster/points.h"
#include "reading/chain-lines.h"
#include "reading/point-lists.h"

#include <string.h>

enum {
    SHORTEST_OUTLINE = 3, /* letters, as the last may be left off */
    LONGEST_VALUE = 5,    /* digits of a pixel's value */
};

typedef enum {
    FORM_CHAINS,
    FORM_PAIRS,
    FORM_TABLE,
    FORM_TUPLES,
    FORM_CHAINS_OR_TABLE,
} Form;

typedef struct {
    Form form;
    TautScanner data; /* at its first line */
    TautHeading heading;
    bool y_first;
} Survey;

static TautField third_field(TautScanner line)
{
    TautField field;
    for (size_t i = 0; i < 3; i++)
        taut_scanner_next_field(&line, &field);
    return field;
}

/* What the third fields of the lines could be. */
typedef enum {
    THIRDS_NO_WORDS,
    THIRDS_SHORT_WORDS, /* too short for any outline */
    THIRDS_WORDS,
    THIRDS_ONLY_WORDS, /* one is no likely number, such as 0321 */
} Thirds;

static Thirds judge_word(TautField word)
{
    if (word.length == 0 || taut_field_count_letters(word) < word.length)
        return THIRDS_NO_WORDS;
    if (word.length < SHORTEST_OUTLINE)
        return THIRDS_SHORT_WORDS;
    return word.text[0] == '0' || word.length > LONGEST_VALUE ? THIRDS_ONLY_WORDS : THIRDS_WORDS;
}

static Thirds judge_thirds(TautScanner lines)
{
    Thirds thirds = THIRDS_NO_WORDS;
    do {
        const Thirds one = judge_word(third_field(lines));
        if (one == THIRDS_NO_WORDS || taut_scanner_count_fields(lines) != 3)
            return THIRDS_NO_WORDS;
        thirds = MAX(thirds, one);
    } while (taut_scanner_next_line(&lines));
    return thirds;
}

/* Whether every word comes back to its start, or stops one step short. */
static bool are_thirds_closed(TautScanner lines)
{
    do {
        const TautField word = third_field(lines);
        int64_t counts[4] = {0};
        for (size_t i = 0; i < word.length; i++)
            counts[word.text[i] - '0']++;
        if (ABS(counts[0] - counts[2]) + ABS(counts[1] - counts[3]) > 1)
            return false;
    } while (taut_scanner_next_line(&lines));
    return true;
}

/* Under a heading, `10 5 1` may be a pixel with its value or a chain of one step. */
static Form tell_chains_from_table(TautScanner rows, const TautHeading *heading)
{
    const Thirds thirds = judge_thirds(rows);
    const bool leads = heading->x < 2 && heading->y < 2;
    if (thirds == THIRDS_ONLY_WORDS || (leads && heading->third == TAUT_HOLDS_WORDS))
        return FORM_CHAINS;
    /* A chain file may have any comment. */
    if (thirds == THIRDS_WORDS && heading->is_comment &&
        !(leads && heading->third == TAUT_HOLDS_VALUES) && are_thirds_closed(rows))
        return FORM_CHAINS;
    const size_t n_cells =
        taut_cells_count(taut_cells_start(taut_scanner_get_line(&rows), heading->separator));
    TautScanner second = rows;
    if (n_cells == heading->n_columns + 1 && thirds != THIRDS_WORDS && !heading->is_comment &&
        taut_scanner_next_line(&second) && taut_table_has_unnamed_index(rows, heading))
        return FORM_TABLE;
    /* A title may mention x and y without being a heading. */
    if (n_cells != heading->n_columns && (thirds != THIRDS_NO_WORDS || heading->n_columns == 2))
        return FORM_CHAINS;
    if (!leads || heading->third != TAUT_HOLDS_UNKNOWN)
        return FORM_TABLE;
    /* A chain with a slip in its word is to be told so. */
    if (thirds == THIRDS_WORDS || taut_field_count_letters(third_field(rows)) > LONGEST_VALUE)
        return FORM_CHAINS;
    return thirds == THIRDS_NO_WORDS ? FORM_TABLE : FORM_CHAINS_OR_TABLE;
}

/* Whether the lines are all of two fields. */
static bool are_pairs(TautScanner lines)
{
    while (taut_scanner_count_fields(lines) == 2) {
        if (!taut_scanner_next_line(&lines))
            return true;
    }
    return false;
}

/* `start` is before the first line of the text, and `first` at it. */
static Survey survey_text(TautScanner start, TautScanner first, bool chains_only)
{
    Survey survey = {.data = first};
    const bool has_data = taut_scanner_skip_titles(&survey.data, &survey.y_first);
    const size_t n_fields = taut_scanner_count_fields(survey.data);
    /* A title may be in brackets too, and brackets may have a number on each line. */
    const bool plain = has_data && n_fields > 1 && !strchr("([{", *survey.data.at);
    TautScanner tuples = first;
    const bool has_tuples = !chains_only && !plain && taut_find_tuples(&tuples);
    if (has_tuples)
        survey.data = tuples;

    /* Rows that start with names pass for titles, so the heading may be anywhere. */
    const TautScanner everywhere = {.line = SIZE_MAX};
    const TautHeading *heading = &survey.heading;
    survey.heading = taut_heading_find(start, has_data || has_tuples ? &survey.data : &everywhere);
    if (heading->line && heading->x < 2 && heading->y < 2)
        survey.y_first = heading->y < heading->x;

    TautScanner rows = start;
    if (has_tuples) {
        survey.form = FORM_TUPLES;
    } else if (chains_only || taut_is_lone_word(survey.data)) {
        survey.form = FORM_CHAINS;
    } else if (!heading->line || !taut_find_table(&rows, heading)) {
        survey.form = n_fields > 2 ? FORM_CHAINS : FORM_PAIRS;
    } else if (has_data && n_fields <= 2 &&
               (heading->n_columns == 2 || heading->is_comment || are_pairs(survey.data))) {
        survey.form = FORM_PAIRS;
    } else {
        survey.form = tell_chains_from_table(has_data ? survey.data : rows, heading);
        survey.data = survey.form == FORM_TABLE ? rows : survey.data;
    }
    return survey;
}

static TautInput *read_points(const Survey *survey, int32_t connectivity, GError **error)
{
    g_auto(TautPoints) points = {0};
    const bool read = survey->form == FORM_TABLE
                          ? taut_read_table(survey->data, &survey->heading, &points, error)
                          : (survey->form == FORM_PAIRS ? taut_read_pairs : taut_read_tuples)(
                                survey->data, survey->y_first, &points, error);
    if (!read)
        return NULL;
    if (points.count == 0)
        return taut_input_new(connectivity);
    g_autoptr(TautRegion) region =
        taut_region_new_from_points(points.items, points.count, connectivity, error);
    return region ? taut_input_new_from_region(region, connectivity) : NULL;
}

/* It would pass for a title, and the size and pixels for points. */
static bool check_not_netpbm(TautScanner first_line, GError **error)
{
    TautField magic;
    taut_scanner_next_field(&first_line, &magic);
    return magic.length != 2 || magic.text[0] != 'P' || !g_ascii_isdigit(magic.text[1]) ||
           taut_fail(
               error, TAUT_ERROR_INPUT,
               _("a Netpbm image must start with its P: save it as plain ASCII, without a byte "
                 "order mark"));
}

static TautInput *read_file(const char *text, size_t size, bool chains_only, int32_t connectivity,
                            GError **error)
{
    g_auto(TautScanner) start = {0};
    if (!taut_scanner_init(&start, size ? text : "", size, error))
        return NULL;
    TautScanner first = start;
    if (!taut_scanner_next_line(&first))
        return taut_input_new(connectivity);
    if (!check_not_netpbm(first, error))
        return NULL;
    const Survey survey = survey_text(start, first, chains_only);
    if (survey.form == FORM_CHAINS_OR_TABLE) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  _("line %zu: the third column may hold the words of chains or the values of "
                    "pixels; name it word or value"),
                  survey.heading.line);
        return NULL;
    }
    if (survey.form != FORM_CHAINS)
        return read_points(&survey, connectivity, error);
    return taut_read_chains(survey.data, survey.y_first ? TAUT_CHAIN_FILE_Y_FIRST : TAUT_CHAIN_FILE,
                            connectivity, error);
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
        return taut_read_chains(scanner, TAUT_TYPED_CHAINS, connectivity, error);
    taut_fail(error, TAUT_ERROR_INPUT,
              _("there is no chain: type a start and a word, such as 10 20 003221"));
    return NULL;
}

TautRegion *taut_region_new_from_fc(const char *text, size_t size, GError **error)
{
    g_autoptr(TautInput) input = read_file(text, size, true, 8, error);
    return input && taut_input_check_outline(input, error) ? taut_region_ref(input->region) : NULL;
}
