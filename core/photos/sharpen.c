/* Each side is cut into stations, and the pixels of each are averaged along it. The side lies where
 * most stations have a sharp step, which a shadow has not. Then one rectangle is fitted to the
 * steps of all four sides, with Tukey's weights, so that dust on a side counts for nothing. */
#include "photos/sharpen.h"

#include "photos/polish.h"
#include "photos/rims.h"
#include "photos/stairs.h"

enum {
    N_STATIONS = 32,
    MOST_SAMPLES = 24, /* of a station */
    MOST_DEPTHS = 128,
    MARGIN = 4, /* depths beyond those where a side may be */
    N_REWEIGHINGS = 6,
};

static const double widest_shadow = 3; /* fringes */
static const float worth_of_chroma = 0.35F;
static const double soft_strength = 0.05;

/* Depth i lies `first` + i * `step` outside the side. */
typedef struct {
    double first, step;
    int32_t n_depths, n_stations;
    float noise;
    bool shuns_rims; /* whose edges are stronger than many a photo's */
    float slopes[N_STATIONS][MOST_DEPTHS];
} Profile;

typedef struct {
    double along, outside, weight; /* from the middle of the side */
} Find;

typedef struct {
    Find finds[N_STATIONS];
    int32_t n_finds, n_stations, n_kept;
    double shift;
} Side;

/* Less, if it is the edge of something else that lies outside. */
static float measure_slope(TautColour inner, TautColour outer)
{
    const TautColour change = taut_colour_subtract(inner, outer);
    const float luma = taut_colour_luma(change);
    const float red = worth_of_chroma * (change.rgb[0] - luma),
                blue = worth_of_chroma * (change.rgb[2] - luma);
    const float beyond = taut_colour_size(outer);
    return sqrtf(luma * luma + red * red + blue * blue) *
           (beyond > 2.5F * TAUT_SCAN_STRONG && beyond > taut_colour_size(inner) ? 0.25F : 1);
}

static void take_profile(const TautGlass *glass, const TautFrame *frame, size_t k, double inwards,
                         double outwards, Profile *profile)
{
    const double length = taut_frame_length(frame, k);
    profile->step =
        fmax(fmax(glass->unit / 2, 1), (inwards + outwards) / (MOST_DEPTHS - 2 * MARGIN - 4));
    const int32_t n_inside = (int32_t)ceil(inwards / profile->step) + MARGIN;
    profile->first = -n_inside * profile->step;
    profile->n_depths = n_inside + (int32_t)ceil(outwards / profile->step) + MARGIN + 1;
    profile->n_stations = (int32_t)CLAMP(length / 6, 3, N_STATIONS);
    const int32_t n_samples = (int32_t)CLAMP(length / profile->n_stations, 1, MOST_SAMPLES);
    profile->noise = 1 + 2 * glass->scan->noise * (float)(glass->scan->scale / sqrt(n_samples));
    const TautVertex normal = taut_frame_normal(frame, k);
    const TautVertex stride = taut_go((TautVertex){0, 0}, taut_frame_normal(frame, k + 1),
                                      length / profile->n_stations / n_samples);
    for (int32_t station = 0; station < profile->n_stations; station++) {
        const TautVertex start = taut_frame_locate(
            frame, k, (station + 0.5 / n_samples) / profile->n_stations, profile->first);
        TautColour colours[MOST_DEPTHS];
        bool inside[MOST_DEPTHS];
        for (int32_t i = 0; i < profile->n_depths; i++) {
            const TautVertex from = taut_go(start, normal, i * profile->step);
            inside[i] = taut_scan_average(glass->scan, from, stride, n_samples, &colours[i]) &&
                        !(profile->shuns_rims && taut_rims_hold(glass, from));
            profile->slopes[station][i] = 0;
            if (i >= 2 && inside[i] && inside[i - 2])
                profile->slopes[station][i - 1] = measure_slope(colours[i - 2], colours[i]);
        }
    }
}

/* By how much the slope stands out from those nearby. */
static float find_sharpness(const Profile *profile, int32_t station, int32_t depth)
{
    const float *slope = &profile->slopes[station][depth];
    return fmaxf(slope[0] - (slope[-3] + slope[3]) / 2 - profile->noise, 0);
}

/* The sharpest, or one further out that is nearly as sharp. */
static int32_t choose_depth(const Profile *profile)
{
    float sums[MOST_DEPTHS] = {0}, most = 0;
    for (int32_t depth = MARGIN; depth < profile->n_depths - MARGIN; depth++) {
        for (int32_t station = 0; station < profile->n_stations; station++)
            sums[depth] += sqrtf(find_sharpness(profile, station, depth));
        most = fmaxf(most, sums[depth]);
    }
    int32_t depth = profile->n_depths - MARGIN - 1;
    while (sums[depth] < 0.75F * most || sums[depth - 1] > sums[depth])
        depth--;
    return depth;
}

static void find_steps(const Profile *profile, double length, Side *side)
{
    const int32_t chosen = choose_depth(profile);
    *side =
        (Side){.n_stations = profile->n_stations, .shift = profile->first + chosen * profile->step};
    for (int32_t station = 0; station < profile->n_stations; station++) {
        const float *slopes = profile->slopes[station];
        int32_t peak = chosen;
        for (int32_t i = MAX(chosen - 2, MARGIN - 1);
             i <= MIN(chosen + 2, profile->n_depths - MARGIN); i++)
            peak = slopes[i] > slopes[peak] ? i : peak;
        const double sharpness = find_sharpness(profile, station, peak);
        if (sharpness <= 0 || slopes[peak - 1] > slopes[peak] || slopes[peak + 1] > slopes[peak])
            continue;
        double moment = 0, mass = 0;
        for (int32_t i = peak - 2; i <= peak + 2; i++) {
            const double above = fmax(slopes[i] - 0.25 * slopes[peak], 0);
            moment += above * i;
            mass += above;
        }
        side->finds[side->n_finds++] =
            (Find){((station + 0.5) / profile->n_stations - 0.5) * length,
                   profile->first + moment / mass * profile->step,
                   pow(sharpness / (sharpness + 10 * profile->noise), 2)};
    }
}

/* One step of least squares. Returns how far the sides slope outwards along their way; not
 * at all, if the steps tell less than is known already. */
static double reweigh(Side sides[static 4], double slope, double tolerance, double *certainty)
{
    double moment = 0, inertia = 0;
    TautVertex means[4] = {0};
    for (size_t k = 0; k < 4; k++) {
        Side *side = &sides[k];
        double mass = 0, xx = 0, xy = 0;
        side->n_kept = 0;
        for (const Find *find = side->finds; find < side->finds + side->n_finds; find++) {
            const double miss = (find->outside - side->shift - slope * find->along) / tolerance;
            const double weight = find->weight * pow(fmax(1 - miss * miss, 0), 2);
            side->n_kept += weight > 0;
            mass += weight;
            means[k] = taut_go(means[k], (TautVertex){find->along, find->outside}, weight);
            xx += weight * find->along * find->along;
            xy += weight * find->along * find->outside;
        }
        means[k] = mass > 0 ? (TautVertex){means[k].x / mass, means[k].y / mass}
                            : (TautVertex){0, side->shift};
        moment += xy - mass * means[k].x * means[k].y;
        inertia += xx - mass * means[k].x * means[k].x;
    }
    slope = inertia > fmax(*certainty, 1) ? moment / inertia : 0;
    *certainty = fmax(*certainty, inertia);
    for (size_t k = 0; k < 4; k++)
        sides[k].shift = means[k].y - slope * means[k].x;
    return slope;
}

/* How much room there is between a side and the edge of the picture. */
static double find_room(const TautScan *scan, const TautFrame *frame, size_t k)
{
    const TautVertex normal = taut_frame_normal(frame, k),
                     middle = taut_frame_locate(frame, k, 0.5, 0);
    return fmax(fabs(normal.x) > fabs(normal.y)
                    ? (normal.x > 0 ? scan->canvas.width - middle.x : middle.x)
                    : (normal.y > 0 ? scan->canvas.height - middle.y : middle.y),
                0);
}

/* From 0 to 1. */
static double find_strength(const Side *side)
{
    double sum = 0;
    for (int32_t i = 0; i < side->n_finds; i++)
        sum += side->finds[i].weight;
    return sum / side->n_stations;
}

/* If there is no edge near a straight side of the marks, that may be the end of a wide shadow. */
static void look_past_shadow(const TautGlass *glass, const TautFrame *frame, size_t k,
                             Profile *profile, Side *side)
{
    if (find_strength(side) > soft_strength)
        return;
    Side deeper;
    take_profile(glass, frame, k,
                 fmin(widest_shadow * glass->fringe, taut_frame_length(frame, k + 1) / 4), 0,
                 profile);
    find_steps(profile, taut_frame_length(frame, k), &deeper);
    TautColour shade;
    taut_scan_average(glass->scan, taut_frame_locate(frame, k, 0.5, 0.7 * deeper.shift),
                      taut_frame_normal(frame, k + 1), MOST_SAMPLES, &shade);
    if (find_strength(&deeper) > 2 * soft_strength &&
        taut_colour_luma(shade) < -2 * glass->scan->cut)
        *side = deeper;
}

static void look_at_side(const TautGlass *glass, const TautPiece *piece, size_t k, double inwards,
                         Profile *profile, Side *side)
{
    const double room = piece->at_rim[k] ? find_room(glass->scan, &piece->frame, k) : INFINITY;
    *side = (Side){.n_stations = 1};
    if (room < 1)
        return;
    profile->shuns_rims = !piece->at_rim[k];
    const bool may_be_shadow =
        inwards >= glass->fringe && !piece->at_rim[k] && taut_piece_is_firm(piece, k);
    inwards = fmin(inwards, taut_frame_length(&piece->frame, k + 1) / 4);
    take_profile(glass, &piece->frame, k,
                 piece->at_rim[k] || !taut_piece_is_firm(piece, k) ? fmin(4 * glass->unit, inwards)
                                                                   : inwards,
                 piece->at_rim[k] ? room : 1.5 * glass->unit, profile);
    find_steps(profile, taut_frame_length(&piece->frame, k), side);
    if (may_be_shadow)
        look_past_shadow(glass, &piece->frame, k, profile, side);
}

/* An open side must show more of itself to be believed. */
static bool is_borne_out(const TautPiece *piece, size_t k, const Side *side)
{
    const double share = taut_piece_is_firm(piece, k) && !piece->at_rim[k]
                             ? taut_piece_share_seen(piece, k) / 2
                             : 0.6;
    return side->n_kept >= 2 && side->n_kept >= share * side->n_stations;
}

/* `shown` gets the sides that the pixels bear out. */
static void sharpen_once(const TautGlass *glass, TautPiece *piece, double inwards, double known,
                         Profile *profile, bool shown[static 4])
{
    Side sides[4];
    for (size_t k = 0; k < 4; k++)
        look_at_side(glass, piece, k, inwards, profile, &sides[k]);
    double slope = 0, certainty = 0;
    for (int32_t i = 0; i < N_REWEIGHINGS; i++) {
        certainty = known;
        slope = reweigh(sides, slope, profile->step * fmax(3 - 0.5 * i, 1.5), &certainty);
        for (size_t k = 0; i >= N_REWEIGHINGS - 3 && k < 4; k++)
            sides[k].n_finds *= is_borne_out(piece, k, &sides[k]);
    }
    const TautFrame old = piece->frame;
    piece->frame = taut_frame_turn(&old, old.angle - atan(slope));
    size_t n_sharp = 0;
    for (size_t k = 0; k < 4; k++) {
        const double room = piece->at_rim[k] ? find_room(glass->scan, &old, k) : 0;
        const double length = taut_frame_length(&old, k);
        shown[k] = sides[k].n_finds > 0 && !piece->at_rim[k];
        if (sides[k].n_finds == 0) {
            piece->frame.reach[k] += room;
            continue;
        }
        piece->frame.reach[k] += sides[k].shift;
        piece->seen[k] = fmax(piece->seen[k], length * sides[k].n_kept / sides[k].n_stations);
        n_sharp += shown[k];
    }
    for (size_t k = 0; k < 4; k++)
        piece->seen[k] = fmin(piece->seen[k], taut_frame_length(&piece->frame, k));
    piece->sharp = n_sharp >= 2;
    piece->settled = true;
    piece->certainty = certainty;
}

void taut_piece_sharpen(const TautGlass *glass, TautPiece *piece, double inwards)
{
    g_autofree Profile *profile = g_new0(Profile, 1);
    const double known = piece->certainty;
    bool shown[4];
    sharpen_once(glass, piece, inwards, known, profile, shown);
    sharpen_once(glass, piece, 1.5 * glass->unit, known, profile, shown);
    if (piece->sharp && piece->certainty > known &&
        !taut_frame_fit_stairs(glass, &piece->frame, shown))
        taut_frame_polish(glass, &piece->frame, shown);
}
