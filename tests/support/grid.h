/* Masks of one byte a pixel. */
#pragma once

#include "base/lattice.h"

typedef struct {
    TautBox box;
    uint8_t cells[];
} Grid;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, g_free)

/* In reading order. */
#define FOR_PIXELS(px, py, box)                                                                    \
    for (int(py) = (box).y; (py) < (box).y + (box).height; (py)++)                                 \
        for (int(px) = (box).x; (px) < (box).x + (box).width; (px)++)

bool box_holds(TautBox box, int x, int y);
size_t box_index(TautBox box, int x, int y);
TautBox box_grow(TautBox box, int margin);

Grid *grid_new(TautBox box);

/* "#" is set, and "/" starts the next row. */
Grid *grid_parse(const char *picture);
char *grid_print(const Grid *grid);

/* False outside the box. */
bool grid_get(const Grid *grid, int x, int y);
void grid_set(Grid *grid, int x, int y, bool value);
size_t grid_count(const Grid *grid);

/* One of the 8 rotations and mirror images, with a blank margin round it. */
Grid *grid_transform(const Grid *grid, int symmetry, int margin);

Grid *grid_from_bitmap(const TautBitmap *bitmap);
TautBitmap *grid_to_bitmap(const Grid *grid);
TautRegion *grid_trace(const Grid *grid, int connectivity);

/* The same pixels, whatever the boxes. */
void assert_grids_equal(const Grid *actual, const Grid *expected);
void assert_result_pixels(const TautResult *result, const Grid *expected);
void assert_regions_equal(const TautRegion *actual, const TautRegion *expected);

/* Runs an operation with options given as name, value, ..., NULL. */
TautResult *run_on(TautRegion *region, const char *operation, ...) G_GNUC_NULL_TERMINATED;
