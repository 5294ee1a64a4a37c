/* A firm side is where a photo ends. So two pieces can be one photo if neither has a firm side with
 * the other beyond it. From the best rectangle down, each takes the nearest piece that can. */
#include "photos/join.h"

#include "photos/pale.h"
#include "photos/seams.h"

#include <stdlib.h>

/* Longer side over shorter. Few photos are longer than the first; a strip of one often is. */
static const double longest_print = 1.85, longest_usual_print = 1.55, longest_join = 2.3;

/* Of a side that is surely the photo's own, and not a level stretch of its horizon. */
static const double sure_share = 0.8;

/* What is doubtful waits until each piece has had the chance of a better place. */
typedef enum {
    ROUND_SURE,
    ROUND_STRAYS, /* shapeless pieces beyond an open side, and those beyond a straight band */
    ROUND_LUMPS,  /* shapeless ones that hang on a firm side */
} Round;

typedef struct {
    const TautGlass *glass;
    const TautPiece *host, *guest;
    bool parallel;
    size_t turn;     /* the host's side k faces as the guest's side k + turn */
    double gap;      /* between their frames */
    double slack;    /* how far sides may be apart, and be one */
    double reach[4]; /* of the guest, across the sides of the host */
    bool flush[4];
} Pair;

static double find_rank(const TautPiece *piece)
{
    return taut_piece_sum_seen(piece) + taut_frame_longer(&piece->frame) / (piece->boxy ? 4 : 16);
}

/* How far the angle may be off. */
static double find_doubt(const TautGlass *glass, const TautPiece *piece)
{
    double longest = glass->unit;
    for (size_t k = 0; k < 4; k++)
        longest = fmax(longest, piece->seen[k]);
    return glass->unit / longest;
}

static Pair compare(const TautGlass *glass, const TautPiece *host, const TautPiece *guest,
                    double gap)
{
    const TautVertex a = taut_frame_centre(&host->frame), b = taut_frame_centre(&guest->frame);
    Pair pair = {glass,
                 host,
                 guest,
                 .turn = taut_frame_find_side(&guest->frame, host->frame.angle),
                 .gap = gap,
                 .slack = 2 * glass->unit +
                          fmin(find_doubt(glass, host), 0.03) * hypot(a.x - b.x, a.y - b.y)};
    pair.parallel = taut_piece_count_firm(guest) >= 2 &&
                    fabs(taut_angle_between(host->frame.angle, guest->frame.angle)) <=
                        find_doubt(glass, host) + find_doubt(glass, guest) + TAUT_SKEW / 2;
    for (size_t k = 0; k < 4; k++) {
        const TautVertex normal = taut_frame_normal(&host->frame, k);
        const bool firm = pair.parallel && taut_piece_is_firm(guest, k + pair.turn);
        pair.reach[k] =
            firm ? taut_ways_dot(taut_frame_locate(&guest->frame, k + pair.turn, 0.5, 0), normal)
                 : taut_piece_reach(guest, normal);
        pair.flush[k] = firm && taut_piece_is_firm(host, k) &&
                        fabs(pair.reach[k] - host->frame.reach[k]) <= pair.slack;
    }
    return pair;
}

/* With `keeps_firm`, what sticks out of the host's firm sides is left out. */
static TautPiece unite(const Pair *pair, bool keeps_firm)
{
    const TautPiece *host = pair->host, *guest = pair->guest;
    const double shadow = host->sharp ? pair->glass->fringe + pair->glass->unit : 0;
    TautPiece both = *host;
    for (size_t k = 0; k < 4; k++) {
        const size_t own = (k + pair->turn) % 4;
        const double seen = pair->parallel ? guest->seen[own] : 0,
                     beyond = pair->reach[k] - host->frame.reach[k];
        /* A stain does not move a side that shows all along. */
        const bool stays =
            keeps_firm || (guest->faint && !host->faint && 2 * seen < host->seen[k] &&
                           taut_piece_share_seen(host, k) >= sure_share);
        if (pair->flush[k]) {
            both.seen[k] += seen;
        } else if (taut_piece_is_firm(host, k) ? beyond > fmax(pair->slack, shadow) && !stays
                                               : beyond > -pair->slack) {
            both.frame.reach[k] =
                seen > 0 ? pair->reach[k] : fmax(pair->reach[k], host->frame.reach[k]);
            both.seen[k] = seen;
            both.at_rim[k] = seen > 0 && guest->at_rim[own];
        }
    }
    for (size_t k = 0; k < 4; k++)
        both.seen[k] = fmin(both.seen[k], taut_frame_length(&both.frame, k));
    for (size_t i = 0; i < TAUT_N_EXTREMES; i++) {
        if (taut_frame_measure(&both.frame, guest->extremes[i]) <=
            pair->slack + pair->glass->fringe)
            taut_piece_add_point(&both, guest->extremes[i], false);
    }
    both.faint &= guest->faint;
    both.girth = fmax(host->girth, guest->girth);
    for (size_t k = 0; k < 4; k++)
        both.settled &= both.frame.reach[k] <= host->frame.reach[k];
    return both;
}

/* Whether the other piece keeps within all sides of which at least that share is seen. */
static bool is_respected(const Pair *pair, const TautPiece *piece, const TautPiece *other,
                         double share)
{
    const double slack = pair->slack + pair->glass->fringe +
                         find_doubt(pair->glass, piece) * taut_frame_longer(&other->frame);
    for (size_t k = 0; k < 4; k++) {
        if (taut_piece_share_seen(piece, k) >= share &&
            taut_piece_reach(other, taut_frame_normal(&piece->frame, k)) >
                piece->frame.reach[k] + slack)
            return false;
    }
    return true;
}

static bool goes_on_in_guest(const Pair *pair, Round round)
{
    const TautPiece *host = pair->host, *guest = pair->guest;
    bool flush = false;
    for (size_t k = 0; k < 4; k++)
        flush |= pair->flush[k] && !host->at_rim[k];
    if (flush) {
        const bool scrap = taut_frame_shorter(&guest->frame) < taut_frame_shorter(&host->frame) / 3;
        return is_respected(pair, host, guest, sure_share) &&
               (scrap || is_respected(pair, guest, host, sure_share));
    }
    if (guest->faint || !is_respected(pair, host, guest, TAUT_FIRM_SHARE))
        return false;
    if (pair->parallel || (taut_piece_count_firm(guest) >= 3 &&
                           taut_frame_shorter(&guest->frame) > pair->glass->least))
        return pair->parallel && is_respected(pair, guest, host, TAUT_FIRM_SHARE);
    return guest->clump == host->clump ||
           (round > ROUND_SURE && (taut_piece_count_firm(host) >= 3 || pair->gap < 0) &&
            taut_frame_longer(&guest->frame) >= pair->glass->least);
}

/* Two pieces that are flush on both sides of a straight band may as well be two prints. */
static bool are_parted_by_band(const Pair *pair)
{
    const TautFrame *host = &pair->host->frame, *guest = &pair->guest->frame;
    for (size_t k = 0; k < 4; k++) {
        if (!pair->flush[(k + 1) % 4] || !pair->flush[(k + 3) % 4] ||
            pair->reach[k] <= host->reach[k] + pair->slack)
            continue;
        const bool straight = taut_piece_share_seen(pair->host, k) >= sure_share &&
                              taut_piece_share_seen(pair->guest, k + 2 + pair->turn) >= sure_share;
        const bool alike = fabs(taut_frame_length(host, k + 1) -
                                taut_frame_length(guest, k + 1 + pair->turn)) <= pair->slack;
        const bool wide = pair->gap >= pair->glass->fringe;
        const bool tilted =
            fabs(taut_angle_between(0, host->angle)) > 2 * find_doubt(pair->glass, pair->host);
        if (straight && alike && !wide && !pair->host->faint && !pair->guest->faint)
            return false;
        return (tilted && !(straight && wide)) ||
               taut_piece_has_pale_flank(pair->glass, pair->host, k, pair->gap) ||
               fmax(taut_frame_aspect(host), taut_frame_aspect(guest)) >
                   (tilted && !alike ? longest_usual_print : longest_print);
    }
    return false;
}

static bool is_whole(const TautPiece *piece)
{
    return taut_piece_count_firm(piece) == 4 && taut_piece_is_rectangle(piece);
}

static bool covers_another(const TautPieces *pieces, const Pair *pair, const TautPiece *both)
{
    for (const TautPiece *other = pieces->items; other < pieces->items + pieces->count; other++) {
        if (other->gone || other == pair->host || other == pair->guest || !is_whole(other) ||
            taut_frame_shorter(&other->frame) < 2 * pair->glass->least)
            continue;
        const double share = taut_frame_find_overlap(&other->frame, &both->frame);
        if (share > 0.1 &&
            (share < 0.9 || taut_piece_sum_seen(other) > taut_piece_sum_seen(pair->host) / 2))
            return true;
    }
    return false;
}

/* A rectangle that stands on a side may be a tower before the sky, or a print that touches it. */
static bool is_tower(const Pair *pair)
{
    const TautFrame *host = &pair->host->frame, *guest = &pair->guest->frame;
    const TautVertex from = taut_frame_centre(guest);
    size_t k = 0;
    for (size_t j = 1; j < 4; j++) {
        if (taut_ways_dot(from, taut_frame_normal(host, j)) - host->reach[j] >
            taut_ways_dot(from, taut_frame_normal(host, k)) - host->reach[k])
            k = j;
    }
    if (taut_frame_shorter(guest) < 1.5 * pair->glass->least ||
        (taut_frame_aspect(guest) > longest_join && !is_whole(pair->guest)))
        return true;
    /* Nobody lays so narrow a print exactly in line with another. */
    if ((pair->flush[(k + 1) % 4] || pair->flush[(k + 3) % 4]) &&
        5 * taut_frame_length(guest, k + pair->turn) < taut_frame_length(host, k))
        return true;
    return pair->parallel && taut_piece_share_seen(pair->guest, k + 2 + pair->turn) < 0.5 &&
           !taut_seam_runs_along(pair->glass, guest, k + 2 + pair->turn, pair->gap);
}

static bool hangs_on(const Pair *pair)
{
    const TautPiece *host = pair->host, *guest = pair->guest;
    const TautFrame *frame = &guest->frame;
    const double least = pair->glass->least;
    if (guest->faint || guest->clump != host->clump || pair->gap >= pair->glass->fringe)
        return false;
    if (!taut_piece_is_rectangle(host))
        return !taut_piece_is_rectangle(guest) || taut_frame_shorter(frame) < 2 * least;
    /* Neither dust, nor a shadow or a scanner's edge that lies along the side. */
    const TautPiece both = unite(pair, false);
    const double growth =
        fmax(taut_frame_length(&both.frame, 0) - taut_frame_length(&host->frame, 0),
             taut_frame_length(&both.frame, 1) - taut_frame_length(&host->frame, 1));
    bool post = false;
    for (size_t k = 0; k < 4; k++)
        post |= taut_piece_is_firm(host, k) && !host->at_rim[k] &&
                fabs(pair->reach[k] - host->frame.reach[k]) <= pair->slack + pair->glass->unit;
    return growth >= least && (post || taut_frame_shorter(frame) >= least / 2) &&
           (!taut_piece_is_rectangle(guest) || is_tower(pair));
}

static bool try_pair(const TautPieces *pieces, const Pair *pair, Round round, TautPiece *both)
{
    const TautPiece *host = pair->host, *guest = pair->guest;
    const double inside = pair->gap < 0 ? taut_frame_find_overlap(&guest->frame, &host->frame) : 0;
    const double around = pair->gap < 0 ? taut_frame_find_overlap(&host->frame, &guest->frame) : 0;
    *both = unite(pair, inside >= 0.75 && !pair->parallel);
    if (inside >= 0.75 || find_rank(guest) > find_rank(host))
        return inside >= 0.75;
    if (pair->parallel && fmax(inside, around) >= 0.4)
        return true;
    if (taut_piece_count_firm(host) >= 2 &&
        (goes_on_in_guest(pair, round) || (round > ROUND_SURE && are_parted_by_band(pair))))
        return taut_frame_aspect(&both->frame) <=
                   fmax(longest_join,
                        guest->clump == host->clump ? INFINITY : taut_frame_aspect(&host->frame)) &&
               !covers_another(pieces, pair, both);
    return round == ROUND_LUMPS && hangs_on(pair) && !covers_another(pieces, pair, both);
}

/* One is faint, and the other needs nothing. */
static bool is_halo(const TautPiece *a, const TautPiece *b)
{
    return a->faint != b->faint && is_whole(a->faint ? b : a);
}

/* False if there is none left to take. */
static bool take_nearest(const TautGlass *glass, TautPieces *pieces, TautPiece *host, Round round,
                         TautJoining joining)
{
    const TautVertex centre = taut_frame_centre(&host->frame);
    const double size = taut_frame_longer(&host->frame);
    TautPiece *nearest = NULL, best = {0}, both;
    double least_gap = 0.7 * size;
    for (TautPiece *guest = pieces->items; guest < pieces->items + pieces->count; guest++) {
        const bool bound = joining.by_clump && guest->clump == host->clump;
        const TautVertex offset = taut_go(guest->extremes[0], centre, -1);
        const double reach =
            1.5 * size + taut_frame_length(&guest->frame, 0) + taut_frame_length(&guest->frame, 1);
        if (guest == host || guest->gone ||
            (!bound && taut_ways_dot(offset, offset) > reach * reach))
            continue;
        const double gap = bound ? -INFINITY : taut_frame_find_gap(&host->frame, &guest->frame);
        if (gap >= least_gap || (!bound && !joining.faint_too && is_halo(host, guest)))
            continue;
        const Pair pair = compare(glass, host, guest, gap);
        if (try_pair(pieces, &pair, round, &both) || bound) {
            best = bound ? unite(&pair, false) : both;
            nearest = guest;
            least_gap = gap;
        }
    }
    if (nearest) {
        *host = best;
        nearest->gone = true;
    }
    return nearest != NULL;
}

static int compare_ranks(const void *a, const void *b)
{
    return (find_rank(a) < find_rank(b)) - (find_rank(a) > find_rank(b));
}

static bool can_take(const TautGlass *glass, const TautPiece *host, TautJoining joining)
{
    return !host->gone && (!host->faint || taut_piece_count_firm(host) >= 2) &&
           (joining.by_clump || taut_frame_longer(&host->frame) >= 0.7 * glass->least);
}

bool taut_pieces_join(const TautGlass *glass, TautPieces *pieces, TautJoining joining,
                      GError **error)
{
    for (Round round = ROUND_SURE; round <= ROUND_LUMPS && pieces->count > 0; round++) {
        qsort(pieces->items, pieces->count, sizeof *pieces->items, compare_ranks);
        for (TautPiece *host = pieces->items; host < pieces->items + pieces->count; host++) {
            for (bool taken = can_take(glass, host, joining); taken;) {
                taken = take_nearest(glass, pieces, host, round, joining);
                if (!taut_pace_advance(glass->pace, pieces->count, error))
                    return false;
            }
        }
    }
    return true;
}
