/* The experiment of Fig. 6 in Brlek, Lachaud, Provençal and Reutenauer, "Lyndon + Christoffel =
 * digitally convex": ellipses of many axis ratios, whole and with two letters swapped. */
#pragma once

enum {
    WHOLE,
    SWAPPED,
    N_STATES
};

enum {
    BY_LYNDON,
    BY_COVER,
    BY_OPENCV, /* only finds the hull */
    N_TESTS
};

enum {
    LEAST_EXPONENT = 3, /* the sizes are 10^3 steps and the next powers of ten */
    N_SIZES = 5,
};

typedef struct {
    double seconds[N_STATES][N_SIZES][N_TESTS]; /* the mean for one contour */
} ConvexityTimes;

extern const char *const state_names[N_STATES];

/* Measures at the first call only. */
const ConvexityTimes *time_convexity(void);
