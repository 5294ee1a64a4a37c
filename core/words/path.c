#include "words/path.h"

#include "paths/quadtree.h"
#include "raster/region.h"

/* Whether the first steps of a word all reach new points. */
static bool avoids_itself(const char *word, size_t n_steps, bool *avoids, GError **error)
{
    g_auto(TautQuadtree) tree = {0};
    if (!taut_quadtree_jump(&tree, (TautPoint){0, 0}, error) ||
        !taut_quadtree_write(&tree, word, n_steps, error))
        return false;
    *avoids = tree.n_visited > n_steps;
    return true;
}

bool taut_word_get_traits(const char *word, size_t length, TautPathTraits *traits, GError **error)
{
    if (!taut_check_steps(length, error))
        return false;
    TautPoint end = {0, 0};
    for (size_t i = 0; i < length; i++) {
        if (!taut_is_letter(word[i])) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("character %zu of the word is not 0, 1, 2 or 3"), i + 1);
        }
        end = taut_point_step(end, word[i]);
    }
    traits->closed = taut_point_equal(end, (TautPoint){0, 0});
    const size_t n_steps = traits->closed && length >= 4 ? length - 1 : length;
    return avoids_itself(word, n_steps, &traits->simple, error);
}
