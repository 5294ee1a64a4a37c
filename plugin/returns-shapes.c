/* Fills in enclosing polygons, their convex pieces, rectangles and circles. */
#include "returns-parts.h"

typedef struct {
    size_t pieces, vertices;
} PieceCounts;

static PieceCounts count_pieces(const TautResult *result)
{
    PieceCounts counts = {0};
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        for (size_t k = 0; k < taut_result_count_convex_pieces(result, i); k++) {
            size_t size = 0;
            taut_result_get_convex_piece(result, i, k, &size);
            counts.pieces++;
            counts.vertices += size;
        }
    }
    return counts;
}

/* Returns where the next ones go. */
static double *put_points(double *points, const TautVertex *vertices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        *points++ = vertices[i].x;
        *points++ = vertices[i].y;
    }
    return points;
}

static void fill_outlines(Filler *filler, const TautResult *result)
{
    const size_t count = taut_result_count_polygons(result);
    double *points = filler_new_reals(filler, "points", 2 * taut_result_count_vertices(result));
    int32_t *sizes = filler_new_integers(filler, "sizes", count);
    for (size_t i = 0; points && sizes && i < count; i++) {
        size_t size = 0;
        const TautVertex *vertices = taut_result_get_vertices(result, i, &size);
        points = put_points(points, vertices, size);
        sizes[i] = (int32_t)size;
    }
}

static void fill_pieces(Filler *filler, const TautResult *result)
{
    const PieceCounts counts = count_pieces(result);
    double *points = filler_new_reals(filler, "piece-points", 2 * counts.vertices);
    int32_t *sizes = filler_new_integers(filler, "piece-sizes", counts.pieces);
    int32_t *islands = filler_new_integers(filler, "piece-islands", counts.pieces);
    for (size_t i = 0; points && sizes && islands && i < taut_result_count_polygons(result); i++) {
        for (size_t k = 0; k < taut_result_count_convex_pieces(result, i); k++) {
            size_t size = 0;
            const TautVertex *vertices = taut_result_get_convex_piece(result, i, k, &size);
            points = put_points(points, vertices, size);
            *sizes++ = (int32_t)size;
            *islands++ = (int32_t)i + 1;
        }
    }
}

static void fill_rectangles(Filler *filler, const TautResult *result)
{
    TautRectangle rectangle;
    size_t count = 0;
    while (taut_result_get_rectangle(result, count + 1, &rectangle))
        count++;
    double *centres = filler_new_reals(filler, "centres", 2 * count);
    double *widths = filler_new_reals(filler, "widths", count);
    double *heights = filler_new_reals(filler, "heights", count);
    double *angles = filler_new_reals(filler, "angles", count);
    for (size_t i = 0; centres && widths && heights && angles && i < count; i++) {
        taut_result_get_rectangle(result, i + 1, &rectangle);
        centres = put_points(centres, &rectangle.centre, 1);
        widths[i] = rectangle.width;
        heights[i] = rectangle.height;
        angles[i] = rectangle.angle;
    }
}

static void fill_circles(Filler *filler, const TautResult *result)
{
    const size_t count = taut_region_count_islands(taut_result_get_region(result));
    double *centres = filler_new_reals(filler, "centres", 2 * count);
    double *radii = filler_new_reals(filler, "radii", count);
    TautCircle circle;
    for (size_t i = 0; centres && radii && taut_result_get_circle(result, i + 1, &circle); i++) {
        centres = put_points(centres, &circle.centre, 1);
        radii[i] = circle.radius;
    }
}

void fill_rectangles_and_circles(Filler *filler, const TautResult *result)
{
    if (taut_result_get_kind(result) == TAUT_RESULT_CIRCLES)
        fill_circles(filler, result);
    else
        fill_rectangles(filler, result);
}

void fill_enclosures(Filler *filler, const TautResult *result)
{
    fill_outlines(filler, result);
    fill_pieces(filler, result);
    fill_rectangles_and_circles(filler, result);
    const TautRegion *region = taut_result_get_region(result);
    const size_t count = taut_region_count_islands(region);
    double *areas = filler_new_reals(filler, "areas", count);
    double *island_areas = filler_new_reals(filler, "island-areas", count);
    for (size_t i = 0; areas && island_areas && i < count; i++) {
        TautCircle circle;
        areas[i] = taut_result_get_circle(result, i + 1, &circle)
                       ? G_PI * circle.radius * circle.radius
                       : taut_result_get_area(result, i);
        island_areas[i] = (double)taut_region_count_island_pixels(region, i + 1);
    }
}

size_t measure_enclosure_arrays(const TautResult *result)
{
    const size_t n_vertices =
        MAX(taut_result_count_vertices(result), count_pieces(result).vertices);
    return 2 * MAX(n_vertices, taut_region_count_islands(taut_result_get_region(result)));
}
