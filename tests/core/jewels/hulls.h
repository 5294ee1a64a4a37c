/* Hulls to test on: arrays of TautPoints, as slow_hull_of_points() gives them. */
#pragma once

#include "definitions.h"
#include "polygon/polygons.h"

static inline TautRing ring_of(const GArray *hull)
{
    return (TautRing){&g_array_index(hull, TautPoint, 0), hull->len};
}

GArray *hull_of(const TautPoint *points, size_t count);
TautBox box_of(const GArray *hull);

int64_t count_boundary_pixels(const GArray *hull);

/* By Pick's formula. */
int64_t count_pixels(const GArray *hull);

/* (x, y) goes to (xx x + xy y, yx x + yy y). */
typedef struct {
    int64_t xx, xy, yx, yy;
} Matrix;

/* One of the 8 rotations and mirror images. */
Matrix symmetry_matrix(int symmetry);

/* The image of a hull, moved to start at `least` in x and y. NULL if it would not fit the limits.
 */
GArray *map_hull(const GArray *hull, Matrix matrix, int32_t least);

/* Calls `check` on every hull that fits a box of up to 8 by 8 pixels, one of each kind up to
 * translation and symmetry. Returns how many there are up to translation alone. */
size_t for_all_hulls(int side, void (*check)(const GArray *hull));

/* The hull of random points on a random ellipse of at most this radius round the origin. */
GArray *random_hull(GRand *random, int32_t radius, int n_points);
