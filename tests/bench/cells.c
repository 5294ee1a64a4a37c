#include "cells.h"

#include <math.h>
#include <stdio.h>

enum {
    N_WAVES = 8,
    REACH = 120, /* no pixel is so far from every point */
};

static const size_t n_pixels = (size_t)CELLS_SIDE * CELLS_SIDE;

/* Smooth noise with a deviation of 2.5: waves 20 to 60 pixels long, in any direction. */
static float *make_warp(GRand *random)
{
    float *warp = g_new0(float, n_pixels);
    for (int wave = 0; wave < N_WAVES; wave++) {
        const double angle = g_rand_double_range(random, 0, 2 * G_PI);
        const double rate = 2 * G_PI / g_rand_double_range(random, 20, 60);
        for (size_t y = 0; y < CELLS_SIDE; y++) {
            for (size_t x = 0; x < CELLS_SIDE; x++) {
                const double along = (double)x * cos(angle) + (double)y * sin(angle);
                warp[y * CELLS_SIDE + x] += (float)(2.5 * sqrt(2.0 / N_WAVES) * sin(rate * along));
            }
        }
    }
    return warp;
}

uint16_t *cells_new(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree float *across = make_warp(random), *down = make_warp(random);
    g_autofree float *least = g_new(float, n_pixels);
    uint16_t *labels = g_new0(uint16_t, n_pixels);
    for (int label = 1; label <= N_CELLS; label++) {
        const int left = g_rand_int_range(random, 0, CELLS_SIDE) - REACH;
        const int top = g_rand_int_range(random, 0, CELLS_SIDE) - REACH;
        for (int y = MAX(top, 0); y < MIN(top + 2 * REACH, CELLS_SIDE); y++) {
            for (int x = MAX(left, 0); x < MIN(left + 2 * REACH, CELLS_SIDE); x++) {
                const size_t at = (size_t)y * CELLS_SIDE + x;
                const float dx = (float)(x - left - REACH) + across[at];
                const float dy = (float)(y - top - REACH) + down[at];
                if (!labels[at] || dx * dx + dy * dy < least[at]) {
                    least[at] = dx * dx + dy * dy;
                    labels[at] = label;
                }
            }
        }
    }
    return labels;
}

TautInput *cells_trace(const uint16_t *labels, int32_t side)
{
    g_autoptr(TautJob) job = taut_job_new("trace", NULL);
    g_assert_true(taut_job_set(job, "labels", "true", NULL));
    const TautPicture picture = {labels, TAUT_SAMPLE_UINT16, side, side, 1, side * sizeof *labels};
    return taut_input_new_from_picture(&picture, job, NULL, NULL);
}

TautInput *cells_trace_bricks(double n_steps)
{
    const double brick = 24;
    const int32_t side = (int32_t)sqrt(n_steps * brick / 5);
    g_autofree uint16_t *labels = g_new(uint16_t, (size_t)side *side);
    for (int32_t y = 0; y < side; y++) {
        for (int32_t x = 0; x < side; x++) {
            const int32_t row = (int32_t)((y + 3 + 3 * sin(x / 7.0)) / brick);
            const int32_t column = (int32_t)((x + 3 + 3 * sin(y / 5.0)) / brick + row % 2 / 2.0);
            labels[(size_t)y * side + x] = 1 + row * 255 + column;
        }
    }
    return cells_trace(labels, side);
}

bool cells_write_pgm(const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    g_autofree uint16_t *labels = cells_new();
    for (size_t i = 0; i < n_pixels; i++)
        labels[i] = GUINT16_TO_BE(labels[i]);
    const bool written = fprintf(file, "P5\n%d %d\n65535\n", CELLS_SIDE, CELLS_SIDE) > 0 &&
                         fwrite(labels, sizeof *labels, n_pixels, file) == n_pixels;
    return fclose(file) == 0 && written;
}
