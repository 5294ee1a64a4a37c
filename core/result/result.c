/* The life of a result, and its accessors. */
#include "result/result.h"

TautResult *taut_result_new(TautResultKind kind)
{
    TautResult *result = g_new0(TautResult, 1);
    result->kind = kind;
    return result;
}

static void clear_value(TautResult *result)
{
    switch (result->kind) {
    case TAUT_RESULT_VERDICT:
        g_free(result->as.verdicts.islands);
        taut_dents_clear(&result->as.verdicts.dents);
        break;
    case TAUT_RESULT_CONTOURS:
    case TAUT_RESULT_PIECES:
        taut_region_unref(result->as.contours);
        break;
    case TAUT_RESULT_FACES:
        taut_faces_clear(&result->as.faces);
        break;
    case TAUT_RESULT_TABLE:
        g_free(result->as.table.rows);
        break;
    case TAUT_RESULT_POLYGONS:
        taut_outlines_clear(&result->as.outlines);
        break;
    case TAUT_RESULT_HULLS:
    case TAUT_RESULT_TAUT_POLYGONS:
        taut_polygons_clear(&result->as.polygons);
        break;
    case TAUT_RESULT_EXACT_POLYGONS:
        taut_polygons_clear(&result->as.exact.rounded);
        taut_exact_vertices_clear(&result->as.exact.vertices);
        break;
    case TAUT_RESULT_CURVES:
        taut_curves_clear(&result->as.curves);
        break;
    case TAUT_RESULT_ENCLOSURES:
    case TAUT_RESULT_CIRCLES:
        taut_enclosures_clear(&result->as.enclosures);
        break;
    case TAUT_RESULT_PHOTOS:
        taut_photos_clear(&result->as.photos);
        break;
    }
}

void taut_result_free(TautResult *result)
{
    if (!result)
        return;
    for (size_t i = 0; i < result->n_inputs; i++)
        taut_input_unref(result->inputs[i]);
    clear_value(result);
    g_free(result);
}

/* ---- Kinds ---- */

TautResultKind taut_result_get_kind(const TautResult *result)
{
    return result->kind;
}

bool taut_kind_is_polygons(TautResultKind kind)
{
    return kind == TAUT_RESULT_HULLS || kind == TAUT_RESULT_POLYGONS ||
           kind == TAUT_RESULT_TAUT_POLYGONS || kind == TAUT_RESULT_EXACT_POLYGONS ||
           kind == TAUT_RESULT_ENCLOSURES;
}

bool taut_kind_is_in_pieces(TautResultKind kind)
{
    return kind == TAUT_RESULT_PIECES || kind == TAUT_RESULT_FACES || kind == TAUT_RESULT_PHOTOS;
}

/* ---- Inputs ---- */

const TautInput *taut_result_get_input(const TautResult *result, size_t index)
{
    return index < result->n_inputs ? result->inputs[index] : NULL;
}

const TautRegion *taut_result_get_region(const TautResult *result)
{
    return result->inputs[0]->region;
}

size_t taut_result_count_completed_chains(const TautResult *result)
{
    return result->n_completed_chains;
}

TautDropped taut_result_count_dropped(const TautResult *result)
{
    return result->dropped;
}

TautBox taut_result_get_box(const TautResult *result)
{
    TautBox box = taut_polygons_get_box(taut_result_get_polygons(result));
    box = taut_box_union(box, taut_result_get_curves_box(result));
    box = taut_box_union(box, taut_result_get_circles_box(result));
    for (size_t i = 0; i < result->n_inputs; i++)
        box = taut_box_union(box, taut_input_get_box(result->inputs[i]));
    return box;
}

/* ---- Verdicts ---- */

const TautVerdict *taut_result_get_verdict(const TautResult *result, size_t island)
{
    const TautVerdicts *verdicts = &result->as.verdicts;
    if (result->kind != TAUT_RESULT_VERDICT || island > verdicts->whole.islands)
        return NULL;
    if (island == 0)
        return &verdicts->whole;
    return verdicts->islands ? &verdicts->islands[island - 1] : NULL;
}

bool taut_result_judges_each(const TautResult *result)
{
    return result->kind == TAUT_RESULT_VERDICT && result->as.verdicts.islands;
}

const TautRun *taut_result_get_missing(const TautResult *result, size_t *count)
{
    const TautRuns missing =
        result->kind == TAUT_RESULT_VERDICT ? result->as.verdicts.dents.missing : (TautRuns){0};
    *count = missing.count;
    return missing.items;
}

bool taut_result_lists_missing(const TautResult *result)
{
    return result->kind == TAUT_RESULT_VERDICT && !result->as.verdicts.dents.unlisted;
}

/* ---- Contours ---- */

TautRegion *taut_result_get_contours(const TautResult *result)
{
    switch (result->kind) {
    case TAUT_RESULT_CONTOURS:
    case TAUT_RESULT_PIECES:
        return result->as.contours;
    case TAUT_RESULT_FACES:
        return result->as.faces.pieces;
    case TAUT_RESULT_PHOTOS:
        return result->as.photos.contours;
    default:
        return NULL;
    }
}

static bool has_island(const TautRegion *region, size_t island)
{
    return island >= 1 && island <= taut_region_count_islands(region);
}

uint32_t taut_result_get_cover(const TautResult *result, size_t island)
{
    const TautFaces *faces = &result->as.faces;
    const bool known = result->kind == TAUT_RESULT_FACES && has_island(faces->pieces, island);
    return known ? faces->covers[island - 1] : 0;
}

TautResult *taut_result_copy_piece(const TautResult *result, size_t island, GError **error)
{
    const TautShape shape = taut_region_island(taut_result_get_contours(result), island);
    g_autoptr(TautResult) piece = taut_result_new(TAUT_RESULT_CONTOURS);
    TautRegion *region = piece->as.contours = taut_region_new_like(shape.region);
    region->n_pixels = taut_shape_count_pixels(shape);
    piece->inputs[piece->n_inputs++] = taut_input_new_from_region(region, region->connectivity);
    return taut_region_add_shape(region, shape, false, NULL, error) ? g_steal_pointer(&piece)
                                                                    : NULL;
}

/* ---- Labels ---- */

const TautRegion *taut_result_get_objects(const TautResult *result)
{
    const TautRegion *contours = taut_result_get_contours(result);
    return contours ? contours : taut_result_get_region(result);
}

TautLabelKind taut_result_get_label_kind(const TautResult *result)
{
    return taut_result_get_objects(result)->label_kind;
}

bool taut_result_lists_labels(const TautResult *result)
{
    return result->lists_labels;
}

bool taut_result_get_label(const TautResult *result, size_t island, int64_t *label)
{
    const TautRegion *objects = taut_result_get_objects(result);
    if (!objects->label_kind || !has_island(objects, island))
        return false;
    *label = objects->labels[island - 1].value;
    return true;
}

uint32_t taut_result_get_label_colour(const TautResult *result, size_t island)
{
    return taut_result_get_objects(result)->labels[island - 1].colour;
}

char *taut_result_spell_label(const TautResult *result, size_t island)
{
    int64_t label = 0;
    if (!taut_result_get_label(result, island, &label))
        return NULL;
    return taut_result_get_label_kind(result) == TAUT_LABELS_COLOURS
               ? g_strdup_printf("#%06" PRIx32, taut_result_get_label_colour(result, island))
               : g_strdup_printf("%" PRId64, label);
}

/* ---- Polygons ---- */

const TautPolygons *taut_result_get_polygons(const TautResult *result)
{
    static const TautPolygons none = {0};
    if (result->kind == TAUT_RESULT_VERDICT)
        return &result->as.verdicts.dents.hulls;
    if (result->kind == TAUT_RESULT_EXACT_POLYGONS)
        return &result->as.exact.rounded;
    if (result->kind == TAUT_RESULT_POLYGONS)
        return &result->as.outlines.polygons;
    if (result->kind == TAUT_RESULT_ENCLOSURES)
        return &result->as.enclosures.polygons;
    if (result->kind == TAUT_RESULT_PHOTOS)
        return &result->as.photos.frames;
    return taut_kind_is_polygons(result->kind) ? &result->as.polygons : &none;
}

size_t taut_result_count_polygons(const TautResult *result)
{
    return taut_result_get_polygons(result)->count;
}

size_t taut_result_count_vertices(const TautResult *result)
{
    return taut_result_get_polygons(result)->n_vertices;
}

TautPolygon taut_result_get_polygon(const TautResult *result, size_t index)
{
    g_return_val_if_fail(index < taut_result_count_polygons(result), (TautPolygon){0});
    return taut_polygons_get(taut_result_get_polygons(result), index);
}

const TautVertex *taut_result_get_vertices(const TautResult *result, size_t polygon, size_t *count)
{
    *count = 0;
    g_return_val_if_fail(polygon < taut_result_count_polygons(result), NULL);
    return taut_polygons_get_vertices(taut_result_get_polygons(result), polygon, count);
}

TautVertex taut_result_get_vertex(const TautResult *result, size_t polygon, size_t index)
{
    size_t count = 0;
    const TautVertex *vertices = taut_result_get_vertices(result, polygon, &count);
    g_return_val_if_fail(index < count, (TautVertex){0});
    return vertices[index];
}

char *taut_result_get_exact_vertex(const TautResult *result, size_t polygon, size_t index)
{
    const TautExactPolygons *polygons = &result->as.exact;
    if (result->kind != TAUT_RESULT_EXACT_POLYGONS || polygons->rounded.count == 0)
        return NULL;
    size_t count = 0;
    const TautVertex *vertices = taut_result_get_vertices(result, polygon, &count);
    g_return_val_if_fail(index < count, NULL);
    const TautExactVertex exact =
        polygons->vertices.items[vertices + index - polygons->rounded.vertices];
    char x[TAUT_RATIONAL_TEXT_SIZE];
    char y[TAUT_RATIONAL_TEXT_SIZE];
    return g_strconcat(taut_rational_to_text(exact.x, x), " ", taut_rational_to_text(exact.y, y),
                       NULL);
}
