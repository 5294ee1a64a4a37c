/* Convexity read off a contour's word, after Brlek, Lachaud, Provençal and Reutenauer, "Lyndon +
 * Christoffel = digitally convex". */
#pragma once

#include "base/lattice.h"

/* A part of a word, meant to be on `least` and the letter after it. */
typedef struct {
    const char *word;
    size_t length;
    char least;
} TautQuadrant;

/* The standard decomposition of an outer contour, which starts at N, the leftmost corner on top. It
 * is cut at E (highest on the right), S (rightmost at the bottom) and W (lowest on the left). False
 * if some part has a third letter, which no convex shape's has; the parts then mean nothing. */
bool taut_word_decompose(const char *word, size_t length, TautQuadrant quadrants[static 4]);

/* Where the first Lyndon factor starts that is not a Christoffel word on `least` and the letter
 * after it. Algorithm 3 asks whether that is the end. */
int32_t taut_word_skip_christoffel_factors(const char *word, int32_t length, char least);

/* Algorithm 4: whether the pixels inside an outer contour are convex. Holes are the caller's
 * business. */
bool taut_word_is_convex(const char *word, size_t length);
