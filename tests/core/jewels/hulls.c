#include "hulls.h"

#include <math.h>

GArray *hull_of(const TautPoint *points, size_t count)
{
    g_autoptr(GArray) all = g_array_sized_new(false, false, sizeof(TautPoint), count);
    g_array_append_vals(all, points, count);
    return slow_hull_of_points(all);
}

TautBox box_of(const GArray *hull)
{
    const TautRing ring = ring_of(hull);
    TautBox box = {0};
    for (size_t i = 0; i < ring.count; i++)
        box = taut_box_union(box, (TautBox){ring.vertices[i].x, ring.vertices[i].y, 1, 1});
    return box;
}

static int64_t gcd(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return ABS(a);
}

int64_t count_boundary_pixels(const GArray *hull)
{
    const TautRing ring = ring_of(hull);
    int64_t count = 0;
    for (size_t i = 0; i < ring.count; i++) {
        const TautPoint from = ring.vertices[i], to = ring.vertices[(i + 1) % ring.count];
        count += gcd(to.x - from.x, to.y - from.y);
    }
    return count;
}

int64_t count_pixels(const GArray *hull)
{
    const TautRing ring = ring_of(hull);
    int64_t twice_area = 0;
    for (size_t i = 2; i < ring.count; i++)
        twice_area += taut_cross(ring.vertices[0], ring.vertices[i - 1], ring.vertices[i]);
    return (twice_area + count_boundary_pixels(hull)) / 2 + 1;
}

Matrix symmetry_matrix(int symmetry)
{
    const int x = symmetry & 1 ? -1 : 1, y = symmetry & 2 ? -1 : 1;
    return symmetry & 4 ? (Matrix){0, x, y, 0} : (Matrix){x, 0, 0, y};
}

GArray *map_hull(const GArray *hull, Matrix matrix, int32_t least)
{
    const TautRing ring = ring_of(hull);
    int64_t left = INT64_MAX, top = INT64_MAX;
    for (size_t i = 0; i < ring.count; i++) {
        left = MIN(left, matrix.xx * ring.vertices[i].x + matrix.xy * ring.vertices[i].y);
        top = MIN(top, matrix.yx * ring.vertices[i].x + matrix.yy * ring.vertices[i].y);
    }
    g_autofree TautPoint *images = g_new(TautPoint, ring.count);
    for (size_t i = 0; i < ring.count; i++) {
        const TautPoint point = ring.vertices[i];
        const int64_t x = matrix.xx * point.x + matrix.xy * point.y - left + least;
        const int64_t y = matrix.yx * point.x + matrix.yy * point.y - top + least;
        if (MAX(x, y) > TAUT_MAX_COORDINATE)
            return NULL;
        images[i] = (TautPoint){(int32_t)x, (int32_t)y};
    }
    return hull_of(images, ring.count);
}

static uint64_t vertex_bits(const GArray *hull, int symmetry)
{
    const TautBox box = box_of(hull);
    uint64_t bits = 0;
    for (size_t i = 0; i < hull->len; i++) {
        const TautPoint vertex = g_array_index(hull, TautPoint, i);
        const int x = symmetry & 1 ? box.width - 1 - vertex.x : vertex.x;
        const int y = symmetry & 2 ? box.height - 1 - vertex.y : vertex.y;
        bits |= UINT64_C(1) << ((symmetry & 4 ? 8 * x + y : 8 * y + x) & 63);
    }
    return bits;
}

static bool is_first_of_its_kind(const GArray *hull)
{
    for (int symmetry = 1; symmetry < 8; symmetry++) {
        if (vertex_bits(hull, symmetry) < vertex_bits(hull, 0))
            return false;
    }
    return true;
}

static bool can_follow(TautRing ring, TautPoint next)
{
    const TautPoint *first = ring.vertices, *last = ring.vertices + ring.count - 1;
    if (ring.count == 0)
        return next.y == 0;
    return taut_point_compare(*first, next) < 0 &&
           (ring.count == 1 ||
            (taut_cross(last[-1], *last, next) > 0 && taut_cross(*last, next, *first) > 0 &&
             taut_cross(next, *first, first[1]) > 0));
}

/* Every hull is a shorter one and one more vertex. */
size_t for_all_hulls(int side, void (*check)(const GArray *hull))
{
    const TautBox box = {0, 0, side, side};
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    g_ptr_array_add(waiting, g_array_sized_new(false, false, sizeof(TautPoint), 1));
    size_t count = 0;
    while (waiting->len > 0) {
        g_autoptr(GArray) hull = g_ptr_array_steal_index(waiting, waiting->len - 1);
        FOR_PIXELS (x, y, box) {
            const TautPoint next = {x, y};
            if (can_follow(ring_of(hull), next))
                g_ptr_array_add(waiting, g_array_append_vals(g_array_copy(hull), &next, 1));
        }
        if (hull->len == 0 || box_of(hull).x > 0)
            continue;
        count++;
        if (is_first_of_its_kind(hull))
            check(hull);
    }
    return count;
}

GArray *random_hull(GRand *random, int32_t radius, int n_points)
{
    const double width = radius * g_rand_double_range(random, 0.3, 1);
    const double height = radius * g_rand_double_range(random, 0.3, 1);
    const double skew = g_rand_double_range(random, -1.2, 1.2);
    g_autofree TautPoint *points = g_new(TautPoint, n_points);
    for (int i = 0; i < n_points; i++) {
        const double angle = g_rand_double_range(random, 0, 2 * G_PI);
        points[i] = (TautPoint){(int32_t)lround(width * cos(angle)),
                                (int32_t)lround(height * sin(angle + skew))};
    }
    return hull_of(points, n_points);
}
