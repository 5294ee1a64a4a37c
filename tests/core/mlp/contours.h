/* Families of contours to test on. */
#pragma once

#include "grid.h"

typedef void ContourCheck(TautContour contour);

/* Adds a test under `path` for each family: the contours of all the families of masks, chains that
 * choose freely at corner contacts, staircases, wavy outlines, spirals and combs. One check a
 * program. */
void add_contour_tests(const char *path, ContourCheck *check);

/* Contours of about a million steps, some at the limit of the coordinates. */
void for_long_contours(ContourCheck *check);

TautRegion *region_from_text(const char *text);
Grid *disc_grid(int radius);
