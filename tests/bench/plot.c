#include "plot.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>

enum {
    WIDTH = 860,
    HEIGHT = 420,
    PANEL_LEFT = 90,
    PANEL_PITCH = 410,
    PANEL_WIDTH = 330,
    PANEL_TOP = 40,
    PANEL_HEIGHT = 290,
};

static const char *const ticks[] = {"100 ns", "1 µs",   "10 µs", "100 µs", "1 ms",
                                    "10 ms",  "100 ms", "1 s",   "10 s"};
static const double least_seconds = 1e-7;

/* Okabe and Ito's colours, and a dash for each, so that colour is never the only cue. */
static const struct {
    const char *name, *colour, *dashes;
} curves[N_TESTS] = {
    [BY_LYNDON] = {"Lyndon + Christoffel", "#0072b2", "none"},
    [BY_COVER] = {"Tangential cover", "#d55e00", "8 4"},
    [BY_OPENCV] = {"OpenCV convexHull", "#555555", "2 4"},
};

static double x_of(size_t size)
{
    return (double)size * PANEL_WIDTH / (N_SIZES - 1);
}

static double y_of(double seconds)
{
    const size_t n_decades = G_N_ELEMENTS(ticks) - 1;
    return PANEL_HEIGHT * (1 - log10(seconds / least_seconds) / (double)n_decades);
}

static void draw_axes(GString *svg)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ticks); i++) {
        const double y = y_of(least_seconds * pow(10, (double)i));
        g_string_append_printf(svg,
                               "<path d='M0 %.1fH%d' stroke='#ddd'/>"
                               "<text x='-8' y='%.1f' text-anchor='end'>%s</text>\n",
                               y, PANEL_WIDTH, y + 4, ticks[i]);
    }
    for (size_t size = 0; size < N_SIZES; size++) {
        g_string_append_printf(svg,
                               "<path d='M%.1f 0V%d' stroke='#ddd'/><text x='%.1f' y='%d'>10"
                               "<tspan dy='-5' font-size='10'>%zu</tspan></text>\n",
                               x_of(size), PANEL_HEIGHT, x_of(size) - 10, PANEL_HEIGHT + 20,
                               LEAST_EXPONENT + size);
    }
    g_string_append_printf(svg, "<text x='%d' y='%d' text-anchor='middle'>Contour steps</text>\n",
                           PANEL_WIDTH / 2, PANEL_HEIGHT + 42);
}

static void begin_line(GString *svg, size_t test)
{
    g_string_append_printf(
        svg, "<path fill='none' stroke-width='2' stroke='%s' stroke-dasharray='%s' d='M",
        curves[test].colour, curves[test].dashes);
}

static void draw_curve(GString *svg, const double seconds[N_SIZES][N_TESTS], size_t test)
{
    begin_line(svg, test);
    for (size_t size = 0; size < N_SIZES; size++)
        g_string_append_printf(svg, " %.1f %.1f", x_of(size), y_of(seconds[size][test]));
    g_string_append(svg, "'/>\n");
    for (size_t size = 0; size < N_SIZES; size++) {
        g_string_append_printf(svg, "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>\n", x_of(size),
                               y_of(seconds[size][test]), curves[test].colour);
    }
}

static void draw_panel(GString *svg, const ConvexityTimes *times, size_t state)
{
    g_string_append_printf(svg,
                           "<g transform='translate(%zu %d)'>\n"
                           "<text y='-14' font-weight='bold'>(%c) Ellipses, %s</text>\n",
                           PANEL_LEFT + state * PANEL_PITCH, PANEL_TOP, (int)('a' + state),
                           state_names[state]);
    draw_axes(svg);
    for (size_t test = 0; test < N_TESTS; test++)
        draw_curve(svg, times->seconds[state], test);
    g_string_append(svg, "</g>\n");
}

static void draw_legend(GString *svg)
{
    for (size_t test = 0; test < N_TESTS; test++) {
        const size_t x = 150 + 210 * test;
        begin_line(svg, test);
        g_string_append_printf(svg, "%zu %dh32'/><text x='%zu' y='%d'>%s</text>\n", x, HEIGHT - 20,
                               x + 40, HEIGHT - 16, curves[test].name);
    }
}

bool plot_convexity(const ConvexityTimes *times, const char *path)
{
    g_autoptr(GString) svg = g_string_new(NULL);
    g_string_append_printf(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
        "font-family='sans-serif' font-size='13' fill='#222'>\n"
        "<title>Time to test the convexity of an ellipse, by the length of its contour</title>\n"
        "<rect width='100%%' height='100%%' fill='white'/>\n"
        "<text transform='translate(22 %d) rotate(-90)' text-anchor='middle'>Mean time</text>\n",
        WIDTH, HEIGHT, WIDTH, HEIGHT, PANEL_TOP + PANEL_HEIGHT / 2);
    for (size_t state = 0; state < N_STATES; state++)
        draw_panel(svg, times, state);
    draw_legend(svg);
    g_string_append(svg, "</svg>\n");

    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    const bool written = fputs(svg->str, file) >= 0;
    return fclose(file) == 0 && written;
}
