/* Contours are cut as by Douglas and Peucker, "Algorithms for the reduction of the number of points
 * required to represent a digitized line or its caricature", and a line is fitted to each part. */
#include "photos/edges.h"

#include <string.h>

enum {
    LONGEST_PART = 1 << 13, /* in steps; it bounds the quadratic worst case of the cutting */
};

static const double straightness = 1.4; /* units */

typedef enum {
    BESIDE_LID,
    BESIDE_RIM,
    BESIDE_MARKS
} Beside;

/* The middle of a step of a contour. */
typedef struct {
    TautVertex at;
    Beside beside;
    bool cut; /* a straight part ends here */
} Step;

TautVertex taut_glass_locate(const TautGlass *glass, TautPoint corner)
{
    const TautScan *scan = glass->scan;
    return (TautVertex){MIN(corner.x * scan->scale, scan->canvas.width),
                        MIN(corner.y * scan->scale, scan->canvas.height)};
}

static bool is_in(TautBox box, TautPoint cell)
{
    return cell.x >= box.x && cell.y >= box.y && cell.x < box.x + box.width &&
           cell.y < box.y + box.height;
}

static Beside look_beside(const TautGlass *glass, TautPoint corner, char letter)
{
    const char outwards = taut_letter_turn(letter, 1);
    const TautPoint next = taut_point_step(taut_pixel_on_right(corner, letter), outwards);
    const TautPoint further = taut_point_step(taut_point_step(next, outwards), outwards);
    if (taut_bitmap_has(glass->marks, next.x, next.y))
        return taut_bitmap_has(glass->marks, further.x, further.y) ? BESIDE_MARKS : BESIDE_LID;
    return !is_in(glass->marks->box, next) || (!is_in(glass->clear, next) &&
                                               taut_bitmap_has(glass->scan->marks, next.x, next.y))
               ? BESIDE_RIM
               : BESIDE_LID;
}

static size_t find_furthest(const Step *steps, size_t first, size_t last, double tolerance)
{
    const TautVertex from = steps[first].at, to = steps[last].at;
    const double length = hypot(to.x - from.x, to.y - from.y);
    const TautVertex way = length > 0
                               ? (TautVertex){(to.x - from.x) / length, (to.y - from.y) / length}
                               : (TautVertex){1, 0};
    size_t furthest = last;
    double most = tolerance * tolerance;
    for (size_t i = first + 1; i < last; i++) {
        const TautVertex offset = {steps[i].at.x - from.x, steps[i].at.y - from.y};
        const double along = taut_ways_dot(offset, way), past = along - CLAMP(along, 0, length);
        const double aside = offset.x * way.y - offset.y * way.x;
        if (aside * aside + past * past > most) {
            most = aside * aside + past * past;
            furthest = i;
        }
    }
    return furthest;
}

static TautEdge fit_edge(const Step *steps, size_t count)
{
    TautVertex centre = {0, 0};
    for (size_t i = 0; i < count; i++)
        centre = taut_go(centre, steps[i].at, 1 / (double)count);
    double xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = steps[i].at.x - centre.x, y = steps[i].at.y - centre.y;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    const double angle = atan2(2 * xy, xx - yy) / 2;
    const TautVertex chord = {steps[count - 1].at.x - steps[0].at.x,
                              steps[count - 1].at.y - steps[0].at.y};
    const double length = taut_ways_dot(chord, (TautVertex){cos(angle), sin(angle)});
    return (TautEdge){centre, angle - copysign(G_PI / 2, length), fabs(length),
                      steps[0].beside == BESIDE_RIM};
}

static void keep_edge(TautEdges *edges, TautEdge edge)
{
    size_t place = edges->count;
    while (place > 0 && edges->items[place - 1].length < edge.length)
        place--;
    if (place == TAUT_MOST_EDGES)
        return;
    edges->count = MIN(edges->count + 1, TAUT_MOST_EDGES);
    memmove(edges->items + place + 1, edges->items + place,
            (edges->count - 1 - place) * sizeof edge);
    edges->items[place] = edge;
}

static double find_shortest(const TautGlass *glass)
{
    return fmax(6 * glass->unit, glass->least / 4);
}

static void add_straight_part(const TautGlass *glass, const Step *steps, size_t count,
                              TautEdges *edges)
{
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && steps[end].beside == steps[first].beside)
            end++;
        if (steps[first].beside == BESIDE_MARKS || end - first < 4)
            continue;
        const TautEdge edge = fit_edge(steps + first, end - first);
        if (edge.length >= find_shortest(glass))
            keep_edge(edges, edge);
    }
}

static void add_steps(const TautGlass *glass, Step *steps, size_t count, TautEdges *edges)
{
    steps[count - 1].cut = true;
    for (size_t first = 0, last = count - 1; first + 1 < count;) {
        const size_t furthest = find_furthest(steps, first, last, straightness * glass->unit);
        if (furthest < last) {
            steps[furthest].cut = true;
            last = furthest;
            continue;
        }
        add_straight_part(glass, steps + first, last - first + 1, edges);
        for (first = last++; last < count && !steps[last].cut;)
            last++;
    }
}

bool taut_edges_find(const TautGlass *glass, TautShape island, TautEdges *edges, GError **error)
{
    const size_t room = MIN(taut_shape_count_steps(island), LONGEST_PART);
    g_autofree Step *steps = g_new(Step, room);
    edges->count = 0;
    for (size_t index = island.first; index < island.end; index++) {
        const TautContour contour = taut_region_get_contour(island.region, index);
        if ((double)contour.length * glass->scan->scale < 2 * glass->least && contour.hole)
            continue;
        TautPoint corner = {contour.x, contour.y};
        for (size_t first = 0; first < contour.length; first += room) {
            const size_t count = MIN(room, contour.length - first);
            for (size_t i = 0; i < count; i++) {
                const char letter = contour.word[first + i];
                const TautPoint next = taut_point_step(corner, letter);
                const TautVertex a = taut_glass_locate(glass, corner),
                                 b = taut_glass_locate(glass, next);
                steps[i] = (Step){
                    {(a.x + b.x) / 2, (a.y + b.y) / 2}, look_beside(glass, corner, letter), false};
                corner = next;
            }
            add_steps(glass, steps, count, edges);
            if (!taut_pace_advance(glass->pace, count, error))
                return false;
        }
    }
    return true;
}
