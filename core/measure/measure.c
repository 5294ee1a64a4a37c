/* Fills in the measurements from each island's contours, minimum length polygons and hull. */
#include "measure/measure.h"

#include "base/team.h"
#include "convex/hull.h"
#include "enclose/rectangle.h"
#include "measure/feret.h"
#include "measure/perimeter.h"
#include "mlp/mlp.h"

enum {
    WORK_PER_STEP = 5,
    STEPS_PER_THREAD = 1 << 15, /* about a millisecond, which pays for starting one */
    MOST_PARCELS = 1 << 10,
};

/* What lasts from one island to the next. */
typedef struct {
    TautMlpScratch scratch;
    TautPoints mlp, hull, corners;
    TautPace *pace;
} Workspace;

static void clear_workspace(Workspace *work)
{
    taut_mlp_scratch_clear(&work->scratch);
    taut_points_clear(&work->mlp);
    taut_points_clear(&work->hull);
    taut_points_clear(&work->corners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workspace, clear_workspace)

/* ---- Pixels ---- */

/* The number of pixels, and twice the sums of the coordinates of their centres. */
typedef struct {
    int64_t area;
    TautWide x, y;
} Moments;

/* Each run of pixels ends at a step down and starts at a step up: the first adds the row from
 * x = 0 to there, and the second takes away what was too much. */
static bool add_moments(Moments *moments, TautContour contour, TautPace *pace, GError **error)
{
    TautPoint at = {contour.x, contour.y};
    for (size_t step = 0; step < contour.length; step++) {
        if (!taut_pace_item(pace, step, contour.length, error))
            return false;
        const TautPoint next = taut_point_step(at, contour.word[step]);
        const int64_t pixels = (int64_t)at.x * (next.y - at.y);
        moments->area += pixels;
        moments->x += (TautWide)pixels * at.x;
        moments->y += (TautWide)pixels * (at.y + next.y);
        at = next;
    }
    return true;
}

/* ---- Islands ---- */

static bool measure_contours(Workspace *work, TautShape island, TautMeasurement *row,
                             GError **error)
{
    Moments moments = {0};
    TautLengths lengths = {0};
    int64_t filled_area = 0;
    double widened_area = 0;
    for (size_t i = island.first; i < island.end; i++) {
        const TautContour contour = taut_region_get_contour(island.region, i);
        const int64_t area_before = moments.area;
        const TautLength length_before = lengths.mlp;
        if (!add_moments(&moments, contour, work->pace, error) ||
            !taut_mlp_by_words(contour, &work->scratch, &work->mlp, work->pace, error))
            return false;
        const TautRing mlp = taut_points_as_ring(&work->mlp);
        if (!taut_lengths_add(&lengths, mlp, work->pace, error))
            return false;
        row->outline_length += (int64_t)contour.length;
        row->holes += contour.hole;
        if (!contour.hole) {
            filled_area += moments.area - area_before;
            widened_area += ((double)taut_ring_twice_the_area(mlp) +
                             taut_length_in_pixels(lengths.mlp - length_before)) /
                                2 +
                            G_PI / 4;
        }
    }

    row->area = moments.area;
    row->centroid_x = (double)moments.x / (double)(2 * moments.area);
    row->centroid_y = (double)moments.y / (double)(2 * moments.area);
    row->parts = (int64_t)(island.end - island.first) - row->holes;
    row->mlp_length = taut_length_in_pixels(lengths.mlp);
    row->perimeter = taut_length_in_pixels(lengths.perimeter);
    const double widened_length = row->mlp_length + G_PI * (double)(row->holes + row->parts);
    const double share = (double)row->area / (double)filled_area;
    row->circularity = 4 * G_PI * widened_area * share / (widened_length * widened_length);
    return true;
}

static void measure_rectangle(TautRing corners, TautMeasurement *row)
{
    const TautRectangle rectangle = taut_rectangle_find(corners, NULL);
    row->rectangle_length = MAX(rectangle.width, rectangle.height);
    row->rectangle_width = MIN(rectangle.width, rectangle.height);
    const double angle = rectangle.angle + (rectangle.height > rectangle.width ? 90 : 0);
    row->rectangle_angle = angle < 0 ? angle + 180 : angle;
}

static bool measure_island(Workspace *work, TautShape island, TautMeasurement *row, GError **error)
{
    TautBox box;
    if (!taut_shape_find_box(island, &box, work->pace, error))
        return false;
    *row = (TautMeasurement){
        .island = taut_shape_first_island(island),
        .label = island.region->labels
                     ? island.region->labels[taut_shape_first_island(island) - 1].value
                     : 0,
        .x = box.x,
        .y = box.y,
        .width = box.width,
        .height = box.height,
    };
    if (!measure_contours(work, island, row, error) ||
        !taut_hull_find(island, &work->hull, work->pace, error))
        return false;

    const TautRing hull = taut_points_as_ring(&work->hull);
    row->hull_area = (int64_t)taut_hull_count_pixels(hull);
    row->solidity = (double)row->area / (double)row->hull_area;
    row->convex = row->area == row->hull_area;
    if (!taut_hull_widen(hull, &work->corners, error))
        return false;
    taut_feret_measure(taut_points_as_ring(&work->corners), row);
    measure_rectangle(taut_points_as_ring(&work->corners), row);
    return true;
}

/* Many islands go in parcels, so that threads do not contend for each speck. */
typedef struct {
    const TautRegion *region;
    TautMeasurement *rows;
    size_t n_islands, parcel_size;
} Parcels;

static bool measure_parcels(TautHand *hand, const void *data, GError **error)
{
    const Parcels *parcels = data;
    g_auto(Workspace) work = {.pace = taut_hand_get_pace(hand)};
    for (size_t parcel = 0; taut_hand_take(hand, &parcel);) {
        const size_t first = parcel * parcels->parcel_size;
        const size_t end = MIN(first + parcels->parcel_size, parcels->n_islands);
        TautShape island = taut_region_island(parcels->region, first + 1);
        for (size_t i = first; i < end; i++, taut_shape_next_island(&island)) {
            if (!measure_island(&work, island, &parcels->rows[i], error))
                return false;
        }
    }
    return true;
}

bool taut_measure_islands(const TautRegion *region, TautMeasurement *rows, size_t n_threads,
                          const TautProgress *progress, GError **error)
{
    const size_t count = taut_region_count_islands(region);
    const size_t n_steps = taut_region_count_steps(region);
    const Parcels parcels = {region, rows, count, 1 + count / MOST_PARCELS};
    const TautTask task = {(count + parcels.parcel_size - 1) / parcels.parcel_size,
                           MIN(n_threads, 1 + n_steps / STEPS_PER_THREAD),
                           1 + (double)(WORK_PER_STEP * n_steps), measure_parcels, &parcels};
    return taut_team_run(task, progress, error);
}
