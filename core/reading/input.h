/* What an operation works on: a region, paths, or both when the paths are the region's outline. */
#pragma once

#include "raster/chains.h"
#include "reading/scan.h"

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

    /* Of a picture. */
    TautBox canvas;
    TautScale scale;
    GPtrArray *notes; /* may be NULL */
    bool separate;    /* its one label is a mask, whose objects are its islands */
    bool by_alpha;
    bool misread;   /* it looks like a scan, but nothing said how to read it */
    TautScan *scan; /* if it was read as one; the region is then its marks */
};

/* An input without paths or contours, for a reader to fill in. */
TautInput *taut_input_new(int32_t connectivity);

/* Adds a path like `chain`, and returns its word for the caller to write, or NULL on failure. */
char *taut_input_add_path(TautInput *input, TautChain chain, GError **error);

/* Once all paths are added: finds the region that they bound, or else why they bound none. */
void taut_input_enclose(TautInput *input);

/* Whether the input is paths and no region. */
static inline bool taut_input_is_lines(const TautInput *input)
{
    return input->region->n_contours == 0 && input->paths.count > 0;
}

/* The chains whose added last step makes a difference to any result. */
size_t taut_input_count_completed(const TautInput *input);

/* The same input, with its chains as they were given. */
TautInput *taut_input_reopen(TautInput *input, GError **error);
