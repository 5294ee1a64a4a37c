/* Where a step is steepest depends on more than its place: a shadow pulls a dark step outwards and
 * a bright one inwards, and so do blur and JPEG. So each side is compared with itself. Across it,
 * the brightness at each depth is taken to be linear in that of the photo just inside; what a
 * station has beyond that says how far it is shifted. The angle is fitted to those shifts. */
#include "photos/polish.h"

#include "photos/median.h"
#include "photos/rims.h"

enum {
    MOST_STATIONS = 64, /* of a side */
    MOST_SAMPLES = 12,  /* of a station */

    /* Depths, from the inside out. Only those from the edge on are compared, as the others hold
     * the photo's own detail. */
    INSIDE = 1,
    EDGE = 3,
    N_DEPTHS = 9,

    N_MODELS = 4,
    N_WIDE_FITS = 4,
    N_FITS = 10,
};

static const double least_contrast = 5; /* below this spread of levels, a plain ramp is assumed */
static const double least_noise = 2;    /* levels */
static const double least_doubt = 0.04, furthest_shift = 2; /* depths */
static const double deviations_kept = 6;                    /* in medians */

typedef struct {
    double lumas[N_DEPTHS], model[N_DEPTHS];
    double along, weight;
} Station;

typedef struct {
    size_t side;
    double along;        /* from the middle of the side, in depths */
    double shift, doubt; /* outwards, and its standard deviation */
} Shift;

typedef struct {
    Shift items[4 * MOST_STATIONS];
    size_t count;
} Shifts;

/* Those that lie wholly on the clear glass. The corners are left out, as blur rounds them. */
static size_t take_stations(const TautGlass *glass, const TautFrame *frame, size_t k, double pitch,
                            Station *stations)
{
    const double whole = taut_frame_length(frame, k), length = fmax(whole - 4 * pitch, 1);
    const int32_t n_places = (int32_t)CLAMP(length / pitch / 3, 1, MOST_STATIONS);
    const int32_t n_samples = (int32_t)CLAMP(length / n_places + 0.5, 1, MOST_SAMPLES);
    const double spacing = length / n_places / n_samples;
    const TautVertex stride = taut_go((TautVertex){0, 0}, taut_frame_normal(frame, k + 1), spacing);
    size_t count = 0;
    for (int32_t place = 0; place < n_places; place++) {
        const double along = ((place + 0.5) / n_places - 0.5) * length;
        const double share = 0.5 + (along - spacing * (n_samples - 1) / 2) / whole;
        Station station = {.along = along / pitch, .weight = 1};
        bool inside = true;
        for (int32_t depth = 0; depth < N_DEPTHS; depth++) {
            TautColour colour;
            const TautVertex from = taut_frame_locate(frame, k, share, (depth - EDGE) * pitch);
            inside &= taut_scan_average(glass->scan, from, stride, n_samples, &colour) &&
                      !taut_rims_hold(glass, from);
            station.lumas[depth] = taut_colour_luma(colour);
        }
        if (inside)
            stations[count++] = station;
    }
    return count;
}

static void fit_depth(Station *stations, size_t count, int32_t depth)
{
    double mass = 0, x = 0, y = 0, xx = 0, xy = 0;
    for (const Station *station = stations; station < stations + count; station++) {
        const double photo = station->lumas[INSIDE], weight = station->weight;
        mass += weight;
        x += weight * photo;
        y += weight * station->lumas[depth];
        xx += weight * photo * photo;
        xy += weight * photo * station->lumas[depth];
    }
    const double ramp = CLAMP(0.5 - 0.4 * (depth - EDGE), 0, 1);
    const double prior = least_contrast * least_contrast * (double)count;
    const double gain = (xy - x * y / mass + prior * ramp) / (xx - x * x / mass + prior);
    for (Station *station = stations; station < stations + count; station++)
        station->model[depth] = y / mass + gain * (station->lumas[INSIDE] - x / mass);
}

/* Sums over the depths that are compared: of what the model misses, and of its slope. */
typedef struct {
    double misses, slopes, both;
} Products;

static Products multiply(const Station *station)
{
    Products sums = {0};
    for (int32_t depth = EDGE; depth + 1 < N_DEPTHS; depth++) {
        const double miss = station->lumas[depth] - station->model[depth];
        const double slope = (station->model[depth - 1] - station->model[depth + 1]) / 2;
        sums.misses += miss * miss;
        sums.slopes += slope * slope;
        sums.both += miss * slope;
    }
    return sums;
}

/* Dust, and whatever else lies by the side, counts less each time. */
static void fit_model(Station *stations, size_t count)
{
    for (int32_t round = 0; round < N_MODELS; round++) {
        for (int32_t depth = EDGE - 1; depth < N_DEPTHS; depth++)
            fit_depth(stations, count, depth);
        TautVote misses[MOST_STATIONS];
        for (size_t i = 0; i < count; i++)
            misses[i] = (TautVote){multiply(&stations[i]).misses, 1};
        const double usual = 4 * taut_votes_find_median(misses, count) + 1;
        for (size_t i = 0; i < count; i++)
            stations[i].weight = pow(1 + multiply(&stations[i]).misses / usual, -2);
    }
}

static void add_side(const TautGlass *glass, const TautFrame *frame, size_t k, Shifts *shifts)
{
    Station stations[MOST_STATIONS];
    const size_t count = take_stations(glass, frame, k, fmax(glass->unit / 2, 1), stations);
    if (count > 0)
        fit_model(stations, count);
    for (const Station *station = stations; station < stations + count; station++) {
        const Products sums = multiply(station);
        if (fabs(sums.both) >= furthest_shift * sums.slopes)
            continue;
        const double shift = sums.both / sums.slopes;
        const double unexplained = fmax(sums.misses - shift * sums.both, 0) / (N_DEPTHS - EDGE - 1);
        const double detail = station->lumas[INSIDE] - station->lumas[INSIDE - 1];
        const double noise = least_noise * least_noise + unexplained + detail * detail;
        shifts->items[shifts->count++] = (Shift){
            k, station->along, shift, sqrt(least_doubt * least_doubt + noise / sums.slopes)};
    }
}

typedef struct {
    double slope, middles[4];
} Fit;

static double find_miss(const Fit *fit, const Shift *shift)
{
    return fabs(shift->shift - fit->middles[shift->side] - fit->slope * shift->along);
}

/* Least squares with Tukey's weights: a shift counts up to so many doubts, and `slack`, away. */
static Fit refit(const Shifts *shifts, const Fit *old, double n_doubts, double slack)
{
    double mass[4] = {0}, x[4] = {0}, y[4] = {0}, inertia = 0, moment = 0;
    for (const Shift *shift = shifts->items; shift < shifts->items + shifts->count; shift++) {
        const double miss = find_miss(old, shift) / hypot(slack, n_doubts * shift->doubt);
        const double weight = pow(fmax(1 - miss * miss, 0) / shift->doubt, 2);
        mass[shift->side] += weight;
        x[shift->side] += weight * shift->along;
        y[shift->side] += weight * shift->shift;
        inertia += weight * shift->along * shift->along;
        moment += weight * shift->along * shift->shift;
    }
    for (size_t k = 0; k < 4; k++) {
        inertia -= mass[k] > 0 ? x[k] * x[k] / mass[k] : 0;
        moment -= mass[k] > 0 ? x[k] * y[k] / mass[k] : 0;
    }
    /* The angle is known to about that already, which decides if the shifts tell little. */
    Fit fit = {.slope = moment / (inertia + 1 / (TAUT_SKEW * TAUT_SKEW))};
    for (size_t k = 0; k < 4; k++)
        fit.middles[k] = mass[k] > 0 ? (y[k] - fit.slope * x[k]) / mass[k] : 0;
    return fit;
}

/* The tolerance closes in, until it is what the shifts' own scatter warrants. */
static double find_slope(const Shifts *shifts)
{
    Fit fit = {0};
    for (int32_t round = 0; round < N_WIDE_FITS; round++)
        fit = refit(shifts, &fit, deviations_kept, 1.5 - 0.3 * round);
    for (int32_t round = N_WIDE_FITS; round < N_FITS; round++) {
        TautVote misses[G_N_ELEMENTS(shifts->items)];
        for (size_t i = 0; i < shifts->count; i++) {
            const Shift *shift = &shifts->items[i];
            misses[i] = (TautVote){find_miss(&fit, shift) / shift->doubt, 1 / shift->doubt};
        }
        fit = refit(shifts, &fit, deviations_kept * taut_votes_find_median(misses, shifts->count),
                    least_doubt);
    }
    return fit.slope;
}

void taut_frame_polish(const TautGlass *glass, TautFrame *frame, const bool known[static 4])
{
    Shifts shifts = {0};
    for (size_t k = 0; k < 4; k++) {
        if (known[k])
            add_side(glass, frame, k, &shifts);
    }
    if (shifts.count > 0)
        *frame = taut_frame_turn(frame, frame->angle - atan(find_slope(&shifts)));
}
