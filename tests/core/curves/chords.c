#include "chords.h"

#include <math.h>

TautVertex point_on(const TautCubic *cubic, double t)
{
    const double s = 1 - t;
    const double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    TautVertex sum = {0, 0};
    for (int i = 0; i < 4; i++) {
        sum.x += weights[i] * ((double)cubic->at[i].x / TAUT_SPOT_PIXEL);
        sum.y += weights[i] * ((double)cubic->at[i].y / TAUT_SPOT_PIXEL);
    }
    return sum;
}

static TautVertex *flatten(const TautCubic *cubic, int n_chords)
{
    TautVertex *points = g_new(TautVertex, n_chords + 1);
    for (int i = 0; i <= n_chords; i++)
        points[i] = point_on(cubic, (double)i / n_chords);
    return points;
}

bool chords_enclose(const TautCubic *path, size_t count, int n_chords, TautVertex point)
{
    /* A level segment may lie along the row, and rounding must not decide which side it is on. */
    const double row = point.y + 1e-9;
    bool odd = false;
    for (size_t k = 0; k < count; k++) {
        g_autofree TautVertex *at = flatten(&path[k], n_chords);
        for (int i = 0; i < n_chords; i++) {
            const TautVertex a = at[i], b = at[i + 1];
            if ((a.y > row) != (b.y > row))
                odd ^= a.x + (b.x - a.x) * (row - a.y) / (b.y - a.y) < point.x;
        }
    }
    return odd;
}

double chords_distance(const TautCubic *cubic, int n_chords, TautVertex point)
{
    g_autofree TautVertex *at = flatten(cubic, n_chords);
    double least = INFINITY;
    for (int i = 0; i < n_chords; i++) {
        const double dx = at[i + 1].x - at[i].x, dy = at[i + 1].y - at[i].y;
        const double x = point.x - at[i].x, y = point.y - at[i].y;
        const double t = CLAMP((x * dx + y * dy) / (dx * dx + dy * dy + 1e-30), 0, 1);
        least = MIN(least, (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy));
    }
    return sqrt(least);
}

static bool parts(const TautVertex *line, const TautVertex *ends)
{
    const double dx = line[1].x - line[0].x, dy = line[1].y - line[0].y;
    return (dx * (ends[0].y - line[0].y) - dy * (ends[0].x - line[0].x)) *
               (dx * (ends[1].y - line[0].y) - dy * (ends[1].x - line[0].x)) <
           -1e-24;
}

bool chords_cross(const TautCubic *first, const TautCubic *second, int n_chords)
{
    g_autofree TautVertex *one = flatten(first, n_chords), *other = flatten(second, n_chords);
    for (int i = 0; i < n_chords; i++) {
        for (int k = 0; k < n_chords; k++) {
            if (parts(one + i, other + k) && parts(other + k, one + i))
                return true;
        }
    }
    return false;
}

double chords_area(const TautCubic *path, size_t count, int n_chords)
{
    double twice = 0;
    for (size_t k = 0; k < count; k++) {
        g_autofree TautVertex *at = flatten(&path[k], n_chords);
        for (int i = 0; i < n_chords; i++)
            twice += at[i].x * at[i + 1].y - at[i].y * at[i + 1].x;
    }
    return twice / 2;
}
