/* Each speed target beside its peer. Where both compute the same thing, the answers must agree. */
#include "cells.h"
#include "convexity.h"
#include "fingerprint.h"
#include "geos.h"
#include "masks.h"
#include "meters.h"
#include "opencv.h"
#include "raster/threshold.h"
#include "sections.h"
#include "shapes.h"

#include <stdio.h>
#include <taut-host.h>

/* A target of 0 is none. */
static void print_row(const char *work, const char *peer, double ours, double theirs, double target)
{
    printf("| %s | %s | %s | %s | ", work, peer, format_seconds(ours).text,
           format_seconds(theirs).text);
    const char *outcome = theirs / ours >= target ? "met" : "**missed**";
    if (target <= 0)
        printf("%.1fx faster | | |\n", theirs / ours);
    else
        printf("%.1fx faster | %gx | %s |\n", theirs / ours, target, outcome);
}

static void compare(const char *work, const char *peer, Runner ours, Runner theirs, double target)
{
    Runner runners[] = {ours, theirs};
    race(runners, G_N_ELEMENTS(runners), 1);
    print_row(work, peer, runners[0].seconds, runners[1].seconds, target);
}

static void run_trace(void *samples)
{
    taut_region_unref(mask_trace(samples));
}

static void trace_with(const char *kernel, void *samples)
{
    g_setenv("TAUT_SIMD", kernel, TRUE);
    run_trace(samples);
    g_unsetenv("TAUT_SIMD");
}

static void run_trace_without_avx2(void *samples)
{
    trace_with(taut_threshold_sse2() ? "sse2" : "", samples);
}

static void run_portable_trace(void *samples)
{
    trace_with("portable", samples);
}

static void run_find_contours(void *samples)
{
    opencv_free(opencv_find_contours(samples, MASK_SIDE, OPENCV_CORNERS));
}

static void check_contours(const TautRegion *region, const OpencvContours *theirs)
{
    const size_t count = taut_region_count_contours(region);
    g_autofree TautContour *contours = g_new(TautContour, count);
    for (size_t i = 0; i < count; i++)
        contours[i] = taut_region_get_contour(region, i);
    g_autoptr(OpencvContours) ours = opencv_convert(contours, count);
    g_assert_cmpuint(count, ==, opencv_count(theirs));
    g_assert_cmpuint(opencv_fingerprint(ours), ==, opencv_fingerprint(theirs));
}

static void compare_tracing(Mask mask, double target, double target_without_avx2)
{
    g_autofree uint8_t *samples = mask_new(mask);
    g_autofree char *work = g_strdup_printf("%d² %s to contours", MASK_SIDE, mask_names[mask]);
    g_autoptr(TautRegion) region = mask_trace(samples);
    g_autoptr(OpencvContours) theirs = opencv_find_contours(samples, MASK_SIDE, OPENCV_PIXELS);
    check_contours(region, theirs);
    /* A race for each, or the first would warm the cache for the others. */
    const Runner peer = {run_find_contours, samples, 0};
    compare(work, "findContours", (Runner){run_trace, samples, 0}, peer, target);
    compare("the same without AVX2", "findContours", (Runner){run_trace_without_avx2, samples, 0},
            peer, target_without_avx2);
    compare("the same in plain C", "findContours", (Runner){run_portable_trace, samples, 0}, peer,
            0);
}

static void run_trace_cells(void *labels)
{
    taut_input_unref(cells_trace(labels, CELLS_SIDE));
}

static void run_find_label_contours(void *labels)
{
    opencv_free(opencv_find_label_contours(labels, CELLS_SIDE, N_CELLS, OPENCV_CORNERS));
}

static void compare_labels(void)
{
    g_autofree uint16_t *labels = cells_new();
    g_autoptr(TautInput) input = cells_trace(labels, CELLS_SIDE);
    g_autoptr(OpencvContours) theirs =
        opencv_find_label_contours(labels, CELLS_SIDE, N_CELLS, OPENCV_PIXELS);
    check_contours(taut_input_get_region(input), theirs);
    compare("2048² of 5,000 cells to contours", "findContours on each crop",
            (Runner){run_trace_cells, labels, 0}, (Runner){run_find_label_contours, labels, 0}, 3);
}

/* The row shows the size at which the faster test leads by least. */
static void compare_convexity(size_t state, size_t ours, size_t theirs, double target)
{
    static const char *const names[N_TESTS] = {"Lyndon", "tangential cover", "convexHull"};
    const double(*seconds)[N_TESTS] = time_convexity()->seconds[state];
    size_t worst = 0;
    for (size_t size = 1; size < N_SIZES; size++) {
        if (seconds[size][theirs] / seconds[size][ours] <
            seconds[worst][theirs] / seconds[worst][ours])
            worst = size;
    }
    g_autofree char *work =
        g_strdup_printf("%s on ellipses, %s (worst size: 10^%zu steps)", names[ours],
                        state_names[state], LEAST_EXPONENT + worst);
    print_row(work, names[theirs], seconds[worst][ours], seconds[worst][theirs], target);
}

typedef struct {
    const TautJob *job;
    TautInput *inputs[2];
} Task;

static TautResult *perform(const Task *task)
{
    TautResult *result =
        taut_job_run_inputs(task->job, task->inputs, task->inputs[1] ? 2 : 1, NULL, NULL);
    g_assert_nonnull(result);
    return result;
}

static void run_task(void *task)
{
    taut_result_free(perform(task));
}

static void run_convex_hull(void *contours)
{
    opencv_free(opencv_find_hulls(contours));
}

static void check_hulls(const Task *task, const OpencvContours *contours)
{
    g_autoptr(TautResult) ours = perform(task);
    g_autoptr(OpencvContours) theirs = opencv_find_hulls(contours);
    uint64_t sum = 0;
    for (size_t i = 0; i < taut_result_count_polygons(ours); i++) {
        for (size_t k = taut_result_get_polygon(ours, i).n_vertices; k-- > 0;) {
            const TautVertex centre = taut_result_get_vertex(ours, i, k);
            sum += fingerprint((int32_t)centre.x, (int32_t)centre.y);
        }
    }
    g_assert_cmpuint(taut_result_count_polygons(ours), ==, opencv_count(theirs));
    g_assert_cmpuint(sum, ==, opencv_fingerprint(theirs));
}

/* Holes have an MLP but no hull, so OpenCV is spared them where Taut is. */
static void compare_polygons(Mask mask, bool hulls)
{
    g_autofree uint8_t *samples = mask_new(mask);
    g_autoptr(TautRegion) region = mask_trace(samples);
    g_autoptr(TautInput) input = taut_input_new_from_region(region, 8);
    g_autoptr(OpencvContours) contours = opencv_find_contours(samples, MASK_SIDE, OPENCV_CORNERS);
    g_autoptr(TautJob) job = taut_job_new(hulls ? "hull" : "mlp", NULL);
    Task task = {job, {input}};
    if (hulls) {
        g_assert_true(taut_job_set(job, "each", "true", NULL));
        opencv_drop_holes(contours);
        check_hulls(&task, contours);
    }
    g_autofree char *work = g_strdup_printf(
        "%s of the %s", hulls ? "hull of every island" : "MLP of every contour", mask_names[mask]);
    compare(work, "convexHull", (Runner){run_task, &task, 0},
            (Runner){run_convex_hull, contours, 0}, 10);
}

static void run_geos(void *pair)
{
    geos_pair_intersection_area(pair);
}

static void compare_intersection(TautPoint shift)
{
    g_autoptr(TautRegion) disc = make_disc(100000);
    g_autoptr(TautRegion) shifted = make_shifted(disc, shift);
    g_autoptr(TautInput) first = taut_input_new_from_region(disc, 8);
    g_autoptr(TautInput) second = taut_input_new_from_region(shifted, 8);
    g_autoptr(TautJob) job = taut_job_new("overlay", NULL);
    g_assert_true(taut_job_set(job, "op", "intersection", NULL));
    Task task = {job, {first, second}};
    g_autoptr(GeosPair) pair =
        geos_pair_new(taut_region_get_contour(disc, 0), taut_region_get_contour(shifted, 0));

    g_autoptr(TautResult) both = perform(&task);
    g_assert_cmpuint(taut_region_count_pixels(taut_result_get_contours(both)), ==,
                     (uint64_t)geos_pair_intersection_area(pair));
    g_autofree char *work =
        g_strdup_printf("intersection of two 100,000-step discs, (%d, %d) apart", shift.x, shift.y);
    compare(work, "GEOS", (Runner){run_task, &task, 0}, (Runner){run_geos, pair, 0}, 5);
}

void report_targets(void)
{
    printf("## Targets, beside OpenCV %s and GEOS %s\n\n"
           "| Work | Peer | Taut | The peer | Ratio | Target | Outcome |\n"
           "|---|---|--:|--:|--:|--:|---|\n",
           opencv_version(), geos_version());
    compare_tracing(MASK_DISC, 3, 2.5);
    compare_tracing(MASK_BLOBS, 5, 0);
    compare_tracing(MASK_NOISE, 5, 0);
    compare_labels();
    for (size_t state = 0; state < N_STATES; state++) {
        compare_convexity(state, BY_LYNDON, BY_COVER, 0);
        compare_convexity(state, BY_COVER, BY_OPENCV, 1);
    }
    for (Mask mask = MASK_DISC; mask <= MASK_BLOBS; mask++) {
        compare_polygons(mask, true);
        compare_polygons(mask, false);
    }
    compare_intersection((TautPoint){6250, 3000});
    compare_intersection((TautPoint){1, 0});
}
