/* Tells what lies on a scanner's lid from the lid. */
#pragma once

#include "reading/scan.h"

/* Sets the scan's noise, cut, marks and contrast. `picture` is its copy in cells, and is spoilt.
 * `bare` is what taut_scan_find_lid() gave. */
bool taut_scan_mark(TautScan *scan, TautColourGrid *picture, const bool *bare, GError **error);
