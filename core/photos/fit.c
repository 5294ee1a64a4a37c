/* Each long edge suggests a tilt. The edges with that tilt are gathered into lines, a few for each
 * side, and every choice of lines is scored. What sticks out, such as dust, a hair or another
 * photo, is no edge of that rectangle and so does not move it. */
#include "photos/fit.h"

enum {
    MOST_TILTS = 10,
    MOST_LINES = 5, /* of a side */
    MOST_SPANS = 32,
    N_PROBES = 16,
};

static const double cost_of_unseen = 0.3, worth_of_rim = 0.6;
static const double shares_without_corner = 2.4; /* a small disc has about 1.6 */

typedef struct {
    double from, to; /* along the side */
    const TautEdge *edge;
    double closeness; /* to its line, from 1 down */
} Span;

typedef struct {
    double reach, length, from, to;
    bool at_rim;
    Span spans[MOST_SPANS];
    size_t n_spans;
} Line;

typedef struct {
    TautFrame frame;
    Line lines[4][MOST_LINES];
    size_t n_lines[4];
} Tilt;

bool taut_edge_is_aligned(const TautGlass *glass, const TautEdge *edge, const TautFrame *frame)
{
    return fabs(taut_angle_between(frame->angle, edge->angle)) <=
           2.5 * glass->unit / edge->length + TAUT_SKEW;
}

static void add_to_line(const TautGlass *glass, Tilt *tilt, const TautEdge *edge, double doubt)
{
    const size_t k = taut_frame_find_side(&tilt->frame, edge->angle);
    const double reach = taut_ways_dot(edge->centre, taut_frame_normal(&tilt->frame, k));
    const double along = taut_ways_dot(edge->centre, taut_frame_normal(&tilt->frame, k + 1));
    Line *line = tilt->lines[k], *end = line + tilt->n_lines[k];
    while (line < end &&
           fabs(line->reach - reach) >
               1.5 * glass->unit + fmin((doubt + TAUT_SKEW / 2) * fabs(along - line->spans[0].from),
                                        2 * glass->unit))
        line++;
    if (line == tilt->lines[k] + MOST_LINES)
        return;
    if (line == end) {
        line->reach = line->length = 0;
        line->from = line->to = along;
        line->at_rim = edge->at_rim;
        line->n_spans = 0;
        tilt->n_lines[k]++;
    }
    if (line->n_spans == MOST_SPANS)
        return;
    const Span span = {along - edge->length / 2, along + edge->length / 2, edge, 1};
    line->spans[line->n_spans++] = span;
    line->length += edge->length;
    line->reach += (reach - line->reach) * edge->length / line->length;
    line->from = fmin(line->from, span.from);
    line->to = fmax(line->to, span.to);
}

/* Edges that only stray near a line are less likely to be one side. */
static void weigh_spans(const TautGlass *glass, const TautFrame *frame, size_t k, Line *line)
{
    for (Span *span = line->spans; span < line->spans + line->n_spans; span++) {
        const TautEdge *edge = span->edge;
        const double off = taut_ways_dot(edge->centre, taut_frame_normal(frame, k)) - line->reach;
        const double askew = taut_angle_between(frame->angle, edge->angle) * edge->length;
        span->closeness = 1 / (1 + (off * off + askew * askew / 12) / pow(1.5 * glass->unit, 2));
    }
}

static void gather_lines(const TautGlass *glass, const TautEdges *edges, double angle, double doubt,
                         Tilt *tilt)
{
    tilt->frame.angle = angle;
    for (size_t k = 0; k < 4; k++)
        tilt->n_lines[k] = 0;
    for (const TautEdge *edge = edges->items; edge < edges->items + edges->count; edge++) {
        if (taut_edge_is_aligned(glass, edge, &tilt->frame))
            add_to_line(glass, tilt, edge, doubt);
    }
    for (size_t k = 0; k < 4; k++) {
        for (size_t i = 0; i < tilt->n_lines[k]; i++)
            weigh_spans(glass, &tilt->frame, k, &tilt->lines[k][i]);
    }
}

/* By least squares over the longest line of each side. */
static double improve_angle(const Tilt *tilt)
{
    double moment = 0, inertia = 0;
    for (size_t k = 0; k < 4; k++) {
        const Line *line = tilt->lines[k];
        if (tilt->n_lines[k] == 0 || line->at_rim)
            continue;
        double middle = 0;
        for (const Span *span = line->spans; span < line->spans + line->n_spans; span++)
            middle += (span->from + span->to) / 2 * span->edge->length / line->length;
        for (const Span *span = line->spans; span < line->spans + line->n_spans; span++) {
            const TautEdge *edge = span->edge;
            const double along = (span->from + span->to) / 2 - middle,
                         own = pow(edge->length, 3) / 12;
            const double out =
                taut_ways_dot(edge->centre, taut_frame_normal(&tilt->frame, k)) - line->reach;
            moment += own * taut_angle_between(tilt->frame.angle, edge->angle) -
                      edge->length * along * out;
            inertia += own + edge->length * along * along;
        }
    }
    return tilt->frame.angle + (inertia > 0 ? moment / inertia : 0);
}

/* False if some side has neither a line nor one next to it. */
static bool place_sides(const Line *const lines[static 4], TautFrame *frame)
{
    for (size_t k = 0; k < 4; k++) {
        const Line *before = lines[(k + 3) % 4], *after = lines[(k + 1) % 4];
        if (!lines[k] && !before && !after)
            return false;
        frame->reach[k] =
            lines[k] ? lines[k]->reach
                     : fmax(before ? before->to : -INFINITY, after ? -after->from : -INFINITY);
    }
    return true;
}

static double find_share_on_glass(const TautGlass *glass, const TautFrame *frame, size_t k)
{
    const TautVertex from = taut_frame_locate(frame, k, 0, -glass->unit),
                     to = taut_frame_locate(frame, k, 1, -glass->unit);
    const TautBox clear = glass->clear;
    double count = 0;
    for (int32_t i = 0; i < N_PROBES; i++) {
        const double share = (i + 0.5) / (double)N_PROBES;
        const double x = (from.x + share * (to.x - from.x)) / glass->scan->scale - clear.x;
        const double y = (from.y + share * (to.y - from.y)) / glass->scan->scale - clear.y;
        count += x >= 0 && y >= 0 && x <= clear.width && y <= clear.height;
    }
    return count / (double)N_PROBES;
}

/* 0 if the lines make no rectangle. */
static double score_lines(const TautGlass *glass, const Line *const lines[static 4],
                          TautPiece *piece)
{
    const TautFrame *frame = &piece->frame;
    if (!place_sides(lines, &piece->frame) || taut_frame_shorter(frame) < glass->least / 3)
        return 0;
    const double near = 0.1 * taut_frame_shorter(frame) + 2 * glass->unit;
    bool starts[4] = {0}, ends[4] = {0}, has_corner = false;
    double score = 0;
    for (size_t k = 0; k < 4; k++) {
        const double from = -frame->reach[(k + 3) % 4], to = frame->reach[(k + 1) % 4];
        double seen = 0, past = 0, astray = 0;
        for (size_t i = 0; lines[k] && i < lines[k]->n_spans; i++) {
            const Span span = lines[k]->spans[i];
            const double inside = fmin(span.to, to) - fmax(span.from, from);
            seen += fmax(inside, 0);
            astray += fmax(inside, 0) * (1 - span.closeness);
            past += inside > 0 ? span.to - span.from - inside : 0;
            starts[k] |= inside > 0 && span.from < from + near;
            ends[k] |= inside > 0 && span.to > to - near;
        }
        piece->seen[k] = seen = fmin(seen, to - from);
        piece->at_rim[k] = lines[k] && lines[k]->at_rim;
        if (lines[k] && !taut_piece_is_firm(piece, k))
            return 0;
        score +=
            (piece->at_rim[k] ? worth_of_rim : 1) * fmax(seen - astray, 0) - past -
            cost_of_unseen * fmax((to - from) * find_share_on_glass(glass, frame, k) - seen, 0);
    }
    for (size_t k = 0; k < 4; k++)
        has_corner |= ends[k] && starts[(k + 1) % 4];
    return has_corner || taut_piece_sum_shares(piece) >= shares_without_corner ? score : 0;
}

static void choose_lines(const TautGlass *glass, const Tilt *tilt, TautPiece *best,
                         double *best_score)
{
    size_t n_choices = 1;
    for (size_t k = 0; k < 4; k++)
        n_choices *= tilt->n_lines[k] + 1;
    TautPiece piece = *best;
    piece.frame.angle = tilt->frame.angle;
    for (size_t choice = 0; choice < n_choices; choice++) {
        const Line *lines[4];
        for (size_t k = 0, rest = choice; k < 4; rest /= tilt->n_lines[k++] + 1) {
            const size_t index = rest % (tilt->n_lines[k] + 1);
            lines[k] = index < tilt->n_lines[k] ? &tilt->lines[k][index] : NULL;
        }
        const double score = score_lines(glass, lines, &piece);
        if (score > *best_score) {
            *best_score = score;
            *best = piece;
        }
    }
}

bool taut_edges_fit(const TautGlass *glass, const TautEdges *edges, TautPiece *piece)
{
    g_autofree Tilt *tilt = g_new0(Tilt, 1);
    TautFrame tried[MOST_TILTS];
    size_t n_tried = 0;
    double score = 0;
    for (size_t i = 0; i < edges->count && n_tried < MOST_TILTS; i++) {
        const TautEdge *edge = &edges->items[i];
        bool known = false;
        for (size_t j = 0; j < n_tried; j++)
            known |=
                fabs(taut_angle_between(tried[j].angle, edge->angle)) <= glass->unit / edge->length;
        if (known)
            continue;
        gather_lines(glass, edges, edge->angle, glass->unit / edge->length, tilt);
        gather_lines(glass, edges, improve_angle(tilt), glass->unit / edge->length / 2, tilt);
        tried[n_tried++] = tilt->frame;
        choose_lines(glass, tilt, piece, &score);
    }
    return score > 0;
}
