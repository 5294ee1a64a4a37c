/* Splits a text file into lines of fields, the way editors and spreadsheets save them: UTF-8 or
 * UTF-16, any line ending, # comments, optional quotes, and spaces, tabs, commas or semicolons
 * between fields. */
#pragma once

#include "taut-util.h"

typedef struct {
    const char *at, *end;
    const char *line_start;
    size_t line;
    char *converted; /* owns the text, if it was UTF-16 */
} TautScanner;

/* Points into the text. */
typedef struct {
    const char *text;
    size_t length;
} TautField;

/* The text must outlive the scanner. */
bool taut_scanner_init(TautScanner *scanner, const char *text, size_t size, GError **error);
void taut_scanner_clear(TautScanner *scanner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautScanner, taut_scanner_clear)

/* Goes to the next line that has a field. False at the end of the text. */
bool taut_scanner_next_line(TautScanner *scanner);

/* Goes to the start of the next line, even if that is blank or a comment. */
bool taut_scanner_next_raw_line(TautScanner *scanner);

/* All of the line that it is in, without the break. */
TautField taut_scanner_get_line(const TautScanner *scanner);

/* From the first line, goes past any titles and column headings to the first line that starts with
 * a number. False, and it stays where it is, if there is none. `y_first` is whether the last title
 * starts like `y x` or `row col`. */
bool taut_scanner_skip_titles(TautScanner *scanner, bool *y_first);

/* False at the end of the line, and the field is then empty and lies there. */
bool taut_scanner_next_field(TautScanner *scanner, TautField *field);

/* Those that are left on the line. */
size_t taut_scanner_count_fields(TautScanner line);
bool taut_scanner_expect_line_end(TautScanner *scanner, GError **error);

/* In any case of letters. */
bool taut_field_is(TautField field, const char *text);

/* In any decimal spelling: numpy, for one, saves 3 as 3.000000000000000000e+00. */
bool taut_field_parse_whole(TautField field, double *number);

/* The next field as a whole number within a limit either way; 3.0 counts as 3. `name` is what
 * messages call it. */
bool taut_scanner_read_coordinate(TautScanner *scanner, const char *name, int64_t limit,
                                  int32_t *coordinate, GError **error);

/* The same for any field of the line that the scanner is in. */
bool taut_scanner_take_coordinate(const TautScanner *scanner, TautField field, const char *name,
                                  int64_t limit, int32_t *coordinate, GError **error);

/* Fails with "line 2, column 5: expected `wanted`, found `found`". */
bool taut_scanner_fail(const TautScanner *scanner, TautField found, const char *wanted,
                       GError **error);
