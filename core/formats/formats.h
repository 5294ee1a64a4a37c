/* Results as text. Write errors stay on the stream; false means any other failure. */
#pragma once

#include "formats/writer.h"
#include "operations/result.h"

/* Where a result comes from. */
typedef struct {
    const char *file;
    TautBox canvas;
} TautOrigin;

typedef bool TautResultWriter(FILE *stream, const TautResult *result, TautOrigin origin,
                              GError **error);

/* For people. */
TautResultWriter taut_write_text;

/* One object on one line. */
TautResultWriter taut_write_json;

/* More members for an island's object, each after a comma: its measurements, or who covers it. */
void taut_write_json_properties(FILE *stream, const TautResult *result, size_t island);

/* Rows that start with the file's name, so that many results can go under one heading. */
TautResultWriter taut_write_csv;
void taut_write_csv_heading(FILE *stream, const TautOperation *operation);

/* A feature for each island: the result's polygons, or else the outline of its pixels. */
TautResultWriter taut_write_geojson;

/* A picture as large as the canvas. */
TautResultWriter taut_write_svg;

/* The outline of the result's pixels as a chain file. */
TautResultWriter taut_write_fc;

/* The `d` attribute of one SVG path: the result's polygons, or else the outline of its pixels. */
bool taut_write_path_data(FILE *stream, const TautResult *result, GError **error);

/* Each in one translated sentence, without a full stop. */
char *taut_result_describe(const TautResult *result);
char *taut_verdict_describe(const TautVerdict *verdict);
char *taut_region_describe(const TautRegion *region);
