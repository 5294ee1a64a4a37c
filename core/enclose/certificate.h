/* Decides in integers whether a polygon is simple and holds the whole squares of some pixels. */
#pragma once

#include "base/ranking.h"
#include "enclose/millionths.h"
#include "raster/runs.h"

/* An edge that cuts a pixel, or that meets another. Edge i starts at vertex i. */
typedef struct {
    size_t edge;
    size_t other; /* the same, if it meets none */
} TautFault;

/* The caller sets `pixels`, which are in reading order, and zeroes the rest. */
typedef struct {
    const TautRuns *pixels;
    bool holds;
    TautFault *faults; /* at most one for each edge; there may be none, although it does not hold */
    size_t n_faults, faults_capacity;

    TautRank *ranks;
    size_t ranks_capacity;
    bool *crossed; /* for each run: whether an odd number of edges pass just before it */
} TautCertificate;

/* The polygon must run clockwise. False only for an error: the answer is in `holds`. */
bool taut_certificate_check(TautCertificate *certificate, const TautSpot *polygon, size_t count,
                            TautPace *pace, GError **error);
void taut_certificate_clear(TautCertificate *certificate);
