/* What an operation works on: a region, paths, or both when the paths are the region's outline. */
#pragma once

#include "polygon/polygons.h"
#include "raster/chains.h"

/* Chains that own their words. */
typedef struct {
    TautChain *items;
    size_t count, capacity;
} TautChains;

struct TautInput {
    TautRegion *region;  /* without contours if the paths bound none */
    GError *not_outline; /* why they bound none */
    TautChains paths;
    int32_t connectivity;
};

/* An input without paths or contours, for a reader to fill in. */
TautInput *taut_input_new(int32_t connectivity);

/* Adds a path and returns its word for the caller to write, or NULL on failure. */
char *taut_input_add_path(TautInput *input, TautPoint start, size_t length, size_t line,
                          GError **error);

/* Adds the chain that follows a polyline most closely along pixel edges. */
bool taut_input_add_polyline(TautInput *input, const TautVertex *vertices, size_t count,
                             bool closed, GError **error);

/* The box round the region and the paths. */
TautBox taut_input_get_box(const TautInput *input);

/* Like taut_input_new_from_text(), for chains that a user types: y points down, and a word without
 * coordinates starts at (0, 0). */
TautInput *taut_input_new_from_typed_chains(const char *text, int32_t connectivity, GError **error);
