/* The pieces of a split as new images, of one layer each. */
#include "cut.h"
#include "draw-parts.h"
#include "failure.h"
#include "progress.h"
#include "scratch.h"

static bool take_resolution(GimpImage *image, GimpImage *model)
{
    double across = 0, down = 0;
    return gimp_image_get_resolution(model, &across, &down) &&
           gimp_image_set_resolution(image, across, down) &&
           gimp_image_set_unit(image, gimp_image_get_unit(model));
}

static bool add_image(Drawing *drawing, const LayerPixels *source, size_t island,
                      const TautProgress *progress, GError **error)
{
    g_auto(Cut) cut = {0};
    if (!cut_plan(&cut, drawing, island, error))
        return false;
    GimpImage *model = drawing->source->image;
    const TautBox canvas = {0, 0, cut.box.width, cut.box.height};
    GimpImage *image = scratch_new_alike(model, canvas);
    if (!image)
        return fail_in_gimp(error);
    g_ptr_array_add(drawing->images, image);

    g_autofree char *name = drawing_name_piece(drawing, island);
    GimpLayer *layer = layer_new(image, name, canvas, error);
    if (!layer)
        return false;
    /* A photo without alpha is exported to any format without a question. */
    const bool opaque = !cut.mask && !gimp_drawable_has_alpha(GIMP_DRAWABLE(drawing->cut)) &&
                        !gimp_layer_get_mask(drawing->cut);
    if (!gimp_image_insert_layer(image, layer, NULL, 0) || !take_resolution(image, model) ||
        (opaque && !gimp_layer_flatten(layer)))
        return fail_in_gimp(error);
    return cut_fill(&cut, drawing, source, layer, progress, error) &&
           ((gimp_drawable_update(GIMP_DRAWABLE(layer), 0, 0, canvas.width, canvas.height) &&
             gimp_image_undo_enable(image)) ||
            fail_in_gimp(error));
}

bool images_prepare(Drawing *drawing, const TautProgress *progress, GError **error)
{
    g_auto(LayerPixels) source = {0};
    drawing->cut = cut_find_layer(drawing->source, error);
    if (!drawing->cut || !layer_pixels_open_as_shown(&source, drawing->cut, error))
        return false;
    drawing->images = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    const size_t count = taut_region_count_islands(taut_result_get_contours(drawing->result));
    for (size_t i = 0; i < count; i++) {
        const TautProgress share = progress_share(&(TautStage){0}, progress, i, count);
        if (!add_image(drawing, &source, i + 1, &share, error) ||
            !taut_progress_report(&share, 1, 1, error))
            return false;
    }
    return true;
}

void images_apply(Drawing *drawing, GPtrArray *items)
{
    drawing->images_are_kept = true;
    for (guint i = 0; i < drawing->images->len; i++) {
        GimpImage *image = drawing->images->pdata[i];
        g_autofree GimpLayer **layers = gimp_image_get_layers(image);
        g_ptr_array_add(items, layers[0]);
        if (drawing->for_user)
            gimp_display_new(image);
    }
}
