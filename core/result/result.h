/* A result is its inputs, a kind, and the one value of that kind. An operation fills the value in;
 * all others read it through the accessors, which answer for any kind. */
#pragma once

#include "convex/verdict.h"
#include "curves/curves.h"
#include "jewels/exact.h"
#include "measure/measure.h"
#include "paths/overlay.h"
#include "raster/patches.h"
#include "reading/input.h"

typedef struct {
    TautVerdict whole;
    TautVerdict *islands; /* NULL unless each was judged by itself */
    TautDents dents;
} TautVerdicts;

typedef struct {
    TautPolygons rounded;
    TautExactVertices vertices; /* in the same order */
} TautExactPolygons;

typedef struct {
    TautMeasurement *rows;
    TautScale scale; /* 1 by 1 and without a unit, for pixels */
    bool has_parts;
} TautTable;

struct TautResult {
    TautResultKind kind;
    TautInput *inputs[TAUT_MAX_OPERANDS]; /* as the job's options leave them */
    size_t n_inputs;
    size_t n_completed_chains;
    TautDropped dropped;
    bool lists_labels; /* its job may give labels, so that all its CSV rows need the column */
    union {
        TautVerdicts verdicts;
        TautRegion *contours; /* of contours and of pieces */
        TautFaces faces;
        TautTable table;
        TautPolygons polygons; /* of hulls, polygons and taut polygons */
        TautExactPolygons exact;
        TautCurves curves;
    } as;
};

/* Without inputs, and with an empty value. */
TautResult *taut_result_new(TautResultKind kind);

/* The region whose objects the result numbers: its contours, or else its first input's. */
const TautRegion *taut_result_get_objects(const TautResult *result);

/* None if the kind has none. */
const TautPolygons *taut_result_get_polygons(const TautResult *result);
const TautCurves *taut_result_get_curves(const TautResult *result);

/* The pixels that the curves touch; their handles may lie further out. */
TautBox taut_result_get_curves_box(const TautResult *result);

/* NULL if it is no table, or has no such island. */
const TautMeasurement *taut_result_get_row(const TautResult *result, size_t island);

/* Whether rows of it have a column for labels, even if it has none. */
bool taut_result_lists_labels(const TautResult *result);

/* Whether there is a verdict for each island, even if there are no islands. */
bool taut_result_judges_each(const TautResult *result);

/* Whether taut_result_get_missing() has all that is missing. */
bool taut_result_lists_missing(const TautResult *result);

/* For a result with labels: its pixels, flat, and owned by the numbers of its objects. */
bool taut_result_find_patches(const TautResult *result, TautPatches *patches, GError **error);

/* Appends the pixels that the result stands for. They may overlap and come in any order. */
bool taut_result_add_pixels(const TautResult *result, TautRuns *runs, GError **error);

/* The outline of those pixels, with the connectivity of the first input. */
TautRegion *taut_result_to_region(const TautResult *result, GError **error);
