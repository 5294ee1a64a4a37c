/* A piece never grows into another photo. */
#include "photos/refine.h"

#include "photos/overhang.h"
#include "photos/pale.h"
#include "photos/shadow.h"
#include "photos/sharpen.h"

#include <string.h>

static bool overlaps_another(const TautGlass *glass, const TautPieces *pieces,
                             const TautPiece *piece, const TautFrame *frame)
{
    for (const TautPiece *other = pieces->items; other < pieces->items + pieces->count; other++) {
        if (other == piece || other->gone || other->faint || !taut_piece_is_rectangle(other) ||
            taut_frame_shorter(&other->frame) < 2 * glass->least)
            continue;
        const bool swallowed =
            taut_frame_find_overlap(&other->frame, frame) >= 0.9 &&
            taut_frame_shorter(&other->frame) < taut_frame_shorter(&piece->frame) / 2;
        if (!swallowed &&
            taut_frame_find_gap(&other->frame, frame) <
                fmin(taut_frame_find_gap(&other->frame, &piece->frame), 0) - glass->fringe)
            return true;
    }
    return false;
}

void taut_refine_pale(const TautGlass *glass, const TautPieces *pieces, TautPiece *piece)
{
    for (int32_t round = 0; round < 2 && glass->scan->samples && taut_piece_is_rectangle(piece);
         round++) {
        TautPiece wider = *piece;
        const double move = taut_piece_take_pale(glass, &wider);
        if (move <= 0 || overlaps_another(glass, pieces, piece, &wider.frame))
            return;
        /* Not so far in that the stronger edge is found again. */
        taut_piece_sharpen(glass, &wider, CLAMP(move / 3, glass->unit, 3 * glass->unit));
        taut_piece_add_corners(&wider);
        *piece = wider;
    }
}

/* One that is faint may have straight sides that its marks do not show. */
void taut_refine_sides(const TautGlass *glass, const TautPieces *pieces G_GNUC_UNUSED,
                       TautPiece *piece)
{
    if ((taut_piece_count_firm(piece) >= 2 || piece->faint) && !piece->settled)
        taut_piece_sharpen(glass, piece, glass->fringe + glass->unit);
}

/* On a lid as bright as much of a photo, its marks may be too ragged to show any side. */
void taut_refine_shapeless(const TautGlass *glass, const TautPieces *pieces G_GNUC_UNUSED,
                           TautPiece *piece)
{
    if (!glass->scan->samples || piece->faint || taut_piece_is_rectangle(piece) ||
        taut_frame_shorter(&piece->frame) < 2 * glass->least)
        return;
    TautPiece trial = {taut_piece_find_least_frame(piece), .clump = piece->clump,
                       .girth = piece->girth};
    memcpy(trial.extremes, piece->extremes, sizeof trial.extremes);
    for (int32_t round = 0; round < 2; round++)
        taut_piece_sharpen(glass, &trial, glass->fringe + glass->unit);
    /* A side that went far in has found the picture inside a border. */
    bool stayed = true;
    for (size_t k = 0; k < 4; k++)
        stayed &= trial.frame.reach[k] >
                  taut_piece_reach(piece, taut_frame_normal(&trial.frame, k)) - 2 * glass->fringe;
    if (stayed && trial.sharp && taut_piece_count_firm(&trial) >= 3 &&
        taut_piece_is_rectangle(&trial))
        *piece = trial;
}

static void take_overhang(const TautGlass *glass, const TautPieces *pieces, TautPiece *piece,
                          size_t k)
{
    const double overhang = taut_overhang_measure(glass, pieces, piece, k);
    if (overhang <= 0)
        return;
    TautPiece wider = *piece;
    wider.frame.reach[k] += overhang;
    wider.seen[k] = 2 * TAUT_FIRM_SHARE * taut_frame_length(&wider.frame, k);
    taut_piece_sharpen(glass, &wider, fmin(overhang + glass->unit, glass->fringe));
    taut_piece_add_corners(&wider);
    if (!overlaps_another(glass, pieces, piece, &wider.frame))
        *piece = wider;
}

void taut_refine_last(const TautGlass *glass, const TautPieces *pieces, TautPiece *piece)
{
    if (!glass->scan->samples || !taut_piece_is_rectangle(piece))
        return;
    for (size_t k = 0; k < 4; k++)
        take_overhang(glass, pieces, piece, k);
    taut_frame_shed_shadows(glass, &piece->frame);
}
