/* The columns of `measure`, described once for JSON, CSV, scripts and the dialog. */
#pragma once

#include "measure/measure.h"

/* What a column measures, which says how it scales and sums. */
typedef enum {
    TAUT_NAME, /* a number that only tells objects apart */
    TAUT_PLACE_X,
    TAUT_PLACE_Y,
    TAUT_ACROSS,
    TAUT_DOWNWARDS,
    TAUT_LENGTH, /* in any direction, so it needs square pixels */
    TAUT_AREA,
    TAUT_TALLY,
    TAUT_RATIO, /* of areas */
    TAUT_FORM,  /* a ratio that needs square pixels */
    TAUT_ANGLE,
} TautQuantity;

struct TautColumn {
    const char *name, *label, *blurb;
    TautQuantity quantity;
    TautColumnType type;
    size_t offset;
};

/* Up to one without a name. Scripts find them by position: add new ones at the end. */
extern const TautColumn taut_columns[];

bool taut_scale_is_square(TautScale scale);

/* In the scale's unit; NAN if the column needs square pixels and they are not. */
double taut_column_get(const TautColumn *column, const TautMeasurement *row, TautScale scale);

TautSummary taut_column_summarise(const TautColumn *column, const TautMeasurement *rows,
                                  size_t count, TautScale scale);
