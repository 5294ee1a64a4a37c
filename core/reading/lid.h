/* Finds the colour that a scanner's lid has at each place, even where photos hide it. */
#pragma once

#include "reading/scan.h"

/* Sets the scan's lid, `shows_lid` and `colour`, from a smaller copy of its picture. Returns for
 * each cell of the lid whether it lies bare, to be freed with g_free(). */
bool *taut_scan_find_lid(TautScan *scan, const TautColourGrid *picture, const uint32_t *colour);
