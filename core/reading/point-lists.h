/* The three forms of a list of pixels. Each reader starts at the first line of data. */
#pragma once

#include "polygon/polygons.h"
#include "reading/heading.h"

/* Two fields, x and y or else y and x. */
bool taut_read_point(TautScanner *scanner, bool y_first, int64_t limit, TautPoint *point,
                     GError **error);

/* Such a pair on each line. */
bool taut_read_pairs(TautScanner rows, bool y_first, TautPoints *points, GError **error);

/* Goes from before the text's first line to the first row under the heading. False without one. */
bool taut_find_table(TautScanner *text, const TautHeading *heading);

/* Whether the rows have a first column that numbers them, and that the heading does not name. */
bool taut_table_has_unnamed_index(TautScanner rows, const TautHeading *heading);

bool taut_read_table(TautScanner rows, const TautHeading *heading, TautPoints *points,
                     GError **error);

/* Goes from the text's first line to the first that opens a list in brackets. False without one. */
bool taut_find_tuples(TautScanner *text);

/* (x, y), [x, y] or {"x": x, "y": y}, within any further brackets. */
bool taut_read_tuples(TautScanner text, bool y_first, TautPoints *points, GError **error);
