/* A picture of things that lie on a scanner's lid. Unlike any other it is kept whole, since the
 * side of a pale photo shows only in the mean of many pixels. */
#pragma once

#include "raster/bitmap.h"

#define TAUT_SCAN_CELLS 1800 /* the most along a side */
#define TAUT_SCAN_STRONG 32  /* a difference from the lid that neither noise nor JPEG makes */

/* From 0 to 255, or a difference of two such. */
typedef struct {
    float rgb[3];
} TautColour;

/* A smaller copy of a picture, in which a cell stands for `scale` by `scale` pixels. */
typedef struct {
    int32_t width, height, scale;
    TautColour *cells;
} TautColourGrid;

/* Its points count from the corner of `canvas`. */
typedef struct {
    TautBox canvas;

    /* A byte a channel, with the steps from one to the next; or NULL, and the marks are all. */
    uint8_t *samples;
    ptrdiff_t first, across, down, channel;

    TautColourGrid lid;
    bool shows_lid;
    uint32_t colour; /* the lid's mean, as 0xRRGGBB */
    float noise;     /* of one cell */
    float cut;       /* the least difference from the lid that counts */

    int32_t scale;     /* of the cells below */
    TautBitmap *marks; /* the cells that are not lid */
    uint8_t *contrast; /* how far each differs from it; NULL without samples */
} TautScan;

TautScan *taut_scan_new(const TautLayout *layout, GError **error);
TautScan *taut_scan_ref(TautScan *scan);
void taut_scan_unref(TautScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautScan, taut_scan_unref)

/* As for a reader. */
void taut_scan_add(TautScan *scan, const TautLayout *layout, TautSpan span, const uint8_t *samples);

/* Once all pixels have come: finds the lid, which is near `colour` unless that is NULL, and marks
 * what differs from it. */
bool taut_scan_finish(TautScan *scan, uint32_t orientation, TautPoint origin,
                      const uint32_t *colour, GError **error);

/* White on a black lid. */
TautScan *taut_scan_new_from_region(const TautRegion *region, TautBox canvas, GError **error);

/* The marks, pixel by pixel and in their place. */
TautBitmap *taut_scan_to_bitmap(const TautScan *scan, GError **error);

/* The mean difference from the lid at `count` points a `step` apart. False if any is outside. */
bool taut_scan_average(const TautScan *scan, TautVertex from, TautVertex step, int32_t count,
                       TautColour *difference);

static inline const uint8_t *taut_scan_get_pixel(const TautScan *scan, int32_t x, int32_t y)
{
    return scan->samples + (scan->first + x * scan->across + y * scan->down);
}

/* With the weights of JPEG, which keeps this sharp and blurs the rest. */
static inline float taut_colour_luma(TautColour colour)
{
    return 0.299F * colour.rgb[0] + 0.587F * colour.rgb[1] + 0.114F * colour.rgb[2];
}

static inline TautColour taut_colour_subtract(TautColour a, TautColour b)
{
    return (TautColour){{a.rgb[0] - b.rgb[0], a.rgb[1] - b.rgb[1], a.rgb[2] - b.rgb[2]}};
}

static inline void taut_colour_add(TautColour *sum, TautColour colour, float weight)
{
    for (size_t i = 0; i < 3; i++)
        sum->rgb[i] += weight * colour.rgb[i];
}

/* Of a difference: the greatest in any channel. */
static inline float taut_colour_size(TautColour colour)
{
    const float red = __builtin_fabsf(colour.rgb[0]), green = __builtin_fabsf(colour.rgb[1]);
    const float blue = __builtin_fabsf(colour.rgb[2]), either = MAX(red, green);
    return MAX(either, blue);
}

/* Of the cell that holds a pixel. */
static inline TautColour taut_colour_grid_get(const TautColourGrid *grid, int32_t x, int32_t y)
{
    return grid->cells[y / grid->scale * grid->width + x / grid->scale];
}
