#include "pixels.h"

/* Multiples of GIMP's tile size, so that each tile crosses the wire once. */
enum {
    BLOCK_WIDTH = 4096,
    BLOCK_HEIGHT = 128,
    TILE_CACHE_BYTES = 16 << 20,
};

typedef struct {
    Surface surface;
    TautBox area, block; /* in the image */
    int32_t column, row; /* of the next block, in the buffer */
    GeglRectangle in_buffer;
    uint8_t *bytes;
    size_t step, stride;
} Blocks;

static void clear_blocks(Blocks *blocks)
{
    g_free(blocks->bytes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Blocks, clear_blocks)

static int32_t first_column(const Blocks *blocks)
{
    return (blocks->area.x - blocks->surface.offset.x) / BLOCK_WIDTH * BLOCK_WIDTH;
}

static Blocks make_blocks(Surface surface, TautBox area)
{
    /* Left alone, GEGL would keep every tile that it has seen. */
    g_object_set(gegl_config(), "tile-cache-size", (guint64)TILE_CACHE_BYTES, NULL);

    const TautBox extent = {surface.offset.x, surface.offset.y,
                            gegl_buffer_get_width(surface.buffer),
                            gegl_buffer_get_height(surface.buffer)};
    Blocks blocks = {.surface = surface, .area = taut_box_intersection(area, extent)};
    blocks.column = first_column(&blocks);
    blocks.row = (blocks.area.y - surface.offset.y) / BLOCK_HEIGHT * BLOCK_HEIGHT;
    blocks.step = (size_t)babl_format_get_bytes_per_pixel(surface.format);
    blocks.stride = (size_t)MIN(blocks.area.width, BLOCK_WIDTH) * blocks.step;
    blocks.bytes = g_malloc(blocks.stride * BLOCK_HEIGHT);
    return blocks;
}

static bool next_block(Blocks *blocks)
{
    const TautPoint offset = blocks->surface.offset;
    if (offset.x + blocks->column >= blocks->area.x + blocks->area.width) {
        blocks->column = first_column(blocks);
        blocks->row += BLOCK_HEIGHT;
    }
    const TautBox whole = {offset.x + blocks->column, offset.y + blocks->row, BLOCK_WIDTH,
                           BLOCK_HEIGHT};
    const TautBox block = blocks->block = taut_box_intersection(whole, blocks->area);
    blocks->in_buffer =
        (GeglRectangle){block.x - offset.x, block.y - offset.y, block.width, block.height};
    blocks->column += BLOCK_WIDTH;
    return !taut_box_is_empty(block);
}

static bool report(const Blocks *blocks, const TautProgress *progress, GError **error)
{
    return taut_progress_report(progress, blocks->block.y - blocks->area.y, blocks->area.height,
                                error);
}

bool pixels_read(Surface surface, uint8_t threshold, TautBitmap *bitmap,
                 const TautProgress *progress, GError **error)
{
    g_auto(Blocks) blocks = make_blocks(surface, bitmap->box);
    while (next_block(&blocks)) {
        gegl_buffer_get(surface.buffer, &blocks.in_buffer, 1, surface.format, blocks.bytes,
                        (gint)blocks.stride, GEGL_ABYSS_NONE);
        taut_bitmap_add_samples(bitmap, blocks.block, blocks.bytes + blocks.step - 1, blocks.step,
                                blocks.stride, threshold);
        if (!report(&blocks, progress, error))
            return false;
    }
    return true;
}

bool pixels_write(Surface surface, TautBox area, const uint8_t *pixel, const TautBitmap *bitmap,
                  const TautProgress *progress, GError **error)
{
    g_auto(Blocks) blocks = make_blocks(surface, area);
    for (size_t i = 0; i < blocks.stride * BLOCK_HEIGHT; i += blocks.step)
        memcpy(blocks.bytes + i, pixel, blocks.step);
    while (next_block(&blocks)) {
        taut_bitmap_get_samples(bitmap, blocks.block, blocks.bytes + blocks.step - 1, blocks.step,
                                blocks.stride);
        gegl_buffer_set(surface.buffer, &blocks.in_buffer, 0, surface.format, blocks.bytes,
                        (gint)blocks.stride);
        if (!report(&blocks, progress, error))
            return false;
    }
    gegl_buffer_flush(surface.buffer);
    return true;
}
