/* Measures of time and memory. */
#pragma once

#include <taut.h>

/* The processor time of this thread, which other programs add little to. */
double thread_seconds(void);

typedef struct {
    void (*run)(void *data);
    void *data;
    double seconds; /* its best time */
} Runner;

/* The runners take turns, so that a busy moment hits them alike: for two rounds at least, and
 * until `seconds` are spent. */
void race(Runner *runners, size_t count, double seconds);

/* Hands free memory back to the system, starts the peak afresh, and returns the resident bytes. */
double reset_peak_bytes(void);

/* The peak resident set, which counts all that a program touches. */
double peak_bytes(void);

/* Three significant digits and a unit. */
typedef struct {
    char text[16];
} Duration;

Duration format_seconds(double seconds);
