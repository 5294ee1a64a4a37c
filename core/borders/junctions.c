/* A junction may lie anywhere in its cell, since its borders leave through different gates. One
 * after another, each goes to the place that saves most: a path is drawn to it from the far end of
 * each border, and the last vertices of that path tell which places they see. */
#include "borders/junctions.h"

#include "base/ranking.h"
#include "lossless/sight.h"

enum {
    MOST_ENDS = 4,
    N_ACROSS = 5,
    N_PLACES = N_ACROSS * N_ACROSS,
    SPACING = TAUT_FINE_PIXEL / N_ACROSS,
    FARTHEST = N_ACROSS / 2 * SPACING,
};

typedef struct {
    TautNetwork *network;
    TautPace *pace;
    TautRank *ends; /* by corner; an item is twice the border, plus 1 for its end */
    char *reversed;
} Scout;

static void clear_scout(Scout *scout)
{
    g_free(scout->ends);
    g_free(scout->reversed);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scout, clear_scout)

static TautFine shift_of(size_t place)
{
    return (TautFine){(int64_t)(place % N_ACROSS) * SPACING - FARTHEST,
                      (int64_t)(place / N_ACROSS) * SPACING - FARTHEST};
}

/* The border as it leads to one of its ends. */
static TautContour approach(Scout *scout, const TautBorder *border, bool to_end)
{
    const TautContour contour = taut_border_get_contour(scout->network, border);
    if (to_end)
        return contour;
    for (size_t i = 0; i < contour.length; i++)
        scout->reversed[i] = taut_letter_turn(contour.word[contour.length - 1 - i], 2);
    return (TautContour){border->end.x, border->end.y, scout->reversed, .length = contour.length};
}

/* A shift tilts the last run: that must not be a level side, nor cost more area than the border may
 * lose. */
static bool may_shift(const TautBorder *border, const TautContour *contour,
                      const TautStation *last_bend)
{
    size_t run = 1;
    while (run < contour->length &&
           contour->word[contour->length - 1 - run] == contour->word[contour->length - 1])
        run++;
    const bool is_level =
        last_bend->is_pinned && last_bend->cell.step + run >= contour->length && run > 1;
    return !is_level && (double)(run * FARTHEST) <= border->allowance * (double)TAUT_FINE_PIXEL;
}

/* The places that the last vertex but one of a path sees, and the one before. */
typedef struct {
    uint32_t as_many, fewer;
    size_t first_vertex, n_vertices; /* in the drafts */
} Prospect;

static bool find_prospect(Scout *scout, size_t end, Prospect *prospect, bool *stays, GError **error)
{
    TautNetwork *network = scout->network;
    const TautBorder *border = &network->borders[end / 2];
    const bool to_end = end % 2;
    const TautContour contour = approach(scout, border, to_end);
    const TautSleeve sleeve = {&contour, &network->corners, true,
                               .clearance = TAUT_LEAST_CLEARANCE};
    const TautPinRule rule = {
        TAUT_PIN_MEANT, network->picture, {border->shifts[!to_end]}, .is_trial = !to_end};
    TautStations *path = &network->drafts;
    const size_t first = path->count;
    if (!taut_lossless_add_path(path, &sleeve, rule, scout->pace, error))
        return false;
    const TautStation *goal = &path->items[path->count - 1];
    *stays = !may_shift(border, &contour, goal - 1);
    TautFine places[N_PLACES];
    for (size_t i = 0; i < N_PLACES; i++)
        places[i] = taut_fine_move(goal->cell.corner, shift_of(i), 1);
    *prospect =
        (Prospect){taut_sight_find_places(&sleeve, goal[-1], goal->cell.step, places, N_PLACES),
                   goal[-1].is_pinned ? 0
                                      : taut_sight_find_places(&sleeve, goal[-2], goal->cell.step,
                                                               places, N_PLACES),
                   first, path->count - first};
    path->count = to_end ? path->count : first;
    return true;
}

/* A border's start is placed before its end, so the path that led here need not be drawn again. */
static void keep_draft(TautNetwork *network, TautBorder *border, const Prospect *prospect,
                       size_t place)
{
    const bool is_shorter = prospect->fewer >> place & 1;
    if (taut_point_equal(border->start, border->end) ||
        !(is_shorter || prospect->as_many >> place & 1))
        return;
    TautStation *path = network->drafts.items + prospect->first_vertex;
    TautStation goal = path[prospect->n_vertices - 1];
    goal.point = taut_fine_move(goal.point, shift_of(place), 1);
    border->first_vertex = prospect->first_vertex;
    border->n_vertices = prospect->n_vertices - is_shorter;
    path[border->n_vertices - 1] = goal;
}

static bool shift_junction(Scout *scout, const TautRank *ends, size_t count, GError **error)
{
    TautBorder *borders = scout->network->borders;
    const TautBorder *any = &borders[ends->item / 2];
    bool stays =
        taut_box_has_on_edge(scout->network->picture, ends->item % 2 ? any->end : any->start);
    int32_t costs[N_PLACES] = {0};
    Prospect prospects[MOST_ENDS] = {0};
    for (size_t i = 0; i < count && !stays; i++) {
        if (!find_prospect(scout, ends[i].item, &prospects[i], &stays, error))
            return false;
        const int32_t n_rings = borders[ends[i].item / 2].twin == TAUT_NO_TWIN ? 1 : 2;
        const uint32_t fewer = prospects[i].fewer, no_more = fewer | prospects[i].as_many;
        for (size_t k = 0; k < N_PLACES; k++)
            costs[k] -= n_rings * (int32_t)((fewer >> k & 1) + (no_more >> k & 1));
    }
    size_t best = N_PLACES / 2;
    for (size_t i = 0; i < N_PLACES && !stays; i++) {
        if (costs[i] != costs[best] ? costs[i] < costs[best]
                                    : taut_fine_dot(shift_of(i), shift_of(i)) <
                                          taut_fine_dot(shift_of(best), shift_of(best)))
            best = i;
    }
    for (size_t i = 0; i < count; i++) {
        TautBorder *border = &borders[ends[i].item / 2];
        border->shifts[ends[i].item % 2] = shift_of(best);
        if (ends[i].item % 2)
            keep_draft(scout->network, border, &prospects[i], best);
    }
    return true;
}

bool taut_network_shift_junctions(TautNetwork *network, TautPace *pace, GError **error)
{
    g_auto(Scout) scout = {network, pace,
                           .ends = taut_allocate(2 * network->n_borders, sizeof(TautRank), error)};
    size_t n_ends = 0, longest = 0;
    for (size_t i = 0; scout.ends && i < network->n_borders; i++) {
        const TautBorder *border = &network->borders[i];
        if (!border->is_open || !taut_border_has_path(network, i))
            continue;
        longest = MAX(longest, border->length);
        scout.ends[n_ends++] = (TautRank){taut_rank_key(border->start.y, border->start.x), 2 * i};
        scout.ends[n_ends++] = (TautRank){taut_rank_key(border->end.y, border->end.x), 2 * i + 1};
    }
    scout.reversed = scout.ends ? taut_allocate(longest, 1, error) : NULL;
    if (!scout.reversed || !taut_ranks_sort(scout.ends, n_ends, pace, error))
        return false;
    for (size_t first = 0, end = 0; first < n_ends; first = end) {
        while (end < n_ends && scout.ends[end].key == scout.ends[first].key)
            end++;
        if (!shift_junction(&scout, scout.ends + first, end - first, error))
            return false;
    }
    return true;
}
