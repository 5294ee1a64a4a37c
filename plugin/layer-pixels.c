/* A filter inside a group can make the group's buffer larger than the group, and libgimp dies when
 * it reads such a buffer. So that group is rendered in a scratch image, and the render is read. So
 * is a layer that is wanted as it shows. */
#include "layer-pixels.h"

#include "failure.h"
#include "filters.h"
#include "scratch.h"

static void strip_filters_and_mask(GimpLayer *layer)
{
    g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters(GIMP_DRAWABLE(layer));
    for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
        gimp_drawable_filter_delete(*filter);
    if (gimp_layer_get_mask(layer))
        gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD);
}

/* The new layer belongs to the layer's image, but is not in it. */
static GimpLayer *render(GimpLayer *layer, TautBox box, bool as_shown)
{
    GimpImage *image = gimp_item_get_image(GIMP_ITEM(layer));
    g_autoptr(Scratch) scratch = scratch_new(image, canvas_of(image));
    GimpLayer *copy = scratch ? scratch_add_copy(scratch, layer) : NULL;
    if (!copy)
        return NULL;
    if (!as_shown)
        strip_filters_and_mask(copy);
    gimp_layer_set_mode(copy, GIMP_LAYER_MODE_NORMAL);
    gimp_layer_set_opacity(copy, 100);
    return gimp_image_resize(scratch, box.width, box.height, -box.x, -box.y)
               ? gimp_layer_new_from_visible(scratch, image, "")
               : NULL;
}

static bool open_pixels(LayerPixels *pixels, GimpLayer *layer, bool as_shown, GError **error)
{
    const TautBox box = drawable_box(GIMP_DRAWABLE(layer));
    if (as_shown || layer_holds_filters(layer)) {
        layer = pixels->stand_in = render(layer, box, as_shown);
        if (!layer)
            return fail_in_gimp(error);
    }
    pixels->surface = surface_open(GIMP_DRAWABLE(layer), box);
    return true;
}

bool layer_pixels_open(LayerPixels *pixels, GimpLayer *layer, GError **error)
{
    return open_pixels(pixels, layer, false, error);
}

bool layer_pixels_open_as_shown(LayerPixels *pixels, GimpLayer *layer, GError **error)
{
    pixels->is_filtered = layer_has_filters(layer);
    return open_pixels(pixels, layer, pixels->is_filtered || gimp_layer_get_mask(layer), error);
}

void layer_pixels_close(LayerPixels *pixels)
{
    surface_close(&pixels->surface);
    if (pixels->stand_in)
        gimp_item_delete(GIMP_ITEM(g_steal_pointer(&pixels->stand_in)));
}
