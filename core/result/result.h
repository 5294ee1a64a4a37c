/* A result is its inputs, a kind, and the one value of that kind. An operation fills the value in;
 * all others read it through the accessors, which answer for any kind. */
#pragma once

#include "borders/borders.h"
#include "convex/verdict.h"
#include "curves/curves.h"
#include "enclose/enclose.h"
#include "jewels/exact.h"
#include "measure/measure.h"
#include "paths/overlay.h"
#include "photos/photos.h"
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
    size_t n_threads;  /* its job's, which writers may use too */
    bool lists_labels; /* its job may give labels, so that all its CSV rows need the column */
    union {
        TautVerdicts verdicts;
        TautRegion *contours; /* of contours and of pieces */
        TautFaces faces;
        TautTable table;
        TautPolygons polygons; /* of hulls and taut polygons */
        TautOutlines outlines; /* of polygons */
        TautExactPolygons exact;
        TautCurves curves;
        TautEnclosures enclosures; /* of circles too */
        TautPhotos photos;
    } as;
};

/* Without inputs, and with an empty value. */
TautResult *taut_result_new(TautResultKind kind);

/* The region whose objects the result numbers: its contours, or else its first input's. */
const TautRegion *taut_result_get_objects(const TautResult *result);

/* None if the kind has none. */
const TautPolygons *taut_result_get_polygons(const TautResult *result);
const TautCurves *taut_result_get_curves(const TautResult *result);

/* The convex pieces of all the polygons, by island. None without "pieces". */
const TautPolygons *taut_result_get_convex_pieces(const TautResult *result);

/* Whether its job gives them, even if there are no objects. */
bool taut_result_has_convex_pieces(const TautResult *result);
bool taut_result_has_rectangles(const TautResult *result);

/* Whether it is polygons or circles round whole pixels. */
bool taut_result_encloses(const TautResult *result);

/* The pixels that the circles touch. */
TautBox taut_result_get_circles_box(const TautResult *result);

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
