/* The polygons of a region: few vertices, faithful, and shared between neighbours. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* It starts zeroed. */
typedef struct {
    TautPolygons polygons;
    TautPoints
        wrong; /* the pixels that the region, or some label, has gained or lost, in reading order */
} TautOutlines;

typedef struct {
    double tolerance; /* in pixels */
    TautBox picture;  /* empty if there is none */
    size_t n_threads; /* 0 counts as 1 */
} TautOutlineRule;

/* By the even-odd rule the centres of each object's pixels lie strictly inside its polygons and all
 * others strictly outside, but for those within the tolerance of an edge. The rings are simple and
 * stay within the picture. Without a tolerance, the area of each differs from that of its pixels by
 * at most a tenth and a quarter of a pixel; with one, it is still at least half a pixel.
 *
 * Without labels there is a ring for each contour, running the same way, and no two touch. With
 * labels, neighbours have the same vertices along their border, and the rings of one object may
 * touch at points. Only such junctions can be straight-through vertices.
 *
 * Coordinates are whole thousandths. The outlines need clearing even after a failure. */
bool taut_outlines_fit(TautOutlines *outlines, const TautRegion *region, TautOutlineRule rule,
                       const TautProgress *progress, GError **error);

/* Appends the pixels whose centres lie in or on the polygons of one object, in reading order. */
bool taut_outlines_fill(const TautOutlines *outlines, uint32_t island, TautRuns *runs,
                        GError **error);

void taut_outlines_clear(TautOutlines *outlines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautOutlines, taut_outlines_clear)
