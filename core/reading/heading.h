/* The line before a list of points that says which column is which. */
#pragma once

#include "reading/cells.h"

#define TAUT_NO_COLUMN SIZE_MAX

/* What the name of a column says that it holds. */
typedef enum {
    TAUT_HOLDS_UNKNOWN,
    TAUT_HOLDS_WORDS,
    TAUT_HOLDS_VALUES, /* of the pixels */
    TAUT_HOLDS_OTHER_NUMBERS,
} TautHolds;

typedef struct {
    size_t line; /* 0 if there is no heading */
    size_t n_columns;
    size_t x, y, value; /* columns; the last may be TAUT_NO_COLUMN */
    TautHolds third;
    char separator;
    bool is_comment;
    bool is_ambiguous; /* more columns could be x or y */
} TautHeading;

/* The last line that names x and y, before the line that `end` is at; a comment only for want of
 * another. `text` is before its first line. */
TautHeading taut_heading_find(TautScanner text, const TautScanner *end);
