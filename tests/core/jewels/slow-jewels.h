/* Jewels and their separation by exhaustive search, for small hulls with an area. */
#pragma once

#include "hulls.h"

/* The TautPoints that add only themselves to the hull's pixels, clockwise round it. */
GArray *slow_jewels(const GArray *hull);

/* A bit for each of up to 127 jewels. */
__extension__ typedef unsigned __int128 JewelSet;

/* JewelSets that one line separates from the hull; every such set is part of one of them. */
GArray *slow_separable_sets(const GArray *hull, const GArray *jewels);

/* The fewest of these sets that cover all jewels. No polygon of fewer edges keeps them all out. */
size_t slow_fewest_lines(const GArray *sets, size_t n_jewels);
