/* Regions of about as many steps as asked for, the same in every run. None needs a bitmap. */
#pragma once

#include "base/lattice.h"

/* `aspect` is its height over its width. */
TautRegion *make_ellipse(size_t n_steps, double aspect);

TautRegion *make_disc(size_t n_steps);
TautRegion *make_spiral(size_t n_steps);
TautRegion *make_comb(size_t n_steps);
TautRegion *make_checkerboard(size_t n_steps);
TautRegion *make_rings(size_t n_steps);

/* Single pixels in a grid. */
TautRegion *make_islands(size_t n_steps);

/* Pixels scattered over a square of side 10^8, to be freed with g_free(). */
TautPoint *make_points(size_t count);

TautRegion *make_shifted(const TautRegion *region, TautPoint shift);
