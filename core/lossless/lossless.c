/* The lossless path along a contour. sleeve.h has the idea, and the words for it.
 *
 * 1. corners.c  Note the pixel corners that contours pass, to know how much room each has.
 * 2. pins.c     Pin a vertex on every corner that is meant, and should stay.
 *    start.c    A contour without one gets a single pin, where a ring would bend anyway.
 * 3. links.c    From each pin to the next, take the longest edges that stay in the sleeve.
 *    sight.c    How far an edge can run.
 *    room.c     Where it may end.
 * 4. relax.c    Those edges graze the centres: ease them towards the middle of the sleeve. */
#include "lossless/lossless.h"

#include "lossless/links.h"
#include "lossless/start.h"

#include <string.h>

enum {
    RING_CLEARANCE = 4,
};

bool taut_stations_append(TautStations *path, const TautStation *more, size_t count, GError **error)
{
    TautStation *items =
        taut_grow(path->items, &path->capacity, path->count + count, sizeof *items, error);
    if (!items)
        return false;
    path->items = items;
    memcpy(items + path->count, more, count * sizeof *more);
    path->count += count;
    return true;
}

/* Adds the vertices after the last, up to and including `to`. */
static bool add_links(TautStations *path, const TautSleeve *sleeve, TautStation to, TautPace *pace,
                      GError **error)
{
    const TautStation from = path->items[path->count - 1];
    const bool straight =
        from.cell.step + taut_contour_count_run(sleeve->contour, from.cell.step) >= to.cell.step;
    TautSight sight =
        straight ? (TautSight){.eye = from, .arrives = true} : taut_sight_find(sleeve, from, &to);
    size_t first_step = from.cell.step;
    while (!sight.arrives) {
        const TautSight next = taut_link_next(sleeve, &sight, first_step, &to);
        if (!taut_stations_append(path, &next.eye, 1, error) ||
            !taut_pace_advance(pace, next.eye.cell.step - sight.eye.cell.step, error))
            return false;
        first_step = sight.last.step;
        sight = next;
    }
    return taut_stations_append(path, &to, 1, error) &&
           taut_pace_advance(pace, to.cell.step - sight.eye.cell.step, error);
}

bool taut_lossless_add_path(TautStations *path, const TautSleeve *sleeve, TautPinRule rule,
                            TautPace *pace, GError **error)
{
    TautPinWalk walk;
    taut_pins_begin(&walk, sleeve, rule);
    TautStation first;
    if (!taut_pins_next(&walk, &first))
        first = taut_start_choose(sleeve);
    first.point = taut_fine_move(first.point, rule.shifts[0], 1);
    if (!taut_stations_append(path, &first, 1, error))
        return false;
    for (TautStation pin; taut_pins_next(&walk, &pin);) {
        const bool is_added =
            rule.kind == TAUT_PIN_ALL
                ? taut_stations_append(path, &pin, 1, error) && taut_pace_advance(pace, 2, error)
                : add_links(path, sleeve, pin, pace, error);
        if (!is_added)
            return false;
    }
    first.cell.step += sleeve->contour->length;
    return add_links(
        path, sleeve,
        sleeve->is_open
            ? (TautStation){taut_fine_move(walk.cell.corner, rule.shifts[1], 1), walk.cell, true}
            : first,
        pace, error);
}

static bool are_collinear(const TautStation *a, const TautStation *b, const TautStation *c)
{
    return taut_fine_turn(a->point, b->point, c->point) == 0;
}

size_t taut_lossless_tidy(TautStation *vertices, size_t n_vertices, const TautSleeve *sleeve)
{
    size_t count = 1;
    for (size_t i = 1; i < n_vertices; i++) {
        count -=
            count >= 2 && are_collinear(&vertices[count - 2], &vertices[count - 1], &vertices[i]);
        vertices[count++] = vertices[i];
    }
    if (!sleeve->is_open && count > 3 &&
        are_collinear(&vertices[count - 2], vertices, vertices + 1)) {
        memmove(vertices, vertices + 1, --count * sizeof *vertices);
        vertices[count - 1] = vertices[0];
        vertices[count - 1].cell.step += sleeve->contour->length;
    }
    return count;
}

bool taut_lossless_visit(const TautRegion *region, TautLosslessVisitor visitor,
                         const TautProgress *progress, GError **error)
{
    TautPace pace = taut_pace_begin(progress, 2 * taut_region_count_steps(region));
    TautStations ring = {0};
    bool ok = true;
    for (TautShape shape = {.region = region};
         ok && taut_shape_next(&shape, region->label_kind != TAUT_LABELS_NONE);) {
        TautCorners corners = {0};
        ok = taut_corners_find(&corners, shape, &pace, error);
        for (size_t i = shape.first; ok && i < shape.end; i++) {
            const TautContour contour = taut_region_get_contour(region, i);
            const TautSleeve sleeve = {&contour, &corners, .clearance = RING_CLEARANCE,
                                       .is_thorough = true};
            ring.count = 0;
            ok = taut_lossless_add_path(&ring, &sleeve, (TautPinRule){.kind = TAUT_PIN_SQUARE},
                                        &pace, error);
            if (ok)
                ring.count = taut_lossless_tidy(ring.items, ring.count, &sleeve);
            ok = ok && visitor.take(visitor.data,
                                    (TautLosslessRing){&contour, ring.items, ring.count - 1, &pace},
                                    error);
        }
        taut_corners_clear(&corners);
    }
    g_free(ring.items);
    return ok;
}
