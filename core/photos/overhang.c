/* From places along the side, the marks are followed outwards. They are the photo's if a good share
 * of them end on one line, which dust and hairs do not. */
#include "photos/overhang.h"

enum {
    N_STATIONS = 48,
    LEAST_VOTES = N_STATIONS / 5,
};

static const double sure_share = 0.9;

static bool is_strong(const TautGlass *glass, TautVertex at)
{
    const TautScan *scan = glass->scan;
    const int32_t x = (int32_t)floor(at.x / scan->scale), y = (int32_t)floor(at.y / scan->scale);
    return taut_bitmap_has(glass->marks, x, y) &&
           scan->contrast[y * scan->marks->box.width + x] >= TAUT_SCAN_STRONG;
}

static bool is_anothers(const TautGlass *glass, const TautPieces *pieces, const TautPiece *piece,
                        TautVertex at)
{
    for (const TautPiece *other = pieces->items; other < pieces->items + pieces->count; other++) {
        if (other != piece && !other->gone && !other->faint &&
            taut_frame_shorter(&other->frame) >= 2 * glass->least &&
            taut_frame_measure(&other->frame, at) <= glass->fringe)
            return true;
    }
    return false;
}

/* Where the last marks end that are thicker than a hair; 0 if none do within the limit. */
static double follow_marks(const TautGlass *glass, TautVertex from, TautVertex way, double limit)
{
    const double step = glass->scan->scale, thickness = glass->fringe / 2;
    double end = 0, run = 0;
    for (int32_t i = -(int32_t)ceil(thickness / step); i * step <= limit; i++) {
        run = is_strong(glass, taut_go(from, way, i * step)) ? run + step : 0;
        end = run >= thickness ? (i + 0.5) * step : end;
    }
    return run > 0 ? 0 : end;
}

double taut_overhang_measure(const TautGlass *glass, const TautPieces *pieces,
                             const TautPiece *piece, size_t k)
{
    if (piece->at_rim[k] || taut_piece_share_seen(piece, k) >= sure_share)
        return 0;
    const TautVertex way = taut_frame_normal(&piece->frame, k);
    const double limit = fmin(taut_frame_length(&piece->frame, k + 1) / 5, 1.5 * glass->least);
    double ends[N_STATIONS], best = 0;
    for (int32_t i = 0; i < N_STATIONS; i++) {
        const TautVertex from =
            taut_frame_locate(&piece->frame, k, (i + 0.5) / (double)N_STATIONS, 0);
        ends[i] = follow_marks(glass, from, way, limit);
        if (ends[i] <= 2 * glass->unit ||
            is_anothers(glass, pieces, piece, taut_go(from, way, ends[i])))
            ends[i] = 0;
    }
    int32_t most = LEAST_VOTES - 1;
    for (int32_t i = 0; i < N_STATIONS; i++) {
        int32_t votes = 0;
        for (int32_t j = 0; ends[i] > 0 && j < N_STATIONS; j++)
            votes += ends[j] > 0 && fabs(ends[j] - ends[i]) <= 1.5 * glass->unit;
        best = votes > most ? ends[i] : best;
        most = MAX(most, votes);
    }
    return best;
}
