/* A run is judged by its stairs: the runs the same way that one step aside leads to. */
#include "curves/weights.h"

#include "curves/vectors.h"
#include "lossless/pins.h"

/* The gates of long stairs err alike, so together they count as a few. Otherwise a gentle slope
 * would be cheaper drawn as stairs. */
static const float FEW_GATES = 3;
/* In a ring of so many steps, a distance counts double. */
static const float SMALL_RING = 20;
/* The run at the top of an arc reaches up to 2.4 times its stair to each side. What is left between
 * those is a straight edge. */
static const size_t ARC_PER_STAIR = 3;

/* So much for each pixel of a straight edge beyond the free ones, up to the most. */
typedef struct {
    float rate, free, most;
} Toll;

static const Toll RUN_TOLL = {0.15F, 4, 3}, EDGE_TOLL = {0.05F, 30, 1.5F};
static const float MOST_LINE_TOLL = 2;

/* The stair after the last step of a run, or before the first; 0 if there is none. */
static size_t count_stair(const TautContour *contour, size_t end, bool forwards, size_t most)
{
    const size_t length = contour->length, stride = forwards ? 1 : length - 1;
    size_t count = 0;
    for (size_t step = (end + 2 * stride) % length;
         count < most && contour->word[step] == contour->word[end]; step = (step + stride) % length)
        count++;
    return count;
}

static void weigh_run(const TautContour *contour, size_t step, size_t run, TautGateWeight *weights)
{
    const size_t before = count_stair(contour, step, false, run);
    const size_t after = count_stair(contour, step + run - 1, true, run);
    const float stair = (float)MAX(before, after);
    const float weight =
        (1 + SMALL_RING / (float)contour->length) * FEW_GATES / MAX(stair, FEW_GATES);
    const size_t first = ARC_PER_STAIR * before, last = ARC_PER_STAIR * after;
    const float straight = (float)run - (float)(first + last);
    const float toll = MIN(RUN_TOLL.rate * (straight - RUN_TOLL.free), RUN_TOLL.most);
    /* A stair of one pixel is likelier a chipped corner than a slope. */
    const float line_toll = stair <= 1 ? MIN(toll, MOST_LINE_TOLL) : 0;
    for (size_t i = 0; i < run; i++) {
        const bool pays = toll > 0 && i >= first && i + last < run;
        weights[i] = pays ? (TautGateWeight){weight, toll / straight, line_toll / straight}
                          : (TautGateWeight){.weight = weight};
    }
}

static TautVector get_chord(const TautEdge *edge)
{
    return taut_vector_between(edge->cubic.at[0], edge->cubic.at[3]);
}

/* How much of an edge may be part of an arc that its neighbour continues. */
static double measure_arc(TautVector chord, TautVector neighbour)
{
    const double length = taut_vector_length(neighbour);
    return taut_vector_dot(taut_vector_unit(chord), neighbour) > 0.7 * length ? 1.5 * length : 0;
}

/* The edges of an arc's polygon are of much the same length. One far longer is a straight edge. */
static void weigh_edge(const TautContour *contour, const TautEdge *before, const TautEdge *edge,
                       const TautEdge *after, TautGateWeight *weights)
{
    const TautVector chord = get_chord(edge);
    const double length = taut_vector_length(chord);
    const double head = measure_arc(chord, get_chord(before)),
                 tail = measure_arc(chord, get_chord(after));
    const double toll =
        MIN(EDGE_TOLL.rate * (length - head - tail - EDGE_TOLL.free), EDGE_TOLL.most);
    if (toll <= 0 || contour->length == 0)
        return;
    const size_t n_gates = (after->step + contour->length - edge->step) % contour->length;
    const size_t first = (size_t)((double)n_gates * head / length),
                 end = n_gates - (size_t)((double)n_gates * tail / length);
    for (size_t i = first; i < end; i++) {
        TautGateWeight *weight = &weights[(edge->step + i) % contour->length];
        weight->curve_toll = MAX(weight->curve_toll, (float)toll / (float)(end - first));
    }
}

void taut_weigh_gates(const TautContour *contour, const TautEdge *polygon, size_t n_edges,
                      TautGateWeight *weights)
{
    for (size_t step = 0, run = 0; step < contour->length; step += run) {
        run = taut_contour_count_run(contour, step);
        weigh_run(contour, step, run, weights + step);
    }
    for (size_t i = 0; i < n_edges; i++)
        weigh_edge(contour, &polygon[(i + n_edges - 1) % n_edges], &polygon[i],
                   &polygon[(i + 1) % n_edges], weights);
}
