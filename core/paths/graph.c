#include "paths/graph.h"

#include <string.h>

enum {
    REPORT_INTERVAL = 1 << 16,
    SITES_AT_ONCE = 256
};

/* Of all the work; the sweep is the rest. */
#define DRAWING_SHARE 0.6

void taut_graph_clear(TautGraph *graph)
{
    taut_quadtree_clear(&graph->tree);
    g_free(graph->marks);
    g_free(graph->toggles);
    g_free(graph->vertices.items);
    *graph = (TautGraph){0};
}

static void *add_zeroes(void *items, size_t *capacity, size_t count, size_t item_size,
                        GError **error)
{
    char *grown = taut_grow(items, capacity, count + SITES_AT_ONCE, item_size, error);
    if (grown)
        memset(grown + count * item_size, 0, SITES_AT_ONCE * item_size);
    return grown;
}

static bool add_sites(TautGraph *graph, GError **error)
{
    uint16_t *marks =
        add_zeroes(graph->marks, &graph->marks_capacity, graph->n_sites, sizeof *marks, error);
    if (!marks)
        return false;
    graph->marks = marks;
    if (graph->coloured) {
        uint32_t *toggles = add_zeroes(graph->toggles, &graph->toggles_capacity, graph->n_sites,
                                       sizeof *toggles, error);
        if (!toggles)
            return false;
        graph->toggles = toggles;
    }
    graph->n_sites += SITES_AT_ONCE;
    return true;
}

/* A move of the pen adds one tile at most. */
static bool keep_up_with_tree(TautGraph *graph, GError **error)
{
    return graph->tree.n_sites <= graph->n_sites || add_sites(graph, error);
}

static bool add_step(TautGraph *graph, char letter, uint32_t colours, GError **error)
{
    const uint32_t from = graph->tree.pen.site;
    if (!taut_quadtree_step(&graph->tree, letter, error) || !keep_up_with_tree(graph, error))
        return false;
    const uint32_t to = graph->tree.pen.site;
    graph->marks[from] |= taut_arc(letter);
    graph->marks[to] |= taut_arc(taut_letter_turn(letter, 2));
    if (graph->coloured && (letter == TAUT_UP || letter == TAUT_DOWN))
        graph->toggles[letter == TAUT_UP ? to : from] ^= colours;
    return true;
}

bool taut_graph_add_chain(TautGraph *graph, TautChain chain, uint32_t colours, GError **error)
{
    if (!taut_quadtree_jump(&graph->tree, chain.start, error) || !keep_up_with_tree(graph, error))
        return false;
    for (size_t i = 0; i < chain.length; i++, graph->n_steps_added++) {
        if (graph->n_steps_added % REPORT_INTERVAL == 0 &&
            !taut_progress_report(graph->progress, DRAWING_SHARE * (double)graph->n_steps_added,
                                  (double)graph->n_steps, error))
            return false;
        if (!add_step(graph, chain.word[i], colours, error))
            return false;
    }
    return true;
}

bool taut_graph_add_contour(TautGraph *graph, TautContour contour, uint32_t colours, GError **error)
{
    const TautChain chain = {{contour.x, contour.y}, contour.word, contour.length, 0};
    return taut_graph_add_chain(graph, chain, colours, error);
}

bool taut_graph_finish(TautGraph *graph, GError **error)
{
    return taut_quadtree_list(&graph->tree, &graph->vertices, error);
}

bool taut_graph_report_sweep(const TautGraph *graph, size_t vertex, GError **error)
{
    if (vertex % REPORT_INTERVAL != 0)
        return true;
    const double swept = (double)vertex / (double)graph->vertices.count;
    return taut_progress_report(graph->progress, DRAWING_SHARE + (1 - DRAWING_SHARE) * swept, 1,
                                error);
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
    TautPlace place = walk.start;
    char letter = walk.letter;
    size_t count = 0;
    do {
        if (region->n_letters + count >= region->letters_capacity &&
            !taut_region_reserve(region, 1, count + 1, error))
            return false;
        region->letters[region->n_letters + count++] = letter;
        graph->marks[place.site] |= taut_walked(letter);
        place = taut_quadtree_follow(&graph->tree, place, letter);
        if (walk.owners && letter == TAUT_UP)
            walk.owners[place.site] = walk.owner;
        letter = choose_turn(graph->marks[place.site], letter, walk.turn_right);
    } while (place.site != walk.start.site || letter != walk.letter);
    *length = count;
    return taut_region_reserve(region, 1, count, error);
}
