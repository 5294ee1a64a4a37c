/* The cells of a line of a table. Unlike a scanner's fields they may be empty or hold spaces, so
 * that each stays under its heading. */
#pragma once

#include "reading/scanner.h"

/* A copy goes on from the same place. */
typedef struct {
    const char *at, *end;
    char separator; /* a space stands for any run of blanks */
} TautCells;

/* The separator is `likely` if the line has one, and else the one that it has. */
TautCells taut_cells_start(TautField line, char likely);

/* Without quotes and blanks. False after the last that is not empty. */
bool taut_cells_next(TautCells *cells, TautField *cell);

size_t taut_cells_count(TautCells cells);

/* Past the last, it is empty and lies at the end of the line. */
TautField taut_cells_get(TautCells cells, size_t index);
