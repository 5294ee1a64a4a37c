/* The rings are dotted with sites a pixel apart. Two sites that follow each other along a column, a
 * row or a slanted lane see each other, and so may be bridged. Of those bridges Kruskal's algorithm
 * takes the shortest that join all the rings. */
#include "formats/keyholes.h"

#include "base/leaders.h"
#include "base/ranking.h"
#include "formats/coco-rule.h"
#include "formats/rings.h"

#include <math.h>

#define FINENESS 16 /* places to a pixel */

typedef struct {
    TautVertex foot; /* where a bridge from it would start */
    TautPoint place;
    uint32_t next, previous;
    uint32_t ring : 31;
    uint32_t is_vertex : 1;
} Site;

typedef struct {
    uint32_t one, other; /* sites */
} Bridge;

typedef struct {
    Site *sites;
    size_t n_sites, sites_capacity;
    Bridge *bridges; /* that could be built */
    size_t n_bridges, bridges_capacity;
} Keyholes;

static void clear_keyholes(Keyholes *keyholes)
{
    g_free(keyholes->sites);
    g_free(keyholes->bridges);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Keyholes, clear_keyholes)

static bool reserve_sites(Keyholes *keyholes, size_t more, GError **error)
{
    Site *sites = taut_grow(keyholes->sites, &keyholes->sites_capacity, keyholes->n_sites + more,
                            sizeof *sites, error);
    keyholes->sites = sites ? sites : keyholes->sites;
    return sites != NULL;
}

static TautVertex between(TautVertex from, TautVertex to, double share)
{
    return (TautVertex){round((from.x + (to.x - from.x) * share) * 1e6) / 1e6,
                        round((from.y + (to.y - from.y) * share) * 1e6) / 1e6};
}

static bool is_on_grid(double coordinate)
{
    return fabs(remainder(coordinate * TAUT_FIFTHS, 1)) < 1e-7;
}

/* Into how many parts COCO's grid cuts an edge. */
static double count_grid_parts(TautVertex from, TautVertex to)
{
    if (!is_on_grid(from.x) || !is_on_grid(from.y) || !is_on_grid(to.x) || !is_on_grid(to.y))
        return 1;
    return (double)taut_greatest_common_divisor(
        (uint64_t)llround(fabs(to.x - from.x) * TAUT_FIFTHS),
        (uint64_t)llround(fabs(to.y - from.y) * TAUT_FIFTHS));
}

static bool add_edge(Keyholes *keyholes, TautVertex from, TautVertex to, uint32_t ring, bool coco,
                     GError **error)
{
    const size_t count = (size_t)ceil(fmax(fabs(to.x - from.x), fabs(to.y - from.y)));
    const double n_parts = coco && count > 1 ? count_grid_parts(from, to) : (double)count;
    if (!reserve_sites(keyholes, count, error))
        return false;
    for (size_t k = 0; k < count; k++, keyholes->n_sites++) {
        const double share = (double)k / (double)count;
        const TautVertex at = between(from, to, share);
        keyholes->sites[keyholes->n_sites] =
            (Site){between(from, to, round(share * n_parts) / n_parts),
                   {(int32_t)(at.x * FINENESS), (int32_t)(at.y * FINENESS)},
                   (uint32_t)keyholes->n_sites + 1,
                   (uint32_t)keyholes->n_sites - 1,
                   ring & INT32_MAX,
                   k == 0};
    }
    return true;
}

static bool add_ring(Keyholes *keyholes, const TautPolygons *rings, size_t index, uint32_t ring,
                     bool coco, GError **error)
{
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(rings, index, &count);
    const size_t first = keyholes->n_sites;
    for (size_t i = 0; i < count; i++) {
        if (!add_edge(keyholes, vertices[i], vertices[(i + 1) % count], ring, coco, error))
            return false;
    }
    if (keyholes->n_sites > first) {
        keyholes->sites[keyholes->n_sites - 1].next = (uint32_t)first;
        keyholes->sites[first].previous = (uint32_t)keyholes->n_sites - 1;
    }
    return true;
}

/* The last site of one lane pairs with the first of the next, so that every ring is reached. */
static bool add_bridges_along(Keyholes *keyholes, TautPoint way, GError **error)
{
    const Site *sites = keyholes->sites;
    g_autofree TautRank *order = taut_allocate(keyholes->n_sites, sizeof *order, error);
    for (size_t i = 0; order && i < keyholes->n_sites; i++) {
        const TautPoint at = sites[i].place;
        const int64_t lane =
            taut_floor_divide(at.x * way.y - at.y * way.x + FINENESS / 2, FINENESS);
        order[i] = (TautRank){taut_rank_key((int32_t)lane, at.x * way.x + at.y * way.y), i};
    }
    if (!order || !taut_ranks_sort(order, keyholes->n_sites, NULL, error))
        return false;
    for (size_t i = 1; i < keyholes->n_sites; i++) {
        const Site *one = &sites[order[i - 1].item];
        const Site *other = &sites[order[i].item];
        if (one->ring == other->ring)
            continue;
        Bridge *bridges = taut_grow(keyholes->bridges, &keyholes->bridges_capacity,
                                    keyholes->n_bridges + 1, sizeof *bridges, error);
        if (!bridges)
            return false;
        keyholes->bridges = bridges;
        bridges[keyholes->n_bridges++] =
            (Bridge){(uint32_t)order[i - 1].item, (uint32_t)order[i].item};
    }
    return true;
}

/* Each end is doubled: the way leads over from the site, and on from its copy. */
static void build_bridge(Keyholes *keyholes, uint32_t one, uint32_t other)
{
    Site *sites = keyholes->sites;
    const uint32_t copies = (uint32_t)keyholes->n_sites;
    sites[one].is_vertex = sites[other].is_vertex = true;
    sites[copies] = sites[one];
    sites[copies + 1] = sites[other];
    sites[one].next = copies + 1;
    sites[other].next = copies;
    keyholes->n_sites += 2;
}

static double find_length(const Site *sites, Bridge bridge)
{
    const TautVertex from = sites[bridge.one].foot;
    const TautVertex to = sites[bridge.other].foot;
    return hypot(to.x - from.x, to.y - from.y);
}

/* Other rules than COCO's may take a centre on a bridge for either side. */
static bool grazes_a_centre(const Site *sites, Bridge bridge)
{
    TautVertex from = sites[bridge.one].foot;
    TautVertex to = sites[bridge.other].foot;
    if (fabs(to.x - from.x) < fabs(to.y - from.y)) {
        from = (TautVertex){from.y, from.x};
        to = (TautVertex){to.y, to.x};
    }
    const double right = fmax(from.x, to.x);
    for (int32_t x = (int32_t)floor(fmin(from.x, to.x) + 0.5); x + 0.5 < right; x++) {
        const double y = from.y + (to.y - from.y) * (x + 0.5 - from.x) / (to.x - from.x);
        if (fabs(y - floor(y) - 0.5) < 0.0002)
            return true;
    }
    return false;
}

/* The shortest that is a step away at one end, or this one, or the `fallback`. */
static Bridge find_neighbour(const Site *sites, Bridge bridge, bool may_graze, Bridge fallback)
{
    const Bridge tried[] = {{sites[bridge.one].next, bridge.other},
                            {sites[bridge.one].previous, bridge.other},
                            {bridge.one, sites[bridge.other].next},
                            {bridge.one, sites[bridge.other].previous},
                            bridge};
    Bridge best = fallback;
    for (size_t i = 0; i < G_N_ELEMENTS(tried); i++) {
        if (find_length(sites, tried[i]) < find_length(sites, best) &&
            (may_graze || !grazes_a_centre(sites, tried[i])))
            best = tried[i];
    }
    return best;
}

/* Between parts that lie askew no lane leads the shortest way, so the ends slide towards it. */
static Bridge shorten(const Site *sites, Bridge bridge)
{
    Bridge shortest = bridge;
    for (double length = INFINITY; find_length(sites, shortest) < length;) {
        length = find_length(sites, shortest);
        shortest = find_neighbour(sites, shortest, true, shortest);
    }
    return find_neighbour(sites, shortest, false, bridge);
}

/* Of two that are equally long, the one that needs fewer new vertices comes first. */
static TautRank *sort_bridges(const Keyholes *keyholes, GError **error)
{
    const Site *sites = keyholes->sites;
    g_autofree TautRank *order = taut_allocate(keyholes->n_bridges, sizeof *order, error);
    for (size_t i = 0; order && i < keyholes->n_bridges; i++) {
        const Bridge bridge = keyholes->bridges[i];
        const uint64_t length = (uint64_t)(find_length(sites, bridge) * FINENESS);
        order[i] = (TautRank){
            3 * length + !sites[bridge.one].is_vertex + !sites[bridge.other].is_vertex, i};
    }
    return order && taut_ranks_sort(order, keyholes->n_bridges, NULL, error)
               ? g_steal_pointer(&order)
               : NULL;
}

static bool build_shortest(Keyholes *keyholes, size_t n_rings, bool has_parts, GError **error)
{
    g_autofree uint32_t *leaders = taut_allocate(n_rings, sizeof *leaders, error);
    g_autofree Bridge *chosen = leaders ? taut_allocate(n_rings, sizeof *chosen, error) : NULL;
    g_autofree TautRank *order = chosen ? sort_bridges(keyholes, error) : NULL;
    if (!order || !reserve_sites(keyholes, 2 * n_rings, error))
        return false;
    for (uint32_t ring = 0; ring < n_rings; ring++)
        leaders[ring] = ring;
    const Site *sites = keyholes->sites;
    size_t n_chosen = 0;
    /* The second round takes any bridge, should the first have left rings apart. */
    for (size_t i = 0; n_chosen + 1 < n_rings && i < 2 * keyholes->n_bridges; i++) {
        const Bridge bridge = keyholes->bridges[order[i % keyholes->n_bridges].item];
        const uint32_t a = taut_find_leader(leaders, sites[bridge.one].ring);
        const uint32_t b = taut_find_leader(leaders, sites[bridge.other].ring);
        if (a == b || (i < keyholes->n_bridges && grazes_a_centre(sites, bridge)))
            continue;
        chosen[n_chosen++] = has_parts ? shorten(sites, bridge) : bridge;
        leaders[MAX(a, b)] = MIN(a, b);
    }
    for (size_t i = 0; i < n_chosen; i++)
        build_bridge(keyholes, chosen[i].one, chosen[i].other);
    return true;
}

bool taut_keyholes_join(TautPolygons *joined, const TautPolygons *rings, size_t first, size_t end,
                        bool coco, GError **error)
{
    if (end == first + 1)
        return taut_rings_copy(joined, rings, first, error);
    g_auto(Keyholes) keyholes = {0};
    for (size_t i = first; i < end; i++) {
        if (!add_ring(&keyholes, rings, i, (uint32_t)(i - first), coco, error))
            return false;
    }
    /* Only parts need slanted lanes. None of these leads from a pixel's corner to a centre. */
    static const TautPoint ways[] = {{0, 1}, {1, 0}, {2, 1}, {1, 2}, {2, -1}, {1, -2}};
    const bool has_parts = taut_rings_end_of_shell(rings, first) < end;
    for (size_t i = 0; i < (has_parts ? G_N_ELEMENTS(ways) : 2); i++) {
        if (!add_bridges_along(&keyholes, ways[i], error))
            return false;
    }
    if (!build_shortest(&keyholes, end - first, has_parts, error))
        return false;

    const Site *sites = keyholes.sites;
    size_t count = 0;
    for (size_t i = 0; i < keyholes.n_sites; i++)
        count += sites[i].is_vertex;
    TautVertex *vertices =
        taut_polygons_add(joined, count, rings->items[first].island, false, error);
    if (!vertices)
        return false;
    for (size_t site = 0, added = 0; added < count; site = sites[site].next) {
        if (sites[site].is_vertex)
            vertices[added++] = sites[site].foot;
    }
    taut_rings_drop_repeats(joined);
    return true;
}
