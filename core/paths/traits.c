/* Follows a word through a quadtree, to see whether it comes back or meets itself. */
#include "paths/traits.h"

#include "paths/quadtree.h"
#include "raster/chains.h"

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
    TautPoint end;
    if (!taut_check_steps(length, error) ||
        !taut_chain_find_end(&(TautChain){.word = word, .length = length, .line = 1}, &end, NULL,
                             error))
        return false;
    traits->closed = taut_point_equal(end, (TautPoint){0, 0});
    const size_t n_steps = traits->closed && length >= 4 ? length - 1 : length;
    return avoids_itself(word, n_steps, &traits->simple, error);
}
