#include "words/path.h"

#include "raster/region.h"

#include <stdlib.h>

static int compare_points(const void *a, const void *b)
{
    return taut_point_compare(*(const TautPoint *)a, *(const TautPoint *)b);
}

static bool has_repeats(TautPoint *points, size_t count)
{
    qsort(points, count, sizeof *points, compare_points);
    for (size_t i = 1; i < count; i++) {
        if (taut_point_equal(points[i - 1], points[i]))
            return true;
    }
    return false;
}

bool taut_word_get_traits(const char *word, size_t length, TautPathTraits *traits, GError **error)
{
    if (!taut_check_steps(length, error))
        return false;
    g_autofree TautPoint *points = taut_allocate(length + 1, sizeof *points, error);
    if (!points)
        return false;
    for (size_t i = 0; i < length; i++) {
        if (!taut_is_letter(word[i])) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("character %zu of the word is not 0, 1, 2 or 3"), i + 1);
        }
        points[i + 1] = taut_point_step(points[i], word[i]);
    }
    traits->closed = taut_point_equal(points[0], points[length]);
    traits->simple = !has_repeats(points, traits->closed && length >= 4 ? length : length + 1);
    return true;
}
