/* Knows the names that programs and people give to the columns of a list of points. */
#include "reading/heading.h"

#include <string.h>

enum {
    WORD_SIZE = 16,
};

/* How surely a name means an axis. */
typedef enum {
    MATCH_NONE,
    MATCH_AMONG_OTHERS, /* cell_x */
    MATCH_SYNONYM,      /* col */
    MATCH_QUALIFIED,    /* pos_x */
    MATCH_EXACT,        /* X (px) */
} Match;

typedef struct {
    const char *name;
    const char *const *synonyms;
    const char *numbered; /* as napari has it */
} Axis;

typedef struct {
    size_t column;
    Match match;
    bool tied;
} Candidate;

static const Axis x_axis = {"x", (const char *const[]){"col", "cols", "column", "columns", NULL},
                            "axis-1"};
static const Axis y_axis = {"y", (const char *const[]){"row", "rows", NULL}, "axis-0"};

static const char *const qualifiers[] = {
    "px",       "pixel",  "pixels",     "um",          "mm",       "in",     "pos",    "position",
    "coord",    "coords", "coordinate", "coordinates", "centroid", "center", "centre", "loc",
    "location", "point",  "axis",       "index",       "idx",      NULL};

static bool is_opening(char character)
{
    return character == '(' || character == '[';
}

/* The next run of letters before any bracket, in lower case; a capital starts a new one. */
static bool next_word(TautField *name, char word[static WORD_SIZE])
{
    const char *at = name->text, *end = at + name->length;
    while (at < end && !g_ascii_isalpha(*at) && !is_opening(*at))
        at++;
    size_t length = 0;
    for (; at < end && g_ascii_isalpha(*at); at++) {
        if (length && g_ascii_isupper(*at) && g_ascii_islower(at[-1]))
            break;
        if (length < WORD_SIZE - 1)
            word[length++] = g_ascii_tolower(*at);
    }
    word[length] = '\0';
    *name = (TautField){at, (size_t)(end - at)};
    return length > 0;
}

/* As in xpos and posx. */
static bool is_joined(const char *word, const Axis *axis)
{
    char rest[WORD_SIZE];
    const size_t last = g_strlcpy(rest, word, sizeof rest) - 1;
    rest[last] = '\0';
    return (word[0] == axis->name[0] && g_strv_contains(qualifiers, word + 1)) ||
           (word[last] == axis->name[0] && g_strv_contains(qualifiers, rest));
}

static Match match_axis(TautField name, const Axis *axis)
{
    if (name.length == strlen(axis->numbered) &&
        memcmp(name.text, axis->numbered, name.length) == 0)
        return MATCH_SYNONYM;
    Match match = MATCH_NONE;
    bool qualified = false, has_others = false;
    for (char word[WORD_SIZE]; next_word(&name, word);) {
        if (g_str_equal(word, axis->name))
            match = MATCH_EXACT;
        else if (g_strv_contains(qualifiers, word))
            qualified = true;
        else if (is_joined(word, axis))
            match = MAX(match, MATCH_QUALIFIED);
        else if (g_strv_contains(axis->synonyms, word))
            match = MAX(match, MATCH_SYNONYM);
        else
            has_others = true;
    }
    if (has_others)
        return match == MATCH_EXACT ? MATCH_AMONG_OTHERS : MATCH_NONE;
    return qualified ? MIN(match, MATCH_QUALIFIED) : match;
}

static TautHolds find_holds(TautField name)
{
    static const char *const words[] = {"word",    "chain",   "code",       "codes",
                                        "freeman", "path",    "steps",      "moves",
                                        "contour", "outline", "directions", NULL};
    static const char *const values[] = {"value", "val", "mask", "intensity", "gray", "grey", NULL};
    static const char *const others[] = {"label", "class", "id",    "index",  "z",
                                         "slice", "frame", "count", "weight", NULL};
    TautHolds holds = TAUT_HOLDS_UNKNOWN;
    for (char word[WORD_SIZE]; next_word(&name, word);) {
        holds = g_strv_contains(words, word)    ? TAUT_HOLDS_WORDS
                : g_strv_contains(values, word) ? TAUT_HOLDS_VALUES
                : g_strv_contains(others, word) ? TAUT_HOLDS_OTHER_NUMBERS
                                                : holds;
    }
    return holds;
}

static void consider(Candidate *best, size_t column, Match match)
{
    if (match > best->match)
        *best = (Candidate){column, match, false};
    else if (match == best->match)
        best->tied = true;
}

/* Of a comment, what follows its mark and any label: `# columns: y x`. */
static TautField find_names(TautField line, bool *is_comment)
{
    size_t start = 0;
    while (start < line.length && (line.text[start] == ' ' || line.text[start] == '"'))
        start++;
    *is_comment = start < line.length && line.text[start] == '#';
    /* A spreadsheet may have put the mark in quotes with the first name. */
    if (!*is_comment || (start > 0 && line.text[start - 1] == '"'))
        return line;
    const char *colon = memchr(line.text, ':', line.length);
    start = colon ? (size_t)(colon + 1 - line.text) : start;
    while (start < line.length && (line.text[start] == '#' || line.text[start] == ' '))
        start++;
    return (TautField){line.text + start, line.length - start};
}

static bool read_heading(TautField line, TautHeading *heading)
{
    *heading = (TautHeading){.value = TAUT_NO_COLUMN};
    TautCells cells = taut_cells_start(find_names(line, &heading->is_comment), ' ');
    Candidate x = {0}, y = {0};
    for (TautField name; taut_cells_next(&cells, &name);) {
        /* A unit belongs to the name before it. */
        if (cells.separator == ' ' && name.length && is_opening(name.text[0]))
            continue;
        const size_t column = heading->n_columns++;
        const TautHolds holds = find_holds(name);
        consider(&x, column, match_axis(name, &x_axis));
        consider(&y, column, match_axis(name, &y_axis));
        if (holds == TAUT_HOLDS_VALUES && heading->value == TAUT_NO_COLUMN)
            heading->value = column;
        if (column == 2)
            heading->third = holds;
    }
    heading->x = x.column;
    heading->y = y.column;
    heading->separator = cells.separator;
    heading->is_ambiguous = x.tied || y.tied;
    if (heading->value == x.column || heading->value == y.column)
        heading->value = TAUT_NO_COLUMN;
    /* A comment may be prose, such as "y down, x right". */
    const Match least = heading->is_comment ? MATCH_SYNONYM : MATCH_AMONG_OTHERS;
    return x.match >= least && y.match >= least && x.column != y.column;
}

TautHeading taut_heading_find(TautScanner text, const TautScanner *end)
{
    TautHeading found = {0};
    while (taut_scanner_next_raw_line(&text) && text.line < end->line) {
        TautHeading heading;
        if (read_heading(taut_scanner_get_line(&text), &heading) &&
            (!heading.is_comment || !found.line || found.is_comment)) {
            found = heading;
            found.line = text.line;
        }
    }
    return found;
}
