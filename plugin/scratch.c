/* Makes and fills scratch images. */
#include "scratch.h"

#include "filters.h"

static Scratch *new_of_type(GimpImage *model, TautBox size, GimpImageBaseType type)
{
    Scratch *scratch = gimp_image_new_with_precision(size.width, size.height, type,
                                                     gimp_image_get_precision(model));
    if (!scratch)
        return NULL;
    gimp_image_undo_disable(scratch);
    GimpColorProfile *profile = gimp_image_get_color_profile(model);
    if (profile) {
        gimp_image_set_color_profile(scratch, profile);
        g_object_unref(profile);
    }
    return scratch;
}

Scratch *scratch_new(GimpImage *model, TautBox size)
{
    return new_of_type(model, size,
                       gimp_image_get_base_type(model) == GIMP_GRAY ? GIMP_GRAY : GIMP_RGB);
}

Scratch *scratch_new_alike(GimpImage *model, TautBox size)
{
    const GimpImageBaseType type = gimp_image_get_base_type(model);
    Scratch *scratch = new_of_type(model, size, type);
    if (scratch && type == GIMP_INDEXED)
        gimp_image_set_palette(scratch, gimp_image_get_palette(model));
    return scratch;
}

void scratch_free(Scratch *scratch)
{
    gimp_image_delete(scratch);
}

/* When GIMP 3.0.4 copies a group to another image, the filters inside still point at the first, and
 * crash GIMP once that is gone. A second copy mends them. */
GimpLayer *scratch_hand_over(GimpLayer *layer, GimpImage *image)
{
    GimpLayer *first = gimp_layer_new_from_drawable(GIMP_DRAWABLE(layer), image);
    if (!first || !layer_holds_filters(layer))
        return first;
    GimpLayer *second = gimp_layer_copy(first);
    gimp_item_delete(GIMP_ITEM(first));
    return second;
}

GimpLayer *scratch_add_copy(Scratch *scratch, GimpLayer *layer)
{
    GimpLayer *copy = gimp_layer_new_from_drawable(GIMP_DRAWABLE(layer), scratch);
    if (!copy || !gimp_image_insert_layer(scratch, copy, NULL, 0))
        return NULL;
    GimpItem *item = GIMP_ITEM(copy);
    gimp_item_set_lock_content(item, FALSE);
    gimp_item_set_lock_position(item, FALSE);
    gimp_item_set_lock_visibility(item, FALSE);
    gimp_item_set_visible(item, TRUE);
    return copy;
}
