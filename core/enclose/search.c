/* Each round pools the lines of the polygon in hand with new ones, and takes the best cycle among
 * them. Exploring rounds draw lines from all round the rim, and may move vertices anywhere;
 * polishing rounds only vary the edges. Many vertices are reached by doubling.
 *
 * A cycle knows only that neighbouring lines fit together. If distant edges cross, the certificate
 * says so, one of them gives way, and the round is tried again. */
#include "enclose/search.h"

#include "enclose/candidates.h"

enum {
    FIRST_STAGE = 32,   /* the vertices that are placed at one go */
    N_EARLY_ROUNDS = 2, /* for a stage that is not the last */
    FEW_LINES = 10,
    MOST_REPAIRS = 12,
    N_SUPPORTS = 8,
};

typedef struct {
    size_t n_landmarks; /* for each vertex; with none, it polishes */
    double angle;       /* by which edges are varied */
    size_t most_passed, band;
} Round;

/* Four times as many gain less than a hundredth of the excess. */
static const Round rounds[] = {
    {2, 0, 6, 40},   {3, 0.3, 6, 12}, {2, 0.3, 5, 12}, {3, 0.3, 5, 12},  {0, 0.3, 2, 4},
    {0, 0.12, 2, 4}, {0, 0.05, 2, 4}, {0, 0.02, 2, 4}, {0, 0.008, 2, 4},
};

typedef struct {
    TautGround ground;
    TautKeeper *keeper;
    TautPace *pace;
    TautDice dice;
    size_t most_lines;
    TautCycle *held, found;
    TautLines pool;
    TautLandmarks landmarks, chosen;
} Search;

static void clear_search(Search *search)
{
    taut_cycle_clear(&search->found);
    taut_lines_clear(&search->pool);
    g_free(search->landmarks.items);
    g_free(search->chosen.items);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, clear_search)

/* ---- Repairs ---- */

static bool lies_between(size_t corner, size_t first, size_t last)
{
    return first <= last ? first <= corner && corner <= last : first <= corner || corner <= last;
}

/* Makes a line stop a little before a segment, on its way out from its middle. */
static void stop_short(TautLine *line, TautVertex start, TautVertex end)
{
    const double start_side = taut_ways_cross(line->way, taut_way(line->at, start));
    const double end_side = taut_ways_cross(line->way, taut_way(line->at, end));
    if (start_side * end_side > 0 || !islessgreater(start_side, end_side))
        return;
    const double place = taut_ways_cross(taut_way(line->at, start), taut_way(line->at, end)) /
                         (end_side - start_side);
    const double margin = 0.125 / sqrt(taut_ways_dot(line->way, line->way));
    if (place > line->middle)
        line->ahead = MIN(line->ahead, place - margin);
    else
        line->back = MAX(line->back, place + margin);
}

static bool is_new(const Search *search, size_t edge)
{
    const TautLine *line = &search->found.lines.items[edge];
    const TautLine *twin = taut_lines_seek(&search->held->lines, line->corner);
    for (; twin < search->held->lines.items + search->held->lines.count &&
           twin->corner == line->corner;
         twin++) {
        if (taut_lines_coincide(twin, line))
            return false;
    }
    return true;
}

/* Takes an edge out of the pool or, if it is held, its neighbours. Other lines that could stand in
 * for it are kept clear of the edge that it met. */
static void give_way(Search *search, TautFault fault)
{
    const TautCycle *found = &search->found;
    const size_t count = found->lines.count;
    if (!is_new(search, fault.edge))
        fault = (TautFault){fault.other, fault.edge};
    const TautLine *before = &found->lines.items[(fault.edge ? fault.edge : count) - 1];
    const TautLine *edge = &found->lines.items[fault.edge];
    const TautLine *after = &found->lines.items[(fault.edge + 1) % count];
    const bool goes = is_new(search, fault.edge);
    const size_t first =
        (size_t)(taut_lines_seek(&search->pool, before->corner) - search->pool.items);
    for (size_t i = 0; i < search->pool.count; i++) {
        TautLine *line = &search->pool.items[(first + i) % search->pool.count];
        if (!lies_between(line->corner, before->corner, after->corner))
            break;
        if (line->is_held)
            continue;
        if (goes ? taut_lines_coincide(line, edge)
                 : taut_lines_coincide(line, before) || taut_lines_coincide(line, after))
            line->ahead = line->back;
        else if (fault.other != fault.edge)
            stop_short(line, taut_cycle_get_start(found, fault.other),
                       taut_cycle_get_end(found, fault.other));
    }
}

/* ---- Rounds ---- */

static bool fill_pool(Search *search, Round round, GError **error)
{
    TautLines *pool = &search->pool;
    const TautGround *ground = &search->ground;
    pool->count = 0;
    for (size_t i = 0; i < search->held->lines.count; i++) {
        if (!taut_lines_append(pool, search->held->lines.items[i], error))
            return false;
    }
    for (size_t i = 0; round.n_landmarks && i < N_SUPPORTS; i++) {
        const double x = (double)taut_dice_pick(&search->dice, 129) - 64;
        const double y = (double)taut_dice_pick(&search->dice, 129) - 64;
        if (!taut_candidates_add_support(pool, ground, (TautVertex){x, y}, error))
            return false;
    }
    if (round.n_landmarks &&
        (!taut_landmarks_choose(&search->chosen, ground->rim, &search->landmarks,
                                round.n_landmarks * (search->most_lines + 4), &search->dice,
                                search->pace, error) ||
         !taut_candidates_add_covers(pool, ground, &search->chosen, search->pace, error)))
        return false;
    if (round.angle > 0 && !taut_candidates_add_variants(pool, ground, search->held, round.angle,
                                                         &search->dice, search->pace, error))
        return false;
    taut_lines_sort(pool);
    return true;
}

/* The lines of the pool from one held line to the next, where they are fewest. */
static size_t find_narrowest_gap(const TautLines *pool, size_t *width)
{
    size_t narrowest = 0;
    *width = pool->count;
    for (size_t i = 0, last = SIZE_MAX; i < 2 * pool->count; i++) {
        if (!pool->items[i < pool->count ? i : i - pool->count].is_held)
            continue;
        if (last < i && i - last < *width) {
            narrowest = last;
            *width = i - last;
        }
        last = i;
    }
    return narrowest;
}

/* As a rule some held line will do. But round a hull, few lines may all have to turn together. The
 * best cycle then has one in every gap between those in hand, so it is enough to start from each in
 * one. */
static bool choose_first(Search *search, bool explores, TautCycleQuest *quest, GError **error)
{
    const TautLines *pool = &search->pool;
    quest->first = taut_dice_pick(&search->dice, pool->count);
    while (!pool->items[quest->first].is_held)
        quest->first = quest->first + 1 < pool->count ? quest->first + 1 : 0;
    if (!explores || !search->ground.rim->is_hull || search->most_lines > FEW_LINES)
        return true;
    size_t width = 0;
    const size_t start = find_narrowest_gap(pool, &width);
    TautCycleQuest trial = *quest;
    double least = INFINITY;
    for (size_t i = start; i <= start + width; i++) {
        trial.first = i % pool->count;
        if (!taut_cycle_find(&search->found, &trial, search->pace, error))
            return false;
        if (search->found.cost < least) {
            least = search->found.cost;
            quest->first = trial.first;
        }
    }
    return true;
}

static bool run_round(Search *search, Round round, GError **error)
{
    TautCycleQuest quest = {&search->ground,   search->held,
                            &search->pool,     .most_lines = search->most_lines,
                            round.most_passed, round.band};
    if (!fill_pool(search, round, error) ||
        !choose_first(search, round.n_landmarks > 0, &quest, error))
        return false;
    const TautCertificate *certificate = &search->keeper->certificate;
    for (size_t repair = 0; repair <= MOST_REPAIRS; repair++) {
        if (!taut_cycle_find(&search->found, &quest, search->pace, error))
            return false;
        if (search->found.cost >= search->held->cost * (1 - 1e-6))
            break;
        if (!taut_keeper_offer_cycle(search->keeper, &search->found, search->ground.rim->is_hull,
                                     search->pace, error))
            return false;
        if (certificate->holds) {
            const TautCycle old = *search->held;
            *search->held = search->found;
            search->found = old;
            break;
        }
        for (size_t i = 0; i < certificate->n_faults; i++)
            give_way(search, certificate->faults[i]);
    }
    return true;
}

static bool run_stage(Search *search, bool is_last, GError **error)
{
    const TautRim *rim = search->ground.rim;
    if (!taut_landmarks_choose(&search->landmarks, rim, NULL, 8 * (search->most_lines + 4),
                               &search->dice, search->pace, error))
        return false;
    for (size_t i = 0; i < (is_last ? G_N_ELEMENTS(rounds) : N_EARLY_ROUNDS); i++) {
        if (!run_round(search, rounds[i], error))
            return false;
    }
    return true;
}

static double find_crossing(const TautLine *line, const TautLine *other)
{
    return taut_ways_cross(taut_way(line->at, other->at), other->way) /
           taut_ways_cross(line->way, other->way);
}

/* With the ways of the lines in hand, or else with a box or a triangle of whole numbers. */
static bool begin(Search *search, GError **error)
{
    static const TautVertex box[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    static const TautVertex triangle[] = {{1, 0}, {-1, 1}, {0, -1}};
    TautLines *held = &search->held->lines;
    const size_t count = held->count ? held->count : MIN(search->most_lines, G_N_ELEMENTS(box));
    for (size_t i = 0; i < count; i++) {
        const TautVertex way = held->count ? held->items[i].way : count > 3 ? box[i] : triangle[i];
        if (!taut_candidates_add_support(&search->pool, &search->ground, way, error))
            return false;
    }
    held->count = 0;
    const TautLines *supports = &search->pool;
    for (size_t i = 0; i < supports->count; i++) {
        TautLine line = supports->items[i];
        const double start = find_crossing(&line, &supports->items[(i ? i : supports->count) - 1]);
        const double end = find_crossing(&line, &supports->items[(i + 1) % supports->count]);
        line.middle = (start + end) / 2;
        if (start < end && !taut_lines_append(held, line, error))
            return false;
    }
    taut_lines_sort(held);
    return taut_cycle_settle(search->held, &search->ground, error) &&
           (isinf(search->held->cost) ||
            taut_keeper_offer_cycle(search->keeper, search->held, true, search->pace, error));
}

bool taut_search_enclosure(TautCycle *cycle, const TautRim *rim, size_t most_vertices,
                           TautKeeper *keeper, TautPace *pace, GError **error)
{
    const TautVertex size = taut_way(rim->boxes[1].low, rim->boxes[1].high);
    g_auto(Search) search = {{rim, size.x + size.y, keeper->frame},
                             keeper,
                             pace,
                             .most_lines = most_vertices,
                             .held = cycle};
    if (!begin(&search, error))
        return false;
    const size_t most = MIN(most_vertices, rim->count);
    size_t n_doublings = 0;
    while (most >> n_doublings > FIRST_STAGE)
        n_doublings++;
    for (size_t left = n_doublings + 1; left-- > 0;) {
        search.most_lines = most >> left;
        if (search.most_lines >= cycle->lines.count && !run_stage(&search, left == 0, error))
            return false;
    }
    return true;
}
