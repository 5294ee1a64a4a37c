/* Polygons with few vertices that lose no pixel. */
#pragma once

#include "lossless/sleeve.h"
#include "polygon/polygons.h"

/* Appends one polygon for each contour, running the same way. By the even-odd rule the centres of
 * the region's pixels lie strictly inside and all others strictly outside. The rings are simple,
 * touch each other nowhere, and have no repeated or straight-through vertex.
 *
 * Coordinates are whole thousandths of a pixel, and stay valid when rounded to doubles. No vertex
 * is more than 3/4 of a pixel, in x or in y, from a corner that its contour passes. The corners of
 * rectangles, other than holes of 1 by 32 or less, and those between two long straight runs, are
 * kept as they are; where two such corners meet, the later one steps back by a few thousandths.
 * Linear in the steps. */
bool taut_lossless_add(TautPolygons *polygons, const TautRegion *region,
                       const TautProgress *progress, GError **error);

/* One of those polygons, with the place of each vertex along the contour. */
typedef struct {
    const TautContour *contour;
    const TautStation *vertices;
    size_t count;
    TautPace *pace;
} TautLosslessRing;

typedef struct {
    bool (*take)(void *data, TautLosslessRing ring, GError **error);
    void *data;
    bool keeps_pinholes; /* as rectangles, like all the others */
} TautLosslessVisitor;

/* Hands over the same polygons one at a time. */
bool taut_lossless_visit(const TautRegion *region, TautLosslessVisitor visitor,
                         const TautProgress *progress, GError **error);

/* The steps that go on the same way from this one, up to the end of the word. */
size_t taut_contour_count_run(const TautContour *contour, size_t step);

bool taut_contour_is_rectangle(const TautContour *contour);
