/* The outer and convex hulls of any paths: section 5 of Blondin Massé, Brlek and Tremblay, "Linear
 * time and space operations on discrete paths". Time and memory follow the steps, not the area or
 * the distances. */
#pragma once

#include "polygon/polygons.h"
#include "raster/chains.h"

/* The outer face of the paths taken together: one clockwise island for each set of chains that
 * meet, unless another encloses it. Its word goes along a spur and back, so "00" gives "0022", and
 * it is empty for a chain of no steps that lies on its own. The pixels are those enclosed. */
TautRegion *taut_chains_outer_hull(const TautChain *chains, size_t n_chains,
                                   const TautProgress *progress, GError **error);

/* The region with its holes filled. Each corner contact stays as it is, joined or apart. */
TautRegion *taut_region_outer_hull(const TautRegion *region, const TautProgress *progress,
                                   GError **error);

/* Sets `hull` to the convex hull of the lattice points that the chains visit: clockwise from the
 * first in reading order, and no vertex repeated or straight-through. No chains give none. */
bool taut_chains_convex_hull(const TautChain *chains, size_t n_chains, TautPoints *hull,
                             const TautProgress *progress, GError **error);
