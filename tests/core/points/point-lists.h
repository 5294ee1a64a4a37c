/* Sets of pixels as GArrays of TautPoints. */
#pragma once

#include "grid.h"

GArray *list_new(const TautPoint *points, size_t count);
GArray *list_of_grid(const Grid *grid);
TautPoint *list_items(const GArray *list);
void list_add(GArray *list, int x, int y);
void list_shuffle(GArray *list, GRand *random);
TautRegion *list_to_region(const GArray *list, int connectivity);

/* Along x and then along y, which maps the lattice onto itself. */
void list_shear(GArray *list, int across, int down);

/* Every pixel in the hull of some points. */
GArray *list_fill_hull(const GArray *points);
