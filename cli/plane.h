/* One channel of an image on its way to one bit a pixel.
 *
 * Whether an image is a mask of 0 and 1 is known only at its end. So a plane takes it for one until
 * a greater value comes, and then wipes what it has: none of that would reach the threshold. */
#pragma once

#include "pixels.h"
#include "raster/bitmap.h"

typedef struct {
    uint32_t one, full; /* the values of a sample of 1 and of the greatest sample possible */
    uint8_t threshold;  /* out of 255 */
    bool reversed;      /* the threshold counts from `full` down */
    bool wants_low;     /* the region is the pixels of low value */
} PlaneScale;

typedef struct {
    PlaneScale scale;
    TautBitmap *bitmap;
    uint64_t *bits;       /* room for a row */
    uint32_t cut;         /* the least value that is high */
    uint32_t least, peak; /* so far; kept up only while they can change the outcome */
    bool holds_low;       /* the bitmap has the low pixels, not the high ones */
} Plane;

typedef enum {
    PLANE_SOUND,
    PLANE_ALL_LOW,  /* although not all 0 */
    PLANE_ALL_HIGH, /* although not all full, and the low pixels are wanted */
} PlaneFault;

bool plane_start(Plane *plane, TautBox canvas, PlaneScale scale, GError **error);
void plane_clear(Plane *plane);

/* The values lie `step` bytes apart: 1, 2 or 4. */
void plane_add_bytes(Plane *plane, PixelSpan span, const uint8_t *values, size_t step);

/* Overwrites the values. */
void plane_add_values(Plane *plane, PixelSpan span, uint16_t *values);

/* Eight pixels a byte, the first in the highest bit. Not to be mixed with the other two. */
void plane_add_bits(Plane *plane, PixelSpan span, const uint8_t *bytes);

/* Whether every value so far is full, or every one is 1. */
bool plane_is_solid(const Plane *plane);

PlaneFault plane_find_fault(const Plane *plane);

/* Hands over the region. */
TautBitmap *plane_finish(Plane *plane);
