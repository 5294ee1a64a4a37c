/* The cut lies just above the noise, so that pale photos are marked. Beside anything strong it is
 * higher, so that blur, shadows and the ripples of JPEG neither fray a side nor fill a gap. */
#include "reading/marks.h"

#include "reading/tally.h"

#include <math.h>

enum {
    BLOCK = 4, /* cells; the cut is the same in a block, and looks two blocks far */
    REACH = 2,
};

static const float least_cut = 4;
/* Of the greatest contrast nearby. JPEG smears colour much more than brightness. */
static const float colour_share = 0.35F, luma_share = 0.12F;

typedef struct {
    float colour, luma;
} Cuts;

/* Of the mean of a cell and its eight neighbours. */
static TautColour find_smooth(const TautColourGrid *grid, int32_t x, int32_t y)
{
    const int32_t rows[] = {MAX(y - 1, 0), y, MIN(y + 1, grid->height - 1)};
    const int32_t columns[] = {MAX(x - 1, 0), x, MIN(x + 1, grid->width - 1)};
    TautColour sum = {0};
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 3; j++)
            taut_colour_add(&sum, grid->cells[rows[i] * grid->width + columns[j]], 1 / 9.0F);
    }
    return sum;
}

/* Takes the lid off the picture, and finds the greatest contrast in each block. */
static void subtract_lid(TautScan *scan, TautColourGrid *grid, uint8_t *peaks, int32_t stride)
{
    for (int32_t y = 0, i = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++, i++) {
            grid->cells[i] = taut_colour_subtract(
                grid->cells[i], taut_colour_grid_get(&scan->lid, x * grid->scale, y * grid->scale));
            scan->contrast[i] = (uint8_t)MIN(taut_colour_size(grid->cells[i]), UINT8_MAX);
            uint8_t *peak = &peaks[(y / BLOCK + REACH) * stride + x / BLOCK + REACH];
            *peak = MAX(*peak, scan->contrast[i]);
        }
    }
}

/* Nine in ten of the bare cells are within about two deviations, in all three channels. */
static void measure_noise(TautScan *scan, const TautColourGrid *grid, const bool *bare)
{
    TautTally single = {0}, smooth = {0};
    const int32_t side = scan->lid.scale / grid->scale;
    for (int32_t i = 0; i < scan->lid.width * scan->lid.height; i++) {
        const int32_t x = MIN(i % scan->lid.width * side + side / 2, grid->width - 1);
        const int32_t y = MIN(i / scan->lid.width * side + side / 2, grid->height - 1);
        if (bare[i]) {
            taut_tally_add(&single, taut_colour_size(grid->cells[y * grid->width + x]));
            taut_tally_add(&smooth, taut_colour_size(find_smooth(grid, x, y)));
        }
    }
    scan->noise = taut_tally_find(&single, 0.9) / 2;
    scan->cut = smooth.count ? MAX(2 * taut_tally_find(&smooth, 0.9), least_cut) : TAUT_SCAN_STRONG;
}

static bool passes(TautColour difference, Cuts cuts, float allowance)
{
    return taut_colour_size(difference) + allowance >= cuts.colour ||
           fabsf(taut_colour_luma(difference)) + allowance >= cuts.luma;
}

/* Where a cell alone cannot tell, its neighbours have to agree. */
static bool is_marked(const TautScan *scan, const TautColourGrid *grid, int32_t x, int32_t y,
                      Cuts cuts)
{
    const TautColour cell = grid->cells[y * grid->width + x];
    return taut_colour_size(cell) >= MAX(cuts.colour, 4.5F * scan->noise) ||
           (passes(cell, cuts, scan->noise) && passes(find_smooth(grid, x, y), cuts, 0));
}

static void mark_block(TautScan *scan, const TautColourGrid *grid, TautBox block, float peak)
{
    const Cuts cuts = {MAX(MIN(colour_share * peak, TAUT_SCAN_STRONG), scan->cut),
                       MAX(MIN(luma_share * peak, TAUT_SCAN_STRONG / 2.0F), scan->cut)};
    for (int32_t y = block.y; y < block.y + block.height; y++) {
        for (int32_t x = block.x; x < block.x + block.width; x++) {
            if (is_marked(scan, grid, x, y, cuts))
                scan->marks->words[taut_bitmap_row_start(scan->marks, y) + (size_t)x / 64] |=
                    UINT64_C(1) << x % 64;
        }
    }
}

bool taut_scan_mark(TautScan *scan, TautColourGrid *picture, const bool *bare, GError **error)
{
    const TautBox all = {0, 0, picture->width, picture->height};
    const int32_t stride = all.width / BLOCK + 1 + 2 * REACH;
    g_autofree uint8_t *peaks =
        g_new0(uint8_t, (size_t)stride *(size_t)(all.height / BLOCK + 1 + 2 * REACH));
    scan->marks = taut_bitmap_new(all, error);
    scan->contrast =
        scan->marks ? taut_allocate((size_t)all.width, (size_t)all.height, error) : NULL;
    if (!scan->contrast)
        return false;
    subtract_lid(scan, picture, peaks, stride);
    measure_noise(scan, picture, bare);
    for (int32_t y = 0; y < all.height; y += BLOCK) {
        for (int32_t x = 0; x < all.width; x += BLOCK) {
            uint8_t peak = 0;
            for (int32_t i = 0; i <= 2 * REACH; i++) {
                for (int32_t j = 0; j <= 2 * REACH; j++)
                    peak = MAX(peak, peaks[(y / BLOCK + i) * stride + x / BLOCK + j]);
            }
            mark_block(scan, picture, taut_box_intersection(all, (TautBox){x, y, BLOCK, BLOCK}),
                       peak);
        }
    }
    return true;
}
