/* How the brightness changes across one side of a frame. */
#pragma once

#include "photos/piece.h"

enum {
    TAUT_SECTION_ROWS = 24,
};

/* Rows run along the side, from the inside out. Each has its median difference from the lid. */
typedef struct {
    double lumas[TAUT_SECTION_ROWS];
    double spreads[TAUT_SECTION_ROWS]; /* between the quartiles along it */
} TautSection;

/* The distance between rows, at which an edge of any scan is blurred over about three. */
static inline double taut_glass_get_pitch(const TautGlass *glass)
{
    return fmax(0.75 * glass->unit, 1);
}

/* The side lies just before row `n_inside`. What is off the picture counts as lid. */
TautSection taut_section_take(const TautGlass *glass, const TautFrame *frame, size_t k,
                              int32_t n_inside);

double taut_section_find_mean(const TautSection *section, int32_t first, int32_t end);
