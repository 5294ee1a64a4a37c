#include "draw-parts.h"
#include "formats/palette.h"
#include "pixels.h"

#define PAINT_FORMAT "R'G'B'A u8"

typedef struct {
    Stencil items[TAUT_MAX_INKS];
    size_t count;
    TautBox box; /* round them all */
} Stencils;

static void clear_stencils(Stencils *stencils)
{
    for (size_t i = 0; i < stencils->count; i++)
        taut_bitmap_free(stencils->items[i].bitmap);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stencils, clear_stencils)

/* An ink without a colour of its own takes `fallback`, or else the foreground colour. */
static bool make_stencils(Stencils *stencils, const TautResult *result, const char *fallback,
                          GError **error)
{
    g_auto(TautInks) inks = {0};
    if (!taut_result_paint(result, &inks, error))
        return false;
    for (size_t i = 0; i < inks.count; i++) {
        Stencil *stencil = &stencils->items[stencils->count++];
        stencil->bitmap = taut_runs_to_bitmap(&inks.items[i].runs, error);
        if (!stencil->bitmap)
            return false;
        stencils->box = taut_box_union(stencils->box, stencil->bitmap->box);

        const char *css = inks.items[i].colour ? inks.items[i].colour : fallback;
        GeglColor *colour = css ? gegl_color_new(css) : gimp_context_get_foreground();
        gegl_color_get_pixel(colour, babl_format(PAINT_FORMAT), stencil->pixel);
        g_object_unref(colour);
    }
    return true;
}

static GimpDrawable *add_layer(Drawing *drawing, const char *name, TautBox box, GError **error)
{
    static const GimpImageType types[] = {
        [GIMP_RGB] = GIMP_RGBA_IMAGE,
        [GIMP_GRAY] = GIMP_GRAYA_IMAGE,
        [GIMP_INDEXED] = GIMP_INDEXEDA_IMAGE,
    };
    if (!taut_bitmap_check_size(box.width, 0, error) ||
        !taut_bitmap_check_size(0, box.height, error))
        return NULL;
    GimpImage *image = drawing->source->image;
    GimpLayer *layer =
        gimp_layer_new(image, name, box.width, box.height, types[gimp_image_get_base_type(image)],
                       100, GIMP_LAYER_MODE_NORMAL);
    if (layer)
        g_ptr_array_add(drawing->layers, layer);
    if (!layer || !gimp_layer_set_offsets(layer, box.x, box.y)) {
        fail_in_gimp(error);
        return NULL;
    }
    return GIMP_DRAWABLE(layer);
}

/* The layer covers at least `extent`. With nothing to paint, none is made. */
static bool paint_layer(Drawing *drawing, const TautResult *result, const char *name,
                        const char *colour, TautBox extent, const TautProgress *progress,
                        GError **error)
{
    g_auto(Stencils) stencils = {0};
    if (!make_stencils(&stencils, result, colour, error))
        return false;
    if (taut_box_is_empty(stencils.box))
        return true;
    const TautBox box = taut_box_union(extent, stencils.box);
    GimpDrawable *layer = add_layer(drawing, name, box, error);
    if (!layer)
        return false;
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
    const Surface surface = {buffer, babl_format(PAINT_FORMAT), {box.x, box.y}};
    return pixels_write(surface, stencils.box, stencils.items, stencils.count, progress, error);
}

static bool cut_layer(Drawing *drawing, const TautResult *piece, const char *name, Surface from,
                      GError **error)
{
    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(piece, error);
    GimpDrawable *layer = bitmap ? add_layer(drawing, name, bitmap->box, error) : NULL;
    if (!layer)
        return false;
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
    const Surface to = {buffer, gimp_drawable_get_format(layer), {bitmap->box.x, bitmap->box.y}};
    pixels_copy(from, to, bitmap);
    return true;
}

static bool open_layer_to_cut(const Source *source, Surface *surface, GError **error)
{
    g_autoptr(GPtrArray) layers = source_list_layers(source, error);
    if (!layers)
        return false;
    if (layers->len > 1)
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("Select just one layer or group to split."));
    const TautBox box = drawable_box(layers->pdata[0]);
    *surface = (Surface){gimp_drawable_get_buffer(layers->pdata[0]), NULL, {box.x, box.y}};
    return true;
}

static bool prepare_pieces(Drawing *drawing, const TautProgress *progress, GError **error)
{
    const TautRegion *pieces = drawing->result->contours;
    Surface from = {0};
    if (drawing->result->operation->gives == TAUT_GIVES_CUTOUTS &&
        !open_layer_to_cut(drawing->source, &from, error))
        return false;
    g_autoptr(GeglBuffer) buffer = from.buffer;

    for (TautShape island = {.region = pieces}; taut_shape_next_island(&island);) {
        const uint32_t number = taut_shape_first_island(island);
        g_autofree char *name = drawing_name_piece(drawing, number);
        g_autoptr(TautResult) piece = taut_result_new_for_piece(island, error);
        if (!piece ||
            !(buffer ? cut_layer(drawing, piece, name, from, error)
                     : paint_layer(drawing, piece, name, taut_piece_colour(number - 1),
                                   (TautBox){0}, NULL, error)) ||
            !taut_progress_report(progress, (double)island.end, (double)pieces->n_contours, error))
            return false;
    }
    return true;
}

bool layers_prepare(Drawing *drawing, const TautProgress *progress, GError **error)
{
    const TautResult *result = drawing->result;
    GimpImage *image = drawing->source->image;
    if (gimp_image_get_floating_sel(image)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("Anchor the floating selection before making a new layer."));
    }
    drawing->layers = g_ptr_array_new();
    const bool prepared = taut_result_is_in_pieces(result)
                              ? prepare_pieces(drawing, progress, error)
                              : paint_layer(drawing, result, _(result->operation->result_name),
                                            NULL, canvas_of(image), progress, error);
    if (drawing->layers->len == 0)
        drawing->target = TARGET_NONE;
    return prepared;
}

bool layers_apply(Drawing *drawing, GPtrArray *items)
{
    GimpImage *image = drawing->source->image;
    GimpLayer *group = NULL;
    if (taut_result_is_in_pieces(drawing->result)) {
        group = GIMP_LAYER(gimp_group_layer_new(image, _(drawing->result->operation->result_name)));
        if (!group || !gimp_image_insert_layer(image, group, NULL, 0))
            return false;
    }
    bool applied = true;
    gimp_image_freeze_layers(image);
    /* From the last up: GIMP takes ten times as long to add each at the bottom. */
    for (guint i = drawing->layers->len; applied && i-- > 0;) {
        applied = gimp_image_insert_layer(image, drawing->layers->pdata[i], group, 0);
        if (applied)
            g_ptr_array_insert(items, 0, g_steal_pointer(&drawing->layers->pdata[i]));
    }
    gimp_image_thaw_layers(image);
    return applied;
}
