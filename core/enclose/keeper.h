/* Puts the polygons of the search on the grid, has them certified, and keeps the best. */
#pragma once

#include "enclose/certificate.h"
#include "enclose/cycle.h"

typedef struct {
    TautSpot *items;
    size_t count, capacity;
} TautSpots;

/* The caller sets the first two and the certificate's pixels, and zeroes the rest. */
typedef struct {
    TautPoint origin; /* of the rims */
    TautExtent frame; /* from there */
    TautCertificate certificate;

    TautSpots trial, best;
    TautWide best_area;
    bool is_framed;
} TautKeeper;

/* Whether it passes is left in the certificate, whose edges then are the cycle's lines. */
bool taut_keeper_offer_cycle(TautKeeper *keeper, const TautCycle *cycle, bool convex,
                             TautPace *pace, GError **error);

/* The same for corners that are on the grid and within the frame. */
bool taut_keeper_offer_corners(TautKeeper *keeper, const TautVertex *corners, size_t count,
                               TautPace *pace, GError **error);

/* Appends the best, from its first vertex in reading order and without straight ones. */
bool taut_keeper_hand_over(const TautKeeper *keeper, TautPolygons *polygons, uint32_t island,
                           GError **error);

void taut_keeper_clear(TautKeeper *keeper);
