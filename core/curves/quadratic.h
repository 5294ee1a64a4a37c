/* Least squares in a few unknowns, under limits that give way like stiff springs. */
#pragma once

#include "taut-util.h"

enum {
    TAUT_MAX_UNKNOWNS = 32, /* number 0 stands for whatever is held still, and stays 0 */
    TAUT_ROW_SIZE = 8,
};

/* It asks that room + the sum of slopes[i] * step[unknowns[i]] be at least 0. */
typedef struct {
    double room;
    double slopes[TAUT_ROW_SIZE];
    const uint8_t *unknowns;
} TautLimit;

typedef struct {
    TautLimit *items;
    size_t count, capacity;
} TautLimits;

/* The cost of a step s is value + 2 gradient·s + s·matrix·s. */
typedef struct {
    int32_t size;
    double value;
    double gradient[TAUT_MAX_UNKNOWNS];
    double matrix[TAUT_MAX_UNKNOWNS][TAUT_MAX_UNKNOWNS]; /* the lower half counts */
    double step[TAUT_MAX_UNKNOWNS];
} TautQuadratic;

void taut_quadratic_begin(TautQuadratic *quadratic, int32_t size);

/* Adds the square of residual + the sum of slopes[i] * step[unknowns[i]], but for its value. */
void taut_quadratic_add(TautQuadratic *quadratic, double residual, const double *slopes,
                        const uint8_t *unknowns, size_t count);

/* Sets the best step and returns its cost, or infinity. It leaves the matrix inverted. */
double taut_quadratic_solve(TautQuadratic *quadratic);

/* After that: the best step if a limit that is missed by x costs stiffness * x² more. It returns
 * the added cost, and gives up once that is over `most`. The limits are used up. */
double taut_quadratic_limit(TautQuadratic *quadratic, const TautLimits *limits, double stiffness,
                            double most);
