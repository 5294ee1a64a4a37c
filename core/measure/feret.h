/* Feret widths: what calipers measure. */
#pragma once

#include "measure/measure.h"
#include "polygon/polygons.h"

/* Sets the three Feret columns from the hull of the pixel centres. `corners` is working memory. */
bool taut_feret_measure(TautRing hull, TautPoints *corners, TautMeasurement *row, GError **error);
