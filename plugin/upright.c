/* Resamples with GEGL's cubic filter, a block at a time: GIMP's own transform would blend the edge
 * with what lies outside, and could not be cancelled. */
#include "upright.h"

#include <math.h>

enum {
    BLOCK_SIDE = 512,
    REACH = 4,       /* of the filter and the sharpening together, in pixels */
    THREAD_COST = 1, /* in rows, from which GEGL tells how many threads pay */
};

/* GEGL's cubic spline has B = 1/2, and so blurs as much as linear interpolation does. Taking this
 * share of its neighbours from each pixel beforehand makes up for that. See Thévenaz, Blu and
 * Unser, "Interpolation revisited". */
static const float sharpening = 0.1F;

typedef struct {
    Surface from;
    GeglAbyssPolicy beyond;
    const TautRectangle *rectangle;
    TautVertex across, down; /* a step of one pixel in the upright picture, in the image */
    const Babl *format;      /* premultiplied floats, with the layer's own gamma */
    size_t n_channels;

    GeglRectangle block; /* in the upright picture */
    TautBox under;       /* what the block needs of the image */
    float *taken, *spare, *made;
    GeglBuffer *sampled; /* `taken` */
} Turner;

static void clear_turner(Turner *turner)
{
    g_free(turner->taken);
    g_free(turner->spare);
    g_free(turner->made);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Turner, clear_turner)

static const Babl *working_format(const Babl *native)
{
    const bool indexed = babl_format_is_palette(native);
    const BablModelFlag flags = indexed ? BABL_MODEL_FLAG_RGB : babl_get_model_flags(native);
    const bool linear = flags & BABL_MODEL_FLAG_LINEAR;
    return babl_format_with_space(flags & BABL_MODEL_FLAG_GRAY
                                      ? (linear ? "YaA float" : "Y'aA float")
                                      : (linear ? "RaGaBaA float" : "R'aG'aB'aA float"),
                                  native);
}

static TautBox find_box_under(const TautRectangle *rectangle, GeglRectangle block)
{
    TautBox box = {0};
    for (int32_t corner = 0; corner < 4; corner++) {
        const TautVertex at = taut_rectangle_locate(rectangle, block.x + (corner & 1) * block.width,
                                                    block.y + (corner >> 1) * block.height);
        box = taut_box_union(box,
                             (TautBox){(int32_t)floor(at.x) - REACH, (int32_t)floor(at.y) - REACH,
                                       2 * REACH + 1, 2 * REACH + 1});
    }
    return box;
}

static float *taken_at(const Turner *turner, int32_t x, int32_t y)
{
    const TautBox under = turner->under;
    const size_t column = (size_t)CLAMP(x - under.x, 0, under.width - 1);
    const size_t row = (size_t)CLAMP(y - under.y, 0, under.height - 1);
    return turner->taken + (row * (size_t)under.width + column) * turner->n_channels;
}

/* The pixel that holds a point this far inside has its centre inside too. */
static double keep_inside(double place, double side)
{
    const double margin = fmin(G_SQRT2 / 2, side / 2);
    return CLAMP(place, margin, side - margin);
}

/* Gives the pixels just outside the rectangle the colour of those just inside. */
static void cover_surroundings(const Turner *turner)
{
    const TautRectangle *rectangle = turner->rectangle;
    const TautVertex origin = taut_rectangle_locate(rectangle, 0, 0);
    const TautBox under = turner->under;
    for (int32_t y = under.y; y < under.y + under.height; y++) {
        for (int32_t x = under.x; x < under.x + under.width; x++) {
            const TautVertex from_origin = {x + 0.5 - origin.x, y + 0.5 - origin.y};
            const double u = from_origin.x * turner->across.x + from_origin.y * turner->across.y;
            const double v = from_origin.x * turner->down.x + from_origin.y * turner->down.y;
            const double beyond =
                MAX(MAX(-u, u - rectangle->width), MAX(-v, v - rectangle->height));
            if (beyond <= 0 || beyond > 2 * REACH)
                continue;
            const TautVertex inside = taut_rectangle_locate(
                rectangle, keep_inside(u, rectangle->width), keep_inside(v, rectangle->height));
            memmove(taken_at(turner, x, y),
                    taken_at(turner, (int32_t)floor(inside.x), (int32_t)floor(inside.y)),
                    turner->n_channels * sizeof(float));
        }
    }
}

/* Along one axis, on which neighbours lie `step` floats apart. The box's rim is never sampled. */
static void sharpen(const float *restrict from, float *restrict to, size_t count, size_t step)
{
    memcpy(to, from, step * sizeof *to);
    for (size_t i = step; i < count - step; i++)
        to[i] = from[i] + sharpening * (2 * from[i] - from[i - step] - from[i + step]);
    memcpy(to + count - step, from + count - step, step * sizeof *to);
}

/* The filter overshoots at an edge, and its weights do not add up to exactly 1. */
static void settle_alpha(float *pixel, size_t n_channels)
{
    const float alpha = pixel[n_channels - 1];
    if (alpha > 1e-5F && alpha < 1 - 1e-5F)
        return;
    for (size_t i = 0; i < n_channels; i++)
        pixel[i] = alpha > 0.5F ? pixel[i] / alpha : 0;
}

static void sample_rows(gsize first, gsize count, void *data)
{
    const Turner *turner = data;
    const GeglRectangle block = turner->block;
    g_autoptr(GObject) sampler = G_OBJECT(gegl_buffer_sampler_new(
        turner->sampled, gegl_buffer_get_format(turner->sampled), GEGL_SAMPLER_CUBIC));
    const GeglSamplerGetFun sample = gegl_sampler_get_fun((GeglSampler *)sampler);
    for (size_t row = first; row < first + count; row++) {
        const TautVertex start =
            taut_rectangle_locate(turner->rectangle, block.x + 0.5, block.y + (double)row + 0.5);
        float *pixel = turner->made + row * (size_t)block.width * turner->n_channels;
        for (int32_t x = 0; x < block.width; x++, pixel += turner->n_channels) {
            sample((GeglSampler *)sampler, start.x - turner->under.x + x * turner->across.x,
                   start.y - turner->under.y + x * turner->across.y, NULL, pixel, GEGL_ABYSS_CLAMP);
            settle_alpha(pixel, turner->n_channels);
        }
    }
}

static void fetch(const Turner *turner, TautBox box, const Babl *format)
{
    const Surface from = turner->from;
    const GeglRectangle wanted = {box.x - from.offset.x, box.y - from.offset.y, box.width,
                                  box.height};
    gegl_buffer_get(from.buffer, &wanted, 1, format, turner->taken, GEGL_AUTO_ROWSTRIDE,
                    turner->beyond);
}

static void turn_block(Turner *turner, GeglBuffer *to)
{
    const TautBox under = turner->under = find_box_under(turner->rectangle, turner->block);
    fetch(turner, under, turner->format);
    cover_surroundings(turner);
    const size_t row_length = (size_t)under.width * turner->n_channels;
    sharpen(turner->taken, turner->spare, row_length * (size_t)under.height, turner->n_channels);
    sharpen(turner->spare, turner->taken, row_length * (size_t)under.height, row_length);

    /* Called linear, so that GEGL takes the numbers as they are. */
    turner->sampled = gegl_buffer_linear_new_from_data(
        turner->taken, babl_format(turner->n_channels == 2 ? "YaA float" : "RaGaBaA float"),
        &(GeglRectangle){0, 0, under.width, under.height}, GEGL_AUTO_ROWSTRIDE, NULL, NULL);
    gegl_parallel_distribute_range((gsize)turner->block.height, THREAD_COST, sample_rows, turner);
    g_clear_object(&turner->sampled);
    gegl_buffer_set(to, &turner->block, 0, turner->format, turner->made, GEGL_AUTO_ROWSTRIDE);
}

static void copy_block(const Turner *turner, GeglBuffer *to)
{
    const GeglRectangle block = turner->block;
    const TautVertex corner = taut_rectangle_locate(turner->rectangle, block.x, block.y);
    const TautBox box = {(int32_t)lround(corner.x), (int32_t)lround(corner.y), block.width,
                         block.height};
    const Babl *format = gegl_buffer_get_format(to);
    fetch(turner, box, format);
    gegl_buffer_set(to, &block, 0, format, turner->taken, GEGL_AUTO_ROWSTRIDE);
}

static bool lies_on_grid(const TautRectangle *rectangle)
{
    const TautVertex first = taut_rectangle_locate(rectangle, 0, 0);
    const TautVertex last = taut_rectangle_locate(rectangle, rectangle->width, rectangle->height);
    return hypot(first.x - round(first.x), first.y - round(first.y)) < 1e-3 &&
           hypot(last.x - first.x - rectangle->width, last.y - first.y - rectangle->height) < 1e-3;
}

static TautVertex find_step(const TautRectangle *rectangle, double x, double y)
{
    const TautVertex from = taut_rectangle_locate(rectangle, 0, 0);
    const TautVertex to = taut_rectangle_locate(rectangle, x, y);
    return (TautVertex){to.x - from.x, to.y - from.y};
}

bool upright_copy(Surface from, GeglAbyssPolicy beyond, const TautRectangle *rectangle,
                  GeglBuffer *to, const TautProgress *progress, GError **error)
{
    /* Buffers work without this, but GEGL then starts no threads. */
    gegl_init(NULL, NULL);
    const Babl *format = working_format(from.format);
    g_auto(Turner) turner = {from,
                             beyond,
                             rectangle,
                             find_step(rectangle, 1, 0),
                             find_step(rectangle, 0, 1),
                             format,
                             .n_channels = (size_t)babl_format_get_n_components(format)};
    /* Enough for a block at any tilt, and for an upright one of doubles. */
    const size_t side = 3 * BLOCK_SIDE / 2;
    turner.taken = g_new(float, 4 * side * side);
    turner.spare = g_new(float, 4 * side * side);
    turner.made = g_new(float, 4 * side * side);

    const bool exact = lies_on_grid(rectangle);
    const int32_t width = gegl_buffer_get_width(to);
    const int32_t height = gegl_buffer_get_height(to);
    for (int32_t y = 0; y < height; y += BLOCK_SIDE) {
        for (int32_t x = 0; x < width; x += BLOCK_SIDE) {
            turner.block =
                (GeglRectangle){x, y, MIN(BLOCK_SIDE, width - x), MIN(BLOCK_SIDE, height - y)};
            if (exact)
                copy_block(&turner, to);
            else
                turn_block(&turner, to);
            if (!taut_progress_report(progress, y + (double)x * turner.block.height / width, height,
                                      error))
                return false;
        }
    }
    gegl_buffer_flush(to);
    return true;
}
