#include "slow-cover.h"

typedef struct {
    TautSegment segment;
    TautPoint direction;
} Fit;

/* Whether the remainders of the corners, for this direction, span less than the period. */
static bool fits_line(const char *word, Fit *fit)
{
    TautSegment *segment = &fit->segment;
    int64_t extremes[2] = {0, 0};
    segment->leaning[0] = segment->leaning[1] = (TautLeaning){segment->start, segment->start};
    TautPoint at = {0, 0};
    for (int32_t corner = segment->start + 1; corner <= segment->end; corner++) {
        at = taut_point_step(at, word[corner - 1]);
        const int64_t rightwards = taut_cross((TautPoint){0, 0}, fit->direction, at);
        for (size_t side = 0; side < 2; side++) {
            const int64_t remainder = side == TAUT_CONVEX ? -rightwards : rightwards;
            if (remainder > extremes[side])
                segment->leaning[side].first = corner;
            if (remainder >= extremes[side])
                segment->leaning[side].last = corner;
            extremes[side] = MAX(extremes[side], remainder);
        }
        if (extremes[0] + extremes[1] >= segment->period)
            return false;
    }
    return true;
}

/* Tries the direction of every prefix, since a line repeats its first period. */
static bool fit_steps(const char *word, int32_t start, int32_t end, Fit *fit)
{
    bool used[4] = {false};
    for (int32_t i = start; i < end; i++)
        used[word[i] & 3] = true;
    if ((used[0] && used[2]) || (used[1] && used[3]))
        return false;

    *fit = (Fit){.segment = {.start = start, .end = end}};
    for (size_t i = 0; i < 4; i++) {
        if (used[i] && used[(i + 1) % 4])
            fit->segment.least = "0123"[i];
    }
    for (int32_t i = start; i < end; i++) {
        fit->direction = taut_point_step(fit->direction, word[i]);
        fit->segment.period++;
        if (fits_line(word, fit))
            return true;
    }
    return false;
}

static TautBend turn_between(const Fit *from, const Fit *to)
{
    const int64_t cross = taut_cross((TautPoint){0, 0}, from->direction, to->direction);
    g_assert_cmpint(cross, !=, 0);
    return cross > 0 ? TAUT_CONVEX : TAUT_CONCAVE;
}

GArray *slow_cover(TautContour contour)
{
    g_autofree char *word = g_strconcat(contour.word, contour.word, NULL);
    const int32_t length = (int32_t)contour.length;
    g_autofree Fit *fits = g_new(Fit, contour.length);
    size_t count = 0;

    /* A segment is maximal if it reaches farther than any from the corner before. */
    Fit fit;
    int32_t end = length;
    while (fit_steps(word, length - 1, end + 1, &fit))
        end++;
    end -= length;
    for (int32_t start = 0; start < length; start++) {
        const int32_t reached = end;
        for (; fit_steps(word, start, end + 1, &fit); end++)
            fits[count] = fit;
        count += end > reached;
    }

    GArray *segments = g_array_new(false, false, sizeof(TautSegment));
    for (size_t i = 0; i < count; i++) {
        fits[i].segment.before = turn_between(&fits[(i + count - 1) % count], &fits[i]);
        fits[i].segment.after = turn_between(&fits[i], &fits[(i + 1) % count]);
        g_array_append_val(segments, fits[i].segment);
    }
    return segments;
}
