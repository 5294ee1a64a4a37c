/* A label image of touching cells, the same in every run: those of Voronoi for random points, with
 * their borders warped by a few pixels. */
#pragma once

#include <taut.h>

enum {
    CELLS_SIDE = 2048,
    N_CELLS = 5000,
};

/* The labels are 1 to N_CELLS. To be freed with g_free(). */
uint16_t *cells_new(void);

/* Touching cells of one size with wavy borders, as many as have about that many steps. */
TautInput *cells_trace_bricks(double n_steps);

/* Of a square picture. */
TautInput *cells_trace(const uint16_t *labels, int32_t side);

/* Sets errno if it fails. */
bool cells_write_pgm(const char *path);
