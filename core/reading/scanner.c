/* Decodes text, and reads lines, fields and numbers from it. */
#include "reading/scanner.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_QUOTE = 20,
};

static bool starts_with(const char *text, size_t size, const char *prefix)
{
    return size >= strlen(prefix) && memcmp(text, prefix, strlen(prefix)) == 0;
}

/* Without a byte order mark, UTF-16 shows by the zero byte in each ASCII character. */
static const char *utf16_encoding(const char *text, size_t size)
{
    if (starts_with(text, size, "\xff\xfe") || (size >= 4 && text[0] && !text[1] && !text[3]))
        return "UTF-16LE";
    if (starts_with(text, size, "\xfe\xff") || (size >= 4 && text[1] && !text[0] && !text[2]))
        return "UTF-16BE";
    return NULL;
}

/* Not g_convert(), which aborts when memory runs out. */
static bool convert(TautScanner *scanner, const char *encoding, const char *text, size_t *size,
                    GError **error)
{
    const size_t capacity = *size / 2 * 3;
    scanner->converted = taut_allocate(capacity, 1, error);
    if (!scanner->converted)
        return false;
    GIConv converter = g_iconv_open("UTF-8", encoding);
    if (converter == (GIConv)-1)
        return taut_fail(error, TAUT_ERROR_INPUT, _("cannot load the converter for UTF-16"));
    char *in = (char *)text, *out = scanner->converted;
    size_t room = capacity;
    const bool valid = g_iconv(converter, &in, size, &out, &room) != (gsize)-1;
    g_iconv_close(converter);
    *size = capacity - room;
    return valid || taut_fail(error, TAUT_ERROR_INPUT, _("the text is not valid UTF-16"));
}

bool taut_scanner_init(TautScanner *scanner, const char *text, size_t size, GError **error)
{
    *scanner = (TautScanner){0};
    const char *encoding = utf16_encoding(text, size);
    if (encoding) {
        if (!convert(scanner, encoding, text, &size, error))
            return false;
        text = scanner->converted;
    }
    scanner->end = text + size;
    scanner->at = starts_with(text, size, "\xef\xbb\xbf") ? text + 3 : text;
    return true;
}

void taut_scanner_clear(TautScanner *scanner)
{
    g_clear_pointer(&scanner->converted, g_free);
}

static bool is_line_break(char character)
{
    return character == '\n' || character == '\r';
}

/* In bytes; 0 if there is none here. Spreadsheets and web pages leave no-break spaces. */
static size_t separator_size(const TautScanner *scanner)
{
    const char character = *scanner->at;
    if (character == ' ' || character == '\t' || character == ',' || character == ';' ||
        character == '"')
        return 1;
    const size_t rest = (size_t)(scanner->end - scanner->at);
    return character == '\xc2' && starts_with(scanner->at, rest, "\xc2\xa0") ? 2 : 0;
}

/* A spreadsheet's error value in a first column must not hide its row. */
static bool is_at_comment(const TautScanner *scanner)
{
    static const char *const errors[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                         "#NUM!",   "#REF!", "#VALUE!"};
    for (size_t i = 0; *scanner->at == '#' && i < G_N_ELEMENTS(errors); i++) {
        if (starts_with(scanner->at, (size_t)(scanner->end - scanner->at), errors[i]))
            return false;
    }
    return *scanner->at == '#';
}

static bool is_at_line_end(const TautScanner *scanner)
{
    return scanner->at == scanner->end || is_line_break(*scanner->at) || is_at_comment(scanner);
}

static void skip_separators(TautScanner *scanner)
{
    while (!is_at_line_end(scanner) && separator_size(scanner))
        scanner->at += separator_size(scanner);
}

static void finish_line(TautScanner *scanner)
{
    while (scanner->at < scanner->end && !is_line_break(*scanner->at))
        scanner->at++;
    const size_t rest = (size_t)(scanner->end - scanner->at);
    scanner->at += starts_with(scanner->at, rest, "\r\n") ? 2 : MIN(rest, 1);
}

bool taut_scanner_next_raw_line(TautScanner *scanner)
{
    if (scanner->line > 0)
        finish_line(scanner);
    scanner->line++;
    scanner->line_start = scanner->at;
    return scanner->at < scanner->end;
}

TautField taut_scanner_get_line(const TautScanner *scanner)
{
    const char *end = scanner->at;
    while (end < scanner->end && !is_line_break(*end))
        end++;
    return (TautField){scanner->line_start, (size_t)(end - scanner->line_start)};
}

bool taut_scanner_next_line(TautScanner *scanner)
{
    do {
        taut_scanner_next_raw_line(scanner);
        skip_separators(scanner);
    } while (scanner->at < scanner->end && is_at_line_end(scanner));
    return scanner->at < scanner->end;
}

bool taut_scanner_next_field(TautScanner *scanner, TautField *field)
{
    skip_separators(scanner);
    field->text = scanner->at;
    while (!is_at_line_end(scanner) && !separator_size(scanner))
        scanner->at++;
    field->length = (size_t)(scanner->at - field->text);
    return field->length > 0;
}

size_t taut_scanner_count_fields(TautScanner line)
{
    size_t count = 0;
    for (TautField field; taut_scanner_next_field(&line, &field);)
        count++;
    return count;
}

bool taut_scanner_expect_line_end(TautScanner *scanner, GError **error)
{
    TautField extra;
    return !taut_scanner_next_field(scanner, &extra) ||
           taut_scanner_fail(scanner, extra, _("the end of the line"), error);
}

static size_t column_of(const TautScanner *scanner, const char *place)
{
    size_t column = 1;
    for (const char *byte = scanner->line_start; byte < place; byte++)
        column += (*byte & 0xc0) != 0x80;
    return column;
}

/* Short, and safe to show whatever the bytes. */
static char *quote(TautField field)
{
    g_autofree char *valid =
        g_utf8_make_valid(field.text, (gssize)MIN(field.length, LONGEST_QUOTE));
    for (char *byte = valid; *byte; byte++) {
        if (g_ascii_iscntrl(*byte))
            *byte = '?';
    }
    return g_strdup_printf("'%s%s'", valid, field.length > LONGEST_QUOTE ? "..." : "");
}

bool taut_scanner_fail(const TautScanner *scanner, TautField found, const char *wanted,
                       GError **error)
{
    g_autofree char *shown =
        found.length || (found.text < scanner->end && strchr(",;\t", *found.text))
            ? quote(found)
            : g_strdup(_("the end of the line"));
    return taut_fail(error, TAUT_ERROR_INPUT, _("line %zu, column %zu: expected %s, found %s"),
                     scanner->line, column_of(scanner, found.text), wanted, shown);
}

bool taut_field_is(TautField field, const char *text)
{
    return field.length == strlen(text) && g_ascii_strncasecmp(field.text, text, field.length) == 0;
}

bool taut_field_parse_whole(TautField field, double *number)
{
    const size_t minus = starts_with(field.text, field.length, "\u2212") ? strlen("\u2212") : 0;
    const size_t length = field.length - minus;
    char digits[64] = "";
    if (length == 0 || length >= sizeof digits)
        return false;
    memcpy(digits, field.text + minus, length);
    if (strspn(digits, "0123456789+-.eE") < length)
        return false;
    char *end = NULL;
    *number = g_ascii_strtod(digits, &end) * (minus ? -1 : 1);
    return *end == '\0' && !(floor(*number) < *number);
}

/* A row of data with one bad field is not a title: dropping it would hide the fault. */
static bool is_title(TautScanner line)
{
    TautField fields[4];
    size_t count = 0;
    while (count < G_N_ELEMENTS(fields) && taut_scanner_next_field(&line, &fields[count]))
        count++;
    double number = 0;
    if (g_ascii_isdigit(fields[0].text[0]) || taut_field_parse_whole(fields[0], &number))
        return false;
    return count == 1 || count == G_N_ELEMENTS(fields) ||
           !taut_field_parse_whole(fields[1], &number);
}

static bool next_field_starts_with(TautScanner *line, const char *prefix)
{
    TautField field;
    taut_scanner_next_field(line, &field);
    return field.length >= strlen(prefix) &&
           g_ascii_strncasecmp(field.text, prefix, strlen(prefix)) == 0;
}

static bool names_columns(TautScanner line, const char *first, const char *second)
{
    return next_field_starts_with(&line, first) && next_field_starts_with(&line, second);
}

bool taut_scanner_skip_titles(TautScanner *scanner, bool *y_first)
{
    TautScanner ahead = *scanner;
    while (is_title(ahead)) {
        *y_first = names_columns(ahead, "y", "x") || names_columns(ahead, "row", "col");
        if (!taut_scanner_next_line(&ahead))
            return false;
    }
    *scanner = ahead;
    return true;
}

bool taut_scanner_read_coordinate(TautScanner *scanner, const char *name, int64_t limit,
                                  int32_t *coordinate, GError **error)
{
    TautField field;
    taut_scanner_next_field(scanner, &field);
    return taut_scanner_take_coordinate(scanner, field, name, limit, coordinate, error);
}

bool taut_scanner_take_coordinate(const TautScanner *scanner, TautField field, const char *name,
                                  int64_t limit, int32_t *coordinate, GError **error)
{
    double number = 0;
    if (!taut_field_parse_whole(field, &number)) {
        g_autofree char *wanted = g_strdup_printf(_("a whole number for %s"), name);
        return taut_scanner_fail(scanner, field, wanted, error);
    }
    if (fabs(number) > (double)limit) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("line %zu, column %zu: %s is past the coordinate limit of 2^29"),
                         scanner->line, column_of(scanner, field.text), name);
    }
    *coordinate = (int32_t)number;
    return true;
}
