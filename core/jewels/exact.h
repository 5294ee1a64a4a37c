/* Vertices with rational coordinates. */
#pragma once

#include "base/lattice.h"
#include "taut-util.h"

/* In lowest terms, with a positive denominator. Both parts are below 2^126 in size, and the
 * denominator below 2^94. */
typedef struct {
    TautWide numerator, denominator;
} TautRational;

/* For a positive denominator. */
TautRational taut_rational_reduce(TautWide numerator, TautWide denominator);

/* The nearest double; of two, the even one. */
double taut_rational_to_double(TautRational value);

/* A sign, two numbers of 39 digits, the slash and the NUL. */
#define TAUT_RATIONAL_TEXT_SIZE 81

/* Writes "p/q", also when q is 1, and returns `text`. */
char *taut_rational_to_text(TautRational value, char text[TAUT_RATIONAL_TEXT_SIZE]);

typedef struct {
    TautRational x, y;
} TautExactVertex;

TautVertex taut_exact_vertex_round(TautExactVertex vertex);

typedef struct {
    TautExactVertex *items;
    size_t count, capacity;
} TautExactVertices;

/* Appends `more` vertices and returns them for the caller to fill in, or NULL on failure. */
TautExactVertex *taut_exact_vertices_add(TautExactVertices *vertices, size_t more, GError **error);

void taut_exact_vertices_clear(TautExactVertices *vertices);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautExactVertices, taut_exact_vertices_clear)
