/* Divides the jewels into the fewest arcs that one line each can separate from the hull. */
#pragma once

#include "jewels/jewel-hull.h"

/* Each arc is given by its first jewel, and ends before the next arc's. */
typedef struct {
    TautJewel *firsts;
    size_t count, capacity;
} TautJewelArcs;

/* The first jewel after `first` that no line separates from the hull together with all between. */
TautJewel taut_turn_past_arc(const TautJewelHull *jewels, TautJewel first);

/* How many longest arcs, laid end to end from `start`, go round: the fewest, or one more. */
size_t taut_turn_count_arcs(const TautJewelHull *jewels, TautJewel start);

/* Sets `arcs`, reusing its memory. Linear in the sides. */
bool taut_turn_find_arcs(const TautJewelHull *jewels, TautJewelArcs *arcs, GError **error);

void taut_jewel_arcs_clear(TautJewelArcs *arcs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautJewelArcs, taut_jewel_arcs_clear)
