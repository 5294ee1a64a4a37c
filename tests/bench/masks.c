#include "masks.h"

#include <math.h>
#include <stdio.h>

/* Three box filters 48 wide are close to a Gaussian of sigma 24. */
enum {
    N_BOXES = 3,
    BOX_WIDTH = 48,
    MARGIN = N_BOXES * BOX_WIDTH,
    STRIP_ROWS = 128,
};

const char *const mask_names[N_MASKS] = {"disc", "blobs", "noise"};

/* Makes a mask row by row. */
typedef struct {
    Mask mask;
    size_t side, n_rows;
    GRand *random;
    int64_t *field;           /* one row, with a margin that the filters use up */
    int64_t *sums, *summands; /* for each vertical filter: a row, and its last BOX_WIDTH rows */
} Source;

static void clear_source(Source *source)
{
    g_rand_free(source->random);
    g_free(source->field);
    g_free(source->sums);
    g_free(source->summands);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Source, clear_source)

static void draw_noise(Source *source)
{
    uint32_t bits = 0;
    for (size_t x = 0; x < source->side + MARGIN; x++, bits >>= 1) {
        if (x % 32 == 0)
            bits = g_rand_int(source->random);
        source->field[x] = 2 * (int64_t)(bits & 1) - 1;
    }
}

static void blur_along(int64_t *row, size_t count)
{
    int64_t sum = 0;
    for (size_t x = 0; x < BOX_WIDTH; x++)
        sum += row[x];
    for (size_t x = 0; x + BOX_WIDTH < count; x++) {
        const int64_t change = row[x + BOX_WIDTH] - row[x];
        row[x] = sum;
        sum += change;
    }
}

static void draw_blurred_noise(Source *source)
{
    const size_t side = source->side;
    int64_t *field = source->field;
    draw_noise(source);
    for (size_t box = 0; box < N_BOXES; box++)
        blur_along(field, side + MARGIN - box * BOX_WIDTH);
    for (size_t box = 0; box < N_BOXES; box++) {
        int64_t *sums = source->sums + box * side;
        int64_t *oldest = source->summands + (box * BOX_WIDTH + source->n_rows % BOX_WIDTH) * side;
        for (size_t x = 0; x < side; x++) {
            sums[x] += field[x] - oldest[x];
            oldest[x] = field[x];
            field[x] = sums[x];
        }
    }
    source->n_rows++;
}

static void draw_disc(Source *source)
{
    const double centre = (double)source->side / 2;
    const double radius = (double)source->side * 2000 / 4096;
    const double y = (double)source->n_rows++ - centre;
    for (size_t x = 0; x < source->side; x++)
        source->field[x] = pow((double)x - centre, 2) + y * y <= radius * radius;
}

static Source open_source(Mask mask, size_t side)
{
    Source source = {
        .mask = mask,
        .side = side,
        .random = g_rand_new_with_seed(1),
        .field = g_new0(int64_t, side + MARGIN),
        .sums = g_new0(int64_t, side *N_BOXES),
        .summands = g_new0(int64_t, side *MARGIN),
    };
    while (mask == MASK_BLOBS && source.n_rows < MARGIN)
        draw_blurred_noise(&source);
    return source;
}

static void read_row(Source *source, uint8_t *row)
{
    static void (*const draw[N_MASKS])(Source *) = {draw_disc, draw_blurred_noise, draw_noise};
    draw[source->mask](source);
    const int64_t *field = source->field;
    for (size_t x = 0, side = source->side; x < side; x++)
        row[x] = field[x] > 0 ? 255 : 0;
}

uint8_t *mask_new(Mask mask)
{
    g_auto(Source) source = open_source(mask, MASK_SIDE);
    uint8_t *samples = g_malloc_n(MASK_SIDE, MASK_SIDE);
    for (size_t y = 0; y < MASK_SIDE; y++)
        read_row(&source, samples + y * MASK_SIDE);
    return samples;
}

TautRegion *mask_trace(const uint8_t *samples)
{
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new((TautBox){0, 0, MASK_SIDE, MASK_SIDE}, NULL);
    for (int32_t y = 0; y < MASK_SIDE; y += STRIP_ROWS) {
        taut_bitmap_add_samples(bitmap, (TautBox){0, y, MASK_SIDE, STRIP_ROWS},
                                samples + (size_t)y * MASK_SIDE, 1, MASK_SIDE, 128);
    }
    return taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
}

bool mask_write_pgm(Mask mask, int32_t side, const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    g_auto(Source) source = open_source(mask, side);
    g_autofree uint8_t *row = g_malloc(side);
    bool written = fprintf(file, "P5\n%d %d\n255\n", side, side) > 0;
    for (int32_t y = 0; written && y < side; y++) {
        read_row(&source, row);
        written = fwrite(row, side, 1, file) == 1;
    }
    return fclose(file) == 0 && written;
}
