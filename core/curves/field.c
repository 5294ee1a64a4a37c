/* Keeps the lossless polygons, and answers what lies near a segment. */
#include "curves/field.h"

#include "certify/contact.h"
#include "lossless/lossless.h"

bool taut_edges_add(TautEdges *edges, TautEdge edge, GError **error)
{
    TautEdge *items =
        taut_grow(edges->items, &edges->capacity, edges->count + 1, sizeof *items, error);
    if (!items)
        return false;
    edges->items = items;
    items[edges->count++] = edge;
    return true;
}

bool taut_field_add(TautField *field, TautEdge edge, GError **error)
{
    return taut_tiles_add(&field->tiles, field->rings[edge.ring].sheet, &edge.cubic,
                          (uint32_t)field->edges.count, error) &&
           taut_edges_add(&field->edges, edge, error);
}

static TautSpot to_spot(TautFine point)
{
    const int64_t scale = TAUT_SPOT_PIXEL / TAUT_FINE_PIXEL;
    return (TautSpot){point.x * scale, point.y * scale};
}

static bool add_polygon(void *data, TautLosslessRing polygon, GError **error)
{
    TautField *field = data;
    const uint32_t ring = (uint32_t)field->n_rings++;
    const bool has_labels = field->region->label_kind != TAUT_LABELS_NONE;
    field->rings[ring] = (TautFieldRing){(uint32_t)field->edges.count, (uint32_t)polygon.count,
                                         has_labels ? polygon.contour->island : 0};
    for (size_t i = 0; i < polygon.count; i++) {
        const TautStation from = polygon.vertices[i];
        const TautStation to = polygon.vertices[(i + 1) % polygon.count];
        const TautEdge edge = {taut_cubic_straight(to_spot(from.point), to_spot(to.point)), ring,
                               (from.cell.step % polygon.contour->length) & INT32_MAX, true};
        if (!taut_pace_item(polygon.pace, i, polygon.count, error) ||
            !taut_field_add(field, edge, error))
            return false;
    }
    field->n_polygon_edges = field->edges.count;
    return true;
}

bool taut_field_init(TautField *field, const TautRegion *region, const TautProgress *progress,
                     GError **error)
{
    const TautLosslessVisitor visitor = {add_polygon, field};
    field->region = region;
    field->rings = taut_allocate(region->n_contours, sizeof *field->rings, error);
    return field->rings && taut_lossless_visit(region, visitor, progress, error);
}

void taut_field_clear(TautField *field)
{
    g_free(field->rings);
    g_free(field->edges.items);
    taut_tiles_clear(&field->tiles);
    *field = (TautField){0};
}

bool taut_field_admits(const TautField *field, const TautEdge *edge, size_t first_edge,
                       TautNumbers *scratch, bool *admits, GError **error)
{
    if (!taut_tiles_find(&field->tiles, field->rings[edge->ring].sheet, &edge->cubic, scratch,
                         error))
        return false;
    *admits = true;
    for (size_t i = 0; *admits && i < scratch->count; i++) {
        const TautEdge *other = &field->edges.items[scratch->items[i]];
        *admits = other->ring == edge->ring || scratch->items[i] < first_edge ||
                  taut_cubics_are_apart(&edge->cubic, &other->cubic, (TautJoints){0});
    }
    return true;
}

static TautPoint first_enclosed(const TautRegion *region, size_t ring)
{
    const TautContour contour = taut_region_get_contour(region, ring);
    const TautPoint start = {contour.x, contour.y};
    const char letter = contour.word[0];
    return contour.hole
               ? taut_pixel_on_right(taut_point_step(start, letter), taut_letter_turn(letter, 2))
               : taut_pixel_on_right(start, letter);
}

bool taut_field_may_flip(const TautField *field, uint32_t ring, TautPoint pixel,
                         TautNumbers *scratch, bool *may, GError **error)
{
    /* A ring passes between its first pixel and a neighbour. */
    const TautCubic across =
        taut_cubic_straight(taut_spot_of_centre((TautPoint){pixel.x - 1, pixel.y - 1}),
                            taut_spot_of_centre((TautPoint){pixel.x + 1, pixel.y + 1}));
    if (!taut_tiles_find(&field->tiles, field->rings[ring].sheet, &across, scratch, error))
        return false;
    *may = true;
    for (size_t i = 0; *may && i < scratch->count; i++) {
        const uint32_t other = field->edges.items[scratch->items[i]].ring;
        *may = other == ring || !taut_point_equal(first_enclosed(field->region, other), pixel);
    }
    return true;
}
