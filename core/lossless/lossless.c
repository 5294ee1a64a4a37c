/* A ring is pinned at the square corners of its contour, or else at one bend, and takes few edges
 * down the sleeve from each pin to the next. */
#include "lossless/lossless.h"

#include "lossless/claims.h"
#include "lossless/links.h"

enum {
    SQUARE_ARM = 8, /* a corner between runs this long is meant, and no accident of a curve */
    WARM_UP_EDGES = 6,
    STEPS_PER_REPORT = 1 << 16,
};

typedef struct {
    TautFine *vertices; /* of the ring in hand */
    size_t count, capacity;
    TautClaims claims;
    const TautProgress *progress;
    size_t steps_before, next_report, n_steps; /* through the whole region */
} Builder;

/* ---- Square corners ---- */

typedef struct {
    const TautContour *contour;
    size_t min_arm;
    TautCell cell;     /* the next turn to look at */
    size_t arm_before; /* the steps of the run that ends there */
} CornerWalk;

static size_t run_length(const TautContour *contour, size_t step)
{
    size_t end = step + 1;
    while (end < contour->length && contour->word[end] == contour->word[step])
        end++;
    return end - step;
}

static bool is_rectangle(const TautContour *contour)
{
    size_t step = 0;
    for (int32_t side = 0; side < 4 && step < contour->length; side++)
        step += run_length(contour, step);
    return step == contour->length;
}

static TautCell first_cell(const TautContour *contour)
{
    return (TautCell){
        0, {(int64_t)contour->x * TAUT_FINE_PIXEL, (int64_t)contour->y * TAUT_FINE_PIXEL}};
}

/* A contour starts at a turn, so no run wraps round. */
static CornerWalk walk_corners(const TautContour *contour)
{
    const char *last = contour->word + contour->length - 1;
    size_t arm = 1;
    while (arm < contour->length && *(last - arm) == *last)
        arm++;
    return (CornerWalk){contour, is_rectangle(contour) ? 1 : SQUARE_ARM, first_cell(contour), arm};
}

static bool next_square_corner(CornerWalk *walk, TautCell *corner)
{
    while (walk->cell.step < walk->contour->length) {
        const TautCell cell = walk->cell;
        const size_t arm = run_length(walk->contour, cell.step);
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

static size_t count_square_corners(const TautRegion *region)
{
    size_t count = 0;
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        CornerWalk walk = walk_corners(&contour);
        for (TautCell corner; next_square_corner(&walk, &corner);)
            count++;
    }
    return count;
}

static TautStation pin_beside_corner(const TautContour *contour, TautCell cell)
{
    const TautFine inward = taut_cell_inward(contour, cell);
    return (TautStation){taut_fine_move(cell.corner, inward, TAUT_WALL_CLEARANCE), cell};
}

/* The corner lies on the wall of its cell, which at a corner contact is another cell's wall too:
 * only one of the two may have it. */
static TautStation pin_on_corner(Builder *builder, const TautContour *contour, TautCell cell)
{
    const TautPoint corner = {(int32_t)(cell.corner.x / TAUT_FINE_PIXEL),
                              (int32_t)(cell.corner.y / TAUT_FINE_PIXEL)};
    return taut_claims_take(&builder->claims, corner) ? (TautStation){cell.corner, cell}
                                                      : pin_beside_corner(contour, cell);
}

/* An arbitrary start tends to cost a vertex. A few edges on, a path has forgotten where it began,
 * and bends where it would bend again after a full lap. */
static TautStation pin_on_bend(const TautContour *contour)
{
    TautStation pin = pin_beside_corner(contour, first_cell(contour));
    TautStation goal = pin;
    goal.cell.step += contour->length;
    TautSight sight = taut_sight_find(contour, pin, &goal);
    for (int32_t i = 0; i < WARM_UP_EDGES && !sight.arrives; i++) {
        sight = taut_link_next(contour, &sight, 0, &goal);
        const TautFine offset = taut_fine_minus(sight.eye.point, sight.eye.cell.corner);
        const bool on_gate =
            taut_fine_dot(offset, taut_cell_way_in(contour, sight.eye.cell)) == -TAUT_FINE_HALF;
        if (!sight.arrives && !on_gate)
            pin = sight.eye;
    }
    return pin;
}

/* ---- Rings ---- */

static bool are_collinear(TautFine a, TautFine b, TautFine c)
{
    return (TautWide)(b.x - a.x) * (c.y - a.y) == (TautWide)(b.y - a.y) * (c.x - a.x);
}

static bool add_vertex(Builder *builder, TautFine point, GError **error)
{
    TautFine *vertices = taut_grow(builder->vertices, &builder->capacity, builder->count + 1,
                                   sizeof *vertices, error);
    if (!vertices)
        return false;
    builder->vertices = vertices;
    if (builder->count >= 2 &&
        are_collinear(vertices[builder->count - 2], vertices[builder->count - 1], point))
        builder->count--;
    vertices[builder->count++] = point;
    return true;
}

static bool report(Builder *builder, size_t step, GError **error)
{
    const size_t done = builder->steps_before + step;
    if (done < builder->next_report)
        return true;
    builder->next_report = done + STEPS_PER_REPORT;
    return taut_progress_report(builder->progress, (double)done, (double)builder->n_steps, error);
}

/* Adds the vertices after `from`, up to and including `to`. */
static bool add_path(Builder *builder, const TautContour *contour, TautStation from, TautStation to,
                     GError **error)
{
    const bool straight = from.cell.step + run_length(contour, from.cell.step) == to.cell.step;
    TautSight sight =
        straight ? (TautSight){.eye = from, .arrives = true} : taut_sight_find(contour, from, &to);
    size_t first_step = from.cell.step;
    while (report(builder, MIN(sight.eye.cell.step, contour->length), error)) {
        if (sight.arrives)
            return add_vertex(builder, to.point, error);
        const TautSight next = taut_link_next(contour, &sight, first_step, &to);
        if (!add_vertex(builder, next.eye.point, error))
            return false;
        first_step = sight.last.step;
        sight = next;
    }
    return false;
}

/* Leaves the ring in the builder, with its first vertex at the end again. */
static bool build_ring(Builder *builder, const TautContour *contour, GError **error)
{
    CornerWalk walk = walk_corners(contour);
    TautCell corner;
    TautStation first = next_square_corner(&walk, &corner) ? pin_on_corner(builder, contour, corner)
                                                           : pin_on_bend(contour);
    builder->count = 0;
    if (!add_vertex(builder, first.point, error))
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

static bool store_ring(const Builder *builder, const TautContour *contour, TautPolygons *polygons,
                       GError **error)
{
    const double pixel = TAUT_FINE_PIXEL;
    const TautFine *ring = builder->vertices;
    size_t count = builder->count - 1;
    if (count > 2 && are_collinear(ring[count - 1], ring[0], ring[1])) {
        ring++;
        count--;
    }
    TautVertex *vertices =
        taut_polygons_add(polygons, count, contour->island, contour->hole, error);
    for (size_t i = 0; vertices && i < count; i++)
        vertices[i] = (TautVertex){(double)ring[i].x / pixel, (double)ring[i].y / pixel};
    return vertices != NULL;
}

bool taut_lossless_add(TautPolygons *polygons, const TautRegion *region,
                       const TautProgress *progress, GError **error)
{
    Builder builder = {.progress = progress, .n_steps = region->n_letters - region->n_contours};
    bool ok = taut_claims_init(&builder.claims, count_square_corners(region), error);
    for (size_t i = 0; ok && i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        ok = build_ring(&builder, &contour, error) &&
             store_ring(&builder, &contour, polygons, error);
        builder.steps_before += contour.length;
    }
    taut_claims_clear(&builder.claims);
    g_free(builder.vertices);
    return ok;
}
