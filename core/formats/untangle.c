/* An object is untangled in four stages. Links that run both ways cancel. The others are walked
 * anew, hugging the area, which parts it wherever it is pinched to a point. A walk is cut into
 * loops where it comes back to a point. Last, each hole is given to its shell. */
#include "formats/untangle.h"

#include "base/leaders.h"
#include "base/ranking.h"
#include "formats/links.h"
#include "formats/rings.h"

typedef struct {
    double offset;           /* from a lattice point to its vertex */
    const TautRank *corners; /* of all objects, sorted, if they share edges */
    size_t n_corners;

    /* Of the object in hand. */
    uint32_t island;
    TautLink *links;
    size_t n_links, capacity;
    TautRank *nodes;  /* the links by their starts; a node is the place of its first */
    uint32_t *walk;   /* the links walked that are in no loop yet */
    uint32_t *places; /* for each node, how far into the walk it is, from 1; else 0 */
    bool touches;
    TautPolygons loops;
} Tangle;

static void clear_object(Tangle *tangle)
{
    g_clear_pointer(&tangle->nodes, g_free);
    g_clear_pointer(&tangle->walk, g_free);
    g_clear_pointer(&tangle->places, g_free);
    taut_rings_empty(&tangle->loops);
    tangle->n_links = 0;
    tangle->touches = false;
}

static void clear_tangle(Tangle *tangle)
{
    clear_object(tangle);
    g_free(tangle->links);
    taut_polygons_clear(&tangle->loops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tangle, clear_tangle)

/* ---- Links ---- */

static TautPoint to_point(const Tangle *tangle, TautVertex vertex)
{
    return (TautPoint){(int32_t)(vertex.x - tangle->offset), (int32_t)(vertex.y - tangle->offset)};
}

static TautVertex to_vertex(const Tangle *tangle, TautPoint point)
{
    return (TautVertex){point.x + tangle->offset, point.y + tangle->offset};
}

static uint64_t key_of(TautPoint point)
{
    return taut_rank_key(point.y, point.x);
}

static const TautLink *after(const Tangle *tangle, const TautLink *link)
{
    return &tangle->links[link->next];
}

static bool add_ring(Tangle *tangle, const TautVertex *vertices, size_t count, GError **error)
{
    const size_t first = tangle->n_links;
    for (size_t i = 0; i < count; i++) {
        const TautPoint from = to_point(tangle, vertices[i]);
        const TautPoint to = to_point(tangle, vertices[(i + 1) % count]);
        const int32_t n_parts = (int32_t)taut_greatest_common_divisor((uint64_t)ABS(to.x - from.x),
                                                                      (uint64_t)ABS(to.y - from.y));
        TautLink *links = taut_grow(tangle->links, &tangle->capacity,
                                    tangle->n_links + (size_t)n_parts, sizeof *links, error);
        if (!links)
            return false;
        tangle->links = links;
        for (int32_t k = 0; k < n_parts; k++, tangle->n_links++) {
            const TautPoint at = {from.x + (to.x - from.x) / n_parts * k,
                                  from.y + (to.y - from.y) / n_parts * k};
            links[tangle->n_links] = (TautLink){at, .next = (uint32_t)tangle->n_links + 1};
        }
    }
    if (tangle->n_links > first)
        tangle->links[tangle->n_links - 1].next = (uint32_t)first;
    return true;
}

static bool find_nodes(Tangle *tangle, GError **error)
{
    const size_t count = tangle->n_links;
    TautRank *nodes = tangle->nodes = taut_allocate(count, sizeof *nodes, error);
    for (size_t i = 0; nodes && i < count; i++)
        nodes[i] = (TautRank){key_of(tangle->links[i].from), i};
    if (!nodes || !taut_ranks_sort(nodes, count, NULL, error))
        return false;
    for (size_t i = 0, node = 0; i < count; i++) {
        node = nodes[i].key == nodes[node].key ? node : i;
        tangle->links[nodes[i].item].node = (uint32_t)node;
        tangle->touches |= node != i;
    }
    return true;
}

/* NULL past the last that starts there. */
static TautLink *leaving(const Tangle *tangle, uint32_t node, size_t index)
{
    const TautRank *nodes = tangle->nodes;
    const bool exists =
        node + index < tangle->n_links && nodes[node + index].key == nodes[node].key;
    return exists ? &tangle->links[nodes[node + index].item] : NULL;
}

static void cancel_doubles(Tangle *tangle)
{
    for (size_t i = 0; i < tangle->n_links; i++) {
        TautLink *link = &tangle->links[i];
        TautLink *back = NULL;
        for (size_t k = 0;
             link->use == TAUT_LINK_FREE && (back = leaving(tangle, after(tangle, link)->node, k));
             k++) {
            if (back->use == TAUT_LINK_FREE && after(tangle, back)->node == link->node) {
                link->use = TAUT_LINK_DOUBLED;
                back->use = TAUT_LINK_RETURNED;
                tangle->touches = true;
            }
        }
    }
}

/* ---- Loops ---- */

static bool is_corner_of_any(const Tangle *tangle, TautPoint point)
{
    const uint64_t key = key_of(point);
    size_t low = 0;
    for (size_t high = tangle->n_corners; low < high;) {
        const size_t middle = (low + high) / 2;
        if (tangle->corners[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low < tangle->n_corners && tangle->corners[low].key == key;
}

static bool starts_at_vertex(const Tangle *tangle, const TautLink *before, const TautLink *link)
{
    return taut_cross(before->from, link->from, after(tangle, link)->from) != 0 ||
           leaving(tangle, link->node, 1) || is_corner_of_any(tangle, link->from);
}

static bool add_loop(Tangle *tangle, const uint32_t *walk, size_t count, GError **error)
{
    TautPolygons *loops = &tangle->loops;
    TautVertex *vertices = taut_polygons_add(loops, count, tangle->island, false, error);
    if (!vertices)
        return false;
    size_t n_kept = 0;
    TautWide twice_the_area = 0;
    for (size_t i = 0; i < count; i++) {
        TautLink *link = &tangle->links[walk[i]];
        link->loop = (uint32_t)loops->count - 1;
        tangle->places[link->node] = 0;
        twice_the_area +=
            taut_cross(tangle->links[walk[0]].from, link->from, after(tangle, link)->from);
        if (starts_at_vertex(tangle, &tangle->links[walk[i ? i - 1 : count - 1]], link))
            vertices[n_kept++] = to_vertex(tangle, link->from);
    }
    loops->n_vertices -= count - n_kept;
    loops->items[loops->count - 1] =
        (TautStoredPolygon){loops->n_vertices, tangle->island, twice_the_area < 0};
    return true;
}

/* The sharpest turn to the right stays with the same wedge of area. NULL if that link is taken. */
static TautLink *find_sequel(const Tangle *tangle, const TautLink *link)
{
    const TautLink *end = after(tangle, link);
    TautLink *best = NULL;
    bool best_goes_right = false;
    TautLink *way = NULL;
    for (size_t k = 0; (way = leaving(tangle, end->node, k)); k++) {
        if (way->use != TAUT_LINK_FREE && way->use != TAUT_LINK_WALKED)
            continue;
        const TautPoint to = after(tangle, way)->from;
        const bool goes_right = taut_cross(link->from, end->from, to) > 0;
        if (!best || (goes_right == best_goes_right
                          ? taut_cross(end->from, after(tangle, best)->from, to) > 0
                          : goes_right)) {
            best = way;
            best_goes_right = goes_right;
        }
    }
    return best && best->use == TAUT_LINK_FREE ? best : NULL;
}

static bool find_loops(Tangle *tangle, GError **error)
{
    tangle->walk = taut_allocate(tangle->n_links, sizeof(uint32_t), error);
    tangle->places = tangle->walk ? taut_allocate(tangle->n_links, sizeof(uint32_t), error) : NULL;
    for (size_t start = 0; tangle->places && start < tangle->n_links; start++) {
        uint32_t length = 0;
        for (TautLink *link = &tangle->links[start]; link && link->use == TAUT_LINK_FREE;
             link = find_sequel(tangle, link)) {
            link->use = TAUT_LINK_WALKED;
            tangle->walk[length++] = (uint32_t)(link - tangle->links);
            tangle->places[link->node] = length;
            const uint32_t met = tangle->places[after(tangle, link)->node];
            if (met && !add_loop(tangle, tangle->walk + met - 1, length - met + 1, error))
                return false;
            length = met ? met - 1 : length;
        }
    }
    return tangle->places != NULL;
}

/* ---- Shells, holes and what has no area ---- */

static bool add_areas(Tangle *tangle, TautPolygons *simple, GError **error)
{
    const TautPolygons *loops = &tangle->loops;
    g_autofree uint32_t *leaders = taut_allocate(loops->count, sizeof *leaders, error);
    g_autofree TautRank *order = leaders ? taut_allocate(loops->count, sizeof *order, error) : NULL;
    if (!order)
        return false;
    /* Rings that touch nowhere are the loops, and are in order already. */
    for (uint32_t i = 0; i < loops->count; i++)
        leaders[i] = !tangle->touches && i > 0 && loops->items[i].hole ? leaders[i - 1] : i;
    if (tangle->touches && !taut_links_sweep(tangle->links, tangle->n_links, leaders, error))
        return false;
    for (uint32_t i = 0; i < loops->count; i++)
        order[i] = (TautRank){2 * (uint64_t)taut_find_leader(leaders, i) + loops->items[i].hole, i};
    bool added = taut_ranks_sort(order, loops->count, NULL, error);
    for (size_t i = 0; added && i < loops->count; i++)
        added = taut_rings_copy(simple, loops, order[i].item, error);
    return added;
}

/* A segment for each straight stretch. */
static bool add_spurs(const Tangle *tangle, TautPolygons *simple, GError **error)
{
    const TautLink *links = tangle->links;
    for (size_t i = 0; i < tangle->n_links; i++) {
        if (links[i].use != TAUT_LINK_SPUR)
            continue;
        const TautPoint from = links[i].from;
        while (links[i].next == i + 1 && links[i + 1].use == TAUT_LINK_SPUR &&
               taut_cross(from, links[i + 1].from, after(tangle, &links[i + 1])->from) == 0)
            i++;
        const TautVertex ends[2] = {to_vertex(tangle, from),
                                    to_vertex(tangle, after(tangle, &links[i])->from)};
        if (!taut_polygons_append(simple, ends, 2, tangle->island, error))
            return false;
    }
    return true;
}

static bool untangle(Tangle *tangle, TautPolygons *simple, const TautPolygons *rings,
                     GError **error)
{
    for (size_t first = 0, end = 0; first < rings->count; first = end, clear_object(tangle)) {
        end = taut_rings_end_of_object(rings, first);
        tangle->island = rings->items[first].island;
        for (size_t i = first; i < end; i++) {
            size_t count = 0;
            const TautVertex *vertices = taut_polygons_get_vertices(rings, i, &count);
            const bool is_point = count == 1 && !rings->items[i].hole;
            if (!(is_point ? taut_rings_copy(simple, rings, i, error)
                           : add_ring(tangle, vertices, count, error)))
                return false;
        }
        if (!find_nodes(tangle, error))
            return false;
        cancel_doubles(tangle);
        if (!find_loops(tangle, error) || !add_areas(tangle, simple, error) ||
            !add_spurs(tangle, simple, error))
            return false;
    }
    return true;
}

bool taut_untangle_region(TautPolygons *simple, const TautRegion *region, bool share_edges,
                          GError **error)
{
    g_auto(TautPolygons) rings = {0};
    if (!taut_rings_add_shape(&rings, taut_region_whole(region), error))
        return false;
    const size_t n_corners = share_edges ? rings.n_vertices : 0;
    g_autofree TautRank *corners = taut_allocate(n_corners, sizeof *corners, error);
    g_auto(Tangle) tangle = {.corners = corners, .n_corners = n_corners};
    for (size_t i = 0; corners && i < n_corners; i++)
        corners[i].key = key_of(to_point(&tangle, rings.vertices[i]));
    return corners && taut_ranks_sort(corners, n_corners, NULL, error) &&
           untangle(&tangle, simple, &rings, error);
}

bool taut_untangle_centres(TautPolygons *simple, const TautPolygons *polygons, GError **error)
{
    g_auto(Tangle) tangle = {.offset = 0.5};
    return untangle(&tangle, simple, polygons, error);
}
