#include "source.h"

#include "pixels.h"

static TautBitmap *read_selection(GimpImage *image, uint8_t threshold, const TautProgress *progress,
                                  GError **error)
{
    gboolean any = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    if (!gimp_selection_bounds(image, &any, &left, &top, &right, &bottom) || !any) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  _("Nothing is selected. Make a selection first; for the shape of a layer, use "
                    "Layer > Transparency > Alpha to Selection."));
        return NULL;
    }
    g_autoptr(TautBitmap) bitmap =
        taut_bitmap_new((TautBox){left, top, right - left, bottom - top}, error);
    g_autoptr(GeglBuffer) buffer =
        gimp_drawable_get_buffer(GIMP_DRAWABLE(gimp_image_get_selection(image)));
    /* The selection is linear: read with a gamma, 128 would not be where the ants march. */
    const Surface surface = {buffer, babl_format("Y u8"), {0, 0}};
    if (!bitmap || !pixels_read(surface, threshold, bitmap, progress, error))
        return NULL;
    return g_steal_pointer(&bitmap);
}

static TautBox layer_box(GimpDrawable *layer)
{
    TautBox box = {0, 0, gimp_drawable_get_width(layer), gimp_drawable_get_height(layer)};
    gimp_drawable_get_offsets(layer, &box.x, &box.y);
    return box;
}

/* Asking for alpha alone would be ten times slower than taking it with the colour. */
static const Babl *alpha_last_format(GimpDrawable *layer)
{
    const Babl *native = gimp_drawable_get_format(layer);
    if (babl_format_has_alpha(native) && babl_format_get_type(native, 0) == babl_type("u8"))
        return native;
    return babl_format_with_space("R'G'B'A u8", native);
}

static GPtrArray *list_layers(GimpImage *image, GimpDrawable **drawables, GError **error)
{
    g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables(image);
    g_autoptr(GPtrArray) layers = g_ptr_array_new();
    for (GimpDrawable **next = drawables && *drawables ? drawables : selected; next && *next;
         next++) {
        GimpItem *item = GIMP_IS_LAYER_MASK(*next)
                             ? GIMP_ITEM(gimp_layer_from_mask(GIMP_LAYER_MASK(*next)))
                             : GIMP_ITEM(*next);
        if (!GIMP_IS_LAYER(item) || gimp_item_get_image(item) != image) {
            g_autofree char *name = gimp_item_get_name(GIMP_ITEM(*next));
            taut_fail(error, TAUT_ERROR_ARGUMENT,
                      _("\"%s\" is not a layer of this image. Select a layer to use its alpha."),
                      name);
            return NULL;
        }
        g_ptr_array_add(layers, item);
    }
    if (layers->len == 0) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, _("No layer is selected, so there is no alpha."));
        return NULL;
    }
    return g_steal_pointer(&layers);
}

static TautBitmap *read_alpha(GimpImage *image, GimpDrawable **drawables, uint8_t threshold,
                              const TautProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) layers = list_layers(image, drawables, error);
    if (!layers)
        return NULL;
    TautBox all = {0};
    for (guint i = 0; i < layers->len; i++)
        all = taut_box_union(all, layer_box(layers->pdata[i]));

    g_autoptr(TautBitmap) bitmap = taut_bitmap_new(all, error);
    for (guint i = 0; bitmap && i < layers->len; i++) {
        GimpDrawable *layer = layers->pdata[i];
        const TautBox box = layer_box(layer);
        g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
        const Surface surface = {buffer, alpha_last_format(layer), {box.x, box.y}};
        const TautProgress share = taut_stage_progress(
            &(TautStage){progress, (double)i / layers->len, (i + 1.0) / layers->len});
        if (!pixels_read(surface, threshold, bitmap, &share, error))
            return NULL;
    }
    return g_steal_pointer(&bitmap);
}

TautRegion *source_read(GimpImage *image, GimpDrawable **drawables, Source source,
                        const TautProgress *progress, GError **error)
{
    const TautProgress reading = taut_stage_progress(&(TautStage){progress, 0, 0.7});
    const TautProgress tracing = taut_stage_progress(&(TautStage){progress, 0.7, 1});
    const bool alpha = source.kind == SOURCE_ALPHA;
    g_autoptr(TautBitmap) bitmap =
        alpha ? read_alpha(image, drawables, source.threshold, &reading, error)
              : read_selection(image, source.threshold, &reading, error);
    g_autoptr(TautRegion) region =
        bitmap ? taut_region_new_from_bitmap(bitmap, source.connectivity, &tracing, error) : NULL;
    if (region && taut_region_count_pixels(region) == 0) {
        taut_fail(error, TAUT_ERROR_INPUT,
                  alpha ? _("The layer is too transparent: no alpha reaches the threshold of %d.")
                        : _("The selection is too faint: no pixel reaches the threshold of %d."),
                  source.threshold);
        return NULL;
    }
    return g_steal_pointer(&region);
}
