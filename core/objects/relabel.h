/* Hands the labels of some regions on to one that was made from them. */
#pragma once

#include "raster/region.h"

/* Cuts the region along the borders of the labels, and gives each pixel the label of the first
 * source that has one there, or else 0. */
TautRegion *taut_region_cut_by_labels(const TautRegion *region, TautRegion *const *sources,
                                      size_t count, GError **error);

/* For faces, none of which lies across such a border. */
bool taut_region_take_labels(TautRegion *faces, TautRegion *const *sources, size_t count,
                             GError **error);

/* That of the first that has any. */
TautLabelKind taut_regions_find_label_kind(TautRegion *const *sources, size_t count);
