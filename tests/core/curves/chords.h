/* The slow definitions for curves: a segment is so many chords that the difference cannot matter.
 */
#pragma once

#include "certify/cubic.h"

/* In pixels, by Bernstein's polynomials. */
TautVertex point_on(const TautCubic *cubic, double t);

/* Whether a ray from the point to the left crosses the closed path an odd number of times. */
bool chords_enclose(const TautCubic *path, size_t count, int n_chords, TautVertex point);

double chords_distance(const TautCubic *cubic, int n_chords, TautVertex point);

/* Whether a chord of the one crosses a chord of the other. A common end is no crossing. */
bool chords_cross(const TautCubic *first, const TautCubic *second, int n_chords);

/* Positive if it runs clockwise. */
double chords_area(const TautCubic *path, size_t count, int n_chords);
