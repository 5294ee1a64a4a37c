/* The arithmetic MLP: Algorithm 1 of Provençal and Lachaud, in one pass. Along each maximal segment
 * the polygon runs straight from one leaning point to another; in an inflexion zone they lie on
 * opposite sides. From there to the next segment it is the envelope of the pixels round which the
 * contour bends. */
#include "mlp/cover.h"
#include "mlp/mlp.h"
#include "mlp/polyline.h"
#include "words/spitzer.h"

typedef struct {
    TautContour contour;
    int32_t step;
    TautPoint corner; /* where that step starts */
    TautPoints *envelope, *vertices;
    TautPace *pace;
} Walker;

/* The pixel in the angle of a corner at which the contour bends and then takes `letter`. */
static TautPoint pixel_in_bend(TautPoint corner, char letter, TautBend bend)
{
    static const TautPoint on_right[4] = {{0, 0}, {0, -1}, {-1, -1}, {-1, 0}};
    const TautPoint offset = on_right[(letter + (bend == TAUT_CONCAVE)) & 3];
    return (TautPoint){corner.x + offset.x, corner.y + offset.y};
}

/* The stack keeps clockwise turns, so it gets a concave envelope in mirror image. */
static TautPoint mirror_if_concave(TautPoint point, TautBend bend)
{
    return bend == TAUT_CONCAVE ? (TautPoint){point.y, point.x} : point;
}

static void walk_to(Walker *walker, int32_t step)
{
    TautPoint corner = walker->corner;
    for (int32_t i = walker->step; i < step; i++)
        corner = taut_point_step(corner, walker->contour.word[i]);
    walker->corner = corner;
    walker->step = step;
}

/* Walks on to corner `end`, within one quadrant, and adds the envelope of the pixels passed. The
 * contour bends as `bend` says at both ends. */
static bool add_envelope(Walker *walker, int32_t end, TautBend bend, GError **error)
{
    const char *word = walker->contour.word;
    const int32_t length = (int32_t)walker->contour.length;
    const int32_t turn = bend == TAUT_CONVEX ? -1 : 1;
    TautPoints *stack = walker->envelope;
    stack->count = 0;

    const int32_t first = walker->step;
    for (int32_t i = first; i <= end; i++) {
        const char letter = word[i < length ? i : 0];
        if (!taut_pace_item(walker->pace, (size_t)(i - first), (size_t)(end - first) + 1, error))
            return false;
        if (stack->count > 0 && letter != taut_letter_turn(word[i - 1], turn))
            continue;
        if (stack->count == stack->capacity && !taut_points_reserve(stack, 1, error))
            return false;
        walk_to(walker, i);
        const TautPoint pixel = pixel_in_bend(walker->corner, letter, bend);
        stack->count =
            taut_spitzer_push(stack->items, stack->count, mirror_if_concave(pixel, bend));
    }
    for (size_t i = 0; i < stack->count; i++) {
        if (!taut_polyline_add(walker->vertices, mirror_if_concave(stack->items[i], bend), error))
            return false;
    }
    return true;
}

bool taut_mlp_by_segments(TautContour contour, TautMlpScratch *scratch, TautPoints *vertices,
                          TautPace *pace, GError **error)
{
    Walker walker = {contour, 0, {contour.x, contour.y}, &scratch->envelope, vertices, pace};
    TautCover cover = taut_cover_begin(contour);
    const TautSegment *segment = &cover.segment;
    vertices->count = 0;

    for (char quadrant = 0; taut_cover_next(&cover); quadrant = segment->least) {
        const bool new_quadrant = segment->start > 0 && segment->least != quadrant;
        if (new_quadrant && !add_envelope(&walker, segment->start, segment->before, error))
            return false;
        if (!add_envelope(&walker, taut_segment_entry(segment), segment->before, error))
            return false;
        const int32_t exit = taut_segment_exit(segment);
        if (!taut_pace_advance(pace, (uint64_t)MAX(exit - walker.step, 0), error))
            return false;
        walk_to(&walker, exit);
    }
    if (!add_envelope(&walker, cover.length, contour.hole ? TAUT_CONCAVE : TAUT_CONVEX, error))
        return false;
    taut_polyline_close(vertices);
    return true;
}
