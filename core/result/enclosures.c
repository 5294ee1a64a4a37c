/* The accessors of enclosing shapes, and of the rectangles of photos. */
#include "result/result.h"

#include <math.h>

static const TautEnclosures *get_enclosures(const TautResult *result)
{
    static const TautEnclosures none = {0};
    return taut_result_encloses(result) ? &result->as.enclosures : &none;
}

static bool has_object(const TautResult *result, size_t island)
{
    return island >= 1 && island <= taut_region_count_islands(taut_result_get_objects(result));
}

bool taut_result_encloses(const TautResult *result)
{
    return result->kind == TAUT_RESULT_ENCLOSURES || result->kind == TAUT_RESULT_CIRCLES;
}

double taut_result_get_area(const TautResult *result, size_t polygon)
{
    size_t count = 0;
    const TautVertex *vertices = taut_result_get_vertices(result, polygon, &count);
    const TautEnclosures *enclosures = get_enclosures(result);
    return count && enclosures->areas ? enclosures->areas[polygon]
                                      : fabs(taut_vertices_get_area(vertices, count));
}

double taut_result_get_excess(const TautResult *result)
{
    const TautRegion *region = taut_result_get_region(result);
    const double *areas = get_enclosures(result)->areas;
    double sum = 0;
    for (size_t i = 0; areas && i < taut_region_count_islands(region); i++)
        sum += areas[i];
    return sum > 0 ? MAX(sum / (double)region->n_pixels - 1, 0) : 0;
}

/* ---- Convex pieces ---- */

bool taut_result_has_convex_pieces(const TautResult *result)
{
    return get_enclosures(result)->piece_starts != NULL;
}

const TautPolygons *taut_result_get_convex_pieces(const TautResult *result)
{
    return &get_enclosures(result)->pieces;
}

size_t taut_result_count_convex_pieces(const TautResult *result, size_t polygon)
{
    const size_t *starts = get_enclosures(result)->piece_starts;
    return starts && has_object(result, polygon + 1) ? starts[polygon + 1] - starts[polygon] : 0;
}

const TautVertex *taut_result_get_convex_piece(const TautResult *result, size_t polygon,
                                               size_t index, size_t *n_vertices)
{
    *n_vertices = 0;
    g_return_val_if_fail(index < taut_result_count_convex_pieces(result, polygon), NULL);
    const TautEnclosures *enclosures = &result->as.enclosures;
    return taut_polygons_get_vertices(&enclosures->pieces,
                                      enclosures->piece_starts[polygon] + index, n_vertices);
}

/* ---- Rectangles and circles ---- */

bool taut_result_has_rectangles(const TautResult *result)
{
    return result->kind == TAUT_RESULT_PHOTOS || get_enclosures(result)->rectangles;
}

bool taut_result_get_rectangle(const TautResult *result, size_t island, TautRectangle *rectangle)
{
    if (!taut_result_has_rectangles(result) || !has_object(result, island))
        return false;
    *rectangle = result->kind == TAUT_RESULT_PHOTOS ? result->as.photos.rectangles[island - 1]
                                                    : result->as.enclosures.rectangles[island - 1];
    return true;
}

bool taut_result_get_circle(const TautResult *result, size_t island, TautCircle *circle)
{
    if (result->kind != TAUT_RESULT_CIRCLES || !has_object(result, island))
        return false;
    *circle = result->as.enclosures.circles[island - 1];
    return true;
}

TautBox taut_result_get_circles_box(const TautResult *result)
{
    TautBox box = {0};
    TautCircle circle;
    for (size_t island = 1; taut_result_get_circle(result, island, &circle); island++)
        box = taut_box_union(box, taut_circle_get_box(circle));
    return box;
}
