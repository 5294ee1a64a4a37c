/* Splits a text file into lines of fields, the way editors and spreadsheets save them: UTF-8 or
 * UTF-16, any line ending, # comments, optional quotes, and spaces, tabs, commas or semicolons
 * between fields. */
#pragma once

#include "taut-util.h"

typedef struct {
    const char *at, *end;
    const char *line_start;
    size_t line;
    bool y_first;    /* the columns are y and x */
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

/* From the first line, goes past any titles and column headings to the first line that starts with
 * a number. Stays where it is if there is none. Sets `y_first` by the heading. */
void taut_scanner_skip_titles(TautScanner *scanner);

/* False at the end of the line, and the field is then empty and lies there. */
bool taut_scanner_next_field(TautScanner *scanner, TautField *field);

/* The next field as a whole number within a limit either way; 3.0 counts as 3. `name` is what
 * messages call it. */
bool taut_scanner_read_coordinate(TautScanner *scanner, const char *name, int64_t limit,
                                  int32_t *coordinate, GError **error);

/* Fails with "line 2, column 5: expected `wanted`, found `found`". */
bool taut_scanner_fail(const TautScanner *scanner, TautField found, const char *wanted,
                       GError **error);
