/* Results, verdicts and regions in words. */
#include "result/result.h"

#include <math.h>

static char *describe_missing(const TautVerdict *verdict)
{
    if (verdict->depth <= 0) {
        return g_strdup_printf(PLURAL("%" PRIu64 " pixel is missing, on the edge of the hull",
                                      "%" PRIu64 " pixels are missing, all on the edge of the hull",
                                      verdict->missing),
                               verdict->missing);
    }
    /* Rounded up, so that "at most" is true, but not for a mere rounding error. */
    const double depth = ceil(verdict->depth * 100 * (1 - 1e-12)) / 100;
    return g_strdup_printf(PLURAL("%" PRIu64 " pixel is missing, at most %.12g px deep",
                                  "%" PRIu64 " pixels are missing, at most %.12g px deep",
                                  verdict->missing),
                           verdict->missing, depth);
}

char *taut_verdict_describe(const TautVerdict *verdict)
{
    if (verdict->convex)
        return g_strdup(_("Convex: no pixel is missing"));
    g_autofree char *missing = describe_missing(verdict);
    return g_strdup_printf(_("Not convex: %s"), missing);
}

static char *describe_verdicts(const TautVerdicts *verdicts)
{
    const uint64_t n_islands = verdicts->whole.islands;
    if (!verdicts->islands || n_islands == 1)
        return taut_verdict_describe(&verdicts->whole);
    if (verdicts->whole.convex)
        return g_strdup(_("Convex: no pixel is missing from any island"));

    uint64_t n_failed = 0;
    for (size_t i = 0; i < n_islands; i++)
        n_failed += !verdicts->islands[i].convex;
    g_autofree char *missing = describe_missing(&verdicts->whole);
    return g_strdup_printf(PLURAL("%" PRIu64 " island of %" PRIu64 " is not convex: %s",
                                  "%" PRIu64 " islands of %" PRIu64 " are not convex: %s",
                                  n_failed),
                           n_failed, n_islands, missing);
}

char *taut_region_describe(const TautRegion *region)
{
    const size_t n_objects = taut_region_count_islands(region);
    const size_t n_holes = region->n_holes;
    const size_t n_islands = region->n_contours - n_holes;
    g_autofree char *objects =
        g_strdup_printf(PLURAL("%zu object", "%zu objects", n_objects), n_objects);
    g_autofree char *islands =
        g_strdup_printf(PLURAL("%zu island", "%zu islands", n_islands), n_islands);
    g_autofree char *holes = g_strdup_printf(PLURAL("%zu hole", "%zu holes", n_holes), n_holes);
    g_autofree char *pixels = g_strdup_printf(
        PLURAL("%" PRIu64 " pixel", "%" PRIu64 " pixels", region->n_pixels), region->n_pixels);
    return region->label_kind || n_objects != n_islands
               ? g_strjoin(", ", objects, islands, holes, pixels, NULL)
               : g_strjoin(", ", islands, holes, pixels, NULL);
}

char *taut_result_describe_dropped(const TautResult *result)
{
    const TautDropped dropped = result->dropped;
    g_autofree char *small = g_strdup_printf(
        PLURAL("%zu that is too small", "%zu that are too small", dropped.small), dropped.small);
    g_autofree char *outer = g_strdup_printf(
        PLURAL("%zu at the border", "%zu at the border", dropped.at_border), dropped.at_border);
    if (dropped.small && dropped.at_border)
        return g_strdup_printf(_("Dropped: %s, and %s"), small, outer);
    return dropped.small || dropped.at_border
               ? g_strdup_printf(_("Dropped: %s"), dropped.small ? small : outer)
               : NULL;
}

static char *describe_faces(const TautRegion *faces)
{
    const size_t count = taut_region_count_islands(faces);
    return g_strdup_printf(PLURAL("%zu piece", "%zu pieces", count), count);
}

static char *describe_polygons(const TautPolygons *polygons)
{
    const size_t n_vertices = polygons->n_vertices;
    g_autofree char *rings =
        g_strdup_printf(PLURAL("%zu polygon", "%zu polygons", polygons->count), polygons->count);
    g_autofree char *vertices =
        g_strdup_printf(PLURAL("%zu vertex", "%zu vertices", n_vertices), n_vertices);
    return g_strjoin(", ", rings, vertices, NULL);
}

static char *describe_wrong(size_t count)
{
    return g_strdup_printf(PLURAL("%zu wrong pixel", "%zu wrong pixels", count), count);
}

static char *describe_outlines(const TautOutlines *outlines)
{
    g_autofree char *polygons = describe_polygons(&outlines->polygons);
    g_autofree char *wrong = outlines->wrong.count ? describe_wrong(outlines->wrong.count) : NULL;
    return g_strjoin(", ", polygons, wrong, NULL);
}

static char *describe_curves(const TautResult *result)
{
    const size_t n_curves = taut_result_count_curves(result);
    const size_t n_anchors = taut_result_count_anchors(result);
    const size_t n_corners = taut_result_count_corners(result);
    g_autofree char *curves =
        g_strdup_printf(PLURAL("%zu curve", "%zu curves", n_curves), n_curves);
    g_autofree char *anchors =
        g_strdup_printf(PLURAL("%zu anchor", "%zu anchors", n_anchors), n_anchors);
    g_autofree char *corners =
        g_strdup_printf(PLURAL("%zu corner", "%zu corners", n_corners), n_corners);
    g_autofree char *wrong = describe_wrong(taut_result_count_wrong_pixels(result));
    return g_strjoin(", ", curves, anchors, corners, wrong, NULL);
}

static char *describe_enclosures(const TautResult *result)
{
    const size_t count = taut_region_count_islands(taut_result_get_region(result));
    const size_t n_pieces = taut_result_get_convex_pieces(result)->count;
    g_autofree char *shapes =
        result->kind == TAUT_RESULT_CIRCLES
            ? g_strdup_printf(PLURAL("%zu circle", "%zu circles", count), count)
        : result->as.enclosures.rectangles
            ? g_strdup_printf(PLURAL("%zu rectangle", "%zu rectangles", count), count)
            : describe_polygons(taut_result_get_polygons(result));
    g_autofree char *excess =
        g_strdup_printf(_("%.1f%% excess area"), 100 * taut_result_get_excess(result));
    g_autofree char *pieces =
        g_strdup_printf(PLURAL("%zu convex piece", "%zu convex pieces", n_pieces), n_pieces);
    return g_strjoin(", ", shapes, excess, n_pieces ? pieces : NULL, NULL);
}

static char *describe_photos(const TautResult *result)
{
    const size_t count = taut_result_count_polygons(result);
    return g_strdup_printf(PLURAL("%zu photo", "%zu photos", count), count);
}

char *taut_result_describe(const TautResult *result)
{
    if (result->n_inputs == 1 && taut_input_is_empty(result->inputs[0]))
        return g_strdup(_("Empty: the region has no pixels"));
    switch (result->kind) {
    case TAUT_RESULT_VERDICT:
        return describe_verdicts(&result->as.verdicts);
    case TAUT_RESULT_CONTOURS:
    case TAUT_RESULT_PIECES:
        return taut_region_describe(result->as.contours);
    case TAUT_RESULT_FACES:
        return describe_faces(result->as.faces.pieces);
    case TAUT_RESULT_TABLE:
        return taut_region_describe(taut_result_get_region(result));
    case TAUT_RESULT_POLYGONS:
        return describe_outlines(&result->as.outlines);
    case TAUT_RESULT_CURVES:
        return describe_curves(result);
    case TAUT_RESULT_ENCLOSURES:
    case TAUT_RESULT_CIRCLES:
        return describe_enclosures(result);
    case TAUT_RESULT_PHOTOS:
        return describe_photos(result);
    default:
        return describe_polygons(taut_result_get_polygons(result));
    }
}
