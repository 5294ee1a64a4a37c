/* The Lyndon factors along an outer contour, for showing how the convexity test sees it. */
#pragma once

#include "words/quadrants.h"

/* `stretch` is one Lyndon word: open, and not NUL-terminated. */
typedef void TautFactorVisitor(TautContour stretch, bool christoffel, void *data);

/* Unlike the test, it goes on past a factor that is not a Christoffel word, and past a third
 * letter in a quadrant. */
void taut_contour_visit_factors(TautContour contour, TautFactorVisitor *visit, void *data);
