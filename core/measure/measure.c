#include "measure/measure.h"

#include "convex/hull.h"
#include "measure/feret.h"
#include "measure/perimeter.h"
#include "mlp/mlp.h"

enum {
    STEPS_PER_REPORT = 1 << 16
};

/* What lasts from one island to the next. */
typedef struct {
    TautMlpScratch scratch;
    TautPoints mlp, hull, corners;
    const TautProgress *progress;
    size_t next_report; /* in the region's letters */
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
static void add_moments(Moments *moments, TautContour contour)
{
    TautPoint at = {contour.x, contour.y};
    for (size_t step = 0; step < contour.length; step++) {
        const TautPoint next = taut_point_step(at, contour.word[step]);
        const int64_t pixels = (int64_t)at.x * (next.y - at.y);
        moments->area += pixels;
        moments->x += (TautWide)pixels * at.x;
        moments->y += (TautWide)pixels * (at.y + next.y);
        at = next;
    }
}

/* ---- Polygons ---- */

static int64_t twice_the_area(TautRing ring)
{
    TautWide sum = 0;
    for (size_t i = 2; i < ring.count; i++)
        sum += taut_cross(ring.vertices[0], ring.vertices[i - 1], ring.vertices[i]);
    return (int64_t)sum;
}

static int32_t lattice_steps(TautPoint from, TautPoint to)
{
    int32_t divisor = ABS(to.x - from.x);
    for (int32_t other = ABS(to.y - from.y); other != 0;) {
        const int32_t rest = divisor % other;
        divisor = other;
        other = rest;
    }
    return divisor;
}

/* Pick's theorem, which holds for a point and for a segment there and back too. */
static int64_t count_hull_pixels(TautRing hull)
{
    int64_t on_boundary = 0;
    for (size_t i = 0; i < hull.count; i++)
        on_boundary += lattice_steps(hull.vertices[i ? i - 1 : hull.count - 1], hull.vertices[i]);
    return (twice_the_area(hull) + on_boundary) / 2 + 1;
}

/* ---- Islands ---- */

static bool report(Workspace *work, const TautRegion *region, size_t contour, GError **error)
{
    const size_t done = contour ? region->contours[contour - 1].word_end : 0;
    if (done < work->next_report)
        return true;
    work->next_report = done + STEPS_PER_REPORT;
    return taut_progress_report(work->progress, (double)done, (double)region->n_letters, error);
}

static bool measure_contours(Workspace *work, TautShape island, TautMeasurement *row,
                             GError **error)
{
    Moments moments = {0};
    TautLengths lengths = {0};
    int64_t filled_area = 0;
    double widened_area = 0;
    for (size_t i = island.first; i < island.end; i++) {
        const TautContour contour = taut_region_get_contour(island.region, i);
        if (!report(work, island.region, i, error) ||
            !taut_mlp_by_words(contour, &work->scratch, &work->mlp, error))
            return false;
        const TautRing mlp = taut_points_as_ring(&work->mlp);
        row->outline_length += (int64_t)contour.length;
        add_moments(&moments, contour);
        taut_lengths_add(&lengths, mlp);
        if (i == island.first) {
            filled_area = moments.area;
            widened_area =
                ((double)twice_the_area(mlp) + taut_length_in_pixels(lengths.mlp)) / 2 + G_PI / 4;
        }
    }

    row->area = moments.area;
    row->centroid_x = (double)moments.x / (double)(2 * moments.area);
    row->centroid_y = (double)moments.y / (double)(2 * moments.area);
    row->holes = (int64_t)(island.end - island.first) - 1;
    row->mlp_length = taut_length_in_pixels(lengths.mlp);
    row->perimeter = taut_length_in_pixels(lengths.perimeter);
    const double widened_length = row->mlp_length + G_PI * (double)(row->holes + 1);
    const double share = (double)row->area / (double)filled_area;
    row->circularity = 4 * G_PI * widened_area * share / (widened_length * widened_length);
    return true;
}

static bool measure_island(Workspace *work, TautShape island, TautMeasurement *row, GError **error)
{
    const TautBox box = taut_shape_get_box(island);
    *row = (TautMeasurement){
        .island = taut_shape_first_island(island),
        .x = box.x,
        .y = box.y,
        .width = box.width,
        .height = box.height,
    };
    if (!measure_contours(work, island, row, error) || !taut_hull_find(island, &work->hull, error))
        return false;

    const TautRing hull = taut_points_as_ring(&work->hull);
    row->hull_area = count_hull_pixels(hull);
    row->solidity = (double)row->area / (double)row->hull_area;
    row->convex = row->area == row->hull_area;
    return taut_feret_measure(hull, &work->corners, row, error);
}

bool taut_measure_islands(const TautRegion *region, TautMeasurement *rows,
                          const TautProgress *progress, GError **error)
{
    g_auto(Workspace) work = {.progress = progress};
    for (TautShape island = {.region = region}; taut_shape_next_island(&island);)
        if (!measure_island(&work, island, rows++, error))
            return false;
    return true;
}
