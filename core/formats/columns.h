/* The columns of `measure`, described once for JSON, CSV, scripts and the dialog. */
#pragma once

#include "measure/measure.h"

#include <stdio.h>

typedef enum {
    TAUT_COLUMN_COUNT,
    TAUT_COLUMN_REAL,
    TAUT_COLUMN_BOOLEAN,
} TautColumnType;

typedef struct {
    const char *name;
    const char *label, *blurb; /* in English, marked for translation */
    int32_t dimension;         /* 1 for a length, 2 for an area, else 0 */
    TautColumnType type;
    size_t offset;
} TautColumn;

/* Up to one without a name. Scripts find them by position: add new ones at the end. */
extern const TautColumn taut_columns[];

/* `scale` is the side of a pixel, in the unit that is wanted. */
double taut_column_get(const TautColumn *column, const TautMeasurement *row, double scale);
void taut_column_write(FILE *stream, const TautColumn *column, const TautMeasurement *row,
                       double scale);

/* One line of CSV each. */
void taut_write_column_names(FILE *stream, char separator);
void taut_write_row(FILE *stream, const TautMeasurement *row, double scale, char separator);
