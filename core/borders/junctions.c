/* A junction may lie anywhere in its cell, since its borders leave through different gates. In
 * reading order, each goes to the place that saves most: the borders that end there are drawn from
 * their starts, which are settled, and their last vertices tell which places they see. So a border
 * is drawn only once. */
#include "borders/junctions.h"

#include "base/ranking.h"

enum {
    MOST_ENDS = 4,
    N_DIGITS = 5, /* of two votes from each ring of each end */
};

/* Sets of places are bits. */
static const uint64_t all_places = (UINT64_C(1) << TAUT_N_PLACES) - 1;

/* ---- Where a junction may go ---- */

static size_t count_last_run(const TautContour *contour)
{
    const char *last = contour->word + contour->length - 1;
    size_t run = 1;
    while (run < contour->length && *(last - run) == *last)
        run++;
    return run;
}

/* A shift across the run at a border's end tilts it: that must not be a level side, nor cost more
 * area than the border may lose. */
static uint64_t find_harmless_places(const TautBorder *border, char letter, size_t run,
                                     bool is_level)
{
    const double for_a_row =
        ((double)run + 0.5) * (double)TAUT_PLACE_SPACING / (double)TAUT_FINE_PIXEL;
    const size_t middle = TAUT_PLACES_ACROSS / 2;
    const size_t reach = is_level ? 0 : (size_t)MIN(border->allowance / for_a_row, (double)middle);
    const size_t first = middle - reach, count = 2 * reach + 1;
    if (letter == TAUT_LEFT || letter == TAUT_RIGHT)
        return ((UINT64_C(1) << count * TAUT_PLACES_ACROSS) - 1) << first * TAUT_PLACES_ACROSS;
    const uint64_t first_column = all_places / ((1U << TAUT_PLACES_ACROSS) - 1);
    return first_column * ((1U << count) - 1) << first;
}

static uint64_t find_starting_places(const TautBorder *border, const TautSleeve *sleeve)
{
    const size_t run = taut_contour_count_run(sleeve->contour, 0);
    return find_harmless_places(border, sleeve->contour->word[0], run,
                                run > 1 && taut_pins_keep_first_run(sleeve));
}

static uint64_t find_ending_places(const TautBorder *border, const TautContour *contour,
                                   const TautStation *last_bend)
{
    const size_t run = count_last_run(contour);
    return find_harmless_places(border, contour->word[contour->length - 1], run,
                                run > 1 && last_bend->is_pinned &&
                                    last_bend->cell.step + run >= contour->length);
}

/* ---- Where it does best ---- */

/* The places that a border's end may take, and those for which its path has as many vertices, or
 * one fewer. */
typedef struct {
    uint64_t harmless, as_many, fewer;
} Prospect;

static bool find_prospect(TautNetwork *network, size_t end, Prospect *prospect, TautPace *pace,
                          GError **error)
{
    TautBorder *border = &network->borders[end / 2];
    const TautContour contour = taut_border_get_contour(network, border);
    const TautSleeve sleeve = {&contour, &network->corners, true,
                               .clearance = TAUT_LEAST_CLEARANCE};
    if (end % 2 == 0) {
        *prospect = (Prospect){.harmless = find_starting_places(border, &sleeve)};
        return true;
    }
    if (!taut_network_draw(network, border, &sleeve, false, &network->vertices, pace, error))
        return false;
    const TautStation *goal = &network->vertices.items[network->vertices.count - 1];
    *prospect =
        (Prospect){find_ending_places(border, &contour, goal - 1),
                   taut_sight_find_places(&sleeve, goal - 1, goal->cell),
                   goal[-1].is_pinned ? 0 : taut_sight_find_places(&sleeve, goal - 2, goal->cell)};
    return true;
}

/* A binary number for each place: digits[i] is the set of places whose digit i is 1. */
typedef struct {
    uint64_t digits[N_DIGITS];
} Votes;

static void add_votes(Votes *votes, uint64_t places, uint64_t count)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < N_DIGITS; i++) {
        const uint64_t old = votes->digits[i], added = places & -(count >> i & 1);
        votes->digits[i] = old ^ added ^ carry;
        carry = (old & added) | (carry & (old | added));
    }
}

/* Of those with the most votes, the nearest to the corner. */
static size_t elect_place(const Votes *votes, uint64_t candidates)
{
    uint64_t leaders = candidates;
    for (size_t i = N_DIGITS; i-- > 0;)
        leaders = leaders & votes->digits[i] ? leaders & votes->digits[i] : leaders;
    int64_t least = INT64_MAX;
    for (; leaders; leaders &= leaders - 1) {
        const int32_t place = __builtin_ctzll(leaders);
        const TautFine shift = taut_place_get_shift((size_t)place);
        least = MIN(least, taut_fine_dot(shift, shift) * TAUT_N_PLACES + place);
    }
    return (size_t)least % TAUT_N_PLACES;
}

/* A path that cannot reach the place is given up, and so is one whose start has just moved. */
static void move_end(TautNetwork *network, TautBorder *border, const Prospect *prospect,
                     size_t place)
{
    const bool is_shorter = prospect->fewer >> place & 1;
    if (taut_point_equal(border->start, border->end) ||
        !(is_shorter || prospect->as_many >> place & 1)) {
        border->n_vertices = 0;
        return;
    }
    TautStation *path = network->vertices.items + border->first_vertex;
    TautStation goal = path[border->n_vertices - 1];
    goal.point = taut_fine_move(goal.point, taut_place_get_shift(place), 1);
    border->n_vertices -= is_shorter;
    path[border->n_vertices - 1] = goal;
}

/* An end is twice the border, plus 1 if it is not the start. */
static bool shift_junction(TautNetwork *network, const TautRank *ends, size_t count, TautPace *pace,
                           GError **error)
{
    TautBorder *borders = network->borders;
    const TautBorder *any = &borders[ends->item / 2];
    if (taut_box_has_on_edge(network->picture, ends->item % 2 ? any->end : any->start))
        return true;
    Prospect prospects[MOST_ENDS];
    Votes votes = {0};
    uint64_t candidates = all_places;
    for (size_t i = 0; i < count; i++) {
        if (!find_prospect(network, ends[i].item, &prospects[i], pace, error))
            return false;
        const uint64_t n_rings = borders[ends[i].item / 2].twin == TAUT_NO_TWIN ? 1 : 2;
        add_votes(&votes, prospects[i].fewer, n_rings);
        add_votes(&votes, prospects[i].fewer | prospects[i].as_many, n_rings);
        candidates &= prospects[i].harmless;
    }
    const size_t place = elect_place(&votes, candidates);
    for (size_t i = 0; i < count; i++) {
        TautBorder *border = &borders[ends[i].item / 2];
        border->places[ends[i].item % 2] = (uint8_t)place;
        if (ends[i].item % 2)
            move_end(network, border, &prospects[i], place);
    }
    return true;
}

bool taut_network_shift_junctions(TautNetwork *network, TautPace *pace, GError **error)
{
    size_t n_ends = 0;
    for (size_t i = 0; i < network->n_borders; i++)
        n_ends += network->borders[i].is_open && taut_border_has_path(network, i) ? 2 : 0;
    g_autofree TautRank *ends = taut_allocate(n_ends, sizeof *ends, error);
    for (size_t i = 0, count = 0; ends && i < network->n_borders; i++) {
        const TautBorder *border = &network->borders[i];
        if (!border->is_open || !taut_border_has_path(network, i))
            continue;
        ends[count++] = (TautRank){taut_rank_key(border->start.y, border->start.x), 2 * i};
        ends[count++] = (TautRank){taut_rank_key(border->end.y, border->end.x), 2 * i + 1};
    }
    if (!ends || !taut_ranks_sort(ends, n_ends, pace, error))
        return false;
    for (size_t first = 0, end = 0; first < n_ends; first = end) {
        while (end < n_ends && ends[end].key == ends[first].key)
            end++;
        if (!shift_junction(network, ends + first, end - first, pace, error) ||
            !taut_pace_advance(pace, 1, error))
            return false;
    }
    return true;
}
