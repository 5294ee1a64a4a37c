/* Reads, paints and copies the pixels of GEGL buffers. */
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

TautBox canvas_of(GimpImage *image)
{
    return (TautBox){0, 0, gimp_image_get_width(image), gimp_image_get_height(image)};
}

TautBox drawable_box(GimpDrawable *drawable)
{
    TautBox box = {0, 0, gimp_drawable_get_width(drawable), gimp_drawable_get_height(drawable)};
    gimp_drawable_get_offsets(drawable, &box.x, &box.y);
    return box;
}

Surface surface_open(GimpDrawable *drawable, TautBox box)
{
    GeglBuffer *buffer = gimp_drawable_get_buffer(drawable);
    return (Surface){buffer, gegl_buffer_get_format(buffer), {box.x, box.y}};
}

TautBox surface_get_box(Surface surface)
{
    return (TautBox){surface.offset.x, surface.offset.y, gegl_buffer_get_width(surface.buffer),
                     gegl_buffer_get_height(surface.buffer)};
}

void surface_close(Surface *surface)
{
    g_clear_object(&surface->buffer);
}

static int32_t first_column(const Blocks *blocks)
{
    return (blocks->area.x - blocks->surface.offset.x) / BLOCK_WIDTH * BLOCK_WIDTH;
}

static Blocks make_blocks(Surface surface, TautBox area)
{
    /* Left alone, GEGL would keep every tile that it has seen. */
    g_object_set(gegl_config(), "tile-cache-size", (guint64)TILE_CACHE_BYTES, NULL);

    Blocks blocks = {.surface = surface,
                     .area = taut_box_intersection(area, surface_get_box(surface))};
    blocks.column = first_column(&blocks);
    blocks.row = (blocks.area.y - surface.offset.y) / BLOCK_HEIGHT * BLOCK_HEIGHT;
    blocks.step = (size_t)babl_format_get_bytes_per_pixel(surface.format);
    blocks.stride = (size_t)MIN(blocks.area.width, BLOCK_WIDTH) * blocks.step;
    blocks.bytes = g_malloc(blocks.stride * (size_t)MIN(blocks.area.height, BLOCK_HEIGHT));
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

/* As in the command, only 0 is under a threshold of 1, and only a full sample reaches 255. */
static bool needs_floats(const Babl *format, uint8_t threshold)
{
    return (threshold == 1 || threshold == UINT8_MAX) &&
           babl_format_get_type(format, 0) != babl_type("u8");
}

static uint8_t round_inwards(float sample)
{
    if (sample >= 1)
        return UINT8_MAX;
    return sample > 0 ? (uint8_t)CLAMP(sample * 255 + 0.5F, 1, 254) : 0;
}

/* Puts the last float of each pixel into the pixel's last byte. */
static void narrow_samples(const Blocks *blocks)
{
    for (int32_t row = 0; row < blocks->block.height; row++) {
        uint8_t *end = blocks->bytes + (size_t)row * blocks->stride + blocks->step;
        for (int32_t x = 0; x < blocks->block.width; x++, end += blocks->step) {
            float sample = 0;
            memcpy(&sample, end - sizeof sample, sizeof sample);
            end[-1] = round_inwards(sample);
        }
    }
}

/* By the last sample of each pixel, which is a byte or a float. */
static bool sift(Surface surface, Sieve sieve, const TautProgress *progress, GError **error)
{
    const bool floats = babl_format_get_type(surface.format, 0) == babl_type("float");
    g_auto(Blocks) blocks = make_blocks(surface, taut_bitmap_get_box(sieve.bitmap));
    while (next_block(&blocks)) {
        gegl_buffer_get(surface.buffer, &blocks.in_buffer, 1, surface.format, blocks.bytes,
                        (gint)blocks.stride, GEGL_ABYSS_NONE);
        if (floats)
            narrow_samples(&blocks);
        const uint8_t *samples = blocks.bytes + blocks.step - 1;
        taut_bitmap_add_samples(sieve.bitmap, blocks.block, samples, blocks.step, blocks.stride,
                                sieve.threshold);
        if (sieve.faint) {
            taut_bitmap_add_samples(sieve.faint, blocks.block, samples, blocks.step, blocks.stride,
                                    (uint8_t)((sieve.threshold + 1) / 2));
        }
        if (!report(&blocks, progress, error))
            return false;
    }
    return true;
}

/* Asking for alpha alone would be ten times slower than taking it with the colour. */
bool pixels_read_alpha(Surface layer, Sieve sieve, const TautProgress *progress, GError **error)
{
    const Babl *native = layer.format;
    const bool linear = babl_get_model_flags(native) & BABL_MODEL_FLAG_LINEAR;
    if (needs_floats(native, sieve.threshold))
        layer.format = babl_format_with_space(linear ? "RGBA float" : "R'G'B'A float", native);
    else if (!babl_format_has_alpha(native) || babl_format_get_type(native, 0) != babl_type("u8"))
        layer.format = babl_format_with_space("R'G'B'A u8", native);
    return sift(layer, sieve, progress, error);
}

/* GIMP moves values between masks as they are, whatever gamma their formats claim. Converted, 128
 * would not be where the ants march. */
bool pixels_read_mask(Surface mask, Sieve sieve, const TautProgress *progress, GError **error)
{
    const BablModelFlag flags = babl_get_model_flags(mask.format);
    const char *gamma = flags & BABL_MODEL_FLAG_NONLINEAR    ? "'"
                        : flags & BABL_MODEL_FLAG_PERCEPTUAL ? "~"
                                                             : "";
    g_autofree char *encoding = g_strdup_printf(
        "Y%s %s", gamma, needs_floats(mask.format, sieve.threshold) ? "float" : "u8");
    mask.format = babl_format_with_space(encoding, mask.format);
    return sift(mask, sieve, progress, error);
}

static uint8_t *row_of_block(const Blocks *blocks, int32_t row)
{
    return blocks->bytes + (size_t)row * blocks->stride;
}

bool pixels_visit(Surface surface, RunVisitor *visit, void *data, const TautProgress *progress,
                  GError **error)
{
    g_auto(Blocks) blocks = make_blocks(surface, surface_get_box(surface));
    while (next_block(&blocks)) {
        const TautBox block = blocks.block;
        gegl_buffer_get(surface.buffer, &blocks.in_buffer, 1, surface.format, blocks.bytes,
                        (gint)blocks.stride, GEGL_ABYSS_NONE);
        for (int32_t row = 0; row < block.height; row++)
            visit((TautRun){block.y + row, block.x, block.x + block.width},
                  row_of_block(&blocks, row), data);
        if (!report(&blocks, progress, error))
            return false;
    }
    return true;
}

/* The place of image column x in a row of the block, or else of the row's nearer end. */
static size_t offset_in_row(const Blocks *blocks, int32_t x)
{
    return (size_t)CLAMP(x - blocks->block.x, 0, blocks->block.width) * blocks->step;
}

static void stamp(const Blocks *blocks, const Stencil *stencil)
{
    for (int32_t row = 0; row < blocks->block.height; row++) {
        size_t count = 0;
        const TautRun *runs = taut_mask_get_row(stencil->mask, blocks->block.y + row, &count);
        const uint32_t *islands =
            stencil->by_object && count > 0 ? taut_mask_get_islands(stencil->mask, runs) : NULL;
        for (size_t i = 0; i < count; i++) {
            const uint8_t *pixel =
                islands ? stencil->by_object + (islands[i] - 1) * blocks->step : stencil->pixel;
            const size_t end = offset_in_row(blocks, runs[i].right);
            for (size_t at = offset_in_row(blocks, runs[i].left); at < end; at += blocks->step) {
                for (size_t byte = 0; byte < blocks->step; byte++)
                    row_of_block(blocks, row)[at + byte] = pixel[byte];
            }
        }
    }
}

static void clear_outside(const Blocks *blocks, const TautMask *mask)
{
    const TautBox block = blocks->block;
    for (int32_t row = 0; row < block.height; row++) {
        size_t count = 0;
        const TautRun *runs = taut_mask_get_row(mask, block.y + row, &count);
        for (size_t i = 0; i <= count; i++) {
            const size_t first = i > 0 ? offset_in_row(blocks, runs[i - 1].right) : 0;
            const size_t end =
                offset_in_row(blocks, i < count ? runs[i].left : block.x + block.width);
            memset(row_of_block(blocks, row) + first, 0, end - first);
        }
    }
}

static void store_block(const Blocks *blocks)
{
    gegl_buffer_set(blocks->surface.buffer, &blocks->in_buffer, 0, blocks->surface.format,
                    blocks->bytes, (gint)blocks->stride);
}

bool pixels_write(Surface surface, TautBox area, const Stencil *stencils, size_t count,
                  const TautProgress *progress, GError **error)
{
    g_auto(Blocks) blocks = make_blocks(surface, area);
    while (next_block(&blocks)) {
        memset(blocks.bytes, 0, blocks.stride * (size_t)blocks.block.height);
        for (size_t i = 0; i < count; i++)
            stamp(&blocks, &stencils[i]);
        store_block(&blocks);
        if (!report(&blocks, progress, error))
            return false;
    }
    gegl_buffer_flush(surface.buffer);
    return true;
}

void pixels_copy(Surface from, Surface to, const TautMask *mask)
{
    /* Only where the source has pixels: past its edge, one without alpha would read as black. */
    const TautBox source = surface_get_box(from);
    g_auto(Blocks) blocks = make_blocks(to, taut_box_intersection(taut_mask_get_box(mask), source));
    while (next_block(&blocks)) {
        const TautBox block = blocks.block;
        const GeglRectangle wanted = {block.x - source.x, block.y - source.y, block.width,
                                      block.height};
        gegl_buffer_get(from.buffer, &wanted, 1, to.format, blocks.bytes, (gint)blocks.stride,
                        GEGL_ABYSS_NONE);
        clear_outside(&blocks, mask);
        store_block(&blocks);
    }
    gegl_buffer_flush(to.buffer);
}
