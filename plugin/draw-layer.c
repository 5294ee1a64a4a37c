/* Paints a result on a new layer, and puts that layer or a group of pieces into the image. */
#include "draw-parts.h"
#include "failure.h"
#include "pixels.h"

GimpLayer *layer_new(GimpImage *image, const char *name, TautBox box, GError **error)
{
    static const GimpImageType types[] = {
        [GIMP_RGB] = GIMP_RGBA_IMAGE,
        [GIMP_GRAY] = GIMP_GRAYA_IMAGE,
        [GIMP_INDEXED] = GIMP_INDEXEDA_IMAGE,
    };
    if (!taut_bitmap_check_size(box.width, 0, error) ||
        !taut_bitmap_check_size(0, box.height, error))
        return NULL;
    GimpLayer *layer =
        gimp_layer_new(image, name, box.width, box.height, types[gimp_image_get_base_type(image)],
                       100, GIMP_LAYER_MODE_NORMAL);
    if (layer && gimp_layer_set_offsets(layer, box.x, box.y))
        return layer;
    fail_in_gimp(error);
    if (layer)
        gimp_item_delete(GIMP_ITEM(layer));
    return NULL;
}

/* Straight into the layer's format: by way of 8-bit sRGB, a colour would be clipped and rounded. */
static Stencil make_stencil(TautInk ink, const char *fallback, const Babl *format)
{
    Stencil stencil = {.mask = ink.mask};
    const char *css = ink.colour ? ink.colour : fallback;
    GeglColor *colour = css ? gegl_color_new(css) : gimp_context_get_foreground();
    gegl_color_get_pixel(colour, format, stencil.pixel);
    g_object_unref(colour);
    return stencil;
}

bool layer_paint(const Painting *painting, GimpLayer **layer, const TautProgress *progress,
                 GError **error)
{
    g_autoptr(GArray) inks = taut_result_paint(painting->result, error);
    if (!inks)
        return false;
    TautBox painted = {0};
    for (guint i = 0; i < inks->len; i++)
        painted = taut_box_union(painted, taut_mask_get_box(g_array_index(inks, TautInk, i).mask));
    if (taut_box_is_empty(painted))
        return true;
    if (!taut_bitmap_check_size(painted.width, painted.height, error))
        return false;
    const TautBox box = taut_box_union(painting->extent, painted);
    *layer = layer_new(painting->image, painting->name, box, error);
    if (!*layer)
        return false;

    g_auto(Surface) surface = surface_open(GIMP_DRAWABLE(*layer), box);
    g_autofree Stencil *stencils = g_new(Stencil, inks->len);
    for (guint i = 0; i < inks->len; i++)
        stencils[i] =
            make_stencil(g_array_index(inks, TautInk, i), painting->colour, surface.format);
    return pixels_write(surface, painted, stencils, inks->len, progress, error);
}

/* The others paint marks of their own. */
static bool paints_labels(const TautResult *result)
{
    const TautResultKind kind = taut_result_get_kind(result);
    return taut_result_get_label_kind(result) && kind != TAUT_RESULT_VERDICT &&
           kind != TAUT_RESULT_TABLE && kind != TAUT_RESULT_TAUT_POLYGONS;
}

bool layers_prepare(Drawing *drawing, const TautProgress *progress, GError **error)
{
    GimpImage *image = drawing->source->image;
    if (gimp_image_get_floating_sel(image)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("Anchor the floating selection before making a new layer."));
    }
    const Painting painting = {image, drawing->result, drawing->name, .extent = canvas_of(image)};
    const bool prepared = taut_kind_is_in_pieces(taut_result_get_kind(drawing->result))
                              ? pieces_prepare(drawing, progress, error)
                          : paints_labels(drawing->result)
                              ? labels_paint(&painting, &drawing->layer, progress, error)
                              : layer_paint(&painting, &drawing->layer, progress, error);
    if (!drawing->layer)
        drawing->target = TARGET_NONE;
    return prepared;
}

static bool insert_loose_pieces(Drawing *drawing, GimpLayer *group)
{
    GimpImage *image = drawing->source->image;
    gimp_image_freeze_layers(image);
    while (
        drawing->n_loose > 0 &&
        gimp_image_insert_layer(image, GIMP_LAYER(drawing->pieces[drawing->n_loose - 1]), group, 0))
        drawing->n_loose--;
    gimp_image_thaw_layers(image);
    return drawing->n_loose == 0;
}

bool layers_apply(Drawing *drawing, GPtrArray *items)
{
    GimpImage *image = drawing->source->image;
    GimpItem *replaced = drawing->for_user ? GIMP_ITEM(drawing->cut) : NULL;
    GimpLayer *parent = replaced ? GIMP_LAYER(gimp_item_get_parent(replaced)) : NULL;
    const gint position = replaced ? gimp_image_get_item_position(image, replaced) : 0;

    /* Undo goes back to the layers that are selected now. */
    ants_show(drawing->source->ants);
    if (!gimp_image_insert_layer(image, drawing->layer, parent, position))
        return false;
    GimpItem *made = GIMP_ITEM(g_steal_pointer(&drawing->layer));
    if (drawing->n_loose > 0 && !insert_loose_pieces(drawing, GIMP_LAYER(made)))
        return false;
    if (replaced)
        gimp_item_set_visible(replaced, FALSE);
    for (GimpItem **item = drawing->pieces ? drawing->pieces : (GimpItem *[]){made, NULL}; *item;
         item++)
        g_ptr_array_add(items, *item);
    return true;
}
