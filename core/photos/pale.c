/* A step of two levels is lost in the noise of a pixel, but not in the mean along a whole side. So
 * lines parallel to each side are tried, from the side outwards. A line counts as the photo's own
 * if the side was open, if the sides next to it go on as far, or if other sides have such a line at
 * the same distance, as a border has. */
#include "photos/pale.h"

#include "photos/margin.h"
#include "photos/median.h"
#include "photos/section.h"
#include "reading/tally.h"

#include <stdlib.h>

enum {
    N_STATIONS = 12,
    N_SAMPLES = 16, /* of a station */
    MOST_DEPTHS = 2048,
};

static const double ripple_width = 8; /* how far JPEG spreads an edge */
static const float least_step = 1.5F, ripple_share = 0.05F;

typedef struct {
    float lumas[N_STATIONS];
    int32_t n_bare, n_pale, n_strong, n_outside; /* stations */
} Row;

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* What three in four of the steps reach, with the same sign. It sorts them. */
static float find_agreement(float steps[static N_STATIONS])
{
    qsort(steps, N_STATIONS, sizeof *steps, compare_floats);
    const float low = steps[N_STATIONS / 4], high = steps[N_STATIONS - 1 - N_STATIONS / 4];
    const float median = (steps[N_STATIONS / 2] + steps[N_STATIONS / 2 - 1]) / 2;
    return low > 0 ? fminf(median, 2 * low) : high < 0 ? fminf(-median, -2 * high) : 0;
}

static Row take_row(const TautScan *scan, TautVertex from, TautVertex to)
{
    const double share = 1.0 / (N_STATIONS * N_SAMPLES);
    const TautVertex stride = {(to.x - from.x) * share, (to.y - from.y) * share};
    Row row = {0};
    for (int32_t i = 0; i < N_STATIONS; i++) {
        TautColour colour;
        const bool inside = taut_scan_average(scan, taut_go(from, stride, i * N_SAMPLES + 0.5),
                                              stride, N_SAMPLES, &colour);
        row.lumas[i] = taut_colour_luma(colour);
        row.n_outside += !inside;
        row.n_bare += taut_colour_size(colour) <= scan->cut;
        row.n_pale += taut_colour_size(colour) <= scan->cut + TAUT_SCAN_STRONG / 2.0F;
        row.n_strong += taut_colour_size(colour) > fmaxf(2.5F * TAUT_SCAN_STRONG, 2 * scan->cut);
    }
    return row;
}

static float find_level(const Row *row)
{
    TautVote lumas[N_STATIONS];
    for (size_t i = 0; i < N_STATIONS; i++)
        lumas[i] = (TautVote){row->lumas[i], 1};
    return (float)taut_votes_find_median(lumas, N_STATIONS);
}

/* The step across the middle one of five rows. */
static float measure_step(const Row *middle)
{
    float wide[N_STATIONS], narrow[N_STATIONS];
    for (size_t i = 0; i < N_STATIONS; i++) {
        narrow[i] = middle[-1].lumas[i] - middle[1].lumas[i];
        wide[i] = (narrow[i] + middle[-2].lumas[i] - middle[2].lumas[i]) / 2;
    }
    return fmaxf(find_agreement(wide), 0.7F * find_agreement(narrow));
}

/* Along a short line, less of the noise cancels out. */
static float find_least_step(const TautScan *scan, double length)
{
    const double n_samples = fmin(length / scan->scale, N_STATIONS * N_SAMPLES);
    return (float)fmax(least_step, 6 * fmax(scan->noise, 1) / sqrt(n_samples));
}

/* From the second row inside the side, until the picture ends or something else begins. */
static int32_t take_rows(const TautGlass *glass, const TautFrame *frame, size_t k, double pitch,
                         double limit, Row *rows)
{
    int32_t count = 0;
    for (; count < MOST_DEPTHS && (count - 2) * pitch <= limit; count++) {
        const double outside = (count - 2) * pitch;
        rows[count] = take_row(glass->scan, taut_frame_locate(frame, k, 0, outside),
                               taut_frame_locate(frame, k, 1, outside));
        if (outside > glass->fringe &&
            2 * (rows[count].n_strong + rows[count].n_outside) > N_STATIONS)
            break;
    }
    return count;
}

static bool has_lid_beyond(const Row *rows, int32_t count, int32_t depth, int32_t reach)
{
    for (int32_t i = depth + 2; i < MIN(depth + reach, count); i++) {
        if (2 * rows[i].n_bare >= N_STATIONS)
            return true;
    }
    return false;
}

/* What JPEG spreads round another photo looks like a faint edge. */
static bool is_ripple_of_next(const Row *rows, int32_t count, int32_t depth, double pitch)
{
    for (int32_t i = depth; i < count && (i - depth) * pitch <= ripple_width; i++) {
        if (3 * rows[i].n_strong >= N_STATIONS)
            return (depth - 2) * pitch > 3 * ripple_width;
    }
    return false;
}

/* What a quarter of the steps exceed, if there are enough to tell. */
static float find_usual(const float *steps, int32_t count, int32_t skipped)
{
    TautTally tally = {0};
    for (int32_t i = skipped; i < count; i++)
        taut_tally_add(&tally, steps[i]);
    return count > 3 * skipped ? taut_tally_find(&tally, 0.75) : 0;
}

typedef struct {
    double edge;   /* how far outside the side the nearest faint one lies; 0 if there is none */
    double room;   /* before anything else begins; 0 if the side is faint itself */
    bool is_paper; /* what lies before the edge is not the lid */
} Outlook;

static Outlook look_out(const TautGlass *glass, const TautPiece *piece, size_t k, Row *rows)
{
    const TautFrame *frame = &piece->frame;
    const double limit = fmax(1.7 * taut_frame_length(frame, k) - taut_frame_length(frame, k + 1),
                              taut_frame_length(frame, k + 1) / 2) +
                         glass->least;
    const double pitch = fmax(taut_glass_get_pitch(glass), limit / (double)MOST_DEPTHS);
    const int32_t count = take_rows(glass, frame, k, pitch, limit, rows);
    const int32_t fringe = (int32_t)ceil(glass->fringe / pitch);
    float steps[MOST_DEPTHS] = {0};
    for (int32_t i = 2; i + 2 < count; i++)
        steps[i] = measure_step(&rows[i]);
    /* Some scanners draw streaks all over the lid. */
    const float least = fmaxf(find_least_step(glass->scan, taut_frame_length(frame, k)),
                              3 * find_usual(steps, count, 3 * fringe));
    /* What lies just outside a side that is faint itself is its shadow. */
    const bool faint = 4 * rows[0].n_pale >= 3 * N_STATIONS && taut_piece_is_firm(piece, k);
    const double room = faint ? 0 : (count - 2) * pitch;
    for (int32_t i = faint ? MAX(fringe + 2, 5) : 5; i + 2 < count; i++) {
        const float ripple = (i - 2) * pitch <= ripple_width ? ripple_share * steps[2] : 0;
        const float before = fminf(steps[i - 3], steps[i - 2]);
        if (steps[i] < fmaxf(least, ripple) || steps[i] < 2 * before ||
            ((i - 2) * pitch < glass->fringe && find_level(&rows[i - 1]) < 0 &&
             find_level(&rows[i - 2]) < find_level(&rows[i + 2]) &&
             find_level(&rows[i - 1]) < find_level(&rows[i + 1])))
            continue;
        int32_t peak = i;
        for (int32_t j = i; j <= peak + 2 && j + 2 < count; j++)
            peak = steps[j] > steps[peak] ? j : peak;
        if (has_lid_beyond(rows, count, peak, 2 * fringe + 2) &&
            !is_ripple_of_next(rows, count, peak, pitch))
            return (Outlook){(peak - 2) * pitch, room,
                             fabsf(find_level(&rows[peak / 2 + 1])) >=
                                 fabsf(find_level(&rows[peak + 2])) + least};
    }
    return (Outlook){0, room, false};
}

/* The step across a line, or next to it. Negative if it is off the picture, or on something else.
 */
static float measure_line(const TautGlass *glass, TautVertex from, TautVertex to, TautVertex across,
                          bool *bare)
{
    Row rows[7];
    for (int32_t i = 0; i < 7; i++) {
        const double aside = (i - 3) * taut_glass_get_pitch(glass);
        rows[i] = take_row(glass->scan, taut_go(from, across, aside), taut_go(to, across, aside));
        if (rows[i].n_outside > 0 || 2 * rows[i].n_strong > N_STATIONS)
            return -1;
    }
    *bare = 2 * rows[3].n_bare >= N_STATIONS;
    return fmaxf(measure_step(&rows[3]), fmaxf(measure_step(&rows[2]), measure_step(&rows[4])));
}

/* Of the two sides next to side k: those that go on from `near` to `far` beyond it. The lid beside
 * them must be bare, and less streaked. */
static size_t count_flanks(const TautGlass *glass, const TautPiece *piece, size_t k, double near,
                           double far)
{
    size_t count = 0;
    for (size_t end = 0; end < 2; end++) {
        const size_t flank = (k + 3 + 2 * end) % 4;
        if (!taut_piece_is_firm(piece, flank) || piece->at_rim[flank])
            continue;
        const TautVertex out = taut_frame_normal(&piece->frame, flank);
        const TautVertex from = taut_frame_locate(&piece->frame, k, (double)end, near);
        const TautVertex to = taut_frame_locate(&piece->frame, k, (double)end, far);
        const double aside = glass->fringe + 3 * taut_glass_get_pitch(glass);
        bool bare = false;
        const float step = measure_line(glass, from, to, out, &(bool){false});
        count += step >= find_least_step(glass->scan, far - near) &&
                 step >= 2 * measure_line(glass, taut_go(from, out, aside), taut_go(to, out, aside),
                                          out, &bare) &&
                 bare;
    }
    return count;
}

bool taut_piece_has_pale_flank(const TautGlass *glass, const TautPiece *piece, size_t k,
                               double distance)
{
    return distance > glass->fringe && count_flanks(glass, piece, k, glass->fringe / 2, distance) >=
                                           (distance < 3 * ripple_width ? 2 : 1);
}

/* How far the sides next to side k go on beyond it. If that is firm, both must. */
static double follow_flanks(const TautGlass *glass, const TautPiece *piece, size_t k)
{
    const size_t needed = taut_piece_is_firm(piece, k) ? 2 : 1;
    const double span = fmax(glass->least, 3 * ripple_width),
                 limit = 1.7 * taut_frame_length(&piece->frame, k);
    if (count_flanks(glass, piece, k, ripple_width, ripple_width + span) < needed)
        return 0;
    double reach = ripple_width;
    while (reach < limit && count_flanks(glass, piece, k, reach + span / 2, reach + 1.5 * span))
        reach += span / 2;
    while (reach < limit &&
           count_flanks(glass, piece, k, reach + glass->unit, reach + glass->unit + span))
        reach += glass->unit;
    /* A line counts while three quarters of it are an edge. One that never ends is a streak. */
    reach += 0.75 * span;
    return reach < limit && count_flanks(glass, piece, k, ripple_width, reach) >= needed ? reach
                                                                                         : 0;
}

/* The width that most sides agree on, and how many do. */
static size_t find_border(const TautGlass *glass, const TautFrame *frame,
                          const double edges[static 4], double *width)
{
    size_t most = 0;
    for (size_t k = 0; k < 4; k++) {
        size_t count = 0;
        /* Streaks run one way only. */
        for (size_t j = 0; j < 4 && edges[k] < taut_frame_shorter(frame) / 4 &&
                           edges[(k + 1) % 4] + edges[(k + 3) % 4] > 0;
             j++)
            count += edges[k] > 0 && edges[j] > 0 &&
                     fabs(edges[j] - edges[k]) <= 2 * glass->unit + edges[k] / 4;
        if (count > most) {
            most = count;
            *width = edges[k];
        }
    }
    return most;
}

double taut_piece_take_pale(const TautGlass *glass, TautPiece *piece)
{
    g_autofree Row *rows = g_new0(Row, MOST_DEPTHS);
    double edges[4] = {0}, rooms[4] = {0}, moves[4] = {0}, width = 0;
    bool is_paper[4];
    size_t n_faint = 0;
    for (size_t k = 0; k < 4; k++) {
        const Outlook outlook = piece->at_rim[k] ? (Outlook){0} : look_out(glass, piece, k, rows);
        edges[k] = outlook.edge;
        rooms[k] = outlook.room;
        is_paper[k] = outlook.is_paper && edges[k] < taut_frame_shorter(&piece->frame) / 4;
        n_faint += !piece->at_rim[k] && outlook.room <= 0;
    }
    size_t n_alike = find_border(glass, &piece->frame, edges, &width);
    const double margin = n_alike < 3 && piece->sharp ? taut_margin_find(glass, &piece->frame) : 0;
    if (margin > 0) {
        n_alike = 2;
        width = margin;
    }
    double least_move = INFINITY;
    for (size_t k = 0; k < 4; k++) {
        const bool open = !taut_piece_is_firm(piece, k);
        const double widest = n_alike < 2 ? 0 : n_alike == 2 ? 2 * width : 6 * width;
        if (edges[k] > 0 && (open || edges[k] <= widest || (is_paper[k] && n_faint >= 2) ||
                             taut_piece_has_pale_flank(glass, piece, k, edges[k])))
            moves[k] = edges[k];
        else if (n_alike >= 2)
            moves[k] = open ? 0 : fmin(width, rooms[k]);
        else if (!piece->at_rim[k])
            moves[k] = follow_flanks(glass, piece, k);
        least_move = moves[k] > 0 ? fmin(least_move, moves[k]) : least_move;
    }
    for (size_t k = 0; k < 4; k++)
        piece->frame.reach[k] += moves[k];
    for (size_t k = 0; k < 4; k++) {
        if (moves[k] > 0)
            piece->seen[k] = 0.8 * taut_frame_length(&piece->frame, k);
    }
    return isfinite(least_move) ? least_move : 0;
}
