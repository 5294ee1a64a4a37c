/* The writers behind taut_format_write(), which says what they promise. */
#pragma once

#include "formats/writer.h"
#include "measure/columns.h"
#include "result/result.h"

/* Where a result comes from. */
typedef struct {
    const char *file;
    TautBox canvas;
} TautOrigin;

typedef bool TautResultWriter(FILE *stream, const TautResult *result, TautOrigin origin,
                              GError **error);

TautResultWriter taut_write_text, taut_write_json, taut_write_csv, taut_write_svg,
    taut_write_geojson, taut_write_fc;

void taut_write_csv_heading(FILE *stream, const TautResult *result);

/* More members for an island's object, each after a comma: its measurements, or who covers it. */
void taut_write_json_properties(FILE *stream, const TautResult *result, size_t island);

/* The member `label` after a comma, if the objects have labels. */
void taut_write_json_label(FILE *stream, const TautRegion *objects, size_t island);

/* As JSON and CSV both spell it. `missing` stands for a cell without a value. */
void taut_write_cell(FILE *stream, const TautResult *result, size_t island,
                     const TautColumn *column, const char *missing);
