/* Lanczos's filter with three lobes (Duchon, "Lanczos filtering in one and two dimensions"), along
 * the axes of the scan. The photo is made tile by tile. The patch of the scan under a tile is first
 * brought to floats, so that the filter knows nothing of depths, channels or edges. */
#include "resampler.h"

#include <math.h>

enum {
    LOBES = 3,
    TAPS = 2 * LOBES,
    PHASES = 1024, /* between them weights are interpolated, which is good to 16 bits */
    TILE = 32,
    PATCH = TILE * 3 / 2 + TAPS + 2, /* holds a tile at 45 degrees */
    ALPHA = 3,
};

typedef float Floats __attribute__((vector_size(16)));
typedef int32_t Integers __attribute__((vector_size(16)));

/* Gray or red, green and blue, and then alpha; each up to the photo's greatest sample. */
typedef Floats Pixel;

typedef union {
    float of[TAPS];
    Floats halves[2];
} Weights;

/* How one pixel of the photo is made. `before` is the last of the patch that is not past it. */
typedef struct {
    Weights across, down;
    TautPoint before;
} Kernel;

typedef struct {
    const Scan *scan;
    const Placement *placement;
    const Photo *photo;
    bool on_grid;
    Weights weights[PHASES + 1];
} Resampler;

typedef struct {
    TautBox box;
    Pixel pixels[PATCH][PATCH];
} Patch;

/* ---- Placements ---- */

static TautVertex locate_stored(const TautRectangle *rectangle, TautBox stored,
                                uint32_t orientation, double i, double j)
{
    const TautPoint zero = taut_orientation_find_stored(orientation, stored, (TautPoint){0, 0});
    const TautPoint right = taut_orientation_find_stored(orientation, stored, (TautPoint){1, 0});
    const TautPoint below = taut_orientation_find_stored(orientation, stored, (TautPoint){0, 1});
    const TautVertex shown = taut_rectangle_locate(rectangle, i + 0.5, j + 0.5);
    const double x = shown.x - 0.5, y = shown.y - 0.5;
    return (TautVertex){zero.x + x * (right.x - zero.x) + y * (below.x - zero.x),
                        zero.y + x * (right.y - zero.y) + y * (below.y - zero.y)};
}

Placement placement_make(const TautRectangle *rectangle, const TautLayout *layout,
                         uint32_t orientation)
{
    const TautBox stored = {0, 0, (int32_t)layout->width, (int32_t)layout->height};
    const double width = rectangle->width, height = rectangle->height;
    const TautVertex first = locate_stored(rectangle, stored, orientation, 0, 0);
    const TautVertex right = locate_stored(rectangle, stored, orientation, width, 0);
    const TautVertex below = locate_stored(rectangle, stored, orientation, 0, height);
    return (Placement){first,
                       {(right.x - first.x) / width, (right.y - first.y) / width},
                       {(below.x - first.x) / height, (below.y - first.y) / height},
                       (int32_t)lround(width),
                       (int32_t)lround(height)};
}

static inline TautVertex place(const Placement *placement, int32_t i, int32_t j)
{
    return (TautVertex){placement->first.x + i * placement->across.x + j * placement->down.x,
                        placement->first.y + i * placement->across.y + j * placement->down.y};
}

typedef struct {
    TautVertex least, greatest;
} Bounds;

/* `part` is of the photo. */
static Bounds find_bounds(const Placement *placement, TautBox part)
{
    Bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int32_t corner = 0; corner < 4; corner++) {
        const TautVertex at = place(placement, part.x + corner % 2 * (part.width - 1),
                                    part.y + corner / 2 * (part.height - 1));
        bounds = (Bounds){{fmin(bounds.least.x, at.x), fmin(bounds.least.y, at.y)},
                          {fmax(bounds.greatest.x, at.x), fmax(bounds.greatest.y, at.y)}};
    }
    return bounds;
}

/* What the filter reads for a part of the photo, and a pixel more for the sake of rounding. */
static TautBox find_reach(const Placement *placement, TautBox part)
{
    const Bounds bounds = find_bounds(placement, part);
    const int32_t x = (int32_t)floor(bounds.least.x) - LOBES;
    const int32_t y = (int32_t)floor(bounds.least.y) - LOBES;
    return (TautBox){x, y, (int32_t)floor(bounds.greatest.x) + LOBES + 2 - x,
                     (int32_t)floor(bounds.greatest.y) + LOBES + 2 - y};
}

static TautBox whole_of(const Placement *placement)
{
    return (TautBox){0, 0, placement->width, placement->height};
}

static inline int32_t keep_within(int32_t at, int64_t size)
{
    return (int32_t)CLAMP(at, 0, size - 1);
}

TautBox placement_find_box(const Placement *placement, const TautLayout *layout)
{
    const TautBox reach = find_reach(placement, whole_of(placement));
    /* Rounding may take a tile a pixel past the reach of the whole. */
    const int32_t x = keep_within(reach.x - 1, layout->width);
    const int32_t y = keep_within(reach.y - 1, layout->height);
    return (TautBox){x, y, keep_within(reach.x + reach.width, layout->width) + 1 - x,
                     keep_within(reach.y + reach.height, layout->height) + 1 - y};
}

double placement_measure_overhang(const Placement *placement, const TautLayout *layout)
{
    const Bounds bounds = find_bounds(placement, whole_of(placement));
    const double before = -fmin(bounds.least.x, bounds.least.y);
    const double after = fmax(bounds.greatest.x - (double)(layout->width - 1),
                              bounds.greatest.y - (double)(layout->height - 1));
    return fmax(fmax(before, after) - 0.5, 0);
}

/* Whether the photo's pixels are the scan's own. */
static bool is_on_grid(const Placement *placement)
{
    const double numbers[] = {placement->first.x,  placement->first.y, placement->across.x,
                              placement->across.y, placement->down.x,  placement->down.y};
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        if (fabs(numbers[i] - round(numbers[i])) > 1e-9)
            return false;
    }
    return true;
}

/* ---- Samples and floats ---- */

static inline size_t count_colours(const TautLayout *layout)
{
    return layout->n_channels < 3 ? 1 : 3;
}

static inline Pixel load(const uint8_t *samples, size_t size, size_t n_channels)
{
    Integers numbers = {(int32_t)taut_sample_at(samples, size, 0), 0, 0,
                        (int32_t)taut_sample_at(samples, size, n_channels - 1)};
    if (n_channels >= 3) {
        numbers[1] = (int32_t)taut_sample_at(samples, size, 1);
        numbers[2] = (int32_t)taut_sample_at(samples, size, 2);
    }
    return __builtin_convertvector(numbers, Pixel);
}

static void load_patch(const Resampler *resampler, Patch *patch)
{
    const Scan *scan = resampler->scan;
    const TautLayout layout = scan->layout;
    const size_t size = taut_layout_sample_size(&layout);
    const float full = (float)resampler->photo->layout.max_value;
    const float gain = full / (float)layout.max_value;
    const float slope = layout.zero_is_white ? -gain : gain, zero = layout.zero_is_white ? full : 0;
    const Pixel gains = {slope, slope, slope, gain}, zeros = {zero, zero, zero, 0};
    const TautBox box = patch->box;
    for (int32_t row = 0; row < box.height; row++) {
        const int32_t y = keep_within(box.y + row, layout.height);
        for (int32_t column = 0; column < box.width; column++) {
            const size_t x = (size_t)keep_within(box.x + column, layout.width);
            patch->pixels[row][column] =
                zeros + gains * load(scan_pixel_at(scan, x, y), size, layout.n_channels);
        }
    }
}

static void multiply_by_alpha(Patch *patch)
{
    for (int32_t row = 0; row < patch->box.height; row++) {
        for (Pixel *at = patch->pixels[row]; at < patch->pixels[row] + patch->box.width; at++)
            *at *= (Pixel){(*at)[ALPHA], (*at)[ALPHA], (*at)[ALPHA], 1};
    }
}

static void store(const Pixel *pixels, size_t count, TautLayout layout, uint8_t *samples)
{
    const size_t size = taut_layout_sample_size(&layout);
    const int32_t full = (int32_t)layout.max_value;
    for (size_t i = 0; i < count; i++, samples += layout.n_channels * size) {
        /* A comparison gives all ones where it holds. */
        Integers numbers = __builtin_convertvector(pixels[i] + 0.5F, Integers);
        numbers = ((numbers & (numbers > 0)) | (numbers > full)) & full;
        taut_sample_put(samples, size, 0, (uint32_t)numbers[0]);
        if (layout.n_channels >= 3) {
            taut_sample_put(samples, size, 1, (uint32_t)numbers[1]);
            taut_sample_put(samples, size, 2, (uint32_t)numbers[2]);
        }
        if (taut_layout_has_alpha(&layout))
            taut_sample_put(samples, size, layout.n_channels - 1, (uint32_t)numbers[ALPHA]);
    }
}

/* ---- The filter ---- */

static double lanczos(double distance)
{
    const double angle = G_PI * distance, window = angle / (double)LOBES;
    return fabs(angle) < 1e-9 ? 1 : sin(angle) * sin(window) / (angle * window);
}

/* Those of each phase add up to 1, so that a flat colour stays as it is. */
static void tabulate_weights(Weights weights[static PHASES + 1])
{
    for (int32_t phase = 0; phase <= PHASES; phase++) {
        double taps[TAPS], sum = 0;
        for (int32_t tap = 0; tap < TAPS; tap++) {
            taps[tap] = lanczos(tap - (LOBES - 1) - phase / (double)PHASES);
            sum += taps[tap];
        }
        for (int32_t tap = 0; tap < TAPS; tap++)
            weights[phase].of[tap] = (float)(taps[tap] / sum);
    }
}

/* For a place in the patch, along one axis. */
static inline int32_t weigh(const Weights *table, double at, Weights *weights)
{
    const double in_steps = at * (double)PHASES;
    const int32_t steps = (int32_t)in_steps;
    const float rest = (float)(in_steps - steps);
    const Weights *low = &table[(uint32_t)steps % PHASES], *high = low + 1;
    for (size_t i = 0; i < 2; i++)
        weights->halves[i] = low->halves[i] + rest * (high->halves[i] - low->halves[i]);
    return (int32_t)((uint32_t)steps / PHASES);
}

static inline Pixel convolve(const Patch *patch, const Kernel *kernel)
{
    const float *weights = kernel->across.of;
    const Pixel(*rows)[PATCH] = patch->pixels + kernel->before.y - (LOBES - 1);
    Pixel sums[TAPS];
    for (size_t tap = 0; tap < TAPS; tap++) {
        const Pixel *row = rows[tap] + kernel->before.x - (LOBES - 1);
        sums[tap] = kernel->down.of[tap] * ((weights[0] * row[0] + weights[1] * row[1]) +
                                            (weights[2] * row[2] + weights[3] * row[3]) +
                                            (weights[4] * row[4] + weights[5] * row[5]));
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]) + (sums[4] + sums[5]);
}

/* The filter rings, which in alpha would be a halo outside an edge and a faint seam inside. So
 * alpha stays within that of the four nearest pixels. Where ringing has left too little of it to
 * divide by, those four give the colour. */
static Pixel divide_by_alpha(Pixel sum, const Patch *patch, TautPoint before)
{
    float least = INFINITY, greatest = 0;
    Pixel nearest = {0};
    for (int32_t i = 0; i < 4; i++) {
        const Pixel pixel = patch->pixels[before.y + i / 2][before.x + i % 2];
        least = MIN(least, pixel[ALPHA]);
        greatest = MAX(greatest, pixel[ALPHA]);
        nearest += pixel;
    }
    const float alpha = CLAMP(sum[ALPHA], least, greatest);
    if (alpha < 0.5F)
        return (Pixel){0};
    Pixel pixel = 2 * sum[ALPHA] < alpha ? nearest / nearest[ALPHA] : sum / sum[ALPHA];
    pixel[ALPHA] = alpha;
    return pixel;
}

/* ---- Tiles ---- */

static void copy_run(const Placement *placement, const Patch *patch, TautRun run, Pixel *pixels)
{
    for (int32_t i = run.left; i < run.right; i++) {
        const TautVertex at = place(placement, i, run.y);
        *pixels++ = patch->pixels[(int32_t)(at.y - patch->box.y + 0.5)]
                                 [(int32_t)(at.x - patch->box.x + 0.5)];
    }
}

/* Step by step for the whole run, since short loops let the processor overlap several pixels. */
static void filter_run(const Resampler *resampler, const Patch *patch, TautRun run, Pixel *pixels)
{
    const int32_t count = run.right - run.left;
    const TautVertex step = resampler->placement->across;
    const TautVertex start = place(resampler->placement, run.left, run.y);
    TautVertex at = {start.x - patch->box.x, start.y - patch->box.y};
    Kernel kernels[TILE];
    for (int32_t i = 0; i < count; i++, at.x += step.x, at.y += step.y) {
        kernels[i].before.x = weigh(resampler->weights, at.x, &kernels[i].across);
        kernels[i].before.y = weigh(resampler->weights, at.y, &kernels[i].down);
    }
    for (int32_t i = 0; i < count; i++)
        pixels[i] = convolve(patch, &kernels[i]);
    for (int32_t i = 0; taut_layout_has_alpha(&resampler->photo->layout) && i < count; i++)
        pixels[i] = divide_by_alpha(pixels[i], patch, kernels[i].before);
}

static void make_tile(const Resampler *resampler, TautBox tile, Patch *patch)
{
    const TautLayout layout = resampler->photo->layout;
    const size_t offset = (size_t)tile.x * layout.n_channels * taut_layout_sample_size(&layout);
    patch->box = find_reach(resampler->placement, tile);
    load_patch(resampler, patch);
    if (taut_layout_has_alpha(&layout) && !resampler->on_grid)
        multiply_by_alpha(patch);
    Pixel pixels[TILE] = {0};
    for (TautRun run = {tile.y, tile.x, tile.x + tile.width}; run.y < tile.y + tile.height;
         run.y++) {
        if (resampler->on_grid)
            copy_run(resampler->placement, patch, run, pixels);
        else
            filter_run(resampler, patch, run, pixels);
        store(pixels, (size_t)tile.width, layout, photo_get_row(resampler->photo, run.y) + offset);
    }
}

static void make_row_of_tiles(size_t index, void *data)
{
    const Resampler *resampler = data;
    const TautBox whole = whole_of(resampler->placement);
    Patch patch;
    for (TautBox tile = {0, (int32_t)index * TILE, TILE, TILE}; tile.x < whole.width;
         tile.x += TILE)
        make_tile(resampler, taut_box_intersection(tile, whole), &patch);
}

bool resample(const Scan *scan, const Placement *placement, size_t n_threads, Photo *photo,
              GError **error)
{
    const TautLayout *stored = &scan->layout;
    const bool has_alpha = taut_layout_has_alpha(stored) && !stored->alpha_is_doubtful;
    photo->layout =
        (TautLayout){placement->width, placement->height, count_colours(stored) + has_alpha,
                     .max_value = stored->max_value > UINT8_MAX ? UINT16_MAX : UINT8_MAX};
    const size_t height = (size_t)placement->height;
    photo->samples = taut_allocate(height, taut_layout_row_size(&photo->layout), error);
    if (!photo->samples)
        return false;
    Resampler resampler = {scan, placement, photo, .on_grid = is_on_grid(placement)};
    tabulate_weights(resampler.weights);
    taut_share_items((height + TILE - 1) / TILE, n_threads, make_row_of_tiles, &resampler);
    return true;
}
