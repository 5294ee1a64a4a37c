/* Where photos lie so close and so nearly parallel that one rectangle fits them all. */
#pragma once

#include "photos/edges.h"

/* Finds a narrow frame that crosses `frame`, and parts two photos. */
bool taut_seam_find(const TautGlass *glass, const TautFrame *frame, const TautEdges *edges,
                    TautFrame *seam);

/* Whether the colour changes all along a line that lies so far outside side k. */
bool taut_seam_runs_along(const TautGlass *glass, const TautFrame *frame, size_t k, double outside);
