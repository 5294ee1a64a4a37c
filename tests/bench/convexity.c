#include "convexity.h"

#include "meters.h"
#include "mlp/cover.h"
#include "opencv.h"
#include "sections.h"
#include "shapes.h"
#include "words/quadrants.h"

#include <math.h>
#include <stdio.h>

enum {
    MAX_ELLIPSES = 100
};

const char *const state_names[N_STATES] = {"whole", "two letters swapped"};

/* Many different ones, so that the processor cannot learn the branches of any. */
typedef struct {
    TautContour contours[MAX_ELLIPSES];
    size_t count;
    bool convex;
    OpencvContours *pixels;
} Ellipses;

static void run_lyndon(void *data)
{
    const Ellipses *ellipses = data;
    for (size_t i = 0; i < ellipses->count; i++) {
        const TautContour contour = ellipses->contours[i];
        g_assert_true(taut_word_is_convex(contour.word, contour.length) == ellipses->convex);
    }
}

static void run_cover(void *data)
{
    const Ellipses *ellipses = data;
    for (size_t i = 0; i < ellipses->count; i++)
        g_assert_true(taut_cover_is_convex(ellipses->contours[i]) == ellipses->convex);
}

static void run_opencv(void *data)
{
    opencv_free(opencv_find_hulls(((const Ellipses *)data)->pixels));
}

/* Swaps the first two neighbouring letters from `step` on that leave the contour not convex. */
static void dent(char *word, size_t length, size_t step)
{
    for (;; step = (step + 1) % (length - 1)) {
        const char pair[2] = {word[step], word[step + 1]};
        /* Cutting a lone pixel off an extreme side would make the contour double back. */
        if (pair[1] != taut_letter_turn(pair[0], -1) || step == 0 ||
            word[step - 1] == taut_letter_turn(pair[1], 2) ||
            word[step + 2] == taut_letter_turn(pair[0], 2))
            continue;
        word[step] = pair[1];
        word[step + 1] = pair[0];
        if (!taut_word_is_convex(word, length))
            return;
        word[step] = pair[0];
        word[step + 1] = pair[1];
    }
}

static void time_tests(Ellipses *ellipses, double seconds[static N_TESTS])
{
    ellipses->pixels = opencv_convert(ellipses->contours, ellipses->count);
    opencv_keep_corners(ellipses->pixels);
    Runner runners[N_TESTS] = {
        [BY_LYNDON] = {run_lyndon, ellipses, 0},
        [BY_COVER] = {run_cover, ellipses, 0},
        [BY_OPENCV] = {run_opencv, ellipses, 0},
    };
    /* OpenCV is so much slower that it would leave the others too few turns. */
    race(runners, BY_OPENCV, 0.3);
    race(runners + BY_OPENCV, 1, 0.1);
    for (size_t test = 0; test < N_TESTS; test++)
        seconds[test] = runners[test].seconds / (double)ellipses->count;
    opencv_free(ellipses->pixels);
}

static void time_size(ConvexityTimes *times, size_t size)
{
    static const size_t counts[N_SIZES] = {MAX_ELLIPSES, MAX_ELLIPSES, 30, 6, 2};
    const size_t n_steps = (size_t)pow(10, (double)(LEAST_EXPONENT + size));
    Ellipses ellipses = {.count = counts[size], .convex = true};
    g_autoptr(GPtrArray) regions =
        g_ptr_array_new_with_free_func((GDestroyNotify)taut_region_unref);
    for (size_t i = 0; i < ellipses.count; i++) {
        const double share = ((double)i + 0.5) / (double)ellipses.count;
        g_ptr_array_add(regions, make_ellipse(n_steps, pow(4, 2 * share - 1.01)));
        ellipses.contours[i] = taut_region_get_contour(regions->pdata[i], 0);
    }
    time_tests(&ellipses, times->seconds[WHOLE][size]);

    /* The dents are spread evenly, so that on average a test reads half the word. */
    for (size_t i = 0; i < ellipses.count; i++) {
        const TautContour contour = ellipses.contours[i];
        dent((char *)contour.word, contour.length,
             (contour.length - 1) * (2 * i + 1) / (2 * ellipses.count));
    }
    ellipses.convex = false;
    time_tests(&ellipses, times->seconds[SWAPPED][size]);
}

const ConvexityTimes *time_convexity(void)
{
    static ConvexityTimes times;
    static size_t n_timed;
    while (n_timed < N_SIZES)
        time_size(&times, n_timed++);
    return &times;
}

void report_convexity(void)
{
    const ConvexityTimes *times = time_convexity();
    printf("## Convexity of ellipses\n\n"
           "| Contour | Steps | Lyndon | Tangential cover | OpenCV convexHull | Cover / Lyndon "
           "| OpenCV / Lyndon |\n|---|--:|--:|--:|--:|--:|--:|\n");
    for (size_t state = 0; state < N_STATES; state++) {
        for (size_t size = 0; size < N_SIZES; size++) {
            const double *seconds = times->seconds[state][size];
            printf("| %s | 10^%zu | %s | %s | %s | %.1fx | %.0fx |\n", state_names[state],
                   LEAST_EXPONENT + size, format_seconds(seconds[BY_LYNDON]).text,
                   format_seconds(seconds[BY_COVER]).text, format_seconds(seconds[BY_OPENCV]).text,
                   seconds[BY_COVER] / seconds[BY_LYNDON], seconds[BY_OPENCV] / seconds[BY_LYNDON]);
        }
    }
}
