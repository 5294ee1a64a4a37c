/* The tree over a rim, and the two questions that are put to it. */
#include "enclose/rim.h"

#include "base/ranking.h"

enum {
    LEAF_EDGES = 8,
};

static TautExtent join(TautExtent a, TautExtent b)
{
    return (TautExtent){{MIN(a.low.x, b.low.x), MIN(a.low.y, b.low.y)},
                        {MAX(a.high.x, b.high.x), MAX(a.high.y, b.high.y)}};
}

static void build_tree(TautRim *rim)
{
    for (size_t leaf = 0; leaf < rim->n_leaves; leaf++) {
        const size_t first = MIN(leaf * LEAF_EDGES, rim->count);
        TautExtent box = {rim->corners[first], rim->corners[first]};
        for (size_t i = first + 1; i <= MIN(first + LEAF_EDGES, rim->count); i++)
            box = join(box, (TautExtent){rim->corners[i], rim->corners[i]});
        rim->boxes[rim->n_leaves + leaf] = box;
    }
    for (size_t node = rim->n_leaves - 1; node > 0; node--)
        rim->boxes[node] = join(rim->boxes[2 * node], rim->boxes[2 * node + 1]);
}

static void step_outwards(TautRim *rim, TautRing ring, size_t index)
{
    const TautPoint at = ring.vertices[index];
    for (size_t side = 0; side < 2; side++) {
        const TautPoint next = ring.vertices[(index + (side ? 1 : ring.count - 1)) % ring.count];
        const TautVertex way = {CLAMP(next.x - at.x, -1, 1), CLAMP(next.y - at.y, -1, 1)};
        rim->corners[index] = taut_go(rim->corners[index], way, TAUT_GRID_STEP);
    }
}

static bool open_contacts(TautRim *rim, TautRing ring, TautPace *pace, GError **error)
{
    g_autofree TautRank *ranks = taut_allocate(ring.count, sizeof *ranks, error);
    for (size_t i = 0; ranks && i < ring.count; i++)
        ranks[i] = (TautRank){taut_rank_key(ring.vertices[i].y, ring.vertices[i].x), i};
    if (!ranks || !taut_ranks_sort(ranks, ring.count, pace, error))
        return false;
    for (size_t i = 1; i < ring.count; i++) {
        if (ranks[i - 1].key == ranks[i].key) {
            step_outwards(rim, ring, ranks[i - 1].item);
            step_outwards(rim, ring, ranks[i].item);
        }
    }
    return true;
}

bool taut_rim_build(TautRim *rim, TautRing ring, TautPoint origin, TautPace *pace, GError **error)
{
    rim->count = ring.count;
    for (rim->n_leaves = 1; rim->n_leaves * LEAF_EDGES < ring.count;)
        rim->n_leaves *= 2;
    rim->corners = taut_allocate(ring.count + 1, sizeof *rim->corners, error);
    rim->swept = rim->corners ? taut_allocate(ring.count + 1, sizeof *rim->swept, error) : NULL;
    rim->boxes = rim->swept ? taut_allocate(2 * rim->n_leaves, sizeof *rim->boxes, error) : NULL;
    if (!rim->boxes)
        return false;
    for (size_t i = 0; i <= ring.count; i++) {
        if (!taut_pace_item(pace, i, ring.count + 1, error))
            return false;
        const TautPoint corner = ring.vertices[i < ring.count ? i : 0];
        rim->corners[i] = (TautVertex){corner.x - origin.x, corner.y - origin.y};
    }
    if (!rim->is_hull && !open_contacts(rim, ring, pace, error))
        return false;
    for (size_t i = 0; i < ring.count; i++)
        rim->swept[i + 1] = rim->swept[i] + taut_ways_cross(rim->corners[i], rim->corners[i + 1]);
    build_tree(rim);
    return true;
}

void taut_rim_clear(TautRim *rim)
{
    g_free(rim->corners);
    g_free(rim->swept);
    g_free(rim->boxes);
    *rim = (TautRim){0};
}

/* ---- Walking the tree ---- */

/* A node, and the edges under it. It is over at node 0. */
typedef struct {
    size_t node, first, size;
} Walk;

static Walk begin_walk(const TautRim *rim)
{
    return (Walk){1, 0, rim->n_leaves * LEAF_EDGES};
}

static void go_on(Walk *walk, bool descends)
{
    if (descends && walk->size > LEAF_EDGES) {
        *walk = (Walk){2 * walk->node, walk->first, walk->size / 2};
        return;
    }
    const int32_t levels = __builtin_ctzll(walk->node + 1);
    const size_t node = (walk->node + 1) >> levels;
    *walk = (Walk){node > 1 ? node : 0, walk->first + walk->size, walk->size << levels};
}

static double find_most(const TautExtent *box, TautVertex way)
{
    return MAX(box->low.x * way.x, box->high.x * way.x) +
           MAX(box->low.y * way.y, box->high.y * way.y);
}

static double find_least(const TautExtent *box, TautVertex way)
{
    return MIN(box->low.x * way.x, box->high.x * way.x) +
           MIN(box->low.y * way.y, box->high.y * way.y);
}

static TautVertex outwards_of(TautVertex way)
{
    return (TautVertex){way.y, -way.x};
}

static bool is_beside(const TautArc *arc, TautVertex corner)
{
    const TautVertex offset = taut_way(arc->start, corner);
    const double place = taut_ways_dot(arc->along, offset);
    const double length = taut_ways_dot(arc->along, arc->along);
    return place >= 0 && place <= length && taut_ways_cross(arc->along, offset) >= -1e-9 * length;
}

static bool may_be_beside(const TautArc *arc, const TautExtent *box)
{
    const double start = taut_ways_dot(arc->along, arc->start);
    return find_most(box, arc->along) >= start &&
           find_least(box, arc->along) <= start + taut_ways_dot(arc->along, arc->along);
}

size_t taut_rim_find_outermost(const TautRim *rim, const TautArc *arc, TautVertex way, size_t known)
{
    const TautVertex out = outwards_of(way);
    double best = taut_ways_dot(rim->corners[known], out);
    const size_t end = arc->first + arc->count;
    const size_t wrapped = end > rim->count ? end - rim->count : 0;
    bool may_beat = false;
    for (Walk walk = begin_walk(rim); walk.node; go_on(&walk, may_beat)) {
        const TautExtent *box = &rim->boxes[walk.node];
        may_beat =
            (walk.first < wrapped || (walk.first < end && walk.first + walk.size > arc->first)) &&
            find_most(box, out) > best && may_be_beside(arc, box);
        if (!may_beat || walk.size > LEAF_EDGES)
            continue;
        for (size_t i = walk.first; i < MIN(walk.first + LEAF_EDGES, rim->count); i++) {
            const double height = taut_ways_dot(rim->corners[i], out);
            if (height > best && (i < wrapped || (i >= arc->first && i < end)) &&
                is_beside(arc, rim->corners[i])) {
                best = height;
                known = i;
            }
        }
    }
    return known;
}

/* At the bottom of a notch that opens inwards, a line starts within the object. */
static bool starts_within(const TautRim *rim, size_t corner, TautVertex way)
{
    const TautVertex before =
        taut_way(rim->corners[corner], rim->corners[(corner ? corner : rim->count) - 1]);
    const TautVertex after = taut_way(rim->corners[corner], rim->corners[corner + 1]);
    return taut_ways_cross(before, after) > 0 && taut_ways_cross(way, before) >= 0 &&
           taut_ways_cross(way, after) >= 0;
}

/* The object is on the right of the rim. So an edge of it that rises out through the line stops the
 * way ahead, and one that comes down stops the way back. */
void taut_rim_cast(const TautRim *rim, size_t corner, TautVertex way, double *back, double *ahead)
{
    if (starts_within(rim, corner, way)) {
        *back = *ahead = 0;
        return;
    }
    const TautVertex from = rim->corners[corner], out = outwards_of(way);
    const double level = taut_ways_dot(from, out), start = taut_ways_dot(from, way);
    const double unit = taut_ways_dot(way, way);
    bool may_stop = false;
    for (Walk walk = begin_walk(rim); walk.node; go_on(&walk, may_stop)) {
        const TautExtent *box = &rim->boxes[walk.node];
        may_stop = find_most(box, out) > level && find_least(box, out) <= level &&
                   find_least(box, way) <= start + *ahead * unit &&
                   find_most(box, way) >= start + *back * unit;
        if (!may_stop || walk.size > LEAF_EDGES)
            continue;
        for (size_t i = walk.first; i < MIN(walk.first + LEAF_EDGES, rim->count); i++) {
            const TautVertex a = taut_way(from, rim->corners[i]);
            const TautVertex b = taut_way(from, rim->corners[i + 1]);
            const double a_height = taut_ways_dot(a, out), b_height = taut_ways_dot(b, out);
            if ((a_height > 0) == (b_height > 0))
                continue;
            const double place = taut_ways_cross(a, b) / (a_height - b_height);
            if (b_height > 0 && place >= 0)
                *ahead = MIN(*ahead, place);
            if (a_height > 0 && place <= 0)
                *back = MAX(*back, place);
        }
    }
}
