/* From a scan to the rectangles of what lies on it. */
#pragma once

#include "objects/objects.h"
#include "reading/scan.h"

typedef struct {
    TautRectangle rectangle; /* from the corner of the scan's canvas; its sides may be fractions */
    bool fitted;             /* to straight edges; else it is the least round some pixels */
} TautFind;

typedef struct {
    TautFind *items;
    size_t count;
    bool is_all; /* one of them is the whole glass */
} TautFinds;

/* What is shorter than this is dust, in a picture of that size. */
double taut_search_find_least(TautBox canvas, uint64_t min_area);

/* Of the rule it follows `gap`, `min_area` and `border`. It adds to `dropped`. The finds come in no
 * order, and their items are to be freed even after a failure. */
bool taut_search_scan(const TautScan *scan, TautObjectRule rule, TautFinds *finds,
                      TautDropped *dropped, TautPace *pace, GError **error);
