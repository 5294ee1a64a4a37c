/* Times Taut beside its peers, and measures how its time and memory grow. */
#include "cells.h"
#include "convexity.h"
#include "masks.h"
#include "plot.h"
#include "sections.h"

#include <stdio.h>

static const char usage[] =
    "Usage: bench [memory] [targets] [convexity] [scaling] [cancelling] [plot FILE.svg]\n"
    "       bench write disc|blobs|noise SIDE FILE.pgm\n"
    "       bench write cells FILE.pgm\n"
    "Without arguments it prints all the sections.\n";

static const struct {
    const char *name;
    void (*report)(void);
} sections[] = {
    {"memory", report_memory}, /* first, while the heap is that of a fresh process */
    {"targets", report_targets}, {"convexity", report_convexity},
    {"scaling", report_scaling}, {"cancelling", report_cancelling},
};

static int refuse(void)
{
    g_printerr("%s", usage);
    return 2;
}

static int fail_to_write(const char *path)
{
    perror(path);
    return 1;
}

static int write_mask(const char *name, const char *side_text, const char *path)
{
    gint64 side = 0;
    if (!g_ascii_string_to_signed(side_text, 10, 1, TAUT_MAX_SIDE, &side, NULL))
        return refuse();
    for (Mask mask = 0; mask < N_MASKS; mask++) {
        if (g_str_equal(name, mask_names[mask]))
            return mask_write_pgm(mask, (int32_t)side, path) ? 0 : fail_to_write(path);
    }
    return refuse();
}

int main(int argc, char **argv)
{
    if (argc == 5 && g_str_equal(argv[1], "write"))
        return write_mask(argv[2], argv[3], argv[4]);
    if (argc == 4 && g_str_equal(argv[1], "write") && g_str_equal(argv[2], "cells"))
        return cells_write_pgm(argv[3]) ? 0 : fail_to_write(argv[3]);

    bool wanted[G_N_ELEMENTS(sections)] = {false};
    const char *plot = NULL;
    for (int i = 1; i < argc; i++) {
        size_t section = 0;
        while (section < G_N_ELEMENTS(sections) && !g_str_equal(argv[i], sections[section].name))
            section++;
        if (section < G_N_ELEMENTS(sections))
            wanted[section] = true;
        else if (g_str_equal(argv[i], "plot") && i + 1 < argc)
            plot = argv[++i];
        else
            return refuse();
    }

    g_unsetenv("TAUT_SIMD");
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        if (wanted[i] || argc == 1) {
            sections[i].report();
            printf("\n");
        }
    }
    return !plot || plot_convexity(time_convexity(), plot) ? 0 : fail_to_write(plot);
}
