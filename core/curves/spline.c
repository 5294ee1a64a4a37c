/* Sets up a ring for the search, and reads it out. */
#include "curves/spline.h"

bool taut_spline_add(TautSpline *spline, const TautSegment *segment, GError **error)
{
    TautSegment *segments = taut_grow(spline->segments, &spline->segments_capacity,
                                      spline->n_segments + 1, sizeof *segments, error);
    if (!segments)
        return false;
    spline->segments = segments;
    segments[spline->n_segments] = *segment;
    return taut_tiles_add(&spline->tiles, 0, &segment->cubic, (uint32_t)spline->n_segments++,
                          error);
}

static TautPoint walk(const TautContour *contour, TautPoint corner, size_t step, size_t count)
{
    for (size_t i = step; i < step + count; i++)
        corner = taut_point_step(corner, contour->word[i % contour->length]);
    return corner;
}

bool taut_spline_begin(TautSpline *spline, const TautField *field, uint32_t ring, TautPace *pace,
                       GError **error)
{
    const TautContour contour = taut_region_get_contour(field->region, ring);
    TautGateWeight *weights = taut_grow(spline->weights, &spline->weights_capacity, contour.length,
                                        sizeof *weights, error);
    if (!weights)
        return false;
    const TautEdge *edges = &field->edges.items[field->rings[ring].first_edge];
    const uint32_t count = field->rings[ring].n_edges, lap = (uint32_t)contour.length;
    taut_weigh_gates(&contour, edges, count, weights);
    spline->ring = ring;
    spline->contour = contour;
    spline->weights = weights;
    spline->n_segments = spline->strays.count = spline->head = 0;
    spline->count = count;
    spline->area = 0;
    taut_tiles_clear(&spline->tiles);

    TautPoint corner = walk(&contour, (TautPoint){contour.x, contour.y}, 0, edges[0].step);
    for (uint32_t i = 0; i < count; i++) {
        const TautCubic *cubic = &edges[i].cubic;
        const TautVector way = taut_vector_unit(taut_vector_between(cubic->at[0], cubic->at[3]));
        const uint32_t next = (i + 1) % count, step = edges[i].step;
        const TautSegment segment = {
            .cubic = *cubic,
            .leave = way,
            .arrive = way,
            .misfit = -1,
            .step = step,
            .n_gates = (edges[next].step + lap - step) % lap,
            .corner = corner,
            .previous = (i + count - 1) % count,
            .next = next,
            .is_corner = true,
        };
        if (!taut_pace_advance(pace, segment.n_gates, error) ||
            !taut_spline_add(spline, &segment, error))
            return false;
        spline->area += taut_cubic_sweep(cubic);
        corner = walk(&contour, corner, step, segment.n_gates);
    }
    spline->polygon_area = spline->area;
    return true;
}

void taut_spline_clear(TautSpline *spline)
{
    g_free(spline->weights);
    g_free(spline->segments);
    taut_tiles_clear(&spline->tiles);
    taut_points_clear(&spline->strays);
}

bool taut_spline_export(const TautSpline *spline, TautEdges *edges, TautPoints *strays,
                        GError **error)
{
    const TautSegment *segments = spline->segments, *segment = &segments[spline->head];
    while (segments[segment->previous].step < segment->step)
        segment = &segments[segment->previous];
    for (uint32_t i = 0; i < spline->count; i++, segment = &segments[segment->next]) {
        const TautEdge edge = {segment->cubic, spline->ring, segment->step & INT32_MAX,
                               segment->is_corner};
        if (!taut_edges_add(edges, edge, error) ||
            (segment->n_strays && !taut_points_reserve(strays, segment->n_strays, error)))
            return false;
        for (uint32_t k = 0; k < segment->n_strays; k++)
            strays->items[strays->count++] = spline->strays.items[segment->first_stray + k];
    }
    return true;
}
