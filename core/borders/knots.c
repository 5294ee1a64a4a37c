/* Lists a path's knots, and the posts between them. */
#include "borders/knots.h"

bool taut_knots_make_room(TautKnots *knots, GError **error)
{
    const TautNetwork *network = knots->ledger->network;
    size_t most_vertices = 0, most_steps = 0;
    for (size_t i = 0; i < network->n_borders; i++) {
        most_vertices = MAX(most_vertices, network->borders[i].n_vertices);
        most_steps = MAX(most_steps, network->borders[i].length);
    }
    knots->items = taut_allocate(most_vertices, sizeof(TautKnot), error);
    knots->vertices = knots->items ? taut_allocate(most_vertices, sizeof(size_t), error) : NULL;
    knots->posts = knots->vertices ? taut_allocate(most_steps, sizeof(TautPost), error) : NULL;
    return knots->posts != NULL;
}

void taut_knots_clear(TautKnots *knots)
{
    g_free(knots->items);
    g_free(knots->vertices);
    g_free(knots->posts);
}

static bool runs_along_edge(const TautKnots *knots, const TautStation *from)
{
    const TautBox picture = knots->ledger->network->picture;
    const TautPoint a = taut_cell_pixel_corner(from[0].cell),
                    b = taut_cell_pixel_corner(from[1].cell);
    const bool is_on_edge =
        ((a.x == picture.x || a.x == picture.x + picture.width) && a.x == b.x) ||
        ((a.y == picture.y || a.y == picture.y + picture.height) && a.y == b.y);
    return is_on_edge && !taut_box_is_empty(picture) && knots->covers;
}

static void add_post(TautKnots *knots, const TautContour *contour, TautCell cell)
{
    const TautFine in = taut_cell_way_in(contour, cell), out = taut_cell_way_out(contour, cell);
    const TautFine centre = taut_fine_move(cell.corner, taut_fine_minus(out, in), TAUT_FINE_HALF);
    const int64_t turn = taut_fine_cross(in, out);
    knots->posts[knots->n_posts] = (TautPost){taut_fine_to_vertex(centre), turn > 0};
    knots->n_posts += turn != 0;
}

/* Those of the edge that starts at a vertex. */
static void add_posts(TautKnots *knots, const TautContour *contour, const TautStation *from,
                      size_t end)
{
    TautCell cell = from[1].cell;
    if (!knots->ledger->network->pins_all) {
        for (cell = taut_cell_next(contour, from->cell); cell.step < from[1].cell.step;
             cell = taut_cell_next(contour, cell))
            add_post(knots, contour, cell);
    }
    if (cell.step == from[1].cell.step && cell.step < end)
        add_post(knots, contour, cell);
}

static void add_knot(TautKnots *knots, size_t vertex, bool stays)
{
    const TautFine point = knots->ledger->network->vertices.items[vertex].point;
    knots->vertices[knots->count] = vertex;
    knots->items[knots->count++] =
        (TautKnot){taut_fine_to_vertex(point), knots->n_posts, stays, .n_edges = SIZE_MAX};
}

void taut_knots_list(TautKnots *knots, const TautBorder *border, size_t start)
{
    const TautNetwork *network = knots->ledger->network;
    const TautContour contour = taut_border_get_contour(network, border);
    const size_t n_edges = border->n_vertices - 1;
    const TautStation *path = network->vertices.items + border->first_vertex;
    knots->count = knots->n_posts = 0;
    bool was_on_edge =
        !border->is_open && runs_along_edge(knots, &path[(start ? start : n_edges) - 1]);
    for (size_t i = start; i < start + n_edges; i++) {
        const size_t place = i < n_edges ? i : i - n_edges;
        const bool is_on_edge = runs_along_edge(knots, &path[place]);
        if (!knots->ledger->is_dropped[border->first_vertex + place])
            add_knot(knots, border->first_vertex + place, is_on_edge || was_on_edge);
        add_posts(knots, &contour, &path[place], border->is_open ? contour.length : SIZE_MAX);
        was_on_edge = is_on_edge;
    }
    add_knot(knots, border->first_vertex + (border->is_open ? n_edges : start), true);
}

TautFarthest taut_knots_find_farthest(const TautKnots *knots, size_t first, size_t last)
{
    const TautKnot *items = knots->items;
    TautFarthest farthest = {first, -1};
    for (size_t i = first + 1; i < last; i++) {
        const double gap = taut_segment_measure_gap(items[first].at, items[last].at, items[i].at);
        if (gap > farthest.gap)
            farthest = (TautFarthest){i, gap};
    }
    return farthest;
}
