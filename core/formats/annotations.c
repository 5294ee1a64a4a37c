/* Takes each object's shape from the result, brings it inside the picture, and bridges its rings.
 */
#include "formats/annotations.h"

#include "convex/hull.h"
#include "formats/coco-rule.h"
#include "formats/frame.h"
#include "formats/keyholes.h"
#include "formats/rings.h"

#include <math.h>

typedef struct {
    const TautResult *result;
    TautBox picture;
    bool coco;

    /* Of the object in hand. */
    TautShape object;
    size_t first_polygon; /* in the result */
    TautPolygons rings, fitted, joined;
    TautPoints hull, corners;
} Work;

static void clear_work(Work *work)
{
    taut_polygons_clear(&work->rings);
    taut_polygons_clear(&work->fitted);
    taut_polygons_clear(&work->joined);
    taut_points_clear(&work->hull);
    taut_points_clear(&work->corners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)

/* ---- Shapes: each function replaces the work's rings ---- */

static bool move_to_picture(Work *work)
{
    for (size_t i = 0; i < work->rings.n_vertices; i++) {
        TautVertex *vertex = &work->rings.vertices[i];
        *vertex = (TautVertex){vertex->x - work->picture.x, vertex->y - work->picture.y};
    }
    return true;
}

static bool take_contours(Work *work, GError **error)
{
    taut_rings_empty(&work->rings);
    return taut_rings_add_shape(&work->rings, work->object, error) && move_to_picture(work);
}

/* One through the centres would lose half of the pixels on it, and may have no area. */
static bool take_hull_of_squares(Work *work, GError **error)
{
    taut_rings_empty(&work->rings);
    if (!taut_hull_find(work->object, &work->hull, NULL, error) ||
        !taut_hull_widen(taut_points_as_ring(&work->hull), &work->corners, error))
        return false;
    TautVertex *vertices = taut_polygons_add(&work->rings, work->corners.count, 0, false, error);
    for (size_t i = 0; vertices && i < work->corners.count; i++)
        vertices[i] = (TautVertex){work->corners.items[i].x, work->corners.items[i].y};
    return vertices && move_to_picture(work);
}

static bool take_polygons(Work *work, GError **error)
{
    const uint32_t island = taut_shape_first_island(work->object);
    const TautPolygons *polygons = taut_result_get_polygons(work->result);
    taut_rings_empty(&work->rings);
    TautCircle circle;
    if (taut_result_get_circle(work->result, island, &circle))
        return taut_rings_add_circle(&work->rings, circle, island, error) && move_to_picture(work);
    for (; work->first_polygon < polygons->count &&
           polygons->items[work->first_polygon].island == island;
         work->first_polygon++) {
        if (!taut_rings_copy(&work->rings, polygons, work->first_polygon, error))
            return false;
    }
    return move_to_picture(work);
}

/* An oriented box must stay a rectangle, so it cannot be clipped. */
static bool turn_into_picture(Work *work, GError **error)
{
    TautVertex corners[4] = {0};
    if (!take_hull_of_squares(work, error))
        return false;
    taut_frame_fit_rectangle(work->picture, work->rings.vertices, work->rings.n_vertices, corners);
    taut_rings_empty(&work->rings);
    return taut_polygons_append(&work->rings, corners, G_N_ELEMENTS(corners), 0, error);
}

static bool is_lossless(const TautResult *result)
{
    const TautResultKind kind = taut_result_get_kind(result);
    return kind == TAUT_RESULT_CONTOURS ||
           (kind == TAUT_RESULT_POLYGONS && taut_result_count_wrong_pixels(result) == 0);
}

static bool take_shape(Work *work, GError **error)
{
    const TautResultKind kind = taut_result_get_kind(work->result);
    if (kind == TAUT_RESULT_CONTOURS)
        return take_contours(work, error);
    if (kind == TAUT_RESULT_HULLS)
        return take_hull_of_squares(work, error);
    if (!take_polygons(work, error))
        return false;
    if (!work->coco && taut_result_has_rectangles(work->result) &&
        !taut_frame_holds(work->picture, &work->rings) && !turn_into_picture(work, error))
        return false;
    return taut_frame_clip(work->picture, &work->rings, error);
}

/* ---- Annotations ---- */

static bool join_rings(Work *work, const TautPolygons *rings, GError **error)
{
    taut_rings_empty(&work->joined);
    for (size_t first = 0, end = 0; first < rings->count; first = end) {
        end = work->coco ? taut_rings_end_of_shell(rings, first) : rings->count;
        if (!taut_keyholes_join(&work->joined, rings, first, end, work->coco, error))
            return false;
    }
    return true;
}

/* Should the certificate fail, the object gets its contours, which COCO's rule always gives back.
 */
static bool join_for_coco_rule(Work *work, GError **error)
{
    taut_rings_empty(&work->fitted);
    for (size_t i = 0; i < work->rings.count; i++) {
        if (!taut_coco_fit(&work->fitted, &work->rings, i, work->picture, error))
            return false;
    }
    bool holds = false;
    return join_rings(work, &work->fitted, error) &&
           taut_coco_certify(&work->joined, work->object,
                             (TautPoint){work->picture.x, work->picture.y}, &holds, error) &&
           (holds || (take_contours(work, error) && join_rings(work, &work->rings, error)));
}

/* Of the pixels if the rings give those back, and else of the rings. */
static void measure(const Work *work, TautAnnotation *annotation)
{
    if (is_lossless(work->result)) {
        const TautBox box = taut_shape_get_box(work->object);
        annotation->corner = (TautVertex){box.x - work->picture.x, box.y - work->picture.y};
        annotation->size = (TautVertex){box.width, box.height};
        annotation->area = (double)taut_shape_count_pixels(work->object);
        return;
    }
    const TautPolygons *rings = &work->joined;
    TautVertex low = rings->vertices[0];
    TautVertex high = low;
    for (size_t i = 1; i < rings->n_vertices; i++) {
        low = (TautVertex){fmin(low.x, rings->vertices[i].x), fmin(low.y, rings->vertices[i].y)};
        high = (TautVertex){fmax(high.x, rings->vertices[i].x), fmax(high.y, rings->vertices[i].y)};
    }
    annotation->corner = low;
    annotation->size = (TautVertex){high.x - low.x, high.y - low.y};
    for (size_t i = 0; i < rings->count; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(rings, i, &count);
        annotation->area += taut_vertices_get_area(vertices, count);
    }
}

static bool add_object(TautAnnotations *annotations, Work *work, const TautClasses *classes,
                       GError **error)
{
    TautAnnotation annotation = {.island = taut_shape_first_island(work->object)};
    taut_result_get_label(work->result, annotation.island, &annotation.label);
    if (!taut_classes_find(classes, work->object.region, annotation.island, !work->coco,
                           &annotation.class_number, error) ||
        !take_shape(work, error))
        return false;
    if (work->rings.n_vertices == 0)
        return true;
    const bool needs_fitting = work->coco && is_lossless(work->result) &&
                               taut_result_get_kind(work->result) == TAUT_RESULT_POLYGONS;
    if (!(needs_fitting ? join_for_coco_rule(work, error) : join_rings(work, &work->rings, error)))
        return false;
    for (size_t i = 0; i < work->joined.count; i++) {
        if (!taut_rings_copy(&annotations->rings, &work->joined, i, error))
            return false;
    }
    measure(work, &annotation);
    annotation.end = annotations->rings.count;
    annotations->items[annotations->count++] = annotation;
    return true;
}

static bool check_result(const TautResult *result, TautBox picture, GError **error)
{
    const TautInput *input = taut_result_get_input(result, 0);
    if (taut_box_is_empty(picture)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("coco and yolo need the size of a picture, which chains and points do "
                           "not have"));
    }
    if (!taut_input_check_outline(input, error))
        return false;
    if (taut_result_has_convex_pieces(result)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("coco and yolo hold whole outlines, and no convex pieces"));
    }
    const TautBox reach =
        taut_box_union(picture, taut_region_get_box(taut_result_get_objects(result)));
    return (reach.width == picture.width && reach.height == picture.height) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     _("an object leaves the picture, which coco and yolo do not allow; crop it "
                       "first"));
}

TautAnnotations *taut_annotations_new(const TautResult *result, const TautClasses *classes,
                                      bool coco, const char *file, TautBox canvas, GError **error)
{
    const TautBox picture = taut_box_is_empty(canvas) ? result->inputs[0]->canvas : canvas;
    if (!check_result(result, picture, error) ||
        !taut_bitmap_check_size(picture.width, picture.height, error))
        return NULL;
    const TautRegion *objects = taut_result_get_objects(result);
    g_autoptr(TautAnnotations) annotations = g_new(TautAnnotations, 1);
    *annotations = (TautAnnotations){g_strdup(file), picture, .label_kind = objects->label_kind};
    annotations->items =
        taut_allocate(taut_region_count_islands(objects), sizeof *annotations->items, error);
    if (!annotations->items)
        return NULL;

    const bool one_hull = taut_result_get_kind(result) == TAUT_RESULT_HULLS &&
                          taut_result_count_polygons(result) == 1;
    g_auto(Work) work = {result, picture, coco, .object = {.region = objects}};
    while (taut_shape_next(&work.object, !one_hull)) {
        if (!add_object(annotations, &work, classes, error))
            return NULL;
    }
    return g_steal_pointer(&annotations);
}

void taut_annotations_free(TautAnnotations *annotations)
{
    if (!annotations)
        return;
    g_free(annotations->file);
    taut_polygons_clear(&annotations->rings);
    g_free(annotations->items);
    g_free(annotations);
}
