/* The samples of a picture in memory, as they are stored: all, or those of some boxes. */
#pragma once

#include "taut-host.h"

/* The pixels from `left` up to but not including `right`. */
typedef struct {
    size_t left, right;
    uint8_t *samples;
} ScanRow;

typedef struct {
    TautLayout layout;
    size_t pixel_size;
    ScanRow *rows;
    uint8_t *samples;
} Scan;

/* The boxes lie in the picture. Of each row it holds the stretch that spans them. */
Scan *scan_new(TautLayout layout, const TautBox *boxes, size_t n_boxes, GError **error);
void scan_free(Scan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scan, scan_free)

/* As for a reader. */
void scan_add(Scan *scan, TautSpan span, const uint8_t *samples);
void scan_add_bits(Scan *scan, TautSpan span, const uint8_t *bytes);

/* For a pixel that it holds. */
static inline uint8_t *scan_pixel_at(const Scan *scan, size_t x, int32_t y)
{
    return scan->rows[y].samples + (x - scan->rows[y].left) * scan->pixel_size;
}
