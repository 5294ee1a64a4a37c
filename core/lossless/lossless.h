/* Polygons with few vertices that lose no pixel. */
#pragma once

#include "lossless/pins.h"

typedef struct {
    TautStation *items;
    size_t count, capacity;
} TautStations;

bool taut_stations_append(TautStations *path, const TautStation *more, size_t count,
                          GError **error);

/* Appends the vertices of a path down a sleeve; for a closed contour, with the first again a lap
 * on. Paths down the sleeves of one region have every pixel centre on the same side as its contours
 * do, are simple, and touch only where open ones end.
 *
 * Coordinates are whole thousandths of a pixel, and stay valid when rounded to doubles. No vertex
 * is more than 3/4 of a pixel, in x or in y, from a corner that its contour passes. Where two pins
 * meet at a corner contact, the later one steps back by a few thousandths. Linear in the steps. */
bool taut_lossless_add_path(TautStations *path, const TautSleeve *sleeve, TautPinRule rule,
                            TautPace *pace, GError **error);

/* Drops the straight-through vertices of a path, and returns how many are left. */
size_t taut_lossless_tidy(TautStation *vertices, size_t n_vertices, const TautSleeve *sleeve);

/* A closed path with only its square corners pinned, as smooth curves start from. */
typedef struct {
    const TautContour *contour;
    const TautStation *vertices;
    size_t count;
    TautPace *pace;
} TautLosslessRing;

typedef struct {
    bool (*take)(void *data, TautLosslessRing ring, GError **error);
    void *data;
} TautLosslessVisitor;

/* Hands over one for each contour. The rings of a label keep clear only of each other. */
bool taut_lossless_visit(const TautRegion *region, TautLosslessVisitor visitor,
                         const TautProgress *progress, GError **error);
