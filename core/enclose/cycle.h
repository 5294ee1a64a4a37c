/* The cheapest cycle of at most so many lines, out of a pool. */
#pragma once

#include "enclose/lines.h"

/* A polygon as its lines, sorted, with the turn from each to the next. It starts zeroed. */
typedef struct {
    TautLines lines;
    TautTurn *turns;
    size_t turns_capacity;
    double cost; /* infinite if there is no such polygon */
} TautCycle;

/* Finds the turns and the cost from the lines, holds those, and moves their middles to those of the
 * edges. */
bool taut_cycle_settle(TautCycle *cycle, const TautGround *ground, GError **error);
void taut_cycle_clear(TautCycle *cycle);

/* The edge on a line. */
static inline TautVertex taut_cycle_get_start(const TautCycle *cycle, size_t line)
{
    return cycle->turns[(line ? line : cycle->lines.count) - 1].at;
}

static inline TautVertex taut_cycle_get_end(const TautCycle *cycle, size_t line)
{
    return cycle->turns[line].at;
}

/* Only cycles near the one in hand are looked at, which keeps the work linear in its size. */
typedef struct {
    const TautGround *ground;
    const TautCycle *held;
    const TautLines *pool; /* sorted, with the held lines among them */
    size_t first;          /* a line of the pool that the cycle must have */
    size_t most_lines;
    size_t most_passed; /* the held lines that one turn may go past */
    size_t band;        /* how many counts of lines are tried on the way to each */
} TautCycleQuest;

bool taut_cycle_find(TautCycle *found, const TautCycleQuest *quest, TautPace *pace, GError **error);
