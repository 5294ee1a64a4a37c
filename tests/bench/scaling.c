/* How time and memory per unit grow at ten times the size, for every operation and method. */
#include "cells.h"
#include "jobs.h"
#include "meters.h"
#include "raster/points.h"
#include "raster/runs.h"
#include "sections.h"
#include "shapes.h"

#include <math.h>
#include <stdio.h>

enum {
    SMALL_STEPS = 400000,
    SMALL_DISC_STEPS = 8000,  /* for work that follows the pixels: 3 million of them */
    LEAST_BYTES = 512 * 1024, /* the resident set is too coarse to measure less */
    MAX_ROUNDS = 7,
};

static const double allowed_growth = 1.5;
static const double seconds_per_cell = 0.7;
static const double least_seconds = 20e-6;

static TautRegion *make_scatter(size_t n_steps)
{
    g_autofree TautPoint *points = make_points(n_steps / 4);
    return taut_region_new_from_points(points, n_steps / 4, 8, NULL);
}

static const struct {
    const char *name;
    TautRegion *(*make)(size_t n_steps);
} families[] = {
    {"disc", make_disc},          {"spiral", make_spiral},
    {"comb", make_comb},          {"checkerboard", make_checkerboard},
    {"nested rings", make_rings}, {"islands", make_islands},
    {"point list", make_scatter},
};

/* A region, and a shifted copy to overlay on it. */
typedef struct {
    TautInput *inputs[2];
    double n_steps, n_pixels;
    TautBitmap *bitmap; /* of the region, unless that would be too large */
    TautPoint *points;  /* if it comes from a list of them */
} Sample;

typedef struct {
    Sample sizes[G_N_ELEMENTS(families)][2];
    Sample small_discs[2], labels[2];
    size_t n_cells, n_slow, n_large;
} Table;

static Sample make_sample(TautRegion *(*make)(size_t n_steps), double n_steps)
{
    g_autoptr(TautRegion) region = make((size_t)n_steps);
    g_autoptr(TautRegion) shifted = make_shifted(region, (TautPoint){3, 2});
    g_auto(TautRuns) runs = {0};
    g_assert_true(taut_runs_add_shape(&runs, taut_region_whole(region), NULL, NULL));
    return (Sample){
        {taut_input_new_from_region(region, 8), taut_input_new_from_region(shifted, 8)},
        (double)taut_shape_count_steps(taut_region_whole(region)),
        (double)taut_region_count_pixels(region),
        make == make_disc && n_steps >= SMALL_STEPS ? NULL : taut_runs_to_bitmap(&runs, NULL),
        make == make_scatter ? make_points((size_t)n_steps / 4) : NULL,
    };
}

static Sample make_labels(double n_steps)
{
    TautInput *input = cells_trace_bricks(n_steps);
    const TautRegion *region = taut_input_get_region(input);
    return (Sample){{input, taut_input_ref(input)},
                    (double)taut_shape_count_steps(taut_region_whole(region)),
                    .n_pixels = (double)taut_region_count_pixels(region)};
}

static void clear_samples(Sample samples[static 2])
{
    for (size_t i = 0; i < 2; i++) {
        taut_input_unref(samples[i].inputs[0]);
        taut_input_unref(samples[i].inputs[1]);
        taut_bitmap_free(samples[i].bitmap);
        g_free(samples[i].points);
    }
}

typedef struct {
    double seconds, bytes;
} Cost;

/* Without a job, the work is to make the region. */
static void work(const TautJob *job, const Sample *sample, GError **error)
{
    if (job) {
        taut_result_free(run_job(job, sample->inputs, NULL, error));
    } else if (sample->points) {
        taut_region_unref(
            taut_region_new_from_points(sample->points, (size_t)sample->n_steps / 4, 8, error));
    } else {
        taut_region_unref(taut_region_new_from_bitmap(sample->bitmap, 8, NULL, error));
    }
}

/* Lowers `best` to the cost of one run, which starts without any memory in hand whatever its size.
 * False if the job is not for such a region: it is not convex, has labels, or is no photo. */
static bool run_once(const TautJob *job, const Sample *sample, Cost *best)
{
    g_autoptr(GError) error = NULL;
    const double before = reset_peak_bytes();
    const double start = thread_seconds();
    work(job, sample, &error);
    best->seconds = fmin(best->seconds, thread_seconds() - start);
    best->bytes = fmin(best->bytes, peak_bytes() - before);
    if (g_error_matches(error, TAUT_ERROR, TAUT_ERROR_NOT_CONVEX) ||
        g_error_matches(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT) ||
        (error && g_strcmp0(taut_job_get(job, "straighten"), "true") == 0))
        return false;
    g_assert_no_error(error);
    return true;
}

/* True if it is more than allowed. */
static bool print_growth(double growth, bool measurable)
{
    if (!measurable)
        printf("~");
    else if (growth > allowed_growth)
        printf("**%.2f**", growth);
    else
        printf("%.2f", growth);
    return measurable && growth > allowed_growth;
}

static void print_cell(Table *table, const TautJob *job, const Sample samples[static 2],
                       bool by_pixel)
{
    Cost costs[2] = {{INFINITY, INFINITY}, {INFINITY, INFINITY}};
    const double end = thread_seconds() + seconds_per_cell;
    /* The sizes take turns, and the small one goes first and last. */
    for (size_t run = 0; run <= (size_t)2 * MAX_ROUNDS; run++) {
        if (run > 1 && run % 2 && thread_seconds() > end)
            break;
        if (!run_once(job, &samples[run % 2], &costs[run % 2])) {
            printf(" refused |");
            return;
        }
    }
    const double units = by_pixel ? samples[1].n_pixels : samples[1].n_steps;
    const double scale = units / (by_pixel ? samples[0].n_pixels : samples[0].n_steps);
    printf(" ");
    table->n_slow +=
        print_growth(costs[1].seconds / costs[0].seconds / scale, costs[1].seconds > least_seconds);
    printf(" / ");
    table->n_large +=
        print_growth(costs[1].bytes / fmax(costs[0].bytes, LEAST_BYTES) / scale,
                     costs[0].bytes > LEAST_BYTES || costs[1].bytes > LEAST_BYTES * scale);
    table->n_cells++;
    printf(" (%.0f) |", costs[1].seconds / units * 1e9);
}

static void print_row(const TautJob *job, const char *label, void *data)
{
    Table *table = data;
    const bool by_pixel = g_strcmp0(taut_job_get(job, "method"), "quickhull") == 0;
    printf("| %s |", label);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        const bool too_many_pixels = by_pixel && families[i].make == make_disc;
        print_cell(table, job, too_many_pixels ? table->small_discs : table->sizes[i], by_pixel);
    }
    if (taut_operation_get_max_inputs(taut_job_get_operation(job)) == 1)
        print_cell(table, job, table->labels, by_pixel);
    else
        printf(" |");
    printf("\n");
}

static void print_making(Table *table)
{
    printf("| bitmap or points to region |");
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        const bool by_pixel = families[i].make == make_disc;
        print_cell(table, NULL, by_pixel ? table->small_discs : table->sizes[i], by_pixel);
    }
    printf(" |\n");
}

static void print_heading(void)
{
    printf("## Growth at ten times the size\n\n"
           "From 400,000 steps to 4 million, which is a million islands or points. Each cell has "
           "the growth of time / of peak memory per step, and then ns a step at the larger size. "
           "The unit is the pixel for quickhull and for the disc's bitmap. ~ is too little to "
           "measure.\n\n| Operation |");
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        printf(" %s |", families[i].name);
    printf(" labels |\n|---|--:|");
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        printf("--:|");
    printf("\n");
}

void report_scaling(void)
{
    Table table = {.small_discs = {make_sample(make_disc, SMALL_DISC_STEPS),
                                   make_sample(make_disc, SMALL_DISC_STEPS * sqrt(10))},
                   .labels = {make_labels(SMALL_STEPS), make_labels(SMALL_STEPS * 10.0)}};
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        table.sizes[i][0] = make_sample(families[i].make, SMALL_STEPS);
        table.sizes[i][1] = make_sample(families[i].make, SMALL_STEPS * 10.0);
    }
    print_heading();
    print_making(&table);
    for_all_jobs(print_row, &table);
    printf("\nOf %zu cells, %zu grow by more than %gx in time and %zu in memory.\n", table.n_cells,
           table.n_slow, allowed_growth, table.n_large);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        clear_samples(table.sizes[i]);
    clear_samples(table.small_discs);
    clear_samples(table.labels);
}
