/* The longest that a cancel can go unnoticed, inside one very long contour. */
#include "jobs.h"
#include "meters.h"
#include "raster/runs.h"
#include "sections.h"
#include "shapes.h"

#include <math.h>

enum {
    N_STEPS = 40000000,
    N_CURVE_STEPS = 400000,
};

static const struct {
    const char *name;
    TautRegion *(*make)(size_t n_steps);
} families[] = {{"disc", make_disc},
                {"spiral", make_spiral},
                {"comb", make_comb},
                {"checkerboard", make_checkerboard}};

typedef struct {
    double last, longest;
} Silence;

static bool note_report(double fraction G_GNUC_UNUSED, void *data)
{
    Silence *silence = data;
    const double now = thread_seconds();
    silence->longest = fmax(silence->longest, now - silence->last);
    silence->last = now;
    return true;
}

static void print_silence(Silence *silence)
{
    note_report(1, silence);
    printf(" %.0f |", silence->longest * 1000);
}

typedef TautInput *Pair[2];

static void print_row(const TautJob *job, const char *label, void *data)
{
    const Pair *pairs = data;
    /* The booleans differ in one line, and take gigabytes each. */
    const char *op = taut_job_get(job, "op");
    if (g_str_has_suffix(label, "each") || (op && !strstr("union faces", op)))
        return;
    /* It visits every pixel, and the disc has 10^14. */
    if (g_strcmp0(taut_job_get(job, "method"), "quickhull") == 0)
        return;
    printf("| %s |", label);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        Silence silence = {thread_seconds(), 0};
        g_autoptr(TautResult) result =
            run_job(job, pairs[i], &(TautProgress){note_report, &silence}, NULL);
        print_silence(&silence);
    }
    printf("\n");
}

static void print_tracing(const Pair *pairs)
{
    printf("| bitmap to region |");
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autoptr(TautMask) mask =
            taut_mask_new_from_region(taut_input_get_region(pairs[i][0]), NULL);
        g_autoptr(TautBitmap) bitmap = taut_mask_to_bitmap(mask, NULL);
        if (!bitmap) {
            printf(" too large |");
            continue;
        }
        Silence silence = {thread_seconds(), 0};
        g_autoptr(TautRegion) region =
            taut_region_new_from_bitmap(bitmap, 8, &(TautProgress){note_report, &silence}, NULL);
        print_silence(&silence);
    }
    printf("\n");
}

static void print_curves(void)
{
    Pair pairs[G_N_ELEMENTS(families)] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autoptr(TautRegion) region = families[i].make(N_CURVE_STEPS);
        pairs[i][0] = taut_input_new_from_region(region, 8);
    }
    g_autoptr(TautJob) job = taut_job_new("curves", NULL);
    print_row(job, "curves, on 400,000 steps", (void *)pairs);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        taut_input_unref(pairs[i][0]);
}

void report_cancelling(void)
{
    Pair pairs[G_N_ELEMENTS(families)];
    printf(
        "## Cancelling\n\nThe longest time between two calls of the progress callback, in ms, on "
        "40 million steps. All but the checkerboard are one contour.\n\n| Operation |");
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autoptr(TautRegion) region = families[i].make(N_STEPS);
        g_autoptr(TautRegion) shifted = make_shifted(region, (TautPoint){3, 2});
        pairs[i][0] = taut_input_new_from_region(region, 8);
        pairs[i][1] = taut_input_new_from_region(shifted, 8);
        printf(" %s |", families[i].name);
    }
    printf("\n|---|--:|--:|--:|--:|\n");
    print_tracing((const Pair *)pairs);
    for_all_jobs(print_row, (void *)pairs);
    print_curves();
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        taut_input_unref(pairs[i][0]);
        taut_input_unref(pairs[i][1]);
    }
}
