/* The best rectangle of each island is taken away, round after round. At first only those that are
 * nearly all there are, as a faint outline may be all that shows of a photo. Then what is thin
 * goes, and any corner will do. An island without one is a shapeless piece. */
#include "photos/peel.h"

#include "convex/hull.h"
#include "enclose/rectangle.h"
#include "photos/fit.h"
#include "photos/seams.h"
#include "photos/stencil.h"

enum {
    MOST_ROUNDS = 48, /* of either kind; each seam takes one, and each photo */
};

static const double hairs_per_least = 16;
static const double straggling = 0.7, boxy = 0.9; /* shares of its hull and of its frame */

typedef struct {
    TautGlass *glass;
    TautBitmap *left;
    TautPieces *pieces;
    size_t clump;
    bool opened, last, changed;
} Peeling;

static bool is_faint(const TautScan *scan, const TautRuns *runs)
{
    double sum = 0, count = 0;
    for (const TautRun *run = runs->items; scan->contrast && run < runs->items + runs->count;
         run++) {
        for (int32_t x = run->left; x < run->right; x++)
            sum += MIN(scan->contrast[run->y * scan->marks->box.width + x], 2 * TAUT_SCAN_STRONG);
        count += run->right - run->left;
    }
    return sum < count * (scan->cut + TAUT_SCAN_STRONG / 2.0);
}

/* Of the ends of the runs that lie in the piece's frame. */
static void find_extremes(const TautGlass *glass, const TautRuns *runs, TautPiece *piece)
{
    taut_piece_add_point(piece, taut_frame_centre(&piece->frame), true);
    for (const TautRun *run = runs->items; run < runs->items + runs->count; run++) {
        for (int32_t i = 0; i < 4; i++) {
            const TautVertex point = taut_glass_locate(
                glass, (TautPoint){i % 2 ? run->right : run->left, run->y + i / 2});
            if (taut_frame_measure(&piece->frame, point) <= 1.5 * glass->unit)
                taut_piece_add_point(piece, point, false);
        }
    }
}

bool taut_clump_enclose(const TautGlass *glass, TautShape cells, TautPiece *piece, double *fullness,
                        GError **error)
{
    g_auto(TautPoints) hull = {0};
    g_auto(TautPoints) corners = {0};
    g_auto(TautRuns) runs = {0};
    if (!taut_hull_find(cells, &hull, glass->pace, error) ||
        !taut_hull_widen(taut_points_as_ring(&hull), &corners, error) ||
        !taut_runs_add_shape(&runs, cells, glass->pace, error))
        return false;
    *piece = (TautPiece){
        taut_frame_from_rectangle(taut_rectangle_find(taut_points_as_ring(&corners), NULL)),
        .clump = taut_shape_first_island(cells), .faint = is_faint(glass->scan, &runs)};
    const double area = (double)taut_runs_count_pixels(runs.items, runs.count);
    piece->girth = 2.5 * glass->scan->scale * area / (double)taut_shape_count_steps(cells);
    piece->boxy =
        area >= boxy * taut_frame_longer(&piece->frame) * taut_frame_shorter(&piece->frame);
    for (size_t k = 0; k < 4; k++)
        piece->frame.reach[k] *= glass->scan->scale;
    for (size_t i = 0; i < corners.count; i++)
        taut_piece_add_point(piece, taut_glass_locate(glass, corners.items[i]), i == 0);
    *fullness = 2 * area / (double)taut_ring_twice_the_area(taut_points_as_ring(&corners));
    return true;
}

static bool take_rectangle(Peeling *peeling, const TautEdges *edges, const TautRuns *runs,
                           TautPiece *piece, GError **error)
{
    TautGlass *glass = peeling->glass;
    const int32_t scale = glass->scan->scale;
    TautFrame seam;
    if (taut_seam_find(glass, &piece->frame, edges, &seam)) {
        taut_stencil_erase(glass->marks, &seam, scale);
        const bool parted = taut_stencil_erase(peeling->left, &seam, scale);
        peeling->changed |= parted;
        if (parted || !peeling->opened)
            return true;
    }
    piece->clump = peeling->clump;
    piece->faint = is_faint(glass->scan, runs);
    piece->girth = taut_frame_shorter(&piece->frame);
    find_extremes(glass, runs, piece);
    const TautFrame taken = taut_frame_grow(piece->frame, glass->unit);
    if (!taut_stencil_erase(peeling->left, &taken, scale))
        return true;
    peeling->changed = true;
    return taut_pieces_add(peeling->pieces, piece, error);
}

/* False if it has none. */
static bool erase_faint_cells(Peeling *peeling, const TautRuns *runs)
{
    const TautScan *scan = peeling->glass->scan;
    bool erased = false;
    for (const TautRun *run = runs->items; scan->contrast && run < runs->items + runs->count;
         run++) {
        for (int32_t x = run->left; x < run->right; x++) {
            if (scan->contrast[run->y * scan->marks->box.width + x] < TAUT_SCAN_STRONG)
                erased |= taut_stencil_erase_run(peeling->left, (TautRun){run->y, x, x + 1});
        }
    }
    return erased;
}

/* One that straggles may be several things that stains have joined. */
static bool take_shapeless(Peeling *peeling, TautShape island, const TautRuns *runs, GError **error)
{
    TautPiece piece;
    double fullness = 0;
    if (!taut_clump_enclose(peeling->glass, island, &piece, &fullness, error))
        return false;
    if (!peeling->last && !piece.faint && fullness < straggling &&
        erase_faint_cells(peeling, runs)) {
        peeling->changed = true;
        return true;
    }
    for (size_t i = 0; i < runs->count; i++)
        taut_stencil_erase_run(peeling->left, runs->items[i]);
    piece.clump = peeling->clump;
    return taut_pieces_add(peeling->pieces, &piece, error);
}

static bool peel_island(Peeling *peeling, TautShape island, TautEdges *edges, GError **error)
{
    const TautGlass *glass = peeling->glass;
    const TautBox box = taut_shape_get_box(island);
    if (MIN(box.width, box.height) * glass->scan->scale < glass->least / 3)
        return true;
    TautPiece piece = {0};
    g_auto(TautRuns) runs = {0};
    if (!taut_edges_find(glass, island, edges, error) ||
        !taut_runs_add_shape(&runs, island, glass->pace, error))
        return false;
    if (!peeling->last && taut_edges_fit(glass, edges, &piece) &&
        (peeling->opened ||
         taut_piece_sum_shares(&piece) >= (taut_piece_count_firm(&piece) == 4 ? 2 : 2.7)))
        return take_rectangle(peeling, edges, &runs, &piece, error);
    return !peeling->opened || take_shapeless(peeling, island, &runs, error);
}

static bool peel_rounds(Peeling *peeling, GError **error)
{
    const TautGlass *glass = peeling->glass;
    const double radius = fmax(round(glass->least / glass->scan->scale / hairs_per_least), 1);
    g_autofree TautEdges *edges = g_new(TautEdges, 1);
    peeling->changed = true;
    for (int32_t round = 1; peeling->changed && round <= MOST_ROUNDS; round++) {
        peeling->changed = false;
        peeling->last = round == MOST_ROUNDS;
        if (peeling->opened)
            taut_stencil_open(peeling->left, (int32_t)radius);
        g_autoptr(TautRegion) islands = taut_region_new_from_bitmap(peeling->left, 4, NULL, error);
        if (!islands || !taut_pace_advance(
                            glass->pace,
                            taut_bitmap_row_start(peeling->left, peeling->left->box.height), error))
            return false;
        for (TautShape island = {.region = islands}; taut_shape_next_island(&island);) {
            if (!peel_island(peeling, island, edges, error))
                return false;
        }
    }
    return true;
}

bool taut_clump_peel(TautGlass *glass, TautShape clump, TautPieces *pieces, GError **error)
{
    g_auto(TautRuns) runs = {0};
    g_autoptr(TautBitmap) left = taut_runs_add_shape(&runs, clump, glass->pace, error)
                                     ? taut_runs_to_bitmap(&runs, error)
                                     : NULL;
    Peeling peeling = {glass, left, pieces, .clump = taut_shape_first_island(clump)};
    if (!left || !peel_rounds(&peeling, error))
        return false;
    peeling.opened = true;
    return peel_rounds(&peeling, error);
}
