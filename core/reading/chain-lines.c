/* Reads the start and the word of each chain. A word may have its letters spaced out. */
#include "reading/chain-lines.h"

#include "reading/point-lists.h"

#include <string.h>

enum {
    SHORTEST_SPACED = 4, /* letters; fewer are more likely the columns of a table */
    LONGEST_VALUE = 5,   /* digits of a pixel's value */
};

size_t taut_field_count_letters(TautField field)
{
    size_t count = 0;
    while (count < field.length && taut_is_letter(field.text[count]))
        count++;
    return count;
}

static bool has_only(TautField field, char first, char last)
{
    for (size_t i = 0; i < field.length; i++) {
        if (field.text[i] < first || field.text[i] > last)
            return false;
    }
    return field.length > 0;
}

bool taut_is_lone_word(TautScanner line)
{
    TautField word;
    taut_scanner_next_field(&line, &word);
    return has_only(word, '0', '7') && !taut_scanner_next_field(&line, &word) &&
           !taut_scanner_next_line(&line);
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

/* `n_fields` is how many the line has from the word on. */
static bool fail_in_word(const TautScanner *line, TautField word, size_t n_fields, GError **error)
{
    const size_t n_letters = taut_field_count_letters(word);
    const TautField rest = {word.text + n_letters, word.length - n_letters};
    g_autoptr(GError) fault = NULL;
    taut_scanner_fail(line, rest, _("a word of the letters 0, 1, 2 and 3"), &fault);
    const bool codes = has_only(word, '0', '7') && (n_fields == 1 || word.length == 1);
    const bool column = n_fields > 1 || (has_only(word, '0', '9') && word.length <= LONGEST_VALUE);
    return taut_fail(
        error, TAUT_ERROR_INPUT, "%s%s%s", fault->message,
        codes ? _("; 8-direction codes are not read, only the 4 along pixel edges") : "",
        column ? _("; points with more columns need a heading that names x and y, and a "
                   "matrix needs rows of 4 or more numbers, all as long")
               : "");
}

/* How many fields are left, if each is one digit; else 0. */
static size_t count_lone_digits(TautScanner line)
{
    size_t count = 0;
    for (TautField field; taut_scanner_next_field(&line, &field); count++) {
        if (field.length > 1 || !g_ascii_isdigit(field.text[0]))
            return 0;
    }
    return count;
}

/* Whether the fields that are left are all letters, and where they lead. */
static bool follow_letters(TautScanner line, TautPoint *end)
{
    *end = (TautPoint){0, 0};
    for (TautField field; taut_scanner_next_field(&line, &field);) {
        if (!taut_is_letter(field.text[0]))
            return false;
        *end = taut_point_step(*end, field.text[0]);
    }
    return true;
}

/* In `0 0 0 3 2 1`, the first two may be a start or steps. The reading that closes is meant.
 * Any other line leaves `bare` as it is. */
static bool find_whether_bare(TautScanner line, bool *bare, GError **error)
{
    const size_t count = count_lone_digits(line);
    const TautPoint origin = {0, 0};
    TautPoint end;
    if (count < SHORTEST_SPACED || !taut_check_steps(count, NULL) || !follow_letters(line, &end))
        return true;
    *bare = taut_point_equal(end, origin);
    TautField skipped;
    taut_scanner_next_field(&line, &skipped);
    taut_scanner_next_field(&line, &skipped);
    follow_letters(line, &end);
    return *bare != taut_point_equal(end, origin) ||
           taut_fail(
               error, TAUT_ERROR_INPUT,
               _("line %zu: the first two numbers may be a start or steps; write the word of a "
                 "chain without spaces, and give a matrix several rows, all as long"),
               line.line);
}

static bool read_spaced_word(TautScanner *line, TautChain chain, TautInput *input, GError **error)
{
    const size_t count = taut_scanner_count_fields(*line);
    g_autofree char *word = taut_allocate(count, 1, error);
    if (!word)
        return false;
    for (TautField letter; taut_scanner_next_field(line, &letter);) {
        if (!taut_is_letter(letter.text[0]))
            return fail_in_word(line, letter, count, error);
        word[chain.length++] = letter.text[0];
    }
    chain.word = word;
    return add_chain(input, chain, error);
}

static bool read_word(TautScanner *line, TautPoint start, TautInput *input, GError **error)
{
    if (count_lone_digits(*line) >= SHORTEST_SPACED)
        return read_spaced_word(line, (TautChain){start, .line = line->line}, input, error);
    TautField word;
    taut_scanner_next_field(line, &word);
    if (word.length == 0 || taut_field_count_letters(word) < word.length)
        return fail_in_word(line, word, 1 + taut_scanner_count_fields(*line), error);
    return taut_scanner_expect_line_end(line, error) &&
           add_chain(input, (TautChain){start, word.text, word.length, line->line, false}, error);
}

static bool read_chain(TautScanner *line, TautDialect dialect, TautInput *input, GError **error)
{
    /* In a file of several chains, a lone number is more likely what is left of a line. */
    bool bare = dialect == TAUT_TYPED_CHAINS ? taut_scanner_count_fields(*line) == 1
                                             : input->paths.count == 0 && taut_is_lone_word(*line);
    if (!find_whether_bare(*line, &bare, error))
        return false;
    TautPoint start = {0, 0};
    if (!bare &&
        !taut_read_point(line, dialect == TAUT_CHAIN_FILE_Y_FIRST, TAUT_MAX_CORNER, &start, error))
        return false;
    start.y *= dialect == TAUT_TYPED_CHAINS ? 1 : -1;
    return read_word(line, start, input, error);
}

TautInput *taut_read_chains(TautScanner lines, TautDialect dialect, int32_t connectivity,
                            GError **error)
{
    g_autoptr(TautInput) input = taut_input_new(connectivity);
    do {
        if (!read_chain(&lines, dialect, input, error))
            return NULL;
    } while (taut_scanner_next_line(&lines));
    taut_input_enclose(input);
    return g_steal_pointer(&input);
}
