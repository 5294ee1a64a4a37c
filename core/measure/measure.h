/* The size and shape of each object, in pixels. Rotating or mirroring a mask leaves every length,
 * area and ratio the same to the last bit. */
#pragma once

#include "raster/region.h"

typedef struct {
    int64_t island;                /* its number, from 1 */
    int64_t area;                  /* its pixels; not those of its holes or of islands in them */
    int64_t x, y, width, height;   /* the smallest box that holds them */
    double centroid_x, centroid_y; /* the mean of their centres */
    int64_t holes;

    /* Three lengths, each of the outer contour and the holes together. */
    int64_t outline_length; /* the pixel edges between the island and anything else */
    double mlp_length;      /* of the minimum length polygons: 0 for one pixel */

    /* An estimate for the smooth shape that the pixels sample: mlp_length, plus min(t, t^(5/3)) for
     * each vertex that turns by t right angles. A rectangle of pixels gets its outline_length. */
    double perimeter;

    int64_t hull_area; /* the pixels whose centres lie in or on the hull of the island's centres */
    double solidity;   /* area / hull_area */

    /* 4 pi A / P^2, above 0 and at most 1 by the isoperimetric inequality. Each minimum length
     * polygon, of length l and area a, is widened by half a pixel, to length l + pi and area
     * a + l / 2 + pi / 4. P is the sum of these lengths. A is the sum of the outer areas, times the
     * share of the pixels within those contours that are the object's. One pixel widens to a
     * disc: 1. */
    double circularity;

    bool convex; /* area == hull_area */

    /* Over pixel corners: the greatest distance between two, and the least distance between two
     * parallel lines that have them all in between. */
    double feret_max, feret_min;

    /* The direction of feret_max in degrees, counterclockwise on the screen from the x axis, from 0
     * up to but not including 180. Of several, the least. */
    double feret_angle;

    int64_t label; /* 0 without labels */
    int64_t parts; /* its islands */

    /* The sides of the rectangle of least area round its pixels, and the direction of the longer,
     * as feret_angle has it. */
    double rectangle_length, rectangle_width, rectangle_angle;
} TautMeasurement;

/* Fills one row for each of taut_region_count_islands(). Linear in the steps. */
bool taut_measure_islands(const TautRegion *region, TautMeasurement *rows, size_t n_threads,
                          const TautProgress *progress, GError **error);
