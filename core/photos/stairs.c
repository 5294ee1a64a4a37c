/* Least squares make so short a stair too level. But it is a digital straight line, so the slopes
 * that keep it within a band of one pixel form an interval. The middle of that is taken. */
#include "photos/stairs.h"

enum {
    N_STATIONS = 64,
    MOST_STEPS = 8,
    N_TRIALS = 50, /* each way, for up to 1.5 pixels more or less along the longer side */
    REACH = 3,     /* pixels, each way across a side */
};

/* Of the change across an edge that one pair of pixels has; and of the stations that are so. */
static const double crisp_share = 0.85, hard_share = 0.75;

typedef struct {
    double along[N_STATIONS], out[N_STATIONS]; /* by the axes of the picture */
    int32_t count, n_soft;
} Stair;

static void look_across(const TautScan *scan, TautVertex at, const TautFrame *upright, size_t k,
                        Stair *stair)
{
    const TautVertex out = taut_frame_normal(upright, k), along = taut_frame_normal(upright, k + 1);
    const double x = floor(taut_ways_dot(at, along)) + 0.5, y = round(taut_ways_dot(at, out));
    const TautVertex foot = taut_go((TautVertex){0, 0}, along, x);
    float lumas[2 * REACH];
    for (int32_t i = 0; i < 2 * REACH; i++) {
        TautColour colour;
        if (!taut_scan_average(scan, taut_go(foot, out, y + (i - REACH) + 0.5), along, 1, &colour))
            return;
        lumas[i] = taut_colour_luma(colour);
    }
    int32_t edge = REACH;
    for (int32_t i = REACH - 1; i <= REACH + 1; i++)
        edge = fabsf(lumas[i] - lumas[i - 1]) > fabsf(lumas[edge] - lumas[edge - 1]) ? i : edge;
    const float change = lumas[edge + 1] - lumas[edge - 2];
    if (fabsf(change) < TAUT_SCAN_STRONG)
        return;
    if ((lumas[edge] - lumas[edge - 1]) / change < crisp_share) {
        stair->n_soft++;
        return;
    }
    stair->along[stair->count] = x;
    stair->out[stair->count++] = y + (edge - REACH);
}

/* The most stations that a band of this slope holds, so that dust does not matter. */
static int32_t count_in_band(const Stair *stair, double slope)
{
    int32_t most = 0;
    for (int32_t i = 0; i < stair->count; i++) {
        int32_t count = 0;
        for (int32_t j = 0; j < stair->count; j++) {
            const double above =
                stair->out[j] - stair->out[i] - slope * (stair->along[j] - stair->along[i]);
            count += above >= 0 && above < 1;
        }
        most = MAX(most, count);
    }
    return most;
}

static int32_t count_in_bands(const Stair stairs[static 4], double slope)
{
    int32_t count = 0;
    for (size_t k = 0; k < 4; k++)
        count += count_in_band(&stairs[k], slope);
    return count;
}

bool taut_frame_fit_stairs(const TautGlass *glass, TautFrame *frame, const bool known[static 4])
{
    const double slope = -tan(taut_angle_between(0, frame->angle));
    const double length = taut_frame_longer(frame);
    if (fabs(slope) * length > (double)MOST_STEPS)
        return false;
    const TautFrame upright = {.angle = frame->angle + atan(slope)};
    Stair stairs[4] = {0};
    int32_t n_crisp = 0, n_soft = 0;
    for (size_t k = 0; k < 4; k++) {
        for (int32_t i = 0; known[k] && i < N_STATIONS; i++)
            look_across(glass->scan, taut_frame_locate(frame, k, (i + 0.5) / (double)N_STATIONS, 0),
                        &upright, k, &stairs[k]);
        n_crisp += stairs[k].count;
        n_soft += stairs[k].n_soft;
    }
    if (n_crisp < N_STATIONS || n_crisp < hard_share * (n_crisp + n_soft))
        return false;
    int32_t most = 0;
    double low = slope, high = slope;
    for (int32_t i = -N_TRIALS; i <= N_TRIALS; i++) {
        const double trial = slope + 1.5 * i / (double)N_TRIALS / length;
        const int32_t count = count_in_bands(stairs, trial);
        low = count > most ? trial : low;
        high = count >= most ? trial : high;
        most = MAX(most, count);
    }
    /* Without a step, what gray there is tells more. */
    if (most < count_in_bands(stairs, 0) + 4)
        return false;
    *frame = taut_frame_turn(frame, upright.angle - atan((low + high) / 2));
    return true;
}
