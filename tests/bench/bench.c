/* Times tracing beside OpenCV, and measures the memory that it takes. */
#include "inputs.h"
#include "opencv.h"
#include "raster/region.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SIDE = 4096,
    STRIP_ROWS = 128,
};

typedef size_t Tracer(const uint8_t *mask, int side);

static TautRegion *trace(const uint8_t *mask, int side)
{
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new((TautBox){0, 0, side, side}, NULL);
    for (int y = 0; y < side; y += STRIP_ROWS) {
        taut_bitmap_add_samples(bitmap, (TautBox){0, y, side, MIN(STRIP_ROWS, side - y)},
                                mask + (size_t)y * side, 1, side, 128);
    }
    return taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
}

static size_t count_contours(const uint8_t *mask, int side)
{
    g_autoptr(TautRegion) region = trace(mask, side);
    return taut_region_count_contours(region);
}

static size_t count_contours_portably(const uint8_t *mask, int side)
{
    g_setenv("TAUT_SIMD", "portable", TRUE);
    const size_t count = count_contours(mask, side);
    g_unsetenv("TAUT_SIMD");
    return count;
}

/* The tracers take turns, so that a busy moment hits them alike. */
static void report_speed(const char *name, const uint8_t *mask, int n_runs)
{
    static Tracer *const tracers[] = {opencv_count_contours, count_contours,
                                      count_contours_portably};
    double best[] = {INFINITY, INFINITY, INFINITY};
    const size_t n_contours = opencv_count_contours(mask, SIDE);
    for (int run = 0; run < n_runs; run++) {
        for (size_t i = 0; i < G_N_ELEMENTS(tracers); i++) {
            const int64_t start = g_get_monotonic_time();
            g_assert_cmpuint(tracers[i](mask, SIDE), ==, n_contours);
            best[i] = fmin(best[i], (double)(g_get_monotonic_time() - start) / 1000);
        }
    }
    printf("| %s | %zu | %.2f | %.2f | %.1fx | %.2f | %.1fx |\n", name, n_contours, best[0],
           best[1], best[0] / best[1], best[2], best[0] / best[2]);
}

static double status_bytes(const char *key)
{
    g_autofree char *status = NULL;
    g_assert_true(g_file_get_contents("/proc/self/status", &status, NULL, NULL));
    return 1024 * g_ascii_strtod(strstr(status, key) + strlen(key), NULL);
}

/* The growth of the peak resident set, which counts all that tracing touches. */
static void report_memory(const char *name, const uint8_t *mask)
{
    malloc_trim(0);
    FILE *reset = fopen("/proc/self/clear_refs", "w");
    g_assert_true(reset && fputs("5", reset) >= 0 && fclose(reset) == 0);
    const double before = status_bytes("VmRSS:");
    g_autoptr(TautRegion) region = trace(mask, SIDE);
    const double peak = status_bytes("VmHWM:") - before;

    const size_t contours = region->n_letters + region->n_contours * sizeof *region->contours;
    printf("| %s | %.2f | %.2f | %.2f |\n", name, peak / 1e6, (double)contours / 1e6,
           (peak - (double)contours) * 8 / SIDE / SIDE);
}

int main(void)
{
    g_unsetenv("TAUT_SIMD");
    const struct {
        const char *name;
        uint8_t *mask;
        int n_runs;
    } inputs[] = {
        {"disc", make_disc(SIDE), 31},
        {"blobs", make_blobs(SIDE), 31},
        {"noise", make_noise(SIDE), 3},
    };

    printf("Memory to trace a %d x %d mask\n\n"
           "| Mask | Peak, MB | Contours, MB | The rest, bits a pixel |\n|---|--:|--:|--:|\n",
           SIDE, SIDE);
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++)
        report_memory(inputs[i].name, inputs[i].mask);

    printf("\nFrom 8-bit samples to all contours, in ms, beside findContours of OpenCV %s\n\n"
           "| Mask | Contours | OpenCV | Taut | Faster by | Without AVX2 | Faster by |\n"
           "|---|--:|--:|--:|--:|--:|--:|\n",
           opencv_version());
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++) {
        report_speed(inputs[i].name, inputs[i].mask, inputs[i].n_runs);
        g_free(inputs[i].mask);
    }
    return 0;
}
