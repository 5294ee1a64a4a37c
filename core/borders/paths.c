/* Only at a corner contact does one path depend on another, as the later steps back. So threads
 * share out the borders that pass none, and the rest follow in their order. */
#include "borders/paths.h"

#include "base/team.h"
#include "lossless/relax.h"

#include <math.h>

enum {
    TIP_REACH = 10,             /* more than makes up for two steps back */
    STEPS_PER_THREAD = 1 << 14, /* about a millisecond, which pays for starting one */
    MOST_PARCELS = 1 << 10,
};

/* Between a path and the steps that it follows. */
static double find_area_between(const TautStation *path, const TautBorder *border)
{
    const TautFine origin = {(int64_t)border->start.x * TAUT_FINE_PIXEL,
                             (int64_t)border->start.y * TAUT_FINE_PIXEL};
    const size_t count = border->n_vertices;
    double area = 0;
    TautFine from = taut_fine_minus(path->cell.corner, origin);
    for (size_t i = 0; i <= count; i++) {
        const TautFine to =
            taut_fine_minus(i < count ? path[i].point : path[count - 1].cell.corner, origin);
        area += (double)(from.x + to.x) / 2 * (double)(to.y - from.y);
        from = to;
    }
    return area / (TAUT_FINE_PIXEL * TAUT_FINE_PIXEL) - (double)border->swept;
}

/* Of a lone pixel that has stepped back from two of its corners, no three leave half a pixel. So it
 * becomes a triangle whose tip lies just past the middle of a side. That side has a contact at one
 * end and, where the pixel is on the picture's edge, at both. */
static void sharpen_lone_pixel(TautStation *path, TautBorder *border, const TautContour *contour)
{
    bool is_back[5];
    for (size_t i = 0; i < 5; i++)
        is_back[i] = path[i].point.x != path[i].cell.corner.x;
    if (is_back[0] + is_back[1] + is_back[2] + is_back[3] < 2)
        return;
    size_t side = 0;
    for (size_t i = 1; i < 4; i++)
        side = is_back[i] + is_back[i + 1] > is_back[side] + is_back[side + 1] ? i : side;
    const TautFine way = taut_cell_way_out(contour, path[side].cell);
    const TautFine middle = taut_fine_move(path[side].cell.corner, way, TAUT_FINE_HALF);
    TautStation ring[] = {path[(side + 1) % 4], path[(side + 2) % 4], path[(side + 3) % 4]};
    ring[0].point = taut_fine_move(middle, taut_fine_turn_right(way), -TIP_REACH);
    for (size_t i = 0; i < 4; i++)
        path[i] = ring[i % 3];
    border->n_vertices = 4;
}

/* Thin parts have little area for their length, and may need narrower gates, or the steps
 * themselves. A path that the border has already must be in `vertices`. */
static bool add_path(TautNetwork *network, TautBorder *border, TautStations *vertices,
                     TautPace *pace, GError **error)
{
    static const int64_t insets[] = {0, 150, 300};
    const TautContour contour = taut_border_get_contour(network, border);
    const size_t n_before = vertices->count;
    for (size_t attempt = 0;; attempt++) {
        const bool is_last = network->pins_all || attempt == G_N_ELEMENTS(insets);
        const TautSleeve sleeve = {&contour, &network->corners, border->is_open,
                                   TAUT_LEAST_CLEARANCE, .inset = is_last ? 0 : insets[attempt]};
        if (attempt > 0 || border->n_vertices == 0) {
            vertices->count = n_before;
            if (!taut_network_draw(network, border, &sleeve, is_last, vertices, pace, error))
                return false;
        }
        TautStation *path = vertices->items + border->first_vertex;
        if (network->pins_all && !border->is_open && border->length == 4)
            sharpen_lone_pixel(path, border, &contour);
        if (network->pins_all)
            return true;
        if (!is_last && !taut_relax(path, border->n_vertices, &sleeve, pace, error))
            return false;
        border->n_vertices = (uint32_t)taut_lossless_tidy(path, border->n_vertices, &sleeve);
        if (is_last || fabs(find_area_between(path, border)) <= border->allowance)
            return true;
    }
}

/* ---- With threads ---- */

/* Each thread has vertices of its own, until all are done. */
typedef struct {
    TautNetwork *network;
    size_t parcel_size;
    TautStations *drafts;
    uint8_t *drafters; /* of each border, from 1; 0 if it is left over */
} Sharing;

static bool passes_contact(const TautNetwork *network, const TautBorder *border)
{
    const char *word = network->letters + border->first_letter;
    TautCornerFinder finder = {.corners = &network->corners};
    TautPoint at = border->start;
    for (size_t step = 0; network->corners.has_repeats && step < border->length; step++) {
        const TautCornerUse use = taut_corners_get(&finder, at);
        if (use == TAUT_CORNER_CONTACT || use == TAUT_CORNER_CLAIMED)
            return true;
        at = taut_point_step(at, word[step]);
    }
    return false;
}

static bool draft_path(TautNetwork *network, TautBorder *border, TautStations *draft,
                       TautPace *pace, GError **error)
{
    if (border->n_vertices > 0) {
        const TautStation *path = network->vertices.items + border->first_vertex;
        border->first_vertex = (uint32_t)draft->count;
        if (!taut_stations_append(draft, path, border->n_vertices, error))
            return false;
    }
    return add_path(network, border, draft, pace, error);
}

static bool draft_parcels(TautHand *hand, const void *data, GError **error)
{
    const Sharing *sharing = data;
    TautNetwork *network = sharing->network;
    const size_t number = taut_hand_get_number(hand);
    /* Side by side, the counts of two threads would share a cache line. */
    TautStations draft = {0};
    bool ok = true;
    for (size_t parcel = 0; ok && taut_hand_take(hand, &parcel);) {
        const size_t first = parcel * sharing->parcel_size;
        for (size_t i = first; ok && i < MIN(first + sharing->parcel_size, network->n_borders);
             i++) {
            if (!taut_border_has_path(network, i) || passes_contact(network, &network->borders[i]))
                continue;
            sharing->drafters[i] = (uint8_t)(number + 1);
            ok = draft_path(network, &network->borders[i], &draft, taut_hand_get_pace(hand), error);
        }
    }
    sharing->drafts[number] = draft;
    return ok;
}

static bool gather_drafts(const Sharing *sharing, GError **error)
{
    TautNetwork *network = sharing->network;
    uint32_t offsets[1 + TAUT_MOST_THREADS] = {0};
    for (size_t i = 0; i < TAUT_MOST_THREADS; i++) {
        const TautStations *draft = &sharing->drafts[i];
        offsets[1 + i] = (uint32_t)network->vertices.count;
        if (draft->count > 0 &&
            !taut_stations_append(&network->vertices, draft->items, draft->count, error))
            return false;
    }
    for (size_t i = 0; i < network->n_borders; i++)
        network->borders[i].first_vertex += offsets[sharing->drafters[i]];
    return true;
}

static bool share_borders(Sharing sharing, size_t n_threads, const TautProgress *progress,
                          GError **error)
{
    TautStations drafts[TAUT_MOST_THREADS] = {0};
    const TautNetwork *network = sharing.network;
    sharing.drafts = drafts;
    sharing.parcel_size = 1 + network->n_borders / MOST_PARCELS;
    const TautTask task = {1 + network->n_borders / sharing.parcel_size, n_threads,
                           3 * (double)network->n_letters, draft_parcels, &sharing};
    const bool ok = taut_team_run(task, progress, error) && gather_drafts(&sharing, error);
    for (size_t i = 0; i < TAUT_MOST_THREADS; i++)
        g_free(drafts[i].items);
    return ok;
}

bool taut_network_add_paths(TautNetwork *network, size_t n_threads, const TautProgress *progress,
                            GError **error)
{
    /* With every corner pinned there is next to nothing to share. */
    n_threads = network->pins_all ? 1 : MIN(n_threads, 1 + network->n_letters / STEPS_PER_THREAD);
    const double shared = n_threads > 1 ? 0.5 : 0;
    const TautProgress sharing = taut_stage_progress(&(TautStage){progress, 0, shared});
    const TautProgress rest = taut_stage_progress(&(TautStage){progress, shared, 1});
    g_autofree uint8_t *drafters = taut_allocate(network->n_borders, 1, error);
    if (!drafters || (n_threads > 1 && !share_borders((Sharing){network, .drafters = drafters},
                                                      n_threads, &sharing, error)))
        return false;
    /* A lone pixel has the least area to spare, and so goes first. */
    TautPace pace = taut_pace_begin(&rest, 3 * network->n_letters);
    for (size_t round = 0; round < 2; round++) {
        for (size_t i = 0; i < network->n_borders; i++) {
            TautBorder *border = &network->borders[i];
            if (!drafters[i] && (border->length > 4) == round && taut_border_has_path(network, i) &&
                !add_path(network, border, &network->vertices, &pace, error))
                return false;
        }
    }
    return true;
}
