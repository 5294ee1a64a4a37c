/* Booleans and faces of an overlay. A face's colours are not those of its arcs. The unbounded face
 * has none, and crossing an edge toggles those of the operands that run along it, so a sweep along
 * the rows finds them all, whether the outlines meet or not. */
#include "paths/overlay.h"

#include "paths/cycles.h"

static bool draw_operands(TautGraph *graph, TautRegion *const *operands, size_t n_operands,
                          GError **error)
{
    if (n_operands > TAUT_MAX_OPERANDS)
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("the overlay is past the limit of 32 operands"));
    return taut_graph_draw_regions(graph, (const TautRegion *const *)operands, n_operands, error);
}

static bool is_selected(TautOverlayOp op, uint32_t colours, uint32_t all_colours)
{
    switch (op) {
    case TAUT_OVERLAY_UNION:
        return colours != 0;
    case TAUT_OVERLAY_INTERSECTION:
        return colours == all_colours;
    case TAUT_OVERLAY_DIFFERENCE:
        return colours == 1;
    case TAUT_OVERLAY_XOR:
        return __builtin_parity(colours);
    }
    return false;
}

/* Whether the pixels above and below a row of vertices are selected. */
typedef struct {
    bool above, below;
} Column;

/* The arcs from the vertex between two columns that have a selected pixel on their right only. */
static uint16_t outline_arcs(Column west, Column east)
{
    return (uint16_t)((east.below > east.above) * taut_arc(TAUT_RIGHT) |
                      (east.above > west.above) * taut_arc(TAUT_UP) |
                      (west.above > west.below) * taut_arc(TAUT_LEFT) |
                      (west.below > east.below) * taut_arc(TAUT_DOWN));
}

/* Merges the selected faces, and the others: only the arcs of the outline stay. */
static bool merge_faces(TautGraph *graph, TautOverlayOp op, uint32_t all_colours, GError **error)
{
    uint32_t colours = 0;
    Column west = {false, false};
    for (TautSweep sweep = {.tree = &graph->tree}; taut_sweep_next(&sweep);) {
        if (!taut_pace_advance(&graph->pace, 1, error))
            return false;
        uint16_t *marks = &graph->marks[sweep.site];
        colours ^= graph->toggles[sweep.site];

        /* The row before has erased the edges that are not on the outline, as this one does. */
        const bool outline_above = *marks & taut_arc(TAUT_UP);
        const Column east = {west.above != outline_above, is_selected(op, colours, all_colours)};
        if (*marks & taut_arc(TAUT_DOWN) && east.below == west.below) {
            const TautPlace below = taut_quadtree_follow(&graph->tree, sweep.place, TAUT_DOWN);
            graph->marks[taut_quadtree_site(&graph->tree, below)] ^= taut_arc(TAUT_UP);
        }
        *marks = outline_arcs(west, east);
        west = east;
    }
    return true;
}

TautRegion *taut_overlay_combine(TautRegion *const *operands, size_t n_operands, TautOverlayOp op,
                                 int32_t connectivity, const TautProgress *progress, GError **error)
{
    g_auto(TautGraph) graph = {.pace.progress = progress};
    if (!taut_check_connectivity(connectivity, error) ||
        !draw_operands(&graph, operands, n_operands, error) ||
        !merge_faces(&graph, op, (uint32_t)((UINT64_C(1) << n_operands) - 1), error))
        return NULL;
    return taut_graph_trace_cycles(&graph, connectivity, error);
}

void taut_faces_clear(TautFaces *faces)
{
    taut_region_unref(faces->pieces);
    g_free(faces->covers);
    *faces = (TautFaces){0};
}

/* Reads each face's colours at its first pixel. */
static uint32_t *find_covers(TautGraph *graph, const TautRegion *pieces, GError **error)
{
    g_autofree uint32_t *covers =
        taut_allocate(taut_region_count_islands(pieces), sizeof *covers, error);
    if (!covers)
        return NULL;
    TautSweep sweep = {.tree = &graph->tree};
    uint32_t colours = 0;
    for (TautShape face = {.region = pieces}; taut_shape_next_island(&face);) {
        bool reached = false;
        while (!reached && taut_sweep_next(&sweep)) {
            if (!taut_pace_advance(&graph->pace, 1, error))
                return NULL;
            colours ^= graph->toggles[sweep.site];
            reached = taut_point_equal(sweep.place.at, pieces->contours[face.first].start);
        }
        covers[taut_shape_first_island(face) - 1] = colours;
    }
    return g_steal_pointer(&covers);
}

bool taut_overlay_faces(TautRegion *const *operands, size_t n_operands, TautFaces *faces,
                        const TautProgress *progress, GError **error)
{
    g_auto(TautGraph) graph = {.pace.progress = progress};
    if (!draw_operands(&graph, operands, n_operands, error))
        return false;
    g_autoptr(TautRegion) pieces = taut_graph_trace_cycles(&graph, 4, error);
    uint32_t *covers = pieces ? find_covers(&graph, pieces, error) : NULL;
    if (!covers)
        return false;
    *faces = (TautFaces){g_steal_pointer(&pieces), covers};
    return true;
}
