/* From each cell of a side, the marks reach some way in. A rim is a line near that side at which
 * many of these reaches end. */
#include "photos/rims.h"

#include "photos/stencil.h"

enum {
    N_PICKS = 16, /* lines are tried through every two of these */
};

static const double widest = 0.06; /* of the shorter side */
static const double least_share = 0.12, steepest = 0.04;

typedef struct {
    TautPoint first, along, inwards;
    int32_t length, limit; /* a depth past the limit is that of a photo */
    int32_t *depths;
    double slack;
} Side;

typedef struct {
    double start, slope;
    int32_t first, last, count; /* of the depths that lie on it */
} Rim;

static TautPoint locate(const Side *side, int32_t place, int32_t depth)
{
    return (TautPoint){side->first.x + place * side->along.x + depth * side->inwards.x,
                       side->first.y + place * side->along.y + depth * side->inwards.y};
}

static bool is_thin(const Side *side, int32_t place)
{
    return side->depths[place] > 0 && side->depths[place] <= side->limit;
}

static double find_slack(const Side *side, double depth)
{
    return side->slack + depth / 10;
}

static Rim try_rim(const Side *side, int32_t from, int32_t to)
{
    const double slope = (double)(side->depths[to] - side->depths[from]) / (to - from);
    Rim rim = {side->depths[from] - slope * from, slope, side->length, 0, 0};
    for (int32_t i = 0; fabs(slope) <= steepest && i < side->length; i++) {
        const double depth = rim.start + slope * i;
        if (is_thin(side, i) && fabs(side->depths[i] - depth) <= find_slack(side, depth)) {
            rim.first = MIN(rim.first, i);
            rim.last = i;
            rim.count++;
        }
    }
    return rim;
}

static Rim find_rim(const Side *side)
{
    int32_t n_thin = 0, picks[N_PICKS], n_picks = 0;
    for (int32_t i = 0; i < side->length; i++)
        n_thin += is_thin(side, i);
    for (int32_t i = 0, seen = 0; i < side->length && n_picks < N_PICKS; i++) {
        if (is_thin(side, i) && 2 * N_PICKS * ++seen > (2 * n_picks + 1) * n_thin)
            picks[n_picks++] = i;
    }
    Rim best = {0};
    for (int32_t i = 0; i < n_picks; i++) {
        for (int32_t j = i + 1; j < n_picks; j++) {
            const Rim rim = try_rim(side, picks[i], picks[j]);
            best = rim.count > best.count ? rim : best;
        }
    }
    return best;
}

/* Returns how far in it went. */
static int32_t erase_rim(TautBitmap *marks, const Side *side, Rim rim)
{
    while (rim.first > 0 && side->depths[rim.first - 1] > 0)
        rim.first--;
    while (rim.last + 1 < side->length && side->depths[rim.last + 1] > 0)
        rim.last++;
    int32_t deepest = 0;
    for (int32_t i = rim.first; i <= rim.last; i++) {
        const double line = fmax(rim.start + rim.slope * i, 0);
        const int32_t depth = side->depths[i] <= line + find_slack(side, line)
                                  ? side->depths[i]
                                  : (int32_t)ceil(line);
        deepest = MAX(deepest, depth);
        for (int32_t j = 0; j < depth; j++) {
            const TautPoint at = locate(side, i, j);
            taut_stencil_erase_run(marks, (TautRun){at.y, at.x, at.x + 1});
        }
    }
    return deepest;
}

static void measure_depths(const TautBitmap *marks, const Side *side)
{
    for (int32_t i = 0; i < side->length; i++) {
        int32_t depth = 0;
        for (TautPoint at = locate(side, i, 0);
             depth <= 2 * side->limit && taut_bitmap_has(marks, at.x, at.y);)
            at = locate(side, i, ++depth);
        side->depths[i] = depth;
    }
}

bool taut_rims_erase(TautGlass *glass, size_t *count, GError **error)
{
    const int32_t width = glass->marks->box.width, height = glass->marks->box.height;
    g_autofree int32_t *depths = taut_allocate((size_t)MAX(width, height), sizeof *depths, error);
    if (!depths)
        return false;
    const int32_t limit = (int32_t)(widest * MIN(width, height));
    const double slack = 1.5 * glass->unit / glass->scan->scale;
    const Side sides[] = {
        {{0, 0}, {0, 1}, {1, 0}, height, limit, depths, slack},
        {{0, 0}, {1, 0}, {0, 1}, width, limit, depths, slack},
        {{width - 1, 0}, {0, 1}, {-1, 0}, height, limit, depths, slack},
        {{0, height - 1}, {1, 0}, {0, -1}, width, limit, depths, slack},
    };
    int32_t erased[4] = {0};
    for (size_t k = 0; k < 4; k++) {
        measure_depths(glass->scan->marks, &sides[k]);
        const Rim rim = find_rim(&sides[k]);
        if (rim.count > least_share * sides[k].length) {
            erased[k] = erase_rim(glass->marks, &sides[k], rim);
            ++*count;
        }
    }
    glass->clear = (TautBox){erased[0], erased[1], width - erased[0] - erased[2],
                             height - erased[1] - erased[3]};
    return true;
}

bool taut_rims_hold(const TautGlass *glass, TautVertex point)
{
    const TautBox clear = glass->clear;
    const int32_t x = (int32_t)floor(point.x / glass->scan->scale),
                  y = (int32_t)floor(point.y / glass->scan->scale);
    return (x < clear.x || y < clear.y || x >= clear.x + clear.width ||
            y >= clear.y + clear.height) &&
           taut_bitmap_has(glass->scan->marks, x, y) && !taut_bitmap_has(glass->marks, x, y);
}
