/* A filter inside a group can make the group's buffer larger than the group, and libgimp dies when
 * it reads such a buffer. So that group is rendered in a scratch image, and the render is read. */
#include "layer-pixels.h"

#include "failure.h"
#include "filters.h"
#include "scratch.h"

static void strip_look(GimpLayer *layer)
{
    g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters(GIMP_DRAWABLE(layer));
    for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
        gimp_drawable_filter_delete(*filter);
    if (gimp_layer_get_mask(layer))
        gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD);
    gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL);
    gimp_layer_set_opacity(layer, 100);
}

/* The new layer belongs to the group's image, but is not in it. */
static GimpLayer *render_group(GimpLayer *group, TautBox box)
{
    GimpImage *image = gimp_item_get_image(GIMP_ITEM(group));
    g_autoptr(Scratch) scratch = scratch_new(image, canvas_of(image));
    GimpLayer *copy = scratch ? scratch_add_copy(scratch, group) : NULL;
    if (!copy)
        return NULL;
    strip_look(copy);
    return gimp_image_resize(scratch, box.width, box.height, -box.x, -box.y)
               ? gimp_layer_new_from_visible(scratch, image, "")
               : NULL;
}

bool layer_pixels_open(LayerPixels *pixels, GimpLayer *layer, GError **error)
{
    const TautBox box = drawable_box(GIMP_DRAWABLE(layer));
    if (layer_holds_filters(layer)) {
        layer = pixels->stand_in = render_group(layer, box);
        if (!layer)
            return fail_in_gimp(error);
    }
    pixels->surface = surface_open(GIMP_DRAWABLE(layer), box);
    return true;
}

void layer_pixels_close(LayerPixels *pixels)
{
    surface_close(&pixels->surface);
    if (pixels->stand_in)
        gimp_item_delete(GIMP_ITEM(g_steal_pointer(&pixels->stand_in)));
}
