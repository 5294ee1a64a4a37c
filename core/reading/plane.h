/* One channel of an image on its way to one bit a pixel.
 *
 * Whether an image is a mask of 0 and 1 is known only at its end. So a plane takes it for one until
 * a greater value comes, and then wipes what it has: none of that would reach the threshold. */
#pragma once

#include "raster/bitmap.h"

typedef struct {
    uint32_t one, full; /* the values of a sample of 1 and of the greatest sample possible */
    uint8_t threshold;  /* out of 255 */
    bool reversed;      /* the threshold counts from `full` down */
    bool wants_low;     /* the region is the pixels of low value */
} TautPlaneScale;

typedef struct {
    TautPlaneScale scale;
    TautBitmap *bitmap;
    uint64_t *bits;       /* room for a row */
    uint32_t cut;         /* the least value that is high */
    uint32_t least, peak; /* so far; kept up only while they can change the outcome */
    bool holds_low;       /* the bitmap has the low pixels, not the high ones */
} TautPlane;

typedef enum {
    TAUT_PLANE_SOUND,
    TAUT_PLANE_ALL_LOW,  /* although not all 0 */
    TAUT_PLANE_ALL_HIGH, /* although not all full, and the low pixels are wanted */
} TautPlaneFault;

bool taut_plane_start(TautPlane *plane, TautBox canvas, TautPlaneScale scale, GError **error);
void taut_plane_clear(TautPlane *plane);

/* The values lie `step` bytes apart: 1, 2 or 4. */
void taut_plane_add_bytes(TautPlane *plane, TautSpan span, const uint8_t *values, size_t step);

/* Overwrites the values. */
void taut_plane_add_values(TautPlane *plane, TautSpan span, uint16_t *values);

/* Eight pixels a byte, the first in the highest bit. Not to be mixed with the other two. */
void taut_plane_add_bits(TautPlane *plane, TautSpan span, const uint8_t *bytes);

/* Whether every value so far is full, or every one is 1. */
bool taut_plane_is_solid(const TautPlane *plane);

TautPlaneFault taut_plane_find_fault(const TautPlane *plane);

/* Hands over the region. */
TautBitmap *taut_plane_finish(TautPlane *plane);
