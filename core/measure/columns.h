/* The columns of `measure`, described once for JSON, CSV, scripts and the dialog. */
#pragma once

#include "measure/measure.h"

struct TautColumn {
    const char *name, *label, *blurb;
    int32_t dimension;
    TautColumnType type;
    size_t offset;
};

/* Up to one without a name. Scripts find them by position: add new ones at the end. */
extern const TautColumn taut_columns[];

/* `scale` is the side of a pixel, in the unit that is wanted. */
double taut_column_get(const TautColumn *column, const TautMeasurement *row, double scale);
