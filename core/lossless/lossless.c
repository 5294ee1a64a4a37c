/* The lossless polygon of each contour. sleeve.h has the idea, and the words for it.
 *
 * 1. corners.c  Note the pixel corners that contours pass, to know how much room each has.
 * 2. here       Pin a vertex on every square corner: it is meant, and should stay.
 *    start.c    A contour without one gets a single pin, where a ring would bend anyway.
 * 3. links.c    From each pin to the next, take the longest edges that stay in the sleeve.
 *    sight.c    How far an edge can run.
 *    room.c     Where it may end. */
#include "lossless/lossless.h"

#include "lossless/links.h"
#include "lossless/start.h"

enum {
    SQUARE_ARM = 8,      /* a corner between runs this long is meant, and no accident of a curve */
    PINHOLE_LENGTH = 32, /* a much longer triangle would graze the last centre */
};

typedef struct {
    TautStation *vertices; /* of the ring in hand */
    size_t count, capacity;
    TautCorners corners;
    TautPace pace;
    bool keeps_pinholes;
} Builder;

/* ---- Square corners ---- */

typedef struct {
    const TautContour *contour;
    size_t min_arm;
    TautCell cell;     /* the next turn to look at */
    size_t arm_before; /* the steps of the run that ends there */
} CornerWalk;

size_t taut_contour_count_run(const TautContour *contour, size_t step)
{
    size_t end = step + 1;
    while (end < contour->length && contour->word[end] == contour->word[step])
        end++;
    return end - step;
}

bool taut_contour_is_rectangle(const TautContour *contour)
{
    size_t step = 0;
    for (int32_t side = 0; side < 4 && step < contour->length; side++)
        step += taut_contour_count_run(contour, step);
    return step == contour->length;
}

/* For a rectangle. A short hole one pixel thin is a flaw, not a shape, and a triangle will do. */
static bool is_pinhole(const TautContour *contour)
{
    const size_t side = taut_contour_count_run(contour, 0);
    const size_t other_side = contour->length / 2 - side;
    return contour->hole && MIN(side, other_side) == 1 && MAX(side, other_side) <= PINHOLE_LENGTH;
}

/* A contour starts at a turn, so no run wraps round. */
static CornerWalk walk_corners(const TautContour *contour, bool keeps_pinholes)
{
    const char *last = contour->word + contour->length - 1;
    size_t arm = 1;
    while (arm < contour->length && *(last - arm) == *last)
        arm++;
    const bool stays =
        taut_contour_is_rectangle(contour) && (keeps_pinholes || !is_pinhole(contour));
    return (CornerWalk){contour, stays ? 1 : SQUARE_ARM, taut_cell_first(contour), arm};
}

static bool next_square_corner(CornerWalk *walk, TautCell *corner)
{
    while (walk->cell.step < walk->contour->length) {
        const TautCell cell = walk->cell;
        const size_t arm = taut_contour_count_run(walk->contour, cell.step);
        const bool square = MIN(arm, walk->arm_before) >= walk->min_arm;
        walk->arm_before = arm;
        walk->cell.step += arm;
        walk->cell.corner = taut_fine_move(cell.corner, taut_cell_way_out(walk->contour, cell),
                                           (int64_t)arm * TAUT_FINE_PIXEL);
        if (square) {
            *corner = cell;
            return true;
        }
    }
    return false;
}

/* At a corner contact the corner lies on the wall between two cells: only one may have it. */
static TautStation pin_on_corner(Builder *builder, const TautContour *contour, TautCell cell)
{
    return taut_corners_claim(&builder->corners, taut_cell_pixel_corner(cell))
               ? (TautStation){cell.corner, cell}
               : taut_station_beside_corner(contour, cell);
}

/* ---- Rings ---- */

static bool are_collinear(TautFine a, TautFine b, TautFine c)
{
    return (TautWide)(b.x - a.x) * (c.y - a.y) == (TautWide)(b.y - a.y) * (c.x - a.x);
}

static bool add_vertex(Builder *builder, TautStation vertex, GError **error)
{
    TautStation *vertices = taut_grow(builder->vertices, &builder->capacity, builder->count + 1,
                                      sizeof *vertices, error);
    if (!vertices)
        return false;
    builder->vertices = vertices;
    if (builder->count >= 2 && are_collinear(vertices[builder->count - 2].point,
                                             vertices[builder->count - 1].point, vertex.point))
        builder->count--;
    vertices[builder->count++] = vertex;
    return true;
}

/* Adds the vertices after `from`, up to and including `to`. */
static bool add_path(Builder *builder, const TautContour *contour, TautStation from, TautStation to,
                     GError **error)
{
    const TautSleeve sleeve = {contour, &builder->corners};
    const bool straight =
        from.cell.step + taut_contour_count_run(contour, from.cell.step) == to.cell.step;
    TautSight sight =
        straight ? (TautSight){.eye = from, .arrives = true} : taut_sight_find(contour, from, &to);
    size_t first_step = from.cell.step;
    while (!sight.arrives) {
        const TautSight next = taut_link_next(&sleeve, &sight, first_step, &to);
        if (!add_vertex(builder, next.eye, error) ||
            !taut_pace_advance(&builder->pace, next.eye.cell.step - sight.eye.cell.step, error))
            return false;
        first_step = sight.last.step;
        sight = next;
    }
    return add_vertex(builder, to, error) &&
           taut_pace_advance(&builder->pace, to.cell.step - sight.eye.cell.step, error);
}

/* Leaves the ring in the builder, with its first vertex at the end again. */
static bool build_ring(Builder *builder, const TautContour *contour, GError **error)
{
    const TautSleeve sleeve = {contour, &builder->corners};
    CornerWalk walk = walk_corners(contour, builder->keeps_pinholes);
    TautCell corner;
    TautStation first = next_square_corner(&walk, &corner) ? pin_on_corner(builder, contour, corner)
                                                           : taut_start_choose(&sleeve);
    builder->count = 0;
    if (!add_vertex(builder, first, error))
        return false;

    TautStation from = first;
    while (next_square_corner(&walk, &corner)) {
        const TautStation to = pin_on_corner(builder, contour, corner);
        if (!add_path(builder, contour, from, to, error))
            return false;
        from = to;
    }
    first.cell.step += contour->length;
    return add_path(builder, contour, from, first, error);
}

static TautLosslessRing finish_ring(Builder *builder, const TautContour *contour)
{
    const TautStation *ring = builder->vertices;
    const size_t count = builder->count - 1;
    const size_t skipped =
        count > 2 && are_collinear(ring[count - 1].point, ring[0].point, ring[1].point);
    return (TautLosslessRing){contour, ring + skipped, count - skipped, &builder->pace};
}

bool taut_lossless_visit(const TautRegion *region, TautLosslessVisitor visitor,
                         const TautProgress *progress, GError **error)
{
    Builder builder = {.pace = taut_pace_begin(progress, 2 * taut_region_count_steps(region)),
                       .keeps_pinholes = visitor.keeps_pinholes};
    bool ok = true;
    /* Labels may share edges, so the rings of each keep clear only of each other. */
    for (TautShape shape = {.region = region};
         ok && taut_shape_next(&shape, region->label_kind != TAUT_LABELS_NONE);) {
        ok = taut_corners_find(&builder.corners, shape, &builder.pace, error);
        for (size_t i = shape.first; ok && i < shape.end; i++) {
            const TautContour contour = taut_region_get_contour(region, i);
            ok = build_ring(&builder, &contour, error) &&
                 visitor.take(visitor.data, finish_ring(&builder, &contour), error);
        }
        taut_corners_clear(&builder.corners);
    }
    g_free(builder.vertices);
    return ok;
}

static bool store_ring(void *polygons, TautLosslessRing ring, GError **error)
{
    const double pixel = TAUT_FINE_PIXEL;
    TautVertex *vertices =
        taut_polygons_add(polygons, ring.count, ring.contour->island, ring.contour->hole, error);
    for (size_t i = 0; vertices && i < ring.count; i++) {
        if (!taut_pace_item(ring.pace, i, ring.count, error))
            return false;
        const TautFine point = ring.vertices[i].point;
        vertices[i] = (TautVertex){(double)point.x / pixel, (double)point.y / pixel};
    }
    return vertices != NULL;
}

bool taut_lossless_add(TautPolygons *polygons, const TautRegion *region,
                       const TautProgress *progress, GError **error)
{
    const TautLosslessVisitor visitor = {.take = store_ring, .data = polygons};
    return taut_lossless_visit(region, visitor, progress, error);
}
