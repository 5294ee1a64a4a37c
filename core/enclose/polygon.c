/* Goes round the hull first and then round the outline, with one keeper, so that a polygon is never
 * worse than the convex one. */
#include "enclose/polygon.h"

#include "enclose/bridges.h"
#include "enclose/search.h"
#include "enclose/triangle.h"
#include "raster/outline.h"

typedef struct {
    TautRuns pixels;
    TautRim hull, outline;
    TautCycle cycle;
    TautKeeper keeper;
} Work;

static void clear_work(Work *work)
{
    taut_runs_clear(&work->pixels);
    taut_rim_clear(&work->hull);
    taut_rim_clear(&work->outline);
    taut_cycle_clear(&work->cycle);
    taut_keeper_clear(&work->keeper);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)

/* Without a picture, the frame is what six decimals can still be printed for. */
static TautExtent find_frame(TautBox frame, TautPoint origin)
{
    const double far = 999999999;
    const TautExtent whole =
        taut_box_is_empty(frame)
            ? (TautExtent){{-far, -far}, {far, far}}
            : (TautExtent){{frame.x, frame.y}, {frame.x + frame.width, frame.y + frame.height}};
    const TautVertex from = {origin.x, origin.y};
    return (TautExtent){taut_way(from, whole.low), taut_way(from, whole.high)};
}

static bool list_corners(TautPoints *corners, TautContour contour, TautPace *pace, GError **error)
{
    TautPoint at = {contour.x, contour.y};
    for (size_t step = 0; step < contour.length; step++) {
        if (!taut_pace_item(pace, step, contour.length, error))
            return false;
        if (step == 0 || contour.word[step] != contour.word[step - 1]) {
            if (!taut_points_reserve(corners, 1, error))
                return false;
            corners->items[corners->count++] = at;
        }
        at = taut_point_step(at, contour.word[step]);
    }
    return true;
}

static bool has_parts(TautShape object)
{
    return object.end - object.first - taut_shape_count_holes(object) > 1;
}

/* It stays empty if the islands lie too far apart to be joined. No simple polygon can pass between
 * pixels that touch at a corner, so the outline is the 8-connected one. */
static bool find_outline(Work *work, TautShape object, TautPace *pace, GError **error)
{
    g_autoptr(TautRegion) joined = NULL;
    if (has_parts(object) || object.region->connectivity != 8) {
        joined = has_parts(object) ? taut_bridges_build(object, &work->pixels, pace, error)
                                   : taut_runs_outline(&work->pixels, 8, error);
        if (!joined || joined->n_contours == 0)
            return joined != NULL;
        object = taut_region_whole(joined);
    }
    g_auto(TautPoints) corners = {0};
    return list_corners(&corners, taut_region_get_contour(object.region, object.first), pace,
                        error) &&
           taut_rim_build(&work->outline, taut_points_as_ring(&corners), work->keeper.origin, pace,
                          error);
}

/* A rim with few enough corners is its own best polygon. */
static bool try_as_it_is(Work *work, const TautRim *rim, size_t most, bool *is_best, TautPace *pace,
                         GError **error)
{
    *is_best = false;
    if (rim->count == 0 || rim->count > most)
        return true;
    if (!taut_keeper_offer_corners(&work->keeper, rim->corners, rim->count, pace, error))
        return false;
    *is_best = work->keeper.certificate.holds;
    return true;
}

/* The search can miss a triangle that only just fits. */
static bool squeeze_triangle(Work *work, TautPace *pace, GError **error)
{
    TautVertex corners[3];
    if (work->keeper.is_framed || !taut_triangle_fit(&work->hull, work->keeper.frame, corners))
        return taut_pace_advance(pace, work->keeper.is_framed ? 0 : TAUT_WORK_PER_REPORT, error);
    work->cycle.lines.count = 0;
    for (size_t i = 0; i < 3; i++) {
        const TautLine side = {.way = taut_way(corners[i], corners[(i + 1) % 3])};
        if (!taut_lines_append(&work->cycle.lines, side, error))
            return false;
    }
    return taut_keeper_offer_corners(&work->keeper, corners, 3, pace, error) &&
           taut_search_enclosure(&work->cycle, &work->hull, 3, &work->keeper, pace, error);
}

static bool search(Work *work, size_t most, bool is_bridged, TautPace *pace, GError **error)
{
    bool is_best = false;
    if (!try_as_it_is(work, &work->outline, most, &is_best, pace, error))
        return false;
    if (is_best && !is_bridged)
        return true;
    if (!try_as_it_is(work, &work->hull, most, &is_best, pace, error) ||
        (!is_best &&
         !taut_search_enclosure(&work->cycle, &work->hull, most, &work->keeper, pace, error)))
        return false;
    if (most == 3)
        return squeeze_triangle(work, pace, error);
    return work->outline.count == 0 ||
           taut_search_enclosure(&work->cycle, &work->outline, most, &work->keeper, pace, error);
}

bool taut_polygon_enclose(TautPolygons *polygons, TautShape object, TautRing hull,
                          const TautEncloseRule *rule, TautPace *pace, GError **error)
{
    const TautPoint origin = hull.vertices[0];
    g_auto(Work) work = {.hull.is_hull = true,
                         .keeper = {origin, .frame = find_frame(rule->frame, origin)}};
    work.keeper.certificate.pixels = &work.pixels;
    if (!taut_runs_add_shape(&work.pixels, object, pace, error) ||
        !taut_rim_build(&work.hull, hull, origin, pace, error) ||
        (rule->shape == TAUT_SHAPE_POLYGON && !find_outline(&work, object, pace, error)) ||
        !search(&work, rule->most_vertices, has_parts(object), pace, error))
        return false;
    return !work.keeper.is_framed ||
           taut_keeper_hand_over(&work.keeper, polygons, taut_shape_first_island(object), error);
}
