/* Histograms of a census, and the places at which to cut them. */
#include "reading/cuts.h"

enum {
    N_BINS = 256,
    LONGEST_STEP = 3, /* of a slope, in pixels */
    NEAR_BACKGROUND = 32 * TAUT_LEVEL,
};

typedef struct {
    double counts[N_BINS];
    uint32_t width; /* of a bin, whose middle is a multiple of it */
} Histogram;

static size_t bin_of(const Histogram *histogram, uint32_t level)
{
    return MIN((level + histogram->width / 2) / histogram->width, N_BINS - 1);
}

static uint32_t start_of(const Histogram *histogram, size_t bin)
{
    return MAX((uint32_t)bin * histogram->width - histogram->width / 2, 1);
}

/* A deep picture may use little of its range, so its bins span only what it does use. */
static Histogram count_levels(const TautPictureCensus *census, TautGauge gauge)
{
    Histogram histogram = {.width = TAUT_LEVEL};
    uint32_t peak = 0;
    for (size_t i = 0; i < census->count; i++)
        peak = MAX(peak, taut_gauge_read(gauge, census->stretches[i].tone));
    if (census->layout.max_value > UINT8_MAX)
        histogram.width = peak / N_BINS + 1;
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        histogram.counts[bin_of(&histogram, taut_gauge_read(gauge, stretch->tone))] +=
            (double)taut_stretch_weight(stretch);
    }
    return histogram;
}

static double sum_from(const Histogram *histogram, size_t first)
{
    double sum = 0;
    for (size_t bin = first; bin < N_BINS; bin++)
        sum += histogram->counts[bin];
    return sum;
}

/* Otsu, "A threshold selection method from gray-level histograms". Of equal cuts, the middle one.
 * 0 if there is only one level. */
static size_t find_otsu_bin(const Histogram *histogram)
{
    const double total = sum_from(histogram, 0);
    double moment = 0;
    for (size_t bin = 0; bin < N_BINS; bin++)
        moment += (double)bin * histogram->counts[bin];
    double below = 0, moment_below = 0, best = 0;
    size_t first = 0, last = 0;
    for (size_t cut = 1; cut < N_BINS; cut++) {
        below += histogram->counts[cut - 1];
        moment_below += (double)(cut - 1) * histogram->counts[cut - 1];
        const double gap = moment * below - moment_below * total;
        const double spread =
            below > 0 && below < total ? gap * gap / (below * (total - below)) : 0;
        if (spread > best)
            first = cut;
        if (spread >= best && spread > 0)
            last = cut;
        best = MAX(best, spread);
    }
    return (first + last) / 2;
}

/* The background is a hill at the low end. It is over where the counts fall to the mean of all
 * that lies beyond. */
static size_t find_foot_of_hill(const Histogram *histogram, size_t top)
{
    size_t end = N_BINS;
    while (end > 0 && !(histogram->counts[end - 1] > 0))
        end--;
    for (size_t bin = top + 1; bin < end; bin++) {
        const size_t window = MIN(3 + bin / 8, end - bin);
        const double beyond = sum_from(histogram, bin);
        if ((beyond - sum_from(histogram, bin + window)) / (double)window <=
            beyond / (double)(end - bin))
            return bin;
    }
    return end;
}

/* Adds the pixels on which the rows climb out of the ground, walking right or left. */
static void count_slopes(const TautPictureCensus *census, TautGauge gauge, size_t foot,
                         bool leftwards, Histogram *slopes)
{
    size_t before = 0;
    bool climbing = false;
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[leftwards ? census->count - 1 - i : i];
        const size_t bin = bin_of(slopes, taut_gauge_read(gauge, stretch->tone));
        const bool joined = i > 0 && stretch[leftwards].follows;
        climbing = joined && (before < foot || climbing) && bin >= foot && bin > before &&
                   stretch->length <= LONGEST_STEP;
        slopes->counts[bin] += climbing ? (double)taut_stretch_weight(stretch) : 0;
        before = bin;
    }
}

/* The bin by which a share of all from `first` on has come. */
static size_t find_quantile(const Histogram *histogram, size_t first, double share)
{
    double left = share * sum_from(histogram, first);
    size_t bin = first;
    for (; bin + 1 < N_BINS && histogram->counts[bin] <= left; bin++)
        left -= histogram->counts[bin];
    return bin;
}

/* The bin of the faintest twentieth of the objects, leaving out the slopes of their edges. Rows
 * cannot tell those that run along them, so the ones that they cross count three times. */
static size_t find_faintest(const TautPictureCensus *census, TautGauge gauge, const Histogram *all,
                            size_t foot)
{
    Histogram slopes = {.width = all->width};
    count_slopes(census, gauge, foot, false, &slopes);
    count_slopes(census, gauge, foot, true, &slopes);
    const double enough = sum_from(all, foot) / 20;
    size_t bin = foot;
    for (double found = 0; bin + 1 < N_BINS; bin++) {
        found = MAX(found + all->counts[bin] - 3 * slopes.counts[bin], 0);
        if (found > enough)
            break;
    }
    return bin;
}

/* An edge lies halfway between the background and an object, so the cut goes halfway to the
 * faintest objects, but clear of the background's own noise. */
static uint32_t find_background_cut(const TautPictureCensus *census, TautGauge gauge)
{
    /* A given colour may be a little off the picture's own. */
    uint32_t ground = taut_gauge_read(gauge, taut_census_find_background(census));
    ground = ground <= NEAR_BACKGROUND ? ground : 0;
    if (taut_census_is_crisp(census))
        return ground + 1;

    const Histogram all = count_levels(census, gauge);
    const size_t otsu = MAX(find_otsu_bin(&all), 1);
    const size_t foot = find_foot_of_hill(&all, bin_of(&all, ground));
    if (foot >= otsu)
        return start_of(&all, otsu);
    const size_t halfway = (find_faintest(census, gauge, &all, foot) + 1) / 2;
    return start_of(&all, CLAMP(halfway, foot, otsu));
}

/* Under uneven light the ground spreads over Otsu's cut, and joins the objects that lie there. The
 * border shows how far it spreads: three times the median deviation from its median. The cut gives
 * way, by at most a third of its distance from the objects. */
static size_t clear_ground(const TautPictureCensus *census, TautGauge gauge, const Histogram *all,
                           size_t otsu)
{
    Histogram border = {.width = all->width}, deviations = {0};
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        border.counts[bin_of(all, taut_gauge_read(gauge, stretch->tone))] +=
            (double)taut_census_border_weight(census, stretch);
    }
    const int32_t ground = (int32_t)find_quantile(&border, 0, 0.5), cut = (int32_t)otsu;
    for (int32_t bin = 0; bin < N_BINS; bin++)
        deviations.counts[ABS(bin - ground)] += border.counts[bin];
    const int32_t spread = 3 * (int32_t)find_quantile(&deviations, 0, 0.5);
    if (ground < cut) {
        const int32_t objects = (int32_t)find_quantile(all, otsu, 0.5);
        return (size_t)CLAMP(ground + spread, cut, cut + (objects - cut) / 3);
    }
    const double dark_share = 1 - sum_from(all, otsu) / sum_from(all, 0);
    const int32_t objects = MIN((int32_t)find_quantile(all, 0, dark_share / 2), cut);
    return (size_t)CLAMP(ground - spread, cut - (cut - objects) / 3, cut);
}

uint32_t taut_census_find_cut(const TautPictureCensus *census, TautGauge gauge)
{
    if (gauge.kind == TAUT_GAUGE_DISTANCE)
        return find_background_cut(census, gauge);
    const Histogram histogram = count_levels(census, gauge);
    const size_t bin = find_otsu_bin(&histogram);
    return bin ? start_of(&histogram, clear_ground(census, gauge, &histogram, bin)) : TAUT_HALF;
}
