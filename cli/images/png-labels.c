/* Labels as a PNG of the kind that they came from: a palette, grays, or colours. Numbers past 16
 * bits go as colours, which read as the same numbers. */
#include "png-encoder.h"
#include "writers.h"

#include <string.h>

enum {
    N_INDICES = 256,
    LAST_COLOUR = 0xffffff,
};

typedef struct {
    const TautResult *result;
    const TautMask *mask;
    TautBox canvas;
    int colour_type, depth;
    size_t size; /* of a label, in bytes */
    bool alpha;  /* a label is 0, so the background must be told from it */
    png_color palette[N_INDICES];
    int n_colours;
    uint8_t *row;
} Labels;

static bool choose_form(Labels *labels, GError **error)
{
    int64_t label = 0, greatest = 0;
    for (size_t island = 1; taut_result_get_label(labels->result, island, &label); island++) {
        if (label < 0 || label > LAST_COLOUR)
            return taut_fail(error, TAUT_ERROR_LIMIT,
                             "a PNG holds labels from 0 to 2^24 - 1, and not %" PRId64
                             "; write json, csv or geojson",
                             label);
        const uint32_t colour = taut_result_get_label_colour(labels->result, island);
        if (label < N_INDICES)
            labels->palette[label] =
                (png_color){(png_byte)(colour >> 16), (png_byte)(colour >> 8), (png_byte)colour};
        greatest = MAX(greatest, label);
        labels->alpha |= label == 0;
    }
    const TautLabelKind kind = taut_result_get_label_kind(labels->result);
    labels->size = kind == TAUT_LABELS_COLOURS || greatest > UINT16_MAX ? 3
                   : greatest > UINT8_MAX                               ? 2
                                                                        : 1;
    labels->depth = labels->size == 2 ? 16 : 8;
    labels->colour_type = (labels->size == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY) |
                          (labels->alpha ? PNG_COLOR_MASK_ALPHA : 0);
    if (kind == TAUT_LABELS_INDICES && labels->size == 1 && !labels->alpha) {
        labels->colour_type = PNG_COLOR_TYPE_PALETTE;
        labels->n_colours = (int)greatest + 1;
    }
    return true;
}

static size_t pixel_size(const Labels *labels)
{
    return labels->size + (labels->alpha ? (size_t)labels->depth / 8 : 0);
}

static const uint8_t *fill_row(const Labels *labels, int32_t y)
{
    const TautBox canvas = labels->canvas;
    const size_t size = pixel_size(labels);
    uint8_t *row = memset(labels->row, 0, (size_t)canvas.width * size);
    size_t count = 0;
    const TautRun *runs = taut_mask_get_row(labels->mask, y, &count);
    for (size_t i = 0; i < count; i++) {
        int64_t label = 0;
        taut_result_get_label(labels->result, taut_mask_get_islands(labels->mask, runs)[i], &label);
        uint8_t pixel[4] = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
        for (size_t byte = 0; byte < labels->size; byte++)
            pixel[byte] = (uint8_t)(label >> 8 * (labels->size - 1 - byte));
        for (int32_t x = MAX(runs[i].left - canvas.x, 0);
             x < MIN(runs[i].right - canvas.x, canvas.width); x++)
            memcpy(row + (size_t)x * size, pixel, size);
    }
    return row;
}

static void encode_labels(png_structp png, png_infop info, const void *picture)
{
    const Labels *labels = picture;
    set_png_header(png, info, labels->canvas, labels->depth, labels->colour_type);
    if (labels->n_colours)
        png_set_PLTE(png, info, labels->palette, labels->n_colours);
    png_write_info(png, info);
    for (int32_t row = 0; row < labels->canvas.height; row++)
        png_write_row(png, fill_row(labels, labels->canvas.y + row));
}

bool write_png_labels(FILE *stream, const TautResult *result, TautBox canvas, GError **error)
{
    Labels labels = {result, .canvas = canvas};
    if (!taut_bitmap_check_size(canvas.width, canvas.height, error) || !choose_form(&labels, error))
        return false;
    g_autoptr(TautMask) mask = taut_result_to_label_mask(result, error);
    g_autofree uint8_t *row =
        mask ? taut_allocate((size_t)canvas.width, pixel_size(&labels), error) : NULL;
    labels.mask = mask;
    labels.row = row;
    return row && encode_png(stream, encode_labels, &labels, error);
}
