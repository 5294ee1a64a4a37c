/* Takes each object from its hull to the shape that the rule asks for. */
#include "enclose/enclose.h"

#include "base/team.h"
#include "convex/hull.h"
#include "enclose/pieces.h"
#include "enclose/polygon.h"
#include "enclose/rectangle.h"
#include "polygon/fill.h"

enum {
    WORK_PER_VERTEX = 10000,
    STEPS_PER_THREAD = 1 << 16, /* without a search, it takes so many to pay for starting one */
};

/* Each thread keeps its own: an object's polygon, then its pieces, then the next object's. */
typedef struct {
    const TautPolygons *shelf;
    size_t first, end;
} Outcome;

typedef struct {
    const TautRegion *region;
    TautEncloseRule rule;
    TautEnclosures *enclosures;
    Outcome *outcomes;
    TautPolygons *shelves;
} Commission;

static bool add_polygon(const Commission *commission, TautPolygons *shelf, TautShape object,
                        TautRing hull, TautPace *pace, GError **error)
{
    const uint32_t island = taut_shape_first_island(object);
    g_auto(TautPolygons) polygon = {0};
    double *area = &commission->enclosures->areas[island - 1];
    if (commission->rule.shape == TAUT_SHAPE_RECTANGLE) {
        TautVertex corners[4];
        const TautRectangle rectangle = taut_rectangle_find(hull, corners);
        commission->enclosures->rectangles[island - 1] = rectangle;
        *area = rectangle.width * rectangle.height;
        if (!taut_polygons_append(&polygon, corners, G_N_ELEMENTS(corners), island, error))
            return false;
    } else {
        if (!taut_polygon_enclose(&polygon, object, hull, &commission->rule, pace, error))
            return false;
        *area = taut_vertices_get_area(polygon.vertices, polygon.n_vertices);
    }
    const size_t most = commission->rule.piece_vertices;
    return polygon.count == 0 ||
           (taut_polygons_append(shelf, polygon.vertices, polygon.n_vertices, island, error) &&
            (!most || taut_pieces_cut(shelf, polygon.vertices, polygon.n_vertices, most, island,
                                      pace, error)));
}

static bool enclose_objects(TautHand *hand, const void *data, GError **error)
{
    const Commission *commission = data;
    TautEnclosures *enclosures = commission->enclosures;
    TautPolygons *shelf = &commission->shelves[taut_hand_get_number(hand)];
    TautPace *pace = taut_hand_get_pace(hand);
    g_auto(TautPoints) centres = {0};
    g_auto(TautPoints) hull = {0};
    for (size_t i = 0; taut_hand_take(hand, &i);) {
        const TautShape object = taut_region_island(commission->region, i + 1);
        if (!taut_hull_find(object, &centres, pace, error) ||
            !taut_hull_widen(taut_points_as_ring(&centres), &hull, error))
            return false;
        if (enclosures->circles) {
            const TautCircle circle = taut_circle_find(hull.items, hull.count);
            enclosures->circles[i] = circle;
            enclosures->areas[i] = G_PI * circle.radius * circle.radius;
            continue;
        }
        const size_t first = shelf->count;
        if (!add_polygon(commission, shelf, object, taut_points_as_ring(&hull), pace, error))
            return false;
        commission->outcomes[i] = (Outcome){shelf, first, shelf->count};
    }
    return true;
}

static bool collect(const Commission *commission, size_t index, GError **error)
{
    TautEnclosures *enclosures = commission->enclosures;
    const Outcome outcome = commission->outcomes[index];
    if (outcome.first == outcome.end && taut_box_is_empty(commission->rule.frame))
        return taut_fail(error, TAUT_ERROR_LIMIT, _("a coordinate is past the limit of 2^29"));
    if (outcome.first == outcome.end)
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("3 vertices are too few to enclose object %zu inside the picture; 4 "
                           "are always enough"),
                         index + 1);
    for (size_t i = outcome.first; i < outcome.end; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(outcome.shelf, i, &count);
        if (!taut_polygons_append(i == outcome.first ? &enclosures->polygons : &enclosures->pieces,
                                  vertices, count, (uint32_t)index + 1, error))
            return false;
    }
    if (enclosures->piece_starts)
        enclosures->piece_starts[index + 1] = enclosures->pieces.count;
    return true;
}

static bool make_room(TautEnclosures *enclosures, TautEncloseRule rule, size_t count,
                      GError **error)
{
    enclosures->areas = taut_allocate(count, sizeof *enclosures->areas, error);
    if (!enclosures->areas)
        return false;
    if (rule.piece_vertices) {
        enclosures->piece_starts = taut_allocate(count + 1, sizeof(size_t), error);
        if (!enclosures->piece_starts)
            return false;
    }
    if (rule.shape == TAUT_SHAPE_CIRCLE)
        return (enclosures->circles = taut_allocate(count, sizeof(TautCircle), error)) != NULL;
    return rule.shape != TAUT_SHAPE_RECTANGLE ||
           (enclosures->rectangles = taut_allocate(count, sizeof(TautRectangle), error)) != NULL;
}

bool taut_enclosures_find(TautEnclosures *enclosures, const TautRegion *region,
                          TautEncloseRule rule, const TautProgress *progress, GError **error)
{
    const size_t count = taut_region_count_islands(region);
    const size_t n_outcomes = rule.shape == TAUT_SHAPE_CIRCLE ? 0 : count;
    g_autofree Outcome *outcomes = taut_allocate(n_outcomes, sizeof *outcomes, error);
    if (!outcomes || !make_room(enclosures, rule, count, error))
        return false;
    TautPolygons shelves[TAUT_MOST_THREADS] = {0};
    const Commission commission = {region, rule, enclosures, outcomes, shelves};
    const bool searches = rule.shape == TAUT_SHAPE_POLYGON || rule.shape == TAUT_SHAPE_CONVEX;
    const size_t n_steps = taut_region_count_steps(region);
    const size_t work =
        2 * n_steps +
        (searches ? WORK_PER_VERTEX * MIN(count * rule.most_vertices, n_steps / 2) : 0);
    const size_t n_threads =
        searches ? rule.n_threads : MIN(rule.n_threads, 1 + n_steps / STEPS_PER_THREAD);
    const TautTask task = {count, n_threads, 1 + (double)work, enclose_objects, &commission};
    bool ok = taut_team_run(task, progress, error);
    for (size_t i = 0; ok && i < n_outcomes; i++)
        ok = collect(&commission, i, error);
    for (size_t i = 0; i < G_N_ELEMENTS(shelves); i++)
        taut_polygons_clear(&shelves[i]);
    return ok;
}

void taut_enclosures_clear(TautEnclosures *enclosures)
{
    taut_polygons_clear(&enclosures->polygons);
    taut_polygons_clear(&enclosures->pieces);
    g_free(enclosures->areas);
    g_free(enclosures->rectangles);
    g_free(enclosures->circles);
    g_free(enclosures->piece_starts);
}

bool taut_enclosures_fill(const TautEnclosures *enclosures, size_t index, TautRuns *runs,
                          GError **error)
{
    if (enclosures->circles)
        return taut_circle_fill(enclosures->circles[index], runs, error);
    return taut_polygons_fill_some(&enclosures->polygons, index, index + 1, runs, error);
}
