/* Families of masks to test on. */
#pragma once

#include "grid.h"

typedef void GridCheck(const Grid *grid, int connectivity);

/* Each of these prints the mask in hand if an assertion fails. */
void for_all_4x4(GridCheck *check);

/* Every connected set of up to `max_cells` cells; returns how many there are. */
size_t for_all_connected(int connectivity, int max_cells, GridCheck *check);

/* Noise, blobs, and convex shapes whole and dented; widths lie around multiples of 64. */
void for_random_grids(int count, GridCheck *check);

/* One such mask; the kind counts modulo 5. */
Grid *random_grid(GRand *random, int kind);

/* Adds a test under `path` for each family: all 4x4 masks, all polyominoes up to 10 cells, all
 * 8-connected sets up to 7, and random masks. */
void add_family_tests(const char *path, GridCheck *check);

/* Every word of 1 to `max_length` letters below `n_letters`. */
void for_all_words(int n_letters, size_t max_length, void (*check)(const char *word));
