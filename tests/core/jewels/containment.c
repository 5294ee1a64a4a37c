#include "containment.h"

#include <math.h>

enum {
    N_LIMBS = 9
};

__extension__ typedef unsigned __int128 TwoLimbs;

/* In two's complement, the lowest limb first. */
typedef struct {
    uint64_t limbs[N_LIMBS];
} Big;

static Big big(TautWide value)
{
    Big result = {{(uint64_t)value, (uint64_t)((TwoLimbs)value >> 64)}};
    for (int i = 2; i < N_LIMBS; i++)
        result.limbs[i] = value < 0 ? UINT64_MAX : 0;
    return result;
}

/* sum + a b, soonest for a small positive a. */
static Big add_product(Big sum, Big a, Big b)
{
    for (int i = 0; i < N_LIMBS; i++) {
        TwoLimbs carry = 0;
        for (int j = 0; a.limbs[i] && i + j < N_LIMBS; j++) {
            carry += (TwoLimbs)a.limbs[i] * b.limbs[j] + sum.limbs[i + j];
            sum.limbs[i + j] = (uint64_t)carry;
            carry >>= 64;
        }
    }
    return sum;
}

static Big times(Big a, Big b)
{
    return add_product(big(0), a, b);
}

static Big determinant(Big a, Big b, Big c, Big d)
{
    return add_product(times(a, d), times(b, big(-1)), c);
}

static int sign_of(Big value)
{
    if (value.limbs[N_LIMBS - 1] >> 63)
        return -1;
    const Big zero = big(0);
    return memcmp(&value, &zero, sizeof zero) != 0;
}

/* The point (x / w, y / w), or the line of the points with which its dot product is 0. */
typedef struct {
    Big x, y, w;
} Triple;

static Triple triple_of(TautExactVertex vertex)
{
    const Big below_x = big(vertex.x.denominator), below_y = big(vertex.y.denominator);
    return (Triple){times(below_y, big(vertex.x.numerator)),
                    times(below_x, big(vertex.y.numerator)), times(below_x, below_y)};
}

static Triple centre_of(TautWide x, TautWide y)
{
    return (Triple){big(2 * x + 1), big(2 * y + 1), big(2)};
}

/* 1 on the inner side of an edge, 0 on its line and -1 beyond. */
static int side_of(const Triple *edge, const Triple *point)
{
    return sign_of(
        add_product(add_product(times(point->w, edge->w), point->x, edge->x), point->y, edge->y));
}

static Triple *edges_of(const TautExactVertices *polygon)
{
    Triple *edges = g_new(Triple, polygon->count);
    for (size_t i = 0; i < polygon->count; i++) {
        const Triple a = triple_of(polygon->items[i]);
        const Triple b = triple_of(polygon->items[(i + 1) % polygon->count]);
        edges[i] = (Triple){determinant(a.y, a.w, b.y, b.w), determinant(a.w, a.x, b.w, b.x),
                            determinant(a.x, a.y, b.x, b.y)};
    }
    return edges;
}

/* 1 strictly inside, 0 on the boundary and -1 outside. */
static int locate(const Triple *edges, size_t n_edges, Triple point)
{
    int least = 1;
    for (size_t i = 0; i < n_edges && least >= 0; i++) {
        const int side = side_of(&edges[i], &point);
        least = MIN(least, side);
    }
    return least;
}

static void assert_reduced(TautRational value)
{
    g_assert_true(value.denominator > 0 && value.denominator <= (TautWide)1 << 68);
    TautWide a = ABS(value.numerator), b = value.denominator;
    g_assert_true(a < (TautWide)1 << 101);
    while (b != 0) {
        const TautWide rest = a % b;
        a = b;
        b = rest;
    }
    g_assert_true(a == 1);
}

static int compare(TautRational a, TautRational b)
{
    return sign_of(
        determinant(big(a.numerator), big(a.denominator), big(b.numerator), big(b.denominator)));
}

void assert_well_formed(const TautExactVertices *polygon)
{
    const size_t count = polygon->count;
    g_assert_cmpuint(count, >=, 3);
    g_autofree Triple *edges = edges_of(polygon);
    for (size_t i = 0; i < count; i++) {
        const TautExactVertex vertex = polygon->items[i];
        assert_reduced(vertex.x);
        assert_reduced(vertex.y);
        const int below = compare(vertex.y, polygon->items[0].y);
        g_assert_true(i == 0 || (below ? below : compare(vertex.x, polygon->items[0].x)) > 0);
        const Triple point = triple_of(vertex);
        for (size_t later = 1; later + 1 < count; later++)
            g_assert_cmpint(side_of(&edges[(i + later) % count], &point), ==, 1);
    }
}

void assert_holds_exactly_by_pixels(const TautExactVertices *polygon, const GArray *hull)
{
    TautBox box = box_of(hull);
    for (size_t i = 0; i < polygon->count; i++) {
        const TautVertex vertex = taut_exact_vertex_round(polygon->items[i]);
        box = taut_box_union(box, (TautBox){(int)floor(vertex.x), (int)floor(vertex.y), 1, 1});
    }
    g_autoptr(Grid) pixels = slow_fill(hull, box_of(hull));
    g_autofree Triple *edges = edges_of(polygon);
    FOR_PIXELS (x, y, box)
        g_assert_cmpint(locate(edges, polygon->count, centre_of(x, y)), ==,
                        grid_get(pixels, x, y) ? 1 : -1);
}

/* The pixels (x + t dx, y + t dy). */
typedef struct {
    TautWide x, y, dx, dy;
} Row;

/* The lattice line just outside an edge. The edge is always n_low * low + n_high * high, in a basis
 * of the lattice that changes until n_high is 0. */
static Row row_beyond(TautPoint from, TautPoint to)
{
    Row low = {.dx = 1}, high = {.dy = 1};
    TautWide n_low = to.x - from.x, n_high = to.y - from.y;
    while (n_high != 0) {
        const TautWide times_over = n_low / n_high, rest = n_low % n_high;
        const Row sum = {.dx = high.dx + times_over * low.dx, .dy = high.dy + times_over * low.dy};
        high = low;
        low = sum;
        n_low = n_high;
        n_high = rest;
    }
    const TautWide dx = n_low < 0 ? -low.dx : low.dx, dy = n_low < 0 ? -low.dy : low.dy;
    const TautWide turn = dx * high.dy - dy * high.dx;
    g_assert_true(ABS(turn) == 1 && dx * n_low * n_low == (to.x - from.x) * ABS(n_low));
    return (Row){from.x - turn * high.dx, from.y - turn * high.dy, dx, dy};
}

/* Whether one edge keeps out pixel t of a row and all further ones in the direction of `sign`. */
static bool is_out_from(const Triple *edges, size_t n_edges, Row row, int64_t t, int sign)
{
    const Triple point = centre_of(row.x + t * row.dx, row.y + t * row.dy);
    const Triple direction = {big(sign * row.dx), big(sign * row.dy), big(0)};
    for (size_t i = 0; i < n_edges; i++) {
        if (side_of(&edges[i], &point) < 0 && side_of(&edges[i], &direction) <= 0)
            return true;
    }
    return false;
}

static void assert_row_is_out(const Triple *edges, size_t n_edges, Row row)
{
    int64_t low = -(INT64_C(1) << 40), high = INT64_C(1) << 40;
    g_assert_true(is_out_from(edges, n_edges, row, low, -1));
    while (high - low > 1) {
        const int64_t middle = low + (high - low) / 2;
        if (is_out_from(edges, n_edges, row, middle, -1))
            low = middle;
        else
            high = middle;
    }
    g_assert_true(is_out_from(edges, n_edges, row, high, 1));
}

void assert_holds_exactly_by_lines(const TautExactVertices *polygon, const GArray *hull)
{
    const TautRing ring = ring_of(hull);
    if (ring.count == 1) {
        assert_holds_exactly_by_pixels(polygon, hull);
        return;
    }
    g_autofree Triple *edges = edges_of(polygon);
    for (size_t i = 0; i < ring.count; i++) {
        const TautPoint to = ring.vertices[(i + 1) % ring.count];
        const Row row = row_beyond(ring.vertices[i], to);
        g_assert_cmpint(locate(edges, polygon->count, centre_of(to.x, to.y)), ==, 1);
        g_assert_cmpint(locate(edges, polygon->count, centre_of(to.x + row.dx, to.y + row.dy)), ==,
                        -1);
        assert_row_is_out(edges, polygon->count, row);
    }
}
