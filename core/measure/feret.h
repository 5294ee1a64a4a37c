/* Feret widths: what calipers measure. */
#pragma once

#include "measure/measure.h"
#include "polygon/polygons.h"

/* Sets the three Feret columns from the ring of taut_hull_widen(). */
void taut_feret_measure(TautRing corners, TautMeasurement *row);
