/* A seam is a straight line right across a rectangle. Either the lid shows all along it, if only as
 * a dip between two photos; or the outline has a step there, and the colour changes all along. */
#include "photos/seams.h"

#include "photos/fit.h"

enum {
    N_STATIONS = 48,
    MOST_SOLID = N_STATIONS / 10,
};

static const float least_change = 10; /* levels */
/* A line that is parallel to side k of the frame, and so deep inside. */
typedef struct {
    const TautGlass *glass;
    const TautFrame *frame;
    TautVertex stations[N_STATIONS], inwards;
} Crossing;

static TautVertex locate(const Crossing *crossing, int32_t station, double depth)
{
    return taut_go(crossing->stations[station], crossing->inwards, depth);
}

static bool is_marked(const Crossing *crossing, int32_t station, double depth)
{
    const TautVertex at = locate(crossing, station, depth);
    const double scale = crossing->glass->scan->scale;
    return taut_bitmap_has(crossing->glass->scan->marks, (int32_t)floor(at.x / scale),
                           (int32_t)floor(at.y / scale));
}

static TautColour sample(const Crossing *crossing, int32_t station, double depth)
{
    TautColour colour;
    taut_scan_average(crossing->glass->scan, locate(crossing, station, depth),
                      (TautVertex){crossing->inwards.y, -crossing->inwards.x}, 3, &colour);
    return colour;
}

static float measure(const Crossing *crossing, int32_t station, double depth)
{
    return fabsf(taut_colour_luma(sample(crossing, station, depth)));
}

static bool shows_lid(const Crossing *crossing, int32_t station, double depth)
{
    const TautScan *scan = crossing->glass->scan;
    if (!is_marked(crossing, station, depth) && measure(crossing, station, depth) <= 2 * scan->cut)
        return true;
    const double unit = crossing->glass->unit;
    float dip = INFINITY, before = 0, after = 0;
    for (int32_t i = -1; i <= 1; i++) {
        dip = fminf(dip, measure(crossing, station, depth + i * unit / 2));
        before = fmaxf(before, measure(crossing, station, depth - (3 + i) * unit));
        after = fmaxf(after, measure(crossing, station, depth + (3 + i) * unit));
    }
    return (dip <= 0.4F * fminf(before, after) && dip <= TAUT_SCAN_STRONG) ||
           (dip <= 0.15F * fmaxf(before, after) && dip <= TAUT_SCAN_STRONG / 2.0F);
}

/* It stops counting past MOST_SOLID. */
static int32_t count_solid(const Crossing *crossing, double depth)
{
    int32_t count = 0;
    for (int32_t i = 0; i < N_STATIONS && count <= MOST_SOLID; i++)
        count += !shows_lid(crossing, i * 13 % N_STATIONS, depth);
    return count;
}

static bool is_mostly_marked(const Crossing *crossing, double depth)
{
    int32_t count = 0;
    for (int32_t i = 0; i < N_STATIONS; i++)
        count += is_marked(crossing, i, depth);
    return 2 * count > N_STATIONS;
}

/* The middle of the first gap that has a body of marks on each side; 0 if there is none. */
static double find_gap(const Crossing *crossing, double extent)
{
    const TautGlass *glass = crossing->glass;
    const double step = glass->unit / 2;
    double body = 0, first = 0, last = 0;
    for (int32_t i = 0; i * step < extent; i++) {
        const double depth = i * step;
        if (body >= glass->least && count_solid(crossing, depth) <= MOST_SOLID) {
            first = first > 0 ? first : depth;
            last = depth;
        } else if (first > 0 && extent - depth > glass->least &&
                   is_mostly_marked(crossing, depth + glass->least / 2)) {
            return (first + last) / 2;
        } else {
            body += is_mostly_marked(crossing, depth) ? step : 0;
            first = 0;
        }
    }
    return 0;
}

static bool changes_all_along(const Crossing *crossing, double depth)
{
    const double reach = 2.5 * crossing->glass->unit;
    int32_t n_touching = 0, n_changes = 0;
    for (int32_t i = 0; i < N_STATIONS; i++) {
        if (!is_marked(crossing, i, depth - reach) || !is_marked(crossing, i, depth + reach))
            continue;
        const TautColour before = sample(crossing, i, depth - reach),
                         after = sample(crossing, i, depth + reach);
        const float change = taut_colour_size(taut_colour_subtract(before, after));
        const float nearby = fminf(
            taut_colour_size(taut_colour_subtract(before, sample(crossing, i, depth - 3 * reach))),
            taut_colour_size(taut_colour_subtract(after, sample(crossing, i, depth + 3 * reach))));
        n_touching++;
        n_changes +=
            (change >= least_change && change >= 2 * nearby) || shows_lid(crossing, i, depth);
    }
    return 4 * n_touching >= N_STATIONS && 10 * n_changes >= 8 * n_touching;
}

/* The depth of an edge that runs in from the outline and goes on as a change of colour, or 0. */
static double find_step(const Crossing *crossing, size_t k, const TautEdges *edges)
{
    const TautGlass *glass = crossing->glass;
    const TautFrame *frame = crossing->frame;
    const double length = taut_frame_length(frame, k), extent = taut_frame_length(frame, k + 1);
    for (const TautEdge *edge = edges->items; edge < edges->items + edges->count; edge++) {
        const double depth = frame->reach[k] + taut_ways_dot(edge->centre, crossing->inwards);
        const double along = taut_ways_dot(edge->centre, taut_frame_normal(frame, k + 1)) +
                             frame->reach[(k + 3) % 4];
        if (taut_frame_find_side(frame, edge->angle) % 2 == k &&
            taut_edge_is_aligned(glass, edge, frame) &&
            fmin(depth, extent - depth) >= fmax(2 * glass->least, length / 5) &&
            fabs(fmin(along, length - along) - edge->length / 2) <= glass->least / 2 &&
            changes_all_along(crossing, depth))
            return depth;
    }
    return 0;
}

static Crossing begin_crossing(const TautGlass *glass, const TautFrame *frame, size_t k)
{
    Crossing crossing = {glass, frame, .inwards = taut_frame_normal(frame, k + 2)};
    for (int32_t i = 0; i < N_STATIONS; i++)
        crossing.stations[i] = taut_frame_locate(frame, k, (i + 0.5) / (double)N_STATIONS, 0);
    return crossing;
}

bool taut_seam_runs_along(const TautGlass *glass, const TautFrame *frame, size_t k, double outside)
{
    const Crossing crossing = begin_crossing(glass, frame, k);
    return changes_all_along(&crossing, -outside);
}

bool taut_seam_find(const TautGlass *glass, const TautFrame *frame, const TautEdges *edges,
                    TautFrame *seam)
{
    for (size_t trial = 0; trial < 4; trial++) {
        const size_t k = trial % 2;
        if (taut_frame_length(frame, k) < 2.5 * glass->least)
            continue;
        const Crossing crossing = begin_crossing(glass, frame, k);
        const double depth = trial < 2 ? find_gap(&crossing, taut_frame_length(frame, k + 1))
                                       : find_step(&crossing, k, edges);
        if (depth > 0) {
            *seam = taut_frame_grow(*frame, glass->fringe);
            seam->reach[k] = frame->reach[k] - depth + 0.75 * glass->scan->scale;
            seam->reach[k + 2] = depth - frame->reach[k] + 0.75 * glass->scan->scale;
            return true;
        }
    }
    return false;
}
