/* Draws paths into a graph, and follows its walls. */
#include "paths/graph.h"

/* Paths are gone over twice, so that marks take room only for the points that there are. */
typedef enum {
    PLOT_POINTS,
    JOIN_POINTS
} Pass;

/* For progress: both passes, and about as many sweeps and walks as follow. */
enum {
    WORK_PER_STEP = 6
};

void taut_graph_clear(TautGraph *graph)
{
    taut_quadtree_clear(&graph->tree);
    g_free(graph->marks);
    g_free(graph->toggles);
    *graph = (TautGraph){0};
}

static void add_arcs(TautGraph *graph, const char *word, size_t length, uint32_t colours)
{
    TautPlace pen = graph->tree.pen;
    uint32_t from = taut_quadtree_site(&graph->tree, pen);
    for (size_t i = 0; i < length; i++) {
        const char letter = word[i];
        pen = taut_quadtree_follow(&graph->tree, pen, letter);
        const uint32_t to = taut_quadtree_site(&graph->tree, pen);
        graph->marks[from] |= taut_arc(letter);
        graph->marks[to] |= taut_arc(taut_letter_turn(letter, 2));
        if (colours) {
            graph->toggles[from] ^= colours * (letter == TAUT_DOWN);
            graph->toggles[to] ^= colours * (letter == TAUT_UP);
        }
        from = to;
    }
    graph->tree.pen = pen;
}

static bool pass_over_chain(TautGraph *graph, Pass pass, TautChain chain, uint32_t colours,
                            GError **error)
{
    if (!taut_quadtree_jump(&graph->tree, chain.start, error))
        return false;
    for (size_t done = 0; done < chain.length; done += TAUT_ITEMS_PER_COUNT) {
        const size_t length = MIN(chain.length - done, TAUT_ITEMS_PER_COUNT);
        if (pass == JOIN_POINTS)
            add_arcs(graph, chain.word + done, length, colours);
        else if (!taut_quadtree_write(&graph->tree, chain.word + done, length, error))
            return false;
        if (!taut_pace_advance(&graph->pace, length, error))
            return false;
    }
    return true;
}

static bool number_vertices(TautGraph *graph, GError **error)
{
    if (!taut_quadtree_finish(&graph->tree, &graph->pace, error))
        return false;
    graph->marks = taut_allocate(graph->tree.n_visited, sizeof *graph->marks, error);
    return graph->marks != NULL;
}

static bool pass_over_chains(TautGraph *graph, Pass pass, const TautChain *chains, size_t n_chains,
                             GError **error)
{
    for (size_t i = 0; i < n_chains; i++) {
        if (!pass_over_chain(graph, pass, chains[i], 0, error))
            return false;
    }
    return true;
}

bool taut_graph_draw_chains(TautGraph *graph, const TautChain *chains, size_t n_chains,
                            GError **error)
{
    uint64_t n_steps = 0;
    for (size_t i = 0; i < n_chains; i++) {
        n_steps += chains[i].length;
        if (!taut_check_steps(n_steps, error))
            return false;
    }
    graph->pace.expected = WORK_PER_STEP * n_steps;
    for (size_t i = 0; i < n_chains; i++) {
        if (!taut_chain_find_end(&chains[i], &(TautPoint){0}, &graph->pace, error))
            return false;
    }
    return pass_over_chains(graph, PLOT_POINTS, chains, n_chains, error) &&
           number_vertices(graph, error) &&
           pass_over_chains(graph, JOIN_POINTS, chains, n_chains, error);
}

static bool pass_over_regions(TautGraph *graph, Pass pass, const TautRegion *const *regions,
                              size_t n_regions, GError **error)
{
    for (size_t i = 0; i < n_regions; i++) {
        for (size_t index = 0; index < regions[i]->n_contours; index++) {
            const TautContour contour = taut_region_get_contour(regions[i], index);
            const TautChain chain = {
                {contour.x, contour.y}, contour.word, .length = contour.length};
            if (!pass_over_chain(graph, pass, chain, 1U << i, error))
                return false;
        }
    }
    return true;
}

bool taut_graph_draw_regions(TautGraph *graph, const TautRegion *const *regions, size_t n_regions,
                             GError **error)
{
    for (size_t i = 0; i < n_regions; i++)
        graph->pace.expected += WORK_PER_STEP * taut_region_count_steps(regions[i]);
    if (!pass_over_regions(graph, PLOT_POINTS, regions, n_regions, error) ||
        !number_vertices(graph, error))
        return false;
    graph->toggles = taut_allocate(graph->tree.n_visited, sizeof *graph->toggles, error);
    return graph->toggles && pass_over_regions(graph, JOIN_POINTS, regions, n_regions, error);
}

/* The arcs as four bits that go counterclockwise from the given letter. */
static uint32_t arcs_from(uint32_t marks, char letter)
{
    const uint32_t arcs = marks & TAUT_ARCS;
    return (arcs | arcs << 4) >> (letter & 3) & TAUT_ARCS;
}

/* The sharpest turn that there is an arc for. Turning back comes last. */
static char choose_turn(uint32_t marks, char letter, bool turn_right)
{
    if (turn_right || marks & TAUT_APART) {
        const char right = taut_letter_turn(letter, 3);
        return taut_letter_turn(right, __builtin_ctz(arcs_from(marks, right)));
    }
    const char back = taut_letter_turn(letter, 2);
    return taut_letter_turn(back, 31 - __builtin_clz(arcs_from(marks, back)));
}

bool taut_graph_walk(TautGraph *graph, TautWalk walk, TautRegion *region, size_t *length,
                     GError **error)
{
    const uint32_t first_site = taut_quadtree_site(&graph->tree, walk.start);
    TautPlace place = walk.start;
    uint32_t site = first_site;
    char letter = walk.letter;
    size_t count = 0;
    do {
        if (region->n_letters + count >= region->letters_capacity &&
            !taut_region_reserve(region, 1, count + 1, error))
            return false;
        if (!taut_pace_advance(&graph->pace, 1, error))
            return false;
        region->letters[region->n_letters + count++] = letter;
        graph->marks[site] |= taut_walked(letter);
        place = taut_quadtree_follow(&graph->tree, place, letter);
        site = taut_quadtree_site(&graph->tree, place);
        if (walk.owners && letter == TAUT_UP)
            walk.owners[site] = walk.owner;
        letter = choose_turn(graph->marks[site], letter, walk.turn_right);
    } while (site != first_site || letter != walk.letter);
    *length = count;
    return taut_region_reserve(region, 1, count, error);
}
