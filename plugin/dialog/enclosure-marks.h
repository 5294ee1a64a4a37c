/* The lines of circles and convex pieces. Each stops once the pen has drawn `most`. */
#pragma once

#include "pen.h"

void enclosure_trace_circles(Pen *pen, const TautResult *result, size_t most);
void enclosure_trace_pieces(Pen *pen, const TautResult *result, size_t most);
