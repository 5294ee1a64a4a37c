/* Slow definitions on polygons. */
#include "slow-shapes.h"

#include <math.h>

static const int64_t pixel = TAUT_SPOT_PIXEL;

Ring *ring_new(int count)
{
    Ring *ring = g_malloc0(sizeof *ring + count * sizeof *ring->at);
    ring->count = count;
    return ring;
}

static int64_t read_printed(double coordinate)
{
    const int64_t millionths = llround(coordinate * 1e6);
    g_assert_cmpfloat((double)millionths / 1e6, ==, coordinate);
    g_assert_cmpfloat(fabs(coordinate), <, 1e9);
    return millionths;
}

Ring *ring_from_vertices(const TautVertex *vertices, size_t count)
{
    Ring *ring = ring_new((int)count);
    for (size_t i = 0; i < count; i++)
        ring->at[i] = (TautSpot){read_printed(vertices[i].x), read_printed(vertices[i].y)};
    return ring;
}

TautSpot ring_at(const Ring *ring, int index)
{
    return ring->at[index % ring->count];
}

TautWide twice_the_triangle(TautSpot a, TautSpot b, TautSpot c)
{
    return (TautWide)(b.x - a.x) * (c.y - a.y) - (TautWide)(b.y - a.y) * (c.x - a.x);
}

TautWide ring_twice_the_area(const Ring *ring)
{
    TautWide sum = 0;
    for (int i = 0; i < ring->count; i++)
        sum += twice_the_triangle(ring->at[0], ring->at[i], ring_at(ring, i + 1));
    return sum;
}

static bool lies_on(TautSpot spot, TautSpot a, TautSpot b)
{
    return twice_the_triangle(a, b, spot) == 0 && MIN(a.x, b.x) <= spot.x &&
           spot.x <= MAX(a.x, b.x) && MIN(a.y, b.y) <= spot.y && spot.y <= MAX(a.y, b.y);
}

static bool parts(TautSpot a, TautSpot b, TautSpot c, TautSpot d)
{
    const TautWide one = twice_the_triangle(a, b, c), other = twice_the_triangle(a, b, d);
    return (one < 0 && other > 0) || (one > 0 && other < 0);
}

bool segments_meet(TautSpot a, TautSpot b, TautSpot c, TautSpot d)
{
    return (parts(a, b, c, d) && parts(c, d, a, b)) || lies_on(a, c, d) || lies_on(b, c, d) ||
           lies_on(c, a, b) || lies_on(d, a, b);
}

bool ring_is_simple(const Ring *ring)
{
    for (int i = 0; i < ring->count; i++) {
        const TautSpot a = ring->at[i], b = ring_at(ring, i + 1), c = ring_at(ring, i + 2);
        if (lies_on(c, a, b) || lies_on(a, b, c))
            return false;
        for (int k = i + 2; k < i + ring->count - 1; k++) {
            if (segments_meet(a, b, ring_at(ring, k), ring_at(ring, k + 1)))
                return false;
        }
    }
    return ring->count >= 3;
}

bool ring_is_strictly_convex(const Ring *ring)
{
    for (int i = 0; i < ring->count; i++) {
        for (int k = i + 2; k < i + ring->count; k++) {
            if (twice_the_triangle(ring->at[i], ring_at(ring, i + 1), ring_at(ring, k)) <= 0)
                return false;
        }
    }
    return ring->count >= 3;
}

bool ring_has_inside(const Ring *ring, TautSpot spot)
{
    bool inside = false;
    for (int i = 0; i < ring->count; i++) {
        const TautSpot a = ring->at[i], b = ring_at(ring, i + 1);
        if ((a.y > spot.y) != (b.y > spot.y))
            inside ^= (twice_the_triangle(a, b, spot) > 0) == (b.y > a.y);
    }
    return inside;
}

static bool enters_pixel(TautSpot a, TautSpot b, int x, int y)
{
    const TautSpot low = {x * pixel, y * pixel}, high = {low.x + pixel, low.y + pixel};
    return MAX(a.x, b.x) > low.x && MIN(a.x, b.x) < high.x && MAX(a.y, b.y) > low.y &&
           MIN(a.y, b.y) < high.y &&
           (parts(a, b, low, high) ||
            parts(a, b, (TautSpot){low.x, high.y}, (TautSpot){high.x, low.y}));
}

bool ring_holds_pixels(const Ring *ring, const Grid *grid)
{
    FOR_PIXELS (x, y, grid->box) {
        if (!grid_get(grid, x, y))
            continue;
        for (int i = 0; i < ring->count; i++) {
            if (enters_pixel(ring->at[i], ring_at(ring, i + 1), x, y))
                return false;
        }
        if (!ring_has_inside(ring, taut_spot_of_centre((TautPoint){x, y})))
            return false;
    }
    return true;
}

static bool has_edge_between(const Ring *piece, const Ring *other)
{
    for (int i = 0; i < piece->count; i++) {
        bool all_beyond = true;
        for (int k = 0; k < other->count; k++)
            all_beyond &=
                twice_the_triangle(piece->at[i], ring_at(piece, i + 1), other->at[k]) <= 0;
        if (all_beyond)
            return true;
    }
    return false;
}

static void assert_lies_within(const Ring *piece, const Ring *ring)
{
    g_autoptr(Ring) edge = ring_new(2);
    for (int i = 0; i < ring->count; i++) {
        edge->at[0] = ring->at[i];
        edge->at[1] = ring_at(ring, i + 1);
        g_assert_true(has_edge_between(piece, edge) || has_edge_between(edge, piece));
    }
    const TautSpot a = piece->at[0], b = piece->at[1], c = piece->at[2];
    g_autoptr(Ring) tripled = ring_new(ring->count);
    for (int i = 0; i < ring->count; i++)
        tripled->at[i] = (TautSpot){3 * ring->at[i].x, 3 * ring->at[i].y};
    g_assert_true(ring_has_inside(tripled, (TautSpot){a.x + b.x + c.x, a.y + b.y + c.y}));
}

void assert_pieces_fill(const Ring *ring, const GPtrArray *pieces, int most_vertices)
{
    TautWide sum = 0;
    for (guint i = 0; i < pieces->len; i++) {
        const Ring *piece = pieces->pdata[i];
        g_assert_cmpint(piece->count, <=, most_vertices);
        g_assert_true(ring_is_strictly_convex(piece));
        assert_lies_within(piece, ring);
        for (guint k = 0; k < i; k++)
            g_assert_true(has_edge_between(piece, pieces->pdata[k]) ||
                          has_edge_between(pieces->pdata[k], piece));
        sum += ring_twice_the_area(piece);
    }
    g_assert_true(sum == ring_twice_the_area(ring));
}
