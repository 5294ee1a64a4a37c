/* A shortest path with a limit on its steps, from the first line round the rim and back to it. Each
 * stop has the least cost of getting there with at most k lines, for a band of k. */
#include "enclose/cycle.h"

enum {
    LANES = 4,
    WIDEST_BAND = 48,
};

/* A vertex is not worth less area than this. */
static const double vertex_cost = 1.0 / 64;

bool taut_cycle_settle(TautCycle *cycle, const TautGround *ground, GError **error)
{
    const size_t count = cycle->lines.count;
    TautLine *lines = cycle->lines.items;
    TautTurn *turns = taut_grow(cycle->turns, &cycle->turns_capacity, count, sizeof *turns, error);
    if (!turns)
        return false;
    cycle->turns = turns;
    cycle->cost = 0;
    for (size_t i = 0; i < count; i++) {
        turns[i] = (TautTurn){.at = lines[i].at};
        const bool meet =
            taut_lines_turn(ground, &lines[i], &lines[(i + 1) % count], i + 1 == count, &turns[i]);
        cycle->cost += meet ? turns[i].cost + vertex_cost : INFINITY;
    }
    for (size_t i = 0; i < count; i++) {
        lines[i].is_held = true;
        if (isfinite(cycle->cost))
            lines[i].middle = (turns[(i ? i : count) - 1].start + turns[i].end) / 2;
    }
    return true;
}

void taut_cycle_clear(TautCycle *cycle)
{
    taut_lines_clear(&cycle->lines);
    g_free(cycle->turns);
}

typedef struct {
    const TautLine *line;
    size_t n_passed; /* the held lines since the first stop */
    size_t fewest;   /* the count of lines at which its band starts */
    bool has_wrapped;
} Stop;

typedef struct {
    const TautCycleQuest *quest;
    Stop *stops; /* the first comes again as the last */
    size_t n_stops, band;
    float *costs; /* a band for each stop */
} Route;

/* The excess of a smooth pocket falls with the square of its vertices, so new ones do most good
 * where they are shared out by the cube root of the areas. This is near that, and the same
 * everywhere. */
static double weigh(const TautTurn *turn)
{
    return sqrt(sqrt(turn->cost + vertex_cost));
}

static void place_stops(Route *route)
{
    const TautCycleQuest *quest = route->quest;
    const TautLines *pool = quest->pool;
    const size_t n_held = quest->held->lines.count;
    g_assert(n_held > 0);
    size_t next_held = 0;
    double whole = 0, weight = 0;
    for (size_t i = 0; i <= quest->first; i++)
        next_held += pool->items[i].is_held;
    for (size_t i = 0; i < n_held; i++)
        whole += weigh(&quest->held->turns[i]);

    const double n_more = (double)quest->most_lines - (double)n_held;
    const double highest = (double)(MAX(quest->most_lines + 1, route->band) - route->band);
    for (size_t i = 0, n_passed = 0; i < route->n_stops; i++) {
        const bool has_wrapped = quest->first + i >= pool->count;
        const TautLine *line = &pool->items[quest->first + i - (has_wrapped ? pool->count : 0)];
        if (i > 0 && line->is_held)
            weight += weigh(&quest->held->turns[(next_held + n_held - 1 + n_passed++) % n_held]);
        const double fewest =
            (double)n_passed + n_more * weight / whole + 1 - (double)route->band / 2;
        route->stops[i] = (Stop){line, n_passed, (size_t)CLAMP(fewest, 0, highest), has_wrapped};
    }
}

static bool find_turn(const Route *route, const Stop *from, const Stop *to, float *cost)
{
    TautTurn turn;
    if (!taut_lines_turn(route->quest->ground, from->line, to->line,
                         from->has_wrapped != to->has_wrapped, &turn))
        return false;
    *cost = (float)(turn.cost + vertex_cost);
    return true;
}

static void relax(float *restrict costs, const float *restrict before, float more, size_t band)
{
    for (size_t first = 0; first < band; first += LANES) {
        for (size_t lane = first; lane < first + LANES; lane++)
            costs[lane] = MIN(before[lane] + more, costs[lane]);
    }
}

/* Returns how many turns it tried. */
static size_t leave_stop(const Route *route, size_t index)
{
    const size_t band = route->band;
    const float *costs = route->costs + index * band;
    if (isinf(costs[band - 1]))
        return 1;
    /* By the count after the turn. Below the band there is no way, and above it the last will do.
     */
    float before[2 * WIDEST_BAND + 1] = {INFINITY};
    for (size_t k = 0; k < 2 * band; k++)
        before[k + 1] = costs[MIN(k, band - 1)];

    const Stop *from = &route->stops[index];
    const size_t most_passed = from->n_passed + route->quest->most_passed;
    size_t next = index + 1;
    for (; next < route->n_stops && route->stops[next].n_passed <= most_passed; next++) {
        const Stop *to = &route->stops[next];
        float cost = 0;
        if (find_turn(route, from, to, &cost))
            relax(route->costs + next * band, before + MIN(to->fewest - from->fewest, band), cost,
                  band);
    }
    return next - index;
}

/* The stop before this one on the best way with `n_lines`, which it lowers to what that has. */
static size_t step_back(const Route *route, size_t index, size_t *n_lines)
{
    const Stop *to = &route->stops[index];
    const size_t n_before = *n_lines - 1;
    size_t best = 0;
    float least = INFINITY;
    for (size_t i = index; i-- > 0;) {
        const Stop *from = &route->stops[i];
        if (from->n_passed + route->quest->most_passed < to->n_passed)
            break;
        float cost = 0;
        if (n_before < from->fewest || !find_turn(route, from, to, &cost))
            continue;
        const size_t k = MIN(n_before - from->fewest, route->band - 1);
        if (route->costs[i * route->band + k] + cost < least) {
            least = route->costs[i * route->band + k] + cost;
            best = i;
            *n_lines = from->fewest + k;
        }
    }
    return best;
}

static bool follow_back(const Route *route, TautCycle *found, GError **error)
{
    size_t index = route->n_stops - 1;
    const size_t fewest = route->stops[index].fewest;
    size_t n_lines = MIN(route->quest->most_lines, fewest + route->band - 1);
    found->lines.count = 0;
    found->cost = INFINITY;
    if (isinf(route->costs[index * route->band + n_lines - fewest]))
        return true;
    while (index > 0) {
        if (!taut_lines_append(&found->lines, *route->stops[index].line, error))
            return false;
        index = step_back(route, index, &n_lines);
    }
    taut_lines_sort(&found->lines);
    return taut_cycle_settle(found, route->quest->ground, error);
}

bool taut_cycle_find(TautCycle *found, const TautCycleQuest *quest, TautPace *pace, GError **error)
{
    const size_t n_stops = quest->pool->count + 1;
    const size_t wanted = MIN(MIN(quest->band, WIDEST_BAND), quest->most_lines + 1);
    const size_t band = (wanted + LANES - 1) / LANES * LANES;
    g_autofree Stop *stops = taut_allocate(n_stops, sizeof *stops, error);
    g_autofree float *costs = stops ? taut_allocate(n_stops * band, sizeof *costs, error) : NULL;
    if (!costs)
        return false;
    Route route = {quest, stops, n_stops, band, costs};
    place_stops(&route);
    for (size_t i = band; i < n_stops * band; i++)
        costs[i] = INFINITY;
    for (size_t i = 0; i + 1 < n_stops; i++) {
        if (!taut_pace_advance(pace, leave_stop(&route, i) / 8 + 1, error))
            return false;
    }
    return follow_back(&route, found, error);
}
