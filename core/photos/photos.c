/* Finds rectangles by a search or round each object, and gives them whole sides and an order. */
#include "photos/photos.h"

#include "convex/hull.h"
#include "enclose/rectangle.h"
#include "photos/frame.h"
#include "photos/search.h"
#include "polygon/fill.h"
#include "raster/outline.h"

#include <stdlib.h>

enum {
    SMALLEST_SCAN = 96, /* along its longer side */
};

static const double specks_per_largest = 500;
/* A photo is upright if it leans less than the first, in pixels; or less than the second, and by
 * less than the angle. */
static const double no_lean = 0.1, slight_lean = 0.7, slight_degrees = 0.07;
static const double rounding_error = 1e-6;

bool taut_photos_need_search(const TautInput *input)
{
    return input->scan || (!input->by_alpha && !input->region->label_kind &&
                           MAX(input->canvas.width, input->canvas.height) >= SMALLEST_SCAN);
}

/* An upright one comes to lie on the pixel grid. One that is not fitted never shrinks. */
static TautRectangle round_sides(TautFind find)
{
    const TautRectangle exact = find.rectangle;
    const double lean = fabs(exact.angle) * G_PI / 180 * fmax(exact.width, exact.height);
    const double outwards = find.fitted ? 0 : 0.5 - rounding_error;
    if (lean > (!find.fitted                         ? rounding_error
                : fabs(exact.angle) < slight_degrees ? slight_lean
                                                     : no_lean))
        return (TautRectangle){exact.centre, round(exact.width + outwards),
                               round(exact.height + outwards), exact.angle};
    const double left = round(exact.centre.x - exact.width / 2 - outwards);
    const double right = round(exact.centre.x + exact.width / 2 + outwards);
    const double top = round(exact.centre.y - exact.height / 2 - outwards);
    const double bottom = round(exact.centre.y + exact.height / 2 + outwards);
    return (TautRectangle){{(left + right) / 2, (top + bottom) / 2}, right - left, bottom - top, 0};
}

static void find_corners(const TautRectangle *rectangle, TautVertex corners[static 4])
{
    for (size_t k = 0; k < 4; k++)
        corners[k] = taut_rectangle_locate(rectangle, k == 1 || k == 2 ? rectangle->width : 0,
                                           k >= 2 ? rectangle->height : 0);
}

static bool add_photo(TautPhotos *photos, TautFind find, int32_t inset, GError **error)
{
    TautRectangle rectangle = round_sides(find);
    if (inset > 0 && fmin(rectangle.width, rectangle.height) <= 2.0 * inset)
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("an inset of %d leaves nothing of a photo of %d by %d pixels"), inset,
                         (int)rectangle.width, (int)rectangle.height);
    rectangle.width = fmax(rectangle.width - 2.0 * inset, 1);
    rectangle.height = fmax(rectangle.height - 2.0 * inset, 1);
    photos->rectangles[photos->frames.count] = rectangle;
    TautVertex corners[4];
    find_corners(&rectangle, corners);
    g_auto(TautRuns) runs = {0};
    if (!taut_polygons_append(&photos->frames, corners, 4, (uint32_t)photos->frames.count + 1,
                              error) ||
        !taut_vertices_fill(corners, 4, &runs, error))
        return false;
    /* A tiny tilted one may hold no centre, and yet it must be an object. */
    const TautRun middle = {(int32_t)floor(rectangle.centre.y), (int32_t)floor(rectangle.centre.x),
                            (int32_t)floor(rectangle.centre.x) + 1};
    g_autoptr(TautOutliner) outliner = taut_outliner_new();
    return taut_outliner_add(outliner, photos->contours, runs.count ? runs.items : &middle,
                             MAX(runs.count, 1), true, error);
}

/* ---- Each object is a photo ---- */

static bool enclose_object(TautShape object, TautFind *find, TautPace *pace, GError **error)
{
    g_auto(TautPoints) hull = {0};
    g_auto(TautPoints) corners = {0};
    if (!taut_hull_find(object, &hull, pace, error) ||
        !taut_hull_widen(taut_points_as_ring(&hull), &corners, error))
        return false;
    *find = (TautFind){taut_rectangle_find(taut_points_as_ring(&corners), NULL), false};
    return true;
}

/* Among sprites, dust must also be tiny beside the largest of them. A label is never dust. */
static bool take_objects(TautPhotos *photos, const TautInput *input, TautObjectRule rule,
                         int32_t inset, TautDropped *dropped, TautPace *pace, GError **error)
{
    const TautRegion *region = input->region;
    double largest = 0;
    for (TautShape object = {.region = region}; taut_shape_next_island(&object);)
        largest = fmax(largest, (double)taut_shape_count_pixels(object));
    const double least =
        region->label_kind || rule.min_area > 1 ? 0 : taut_search_find_least(input->canvas, 0);
    photos->rectangles =
        taut_allocate(taut_region_count_islands(region), sizeof *photos->rectangles, error);
    for (TautShape object = {.region = region};
         photos->rectangles && taut_shape_next_island(&object);) {
        TautFind find;
        if (!enclose_object(object, &find, pace, error))
            return false;
        const TautRectangle size = find.rectangle;
        if (fmax(size.width, size.height) < least &&
            size.width * size.height * specks_per_largest < largest)
            dropped->small++;
        else if (!add_photo(photos, find, inset, error) ||
                 (region->label_kind &&
                  !taut_region_set_label(photos->contours,
                                         region->labels[taut_shape_first_island(object) - 1],
                                         error)))
            return false;
    }
    return photos->rectangles != NULL;
}

/* ---- Photos are searched for ---- */

static TautBox find_box(TautFind find)
{
    const TautRectangle rectangle = round_sides(find);
    TautVertex corners[4];
    find_corners(&rectangle, corners);
    TautBox box = {0};
    for (size_t k = 0; k < 4; k++)
        box = taut_box_union(
            box, (TautBox){(int32_t)lround(corners[k].x), (int32_t)lround(corners[k].y), 1, 1});
    return box;
}

static bool add_in_order(TautPhotos *photos, const TautFinds *finds, bool by_rows, int32_t inset,
                         TautPace *pace, GError **error)
{
    g_autofree TautBox *boxes = taut_allocate(finds->count, sizeof *boxes, error);
    g_autofree TautRank *ranks = boxes ? taut_allocate(finds->count, sizeof *ranks, error) : NULL;
    photos->rectangles =
        ranks ? taut_allocate(finds->count, sizeof *photos->rectangles, error) : NULL;
    if (!photos->rectangles)
        return false;
    for (size_t i = 0; i < finds->count; i++) {
        boxes[i] = find_box(finds->items[i]);
        ranks[i] = (TautRank){taut_rank_key(boxes[i].y, boxes[i].x), i};
    }
    if (!(by_rows ? taut_boxes_rank_by_rows(boxes, ranks, finds->count, pace, error)
                  : taut_ranks_sort(ranks, finds->count, pace, error)))
        return false;
    for (size_t i = 0; i < finds->count; i++) {
        if (!add_photo(photos, finds->items[ranks[i].item], inset, error))
            return false;
    }
    return true;
}

static bool check_lid(const TautScan *scan, const TautFinds *finds, bool misread, GError **error)
{
    bool is_all = finds->is_all;
    for (size_t i = 0; misread && i < finds->count; i++)
        is_all |= 2 * finds->items[i].rectangle.width * finds->items[i].rectangle.height >
                  (double)scan->canvas.width * scan->canvas.height;
    if (scan->shows_lid && !is_all)
        return true;
    return taut_fail(error, TAUT_ERROR_INPUT, "%s",
                     scan->samples
                         ? _("no photo was found, as no lid shows round one; scan with a margin, "
                             "or give the lid's colour as the background")
                         : _("no photo was found, as what was read spans the whole picture, like a "
                             "scanner's lid; auto tells photos from the lid"));
}

static bool search(TautPhotos *photos, const TautInput *input, TautObjectRule rule, int32_t inset,
                   TautDropped *dropped, TautPace *pace, GError **error)
{
    const TautBox canvas = taut_box_union(input->canvas, taut_region_get_box(input->region));
    g_autoptr(TautScan) scan = input->scan
                                   ? taut_scan_ref(input->scan)
                                   : taut_scan_new_from_region(input->region, canvas, error);
    TautFinds finds = {0};
    bool found = scan &&
                 (!scan->shows_lid || taut_search_scan(scan, rule, &finds, dropped, pace, error)) &&
                 check_lid(scan, &finds, input->misread, error);
    for (size_t i = 0; found && i < finds.count; i++) {
        finds.items[i].rectangle.centre.x += scan->canvas.x;
        finds.items[i].rectangle.centre.y += scan->canvas.y;
    }
    found = found && add_in_order(photos, &finds, rule.by_rows, inset, pace, error);
    g_free(finds.items);
    return found;
}

static const char *explain_none(const TautInput *input, TautObjectRule rule, TautDropped dropped)
{
    if (rule.min_area > 1 || (!taut_box_is_empty(rule.border) && dropped.at_border))
        return _("no photo was found that passes min-area and drop-border");
    return input->scan
               ? _("no photo was found: only dust or the scanner's edge differs from the lid; for "
                   "pale photos lay dark paper behind them, and for tiny ones give a min-area")
               : _("no photo was found in what was read; on a scan, auto tells photos from the "
                   "lid");
}

bool taut_photos_find(TautPhotos *photos, const TautInput *input, TautObjectRule rule,
                      int32_t inset, TautDropped *dropped, const TautProgress *progress,
                      GError **error)
{
    TautPace pace = taut_pace_begin(progress, 8 * taut_region_count_steps(input->region));
    photos->contours = taut_region_new_like(input->region);
    return (taut_photos_need_search(input) ? search : take_objects)(photos, input, rule, inset,
                                                                    dropped, &pace, error) &&
           (photos->frames.count > 0 ||
            taut_fail(error, TAUT_ERROR_INPUT, "%s", explain_none(input, rule, *dropped)));
}

void taut_photos_clear(TautPhotos *photos)
{
    g_free(photos->rectangles);
    taut_polygons_clear(&photos->frames);
    taut_region_unref(photos->contours);
}
