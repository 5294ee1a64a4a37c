/* Histograms of a census, and the places at which to cut them. */
#include "reading/cuts.h"

enum {
    N_BINS = 256,
    STEADY_LENGTH = 4,
    HALO_AREA = 4, /* for each edge that a row meets: two pixels, and as many for the columns */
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

/* Counts only the pixels that lie in the middle of something, and not on the slope of an edge. */
static Histogram count_steady_levels(const TautPictureCensus *census, TautGauge gauge,
                                     uint32_t width)
{
    Histogram histogram = {.width = width};
    uint32_t level = 0;
    size_t length = 0;
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        const uint32_t next = taut_gauge_read(gauge, stretch->tone);
        if (!stretch->follows || 4 * (MAX(next, level) - MIN(next, level)) > level) {
            level = next;
            length = 0;
        }
        length += stretch->length;
        if (length >= STEADY_LENGTH)
            histogram.counts[bin_of(&histogram, next)] += (double)taut_stretch_weight(stretch);
    }
    return histogram;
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

/* Lossy coding smears colour out of an object. That is all there is between the two bins if the
 * objects are of one level, and their edges are long enough to account for it. */
static bool is_only_halo(const TautPictureCensus *census, TautGauge gauge, const Histogram *all,
                         size_t foot, size_t otsu)
{
    double n_edges = 0;
    bool was_in = false;
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        const bool is_in = bin_of(all, taut_gauge_read(gauge, stretch->tone)) >= otsu;
        n_edges += stretch->follows && is_in != was_in ? stretch->n_rows : 0;
        was_in = is_in;
    }
    return census->layout.lossy &&
           4 * find_quantile(all, otsu, 0.25) >= 3 * find_quantile(all, otsu, 0.75) &&
           sum_from(all, foot) - sum_from(all, otsu) <= HALO_AREA * n_edges;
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
    const Histogram steady = count_steady_levels(census, gauge, all.width);
    /* Fine lines have no inside. */
    if (foot >= otsu || 10 * sum_from(&steady, foot) < sum_from(&all, foot) ||
        is_only_halo(census, gauge, &all, foot, otsu))
        return start_of(&all, otsu);
    return start_of(&all, CLAMP((find_quantile(&steady, foot, 0.05) + 1) / 2, foot, otsu));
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
