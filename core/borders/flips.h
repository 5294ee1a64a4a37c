/* The centres between some steps and the edges that replace them. The two close a loop, and where
 * that crosses a row, the centres flip between their own side and the other. */
#pragma once

#include "borders/network.h"
#include "raster/runs.h"

typedef struct {
    int32_t x;
    bool is_there;
} TautCrossing;

/* It starts zeroed. Once a loop is closed, the centres in it are those in an odd number of the
 * runs. Most crossings fall together, and leave no run. */
typedef struct {
    TautRuns runs;
    TautRuns on_edges;     /* the centres that lie on the edges */
    TautCrossing *waiting; /* for each row: one that has not yet met its fellow */
    int32_t first_row;
} TautFlips;

bool taut_flips_open(TautFlips *flips, const TautNetwork *network, GError **error);
void taut_flips_clear(TautFlips *flips);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautFlips, taut_flips_clear)

/* Forgets the runs, and begins a loop on a border. */
void taut_flips_begin(TautFlips *flips, const TautBorder *border);

/* Adds the edge between two vertices of its path, and the steps between their cells. The border's
 * ring gets the centres on the edge. Returns the steps, or SIZE_MAX on failure. */
size_t taut_flips_add(TautFlips *flips, const TautNetwork *network, const TautBorder *border,
                      const TautStation *from, const TautStation *to, GError **error);

/* Closes the loop at a vertex where it begins or ends, by the way to its cell's corner. It must
 * follow taut_flips_add(). */
void taut_flips_close(TautFlips *flips, const TautStation *vertex);
