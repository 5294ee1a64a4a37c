/* Looks for live filters. */
#include "filters.h"

bool layer_has_filters(GimpLayer *layer)
{
    g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters(GIMP_DRAWABLE(layer));
    return filters && filters[0];
}

bool layer_holds_filters(GimpLayer *layer)
{
    g_autoptr(GQueue) pending = g_queue_new();
    for (GimpItem *item = GIMP_ITEM(layer); item; item = g_queue_pop_head(pending)) {
        g_autofree GimpItem **children =
            GIMP_IS_GROUP_LAYER(item) ? gimp_item_get_children(item) : NULL;
        for (GimpItem **child = children; child && *child; child++) {
            if (layer_has_filters(GIMP_LAYER(*child)))
                return true;
            g_queue_push_tail(pending, *child);
        }
    }
    return false;
}
