/* The order of the steps, and the filters. */
#include "objects/objects.h"

/* Replaces the region, even by NULL. */
static bool step(TautRegion **region, TautRegion *next)
{
    taut_region_unref(*region);
    *region = next;
    return next != NULL;
}

TautRegion *taut_objects_find(TautRegion *region, TautObjectRule rule, TautDropped *dropped,
                              TautPace *pace, GError **error)
{
    /* A label is one object, however far apart its islands lie, until they are separated. */
    const bool regroups = region->label_kind ? rule.separate : rule.gap != TAUT_NO_GAP;
    TautRegion *objects = taut_objects_fill_holes(region, rule.fill_below, pace, error);
    if (!objects ||
        (regroups && !step(&objects, taut_objects_regroup(objects, rule.gap, pace, error))) ||
        !step(&objects,
              taut_objects_filter(objects, rule.min_area, rule.border, dropped, pace, error)))
        return NULL;
    if (rule.by_rows)
        step(&objects, taut_objects_order_by_rows(objects, pace, error));
    return objects;
}

static bool reaches_edge(TautBox box, TautBox picture)
{
    return box.x <= picture.x || box.y <= picture.y ||
           box.x + box.width >= picture.x + picture.width ||
           box.y + box.height >= picture.y + picture.height;
}

TautRegion *taut_objects_filter(TautRegion *region, uint64_t min_area, TautBox border,
                                TautDropped *dropped, TautPace *pace, GError **error)
{
    const bool by_border = !taut_box_is_empty(border);
    if (min_area <= 1 && !by_border)
        return taut_region_ref(region);
    g_autoptr(TautRegion) kept = taut_region_new_like(region);
    for (TautShape object = {.region = region}; taut_shape_next_island(&object);) {
        uint64_t area = 0;
        TautBox box = {0};
        if (!taut_shape_sum_pixels(object, &area, pace, error) ||
            (by_border && !taut_shape_find_box(object, &box, pace, error)))
            return NULL;
        if (area < min_area) {
            dropped->small++;
        } else if (by_border && reaches_edge(box, border)) {
            dropped->at_border++;
        } else {
            kept->n_pixels += area;
            if (!taut_region_add_shape(kept, object, false, pace, error))
                return NULL;
        }
    }
    return g_steal_pointer(&kept);
}
