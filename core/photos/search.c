/* The stages, which docs/scans.md explains:
 *
 *     rims.c     erases the scanner's own edges
 *     peel.c     takes each clump of marks apart, into rectangles and the rest
 *     join.c     puts together the pieces of one photo
 *     refine.c   corrects each piece by the pixels, before and after that
 *
 * Specks are only counted, so the time is linear in the outline of the marks. Joining is quadratic
 * in the pieces, but these are no smaller than a fixed share of the picture. */
#include "photos/search.h"

#include "photos/edges.h"
#include "photos/join.h"
#include "photos/peel.h"
#include "photos/refine.h"
#include "photos/rims.h"
#include "photos/stencil.h"

#include <string.h>

/* Shares of the longer side of the picture. On A4 they are 6, 1.5 and 1.5 mm. */
static const double dust_share = 0.02, finest_share = 0.005, fringe_share = 0.005;
static const double least_fullness = 0.3; /* of its hull, for a thin thing that is no hair */
static const double thinnest_strip = 7;   /* length over width, of what may be a scanner's edge */

static const float least_noise = 0.3F; /* of a picture that was not drawn */

typedef struct {
    TautGlass glass;
    TautObjectRule rule;
    TautRegion *clumps;
    TautPieces pieces;
    TautDropped *dropped;
} Search;

double taut_search_find_least(TautBox canvas, uint64_t min_area)
{
    const double side = MAX(canvas.width, canvas.height);
    const double usual = fmin(fmax(dust_share * side, 12), side / 8);
    return min_area > 1 ? fmin(fmax(sqrt((double)min_area), fmax(finest_share * side, 3)), usual)
                        : usual;
}

static bool find_clumps(Search *search, GError **error)
{
    TautGlass *glass = &search->glass;
    const TautBitmap *marks = glass->scan->marks;
    glass->marks = taut_bitmap_new(marks->box, error);
    if (!glass->marks)
        return false;
    memcpy(glass->marks->words, marks->words,
           taut_bitmap_row_start(marks, marks->box.height) * sizeof *marks->words);
    if (!taut_rims_erase(glass, &search->dropped->at_border, error))
        return false;
    search->clumps = taut_region_new_from_bitmap(glass->marks, 8, NULL, error);
    if (search->clumps && search->rule.gap != TAUT_NO_GAP) {
        g_autoptr(TautRegion) islands = search->clumps;
        search->clumps = taut_objects_regroup(islands, search->rule.gap / glass->scan->scale,
                                              glass->pace, error);
    }
    return search->clumps != NULL;
}

static bool add_clump(Search *search, TautShape clump, GError **error)
{
    TautGlass *glass = &search->glass;
    TautBox box;
    if (!taut_shape_find_box(clump, &box, glass->pace, error))
        return false;
    const size_t before = search->pieces.count;
    if (MIN(box.width, box.height) * glass->scan->scale < glass->least / 3)
        return true;
    if (!taut_clump_peel(glass, clump, &search->pieces, error))
        return false;
    if (search->pieces.count > before)
        return true;
    TautPiece piece;
    double fullness = 0;
    if (!taut_clump_enclose(glass, clump, &piece, &fullness, error))
        return false;
    piece.girth = taut_frame_shorter(&piece.frame);
    return fullness < least_fullness || piece.girth < glass->least ||
           taut_pieces_add(&search->pieces, &piece, error);
}

static bool visit_pieces(Search *search, TautRefiner *refine, GError **error)
{
    const TautGlass *glass = &search->glass;
    for (size_t i = 0; i < search->pieces.count; i++) {
        TautPiece *piece = &search->pieces.items[i];
        if (piece->gone || taut_frame_longer(&piece->frame) < glass->least ||
            taut_frame_shorter(&piece->frame) < glass->least / 2)
            continue;
        refine(glass, &search->pieces, piece);
        if (!taut_pace_advance(glass->pace, TAUT_WORK_PER_REPORT, error))
            return false;
    }
    return true;
}

static bool join_pieces(Search *search, bool faint_too, GError **error)
{
    return taut_pieces_join(&search->glass, &search->pieces,
                            (TautJoining){search->rule.gap != TAUT_NO_GAP, faint_too}, error) &&
           visit_pieces(search, taut_refine_sides, error);
}

/* Nothing of a shapeless thing may be cut, so it gets all of its clump, if no other has a part. */
static bool enclose_shapeless(const Search *search, TautPiece *piece, GError **error)
{
    const TautGlass *glass = &search->glass;
    bool alone = !piece->boxy || taut_frame_shorter(&piece->frame) < 4 * glass->least;
    for (const TautPiece *other = search->pieces.items;
         other < search->pieces.items + search->pieces.count; other++)
        alone &= other == piece || other->clump != piece->clump || other->gone ||
                 taut_frame_longer(&other->frame) < glass->least;
    TautPiece whole = *piece;
    if (alone && !taut_clump_enclose(glass, taut_region_island(search->clumps, piece->clump),
                                     &whole, &(double){0}, error))
        return false;
    for (size_t k = 0; k < 4; k++)
        piece->frame.reach[k] = fmax(whole.frame.reach[k],
                                     taut_piece_reach(piece, taut_frame_normal(&whole.frame, k))) +
                                (glass->scan->scale - 1) / 2.0;
    piece->frame.angle = whole.frame.angle;
    return true;
}

static bool comes_within(const TautFrame *frame, TautBox canvas, double distance)
{
    for (size_t k = 0; k < 4; k++) {
        const TautVertex at = taut_frame_locate(frame, k, 0, 0);
        if (fmin(fmin(at.x, canvas.width - at.x), fmin(at.y, canvas.height - at.y)) <= distance)
            return true;
    }
    return false;
}

static bool is_scanners_own(const TautGlass *glass, const TautPiece *piece)
{
    const TautFrame *frame = &piece->frame;
    const TautBox canvas = glass->scan->canvas;
    const size_t across = taut_frame_find_side(frame, 0);
    const bool spans = taut_frame_length(frame, across) > 0.9 * canvas.height ||
                       taut_frame_length(frame, across + 1) > 0.9 * canvas.width;
    return taut_frame_aspect(frame) > thinnest_strip &&
           taut_frame_longer(frame) > 2 * glass->least &&
           (spans || taut_frame_shorter(frame) < 2 * glass->least) &&
           fabs(taut_angle_between(0, frame->angle)) < 0.05 &&
           comes_within(frame, canvas, glass->least);
}

static bool is_dirt(const TautGlass *glass, const TautPiece *piece, bool beside_photos)
{
    const bool rectangle = taut_piece_is_rectangle(piece);
    const double least = (beside_photos && !rectangle ? 1.5 : 1) * glass->least;
    return (piece->faint && !(rectangle && piece->sharp)) ||
           taut_frame_longer(&piece->frame) < least || piece->girth < least / 4;
}

/* As the lid is if it was read for a thing, or a photograph of which some part was taken for one.
 */
static bool is_whole_glass(const TautGlass *glass, const TautPiece *piece)
{
    const TautBox canvas = glass->scan->canvas;
    const TautFrame all = {0, {canvas.width, canvas.height, 0, 0}};
    double rims = 0;
    for (size_t k = 0; k < 4; k++)
        rims += piece->at_rim[k] ? taut_piece_share_seen(piece, k) : 0;
    const double share = taut_frame_find_overlap(&all, &piece->frame);
    return taut_piece_is_rectangle(piece)
               ? share >= 1 && rims > 3
               : share > 0.8 && (rims > 2 || (!piece->boxy && glass->scan->noise > least_noise));
}

/* What is taken or counted is erased from the marks. */
static bool choose_pieces(Search *search, TautFinds *finds, GError **error)
{
    const TautGlass *glass = &search->glass;
    TautPiece *first = search->pieces.items;
    bool has_photos = false;
    for (size_t i = 0; i < search->pieces.count; i++)
        has_photos |= !first[i].gone && taut_piece_is_rectangle(&first[i]) &&
                      taut_frame_shorter(&first[i].frame) > 4 * glass->least;
    finds->items = taut_allocate(search->pieces.count, sizeof *finds->items, error);
    for (size_t i = 0; finds->items && i < search->pieces.count; i++) {
        TautPiece *piece = &first[i];
        const bool strip = is_scanners_own(glass, piece), fitted = taut_piece_is_rectangle(piece);
        if (piece->gone ||
            (!strip && is_dirt(glass, piece, has_photos && search->rule.min_area <= 1)))
            continue;
        if (!strip && !fitted && !enclose_shapeless(search, piece, error))
            return false;
        const TautFrame *frame = &piece->frame, taken = taut_frame_grow(*frame, glass->fringe);
        taut_stencil_erase(glass->marks, &taken, glass->scan->scale);
        finds->is_all |= is_whole_glass(glass, piece);
        if (!strip &&
            taut_frame_longer(frame) * taut_frame_shorter(frame) < (double)search->rule.min_area)
            search->dropped->small++;
        else if (strip || (!taut_box_is_empty(search->rule.border) &&
                           comes_within(frame, glass->scan->canvas, 0.5)))
            search->dropped->at_border++;
        else
            finds->items[finds->count++] = (TautFind){taut_frame_to_rectangle(frame), fitted};
    }
    return finds->items != NULL;
}

/* The clumps that are left, but for those that nobody would see. */
static void count_dust(const Search *search)
{
    const TautScan *scan = search->glass.scan;
    for (TautShape clump = {.region = search->clumps}; taut_shape_next_island(&clump);) {
        const TautContour contour = taut_region_get_contour(search->clumps, clump.first);
        TautPoint corner = {contour.x, contour.y};
        bool left = true, shows = !scan->contrast;
        for (size_t i = 0; left && i < contour.length;
             corner = taut_point_step(corner, contour.word[i++])) {
            const TautPoint cell = taut_pixel_on_right(corner, contour.word[i]);
            left = taut_bitmap_has(search->glass.marks, cell.x, cell.y);
            shows = shows || (float)scan->contrast[cell.y * scan->marks->box.width + cell.x] >=
                                 fmaxf(TAUT_SCAN_STRONG, 2 * scan->cut);
        }
        search->dropped->small += left && shows;
    }
}

static bool run_stages(Search *search, TautFinds *finds, GError **error)
{
    if (!find_clumps(search, error))
        return false;
    for (TautShape clump = {.region = search->clumps}; taut_shape_next_island(&clump);) {
        if (!add_clump(search, clump, error))
            return false;
    }
    if (!visit_pieces(search, taut_refine_sides, error) || !join_pieces(search, false, error) ||
        !visit_pieces(search, taut_refine_shapeless, error) ||
        !visit_pieces(search, taut_refine_pale, error) || !join_pieces(search, true, error) ||
        !visit_pieces(search, taut_refine_last, error) || !choose_pieces(search, finds, error))
        return false;
    count_dust(search);
    return true;
}

bool taut_search_scan(const TautScan *scan, TautObjectRule rule, TautFinds *finds,
                      TautDropped *dropped, TautPace *pace, GError **error)
{
    const double side = MAX(scan->canvas.width, scan->canvas.height);
    Search search = {{scan, .unit = fmax(scan->scale, side / TAUT_SCAN_CELLS),
                      .least = taut_search_find_least(scan->canvas, rule.min_area),
                      .fringe = fmax(fringe_share * side, 5), .pace = pace},
                     rule,
                     .dropped = dropped};
    const bool done = run_stages(&search, finds, error);
    taut_bitmap_free(search.glass.marks);
    taut_region_unref(search.clumps);
    g_free(search.pieces.items);
    return done;
}
