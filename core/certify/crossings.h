/* Which side of a path the pixel centres are on.
 *
 * A path is known by where it crosses the rows of centres: each crossing is the first pixel to its
 * right. Of a closed path, sorted and taken in pairs, they are the runs inside it. So a path,
 * followed by another one backwards, gives the centres that the two leave on different sides. */
#pragma once

#include "certify/cubic.h"
#include "polygon/polygons.h"
#include "raster/runs.h"

typedef enum {
    TAUT_CROSSINGS_ADDED,
    TAUT_CROSSINGS_GRAZE, /* the segment comes too near a centre, and the list is spoilt */
    TAUT_CROSSINGS_FAILED,
} TautCrossingsOutcome;

/* Follows one more segment. A curved one must miss every centre by about TAUT_HALVING_ERROR, and
 * a straight one by anything. A crossing that undoes the one before takes it off the list. */
TautCrossingsOutcome taut_crossings_add(TautPoints *crossings, const TautCubic *cubic,
                                        GError **error);

/* Changes the side of one centre. */
bool taut_crossings_flip(TautPoints *crossings, TautPoint pixel, GError **error);

/* Appends what closed paths enclose by the even-odd rule, in reading order. */
bool taut_crossings_to_runs(TautPoints *crossings, TautRuns *runs, GError **error);
