/* Keeps one stretch of each row of a picture. */
#include "scan.h"

#include <string.h>

static void cover_box(Scan *scan, TautBox box)
{
    const size_t left = (size_t)box.x, right = left + (size_t)box.width;
    for (ScanRow *row = scan->rows + box.y; row < scan->rows + box.y + box.height; row++) {
        row->left = row->right ? MIN(row->left, left) : left;
        row->right = MAX(row->right, right);
    }
}

Scan *scan_new(TautLayout layout, const TautBox *boxes, size_t n_boxes, GError **error)
{
    const size_t n_rows = (size_t)layout.height;
    g_autoptr(Scan) scan = g_new(Scan, 1);
    *scan = (Scan){layout, layout.n_channels * taut_layout_sample_size(&layout),
                   .rows = taut_allocate(n_rows, sizeof(ScanRow), error)};
    if (!scan->rows)
        return NULL;
    for (size_t i = 0; i < n_boxes; i++)
        cover_box(scan, boxes[i]);
    size_t n_pixels = 0;
    for (size_t y = 0; y < n_rows; y++)
        n_pixels += scan->rows[y].right - scan->rows[y].left;
    scan->samples = taut_allocate(n_pixels, scan->pixel_size, error);
    if (!scan->samples)
        return NULL;
    uint8_t *next = scan->samples;
    for (size_t y = 0; y < n_rows; y++) {
        scan->rows[y].samples = next;
        next += (scan->rows[y].right - scan->rows[y].left) * scan->pixel_size;
    }
    return g_steal_pointer(&scan);
}

void scan_free(Scan *scan)
{
    if (!scan)
        return;
    g_free(scan->rows);
    g_free(scan->samples);
    g_free(scan);
}

void scan_add(Scan *scan, TautSpan span, const uint8_t *samples)
{
    const size_t first = taut_span_count_before(span, scan->rows[span.y].left);
    const size_t end = taut_span_count_before(span, scan->rows[span.y].right);
    const size_t at_once = span.step == 1 ? end - first : 1;
    for (size_t i = first; i < end; i += at_once)
        memcpy(scan_pixel_at(scan, span.x + i * span.step, span.y), samples + i * scan->pixel_size,
               at_once * scan->pixel_size);
}

void scan_add_bits(Scan *scan, TautSpan span, const uint8_t *bytes)
{
    const size_t end = taut_span_count_before(span, scan->rows[span.y].right);
    for (size_t i = taut_span_count_before(span, scan->rows[span.y].left); i < end; i++)
        *scan_pixel_at(scan, span.x + i * span.step, span.y) = bytes[i / 8] >> (7 - i % 8) & 1;
}
