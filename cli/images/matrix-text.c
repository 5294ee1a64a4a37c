/* Splits the text of a matrix, and reads its numbers. */
#include "matrix-text.h"

#include "numbers.h"

enum {
    NO_BREAK_SPACE = 0xa0,
    LONGEST_INTEGER = 18, /* digits that cannot overflow */
};

MatrixText matrix_text_start(Bytes file)
{
    const uint32_t first = bytes_little_at(file, 0, 2), second = bytes_little_at(file, 2, 2);
    /* Without a byte order mark, UTF-16 shows by the zero byte in each ASCII character. */
    const bool little = first == 0xfeff || (file.size >= 4 && (first | second) >> 8 == 0);
    const bool big = first == 0xfffe || (file.size >= 4 && ((first | second) & 0xff) == 0);
    MatrixText text = {file.data, 1, .length = file.size};
    if (little || big) {
        text = (MatrixText){file.data + !little, 2, .length = file.size / 2};
        text.line_end = first == 0xfeff || first == 0xfffe;
    } else if (bytes_little_at(file, 0, 3) == 0xbfbbef) {
        text.line_end = 3;
    }
    return text;
}

static char character_at(const MatrixText *text, size_t at)
{
    const uint8_t byte = text->characters[at * text->step];
    /* In UTF-8, this other byte comes before it. */
    return (char)(byte == NO_BREAK_SPACE || byte == 0xc2 ? ' ' : byte);
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t' || character == '"';
}

/* From the end of what counts in one line, which may be far from its break, to the next line. */
static size_t find_next_line(const MatrixText *text)
{
    size_t at = text->line_end;
    while (at < text->length && character_at(text, at) != '\n' && character_at(text, at) != '\r')
        at++;
    const bool pair = at + 1 < text->length && character_at(text, at) == '\r' &&
                      character_at(text, at + 1) == '\n';
    return MIN(at + 1 + pair, text->length);
}

/* Where a comma may be the decimal sign, the other separators win. */
static int rank_separator(char character)
{
    return character == ';' ? 3 : character == '\t' ? 2 : character == ',';
}

/* A spreadsheet's #N/A or #DIV/0! is a bad cell, and must not hide its row as a comment would. */
static bool is_error_value(const MatrixText *text, size_t at)
{
    size_t end = at + 1;
    while (end < text->length && g_ascii_isupper(character_at(text, end)))
        end++;
    return end > at + 1 && end < text->length && character_at(text, end) &&
           strchr("/!?", character_at(text, end));
}

static void measure_line(MatrixText *text)
{
    char separator = ' ';
    text->line_end = text->at;
    for (size_t at = text->at; at < text->length; at++) {
        const char character = character_at(text, at);
        const bool comment = character == '#' && !is_error_value(text, at);
        if (character == '\n' || character == '\r' || comment)
            break;
        if (rank_separator(character) > rank_separator(separator)) {
            separator = character;
        } else if (!is_blank(character) && !rank_separator(character)) {
            text->line_end = at + 1;
            text->separator = separator;
        }
    }
}

bool matrix_text_next_line(MatrixText *text)
{
    do {
        text->at = text->line++ ? find_next_line(text) : text->line_end;
        measure_line(text);
    } while (text->line_end == text->at && text->at < text->length);
    return text->at < text->line_end;
}

bool matrix_text_next_cell(MatrixText *text, Cell *cell)
{
    const char separator = text->separator;
    size_t at = text->at, length = 0, n_kept = 0;
    if (at >= text->line_end)
        return false;
    for (; at < text->line_end; at++) {
        const char character = character_at(text, at);
        if (character == separator && (separator != ' ' || length))
            break;
        if (length == 0 && is_blank(character))
            continue;
        const bool fits = length < CELL_SIZE - 1;
        length += fits;
        cell->text[length - 1] = (char)(fits && g_ascii_isprint(character) ? character : '?');
        if (!is_blank(character))
            n_kept = length;
    }
    cell->text[n_kept] = '\0';
    text->at = at + 1;
    return true;
}

static bool parse_real(Cell cell, double *real)
{
    char *comma = strchr(cell.text, ',');
    /* Is 1,000 one or a thousand? */
    if (comma && strlen(comma + 1) == 3 && cell.text[0] != '0')
        return false;
    if (comma)
        *comma = '.';
    char *end = NULL;
    *real = g_ascii_strtod(cell.text, &end);
    return end > cell.text && *end == '\0';
}

bool cell_parse(const Cell *cell, double *real, int64_t *value)
{
    const char *text = cell->text;
    int64_t whole = 0;
    size_t length = 0;
    for (; length < LONGEST_INTEGER && text[length] >= '0' && text[length] <= '9'; length++)
        whole = 10 * whole + (text[length] - '0');
    const bool truth = length == 0 && g_ascii_strcasecmp(text, "true") == 0;
    if (length ? text[length] == '\0'
               : truth || g_ascii_strcasecmp(text, "false") == 0 || g_str_equal(text, "NA")) {
        *value = whole + truth;
        *real = (double)*value;
        return true;
    }
    if (!parse_real(*cell, real))
        return false;
    /* A double does not hold every integer of 64 bits. */
    if (fabs(*real) < 0x1p53 ||
        !g_ascii_string_to_signed(text, 10, INT64_MIN, INT64_MAX, value, NULL))
        *value = number_real_to_value(*real);
    return true;
}
