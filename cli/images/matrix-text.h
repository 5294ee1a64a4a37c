/* The lines and cells of a matrix of numbers, the way spreadsheets, NumPy, R and ImageJ save one.
 * Only ASCII matters in it, so UTF-16 and code pages are read in place. */
#pragma once

#include "bytes.h"

enum {
    CELL_SIZE = 64,
};

/* A copy goes on from the same place. Places count characters. */
typedef struct {
    const uint8_t *characters;
    size_t step, length;
    size_t at, line_end;
    size_t line;    /* from 1 */
    char separator; /* of this line; a space stands for any run of blanks */
} MatrixText;

/* Without quotes and blanks. One that is too long ends in a question mark. */
typedef struct {
    char text[CELL_SIZE];
} Cell;

/* Before its first line. */
MatrixText matrix_text_start(Bytes file);

/* Goes to the next line that has more than separators and a comment. */
bool matrix_text_next_line(MatrixText *text);

/* Empty cells count, but for those at the end of the line. */
bool matrix_text_next_cell(MatrixText *text, Cell *cell);

/* As a real, and as a stored value. True and False are numbers too. */
bool cell_parse(const Cell *cell, double *real, int64_t *value);
