/* A part of a scan that may be a photo, or some of one. Lengths are in pixels of the scan. */
#pragma once

#include "base/pace.h"
#include "photos/frame.h"
#include "reading/scan.h"

/* The scan, and the measures that go with its size. */
typedef struct {
    const TautScan *scan;
    TautBitmap *marks; /* the scan's, less its dark edges and the seams between photos */
    TautBox clear;     /* the cells that no dark edge reaches */
    double unit;       /* how exact the outline of the marks is */
    double least;      /* what is shorter is dust */
    double fringe;     /* how wide blur and shadow may be */
    TautPace *pace;
} TautGlass;

/* In radians: how far from square a print may be cut, or a scanner may draw it. */
#define TAUT_SKEW 0.005

enum {
    TAUT_N_EXTREMES = 32,
};

typedef struct {
    TautFrame frame;
    double seen[4]; /* how much of each side shows as a straight edge; none, if it is shapeless */
    bool at_rim[4]; /* the edge is that of the glass */
    TautVertex extremes[TAUT_N_EXTREMES]; /* its furthest points, in directions all round */
    size_t clump;                         /* the marks that it hung together with */
    double girth;                         /* about how thick its thickest island is */
    double certainty;                     /* of its angle, once the pixels have been asked */
    bool faint;                           /* it is hardly more than a stain */
    bool boxy;    /* shapeless, but it nearly fills its frame, as a print with a deckle does */
    bool sharp;   /* the pixels bear out two of its sides */
    bool settled; /* it was sharpened, and has not grown since */
    bool gone;    /* into another */
} TautPiece;

typedef struct {
    TautPiece *items;
    size_t count, capacity;
} TautPieces;

bool taut_pieces_add(TautPieces *pieces, const TautPiece *piece, GError **error);

/* The first point replaces whatever was there. */
void taut_piece_add_point(TautPiece *piece, TautVertex point, bool first);
void taut_piece_add_corners(TautPiece *piece);

/* How far its points go in a direction. */
double taut_piece_reach(const TautPiece *piece, TautVertex way);

/* The frame of least area round its points, to a quarter of a degree. */
TautFrame taut_piece_find_least_frame(const TautPiece *piece);

static inline double taut_piece_share_seen(const TautPiece *piece, size_t k)
{
    return piece->seen[k % 4] / taut_frame_length(&piece->frame, k);
}

/* A side that is not firm is open: the photo may go on there. */
#define TAUT_FIRM_SHARE 0.2

static inline bool taut_piece_is_firm(const TautPiece *piece, size_t k)
{
    return taut_piece_share_seen(piece, k) >= TAUT_FIRM_SHARE;
}

size_t taut_piece_count_firm(const TautPiece *piece);
double taut_piece_sum_shares(const TautPiece *piece);

/* Of all sides but those at the rim. */
double taut_piece_sum_seen(const TautPiece *piece);

/* Whether enough of it is straight to trust its frame over its pixels. */
bool taut_piece_is_rectangle(const TautPiece *piece);
