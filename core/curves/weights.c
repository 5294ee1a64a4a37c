/* A run is judged by its stairs: the runs the same way that one step aside leads to. */
#include "curves/weights.h"

#include "curves/vectors.h"

static size_t count_run(const TautContour *contour, size_t step)
{
    const char letter = contour->word[step];
    size_t end = step + 1;
    while (end < contour->length && contour->word[end] == letter)
        end++;
    return end - step;
}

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
    /* The gates of long stairs err alike, so together they count as a few. Otherwise a gentle slope
     * would be cheaper drawn as stairs. */
    const float few = (float)TUNE(few, 3);
    const float weight = (1 + (float)TUNE(tiny, 20) / (float)contour->length) * few / MAX((float)MAX(before, after), few);
    /* The run at the top of an arc reaches up to 2.4 times its stair to each side. What is left
     * between those is a straight edge. */
    const size_t first = (size_t)(TUNE(arc, 3) * (double)before), last = (size_t)(TUNE(arc, 3) * (double)after);
    const float straight = (float)run - (float)(first + last);
    const float toll = MIN((float)TUNE(toll, 0.15) * (straight - (float)TUNE(free, 4)), (float)TUNE(mosttoll, 3));
    for (size_t i = 0; i < run; i++) {
        const bool pays = toll > 0 && i >= first && i + last < run;
        weights[i] = (TautGateWeight){weight, pays ? toll / straight : 0, pays && MAX(before, after) <= 1 ? MIN(toll, (float)TUNE(linetoll, 2)) / straight : 0};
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
    return taut_vector_dot(taut_vector_unit(chord), neighbour) > 0.7 * length ? TUNE(edgearc, 1.5) * length : 0;
}

/* The edges of an arc's polygon are of much the same length. One far longer is a straight edge. */
static void weigh_edge(const TautContour *contour, const TautEdge *before, const TautEdge *edge,
                       const TautEdge *after, TautGateWeight *weights)
{
    const TautVector chord = get_chord(edge);
    const double length = taut_vector_length(chord);
    const double head = measure_arc(chord, get_chord(before)), tail = measure_arc(chord, get_chord(after));
    const double toll = MIN(TUNE(edgetoll, 0.05) * (length - head - tail - TUNE(edgefree, 30)), TUNE(edgemost, 1.5));
    if (toll <= 0)
        return;
    const size_t n_gates = (after->step + contour->length - edge->step) % contour->length;
    const size_t first = (size_t)((double)n_gates * head / length), end = n_gates - (size_t)((double)n_gates * tail / length);
    for (size_t i = first; i < end; i++) {
        TautGateWeight *weight = &weights[(edge->step + i) % contour->length];
        weight->curve_toll = MAX(weight->curve_toll, (float)toll / (float)(end - first));
    }
}

void taut_weigh_gates(const TautContour *contour, const TautEdge *polygon, size_t n_edges, TautGateWeight *weights)
{
    for (size_t step = 0, run = 0; step < contour->length; step += run) {
        run = count_run(contour, step);
        weigh_run(contour, step, run, weights + step);
    }
    for (size_t i = 0; i < n_edges; i++)
        weigh_edge(contour, &polygon[(i + n_edges - 1) % n_edges], &polygon[i], &polygon[(i + 1) % n_edges], weights);
}
