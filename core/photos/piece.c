/* What is asked of a piece. */
#include "photos/piece.h"

bool taut_pieces_add(TautPieces *pieces, const TautPiece *piece, GError **error)
{
    TautPiece *items =
        taut_grow(pieces->items, &pieces->capacity, pieces->count + 1, sizeof *items, error);
    if (!items)
        return false;
    pieces->items = items;
    items[pieces->count++] = *piece;
    return true;
}

void taut_piece_add_point(TautPiece *piece, TautVertex point, bool first)
{
    const double angle = 2 * G_PI / (double)TAUT_N_EXTREMES;
    const TautVertex turn = {cos(angle), sin(angle)};
    TautVertex way = {1, 0};
    for (size_t i = 0; i < TAUT_N_EXTREMES; i++) {
        if (first || taut_ways_dot(point, way) > taut_ways_dot(piece->extremes[i], way))
            piece->extremes[i] = point;
        way = (TautVertex){way.x * turn.x - way.y * turn.y, way.x * turn.y + way.y * turn.x};
    }
}

void taut_piece_add_corners(TautPiece *piece)
{
    for (size_t k = 0; k < 4; k++)
        taut_piece_add_point(piece, taut_frame_locate(&piece->frame, k, 0, 0), false);
}

double taut_piece_reach(const TautPiece *piece, TautVertex way)
{
    double reach = -INFINITY;
    for (size_t i = 0; i < TAUT_N_EXTREMES; i++)
        reach = fmax(reach, taut_ways_dot(piece->extremes[i], way));
    return reach;
}

TautFrame taut_piece_find_least_frame(const TautPiece *piece)
{
    const int32_t n_angles = 360;
    TautFrame best = {0};
    double least = INFINITY;
    for (int32_t i = 0; i < n_angles; i++) {
        TautFrame frame = {.angle = G_PI / 2 * i / n_angles};
        for (size_t k = 0; k < 4; k++)
            frame.reach[k] = taut_piece_reach(piece, taut_frame_normal(&frame, k));
        const double area = taut_frame_longer(&frame) * taut_frame_shorter(&frame);
        best = area < least ? frame : best;
        least = fmin(least, area);
    }
    return best;
}

size_t taut_piece_count_firm(const TautPiece *piece)
{
    size_t count = 0;
    for (size_t k = 0; k < 4; k++)
        count += taut_piece_is_firm(piece, k);
    return count;
}

double taut_piece_sum_seen(const TautPiece *piece)
{
    double sum = 0;
    for (size_t k = 0; k < 4; k++)
        sum += piece->at_rim[k] ? 0 : piece->seen[k];
    return sum;
}

double taut_piece_sum_shares(const TautPiece *piece)
{
    double sum = 0;
    for (size_t k = 0; k < 4; k++)
        sum += taut_piece_share_seen(piece, k);
    return sum;
}

bool taut_piece_is_rectangle(const TautPiece *piece)
{
    return taut_piece_sum_shares(piece) >= 1.7 &&
           taut_piece_sum_seen(piece) > taut_frame_shorter(&piece->frame) / 2;
}
