/* Results as new layers: painted, or cut out of the source. */
#include "draw-parts.h"
#include "pixels.h"

#define PAINT_FORMAT "R'G'B'A u8"

/* An ink without a colour of its own takes `fallback`, or else the foreground colour. */
static Stencil make_stencil(TautInk ink, const char *fallback)
{
    Stencil stencil = {.mask = ink.mask};
    const char *css = ink.colour ? ink.colour : fallback;
    GeglColor *colour = css ? gegl_color_new(css) : gimp_context_get_foreground();
    gegl_color_get_pixel(colour, babl_format(PAINT_FORMAT), stencil.pixel);
    g_object_unref(colour);
    return stencil;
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
    g_autoptr(GArray) inks = taut_result_paint(result, error);
    if (!inks)
        return false;
    g_autofree Stencil *stencils = g_new(Stencil, inks->len);
    TautBox painted = {0};
    for (guint i = 0; i < inks->len; i++) {
        stencils[i] = make_stencil(g_array_index(inks, TautInk, i), colour);
        painted = taut_box_union(painted, taut_mask_get_box(stencils[i].mask));
    }
    if (taut_box_is_empty(painted))
        return true;
    if (!taut_bitmap_check_size(painted.width, painted.height, error))
        return false;
    const TautBox box = taut_box_union(extent, painted);
    GimpDrawable *layer = add_layer(drawing, name, box, error);
    if (!layer)
        return false;
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
    const Surface surface = {buffer, babl_format(PAINT_FORMAT), {box.x, box.y}};
    return pixels_write(surface, painted, stencils, inks->len, progress, error);
}

static bool cut_layer(Drawing *drawing, const TautResult *piece, const char *name, Surface from,
                      GError **error)
{
    g_autoptr(TautMask) mask = taut_result_to_mask(piece, error);
    if (!mask)
        return false;
    const TautBox box = taut_mask_get_box(mask);
    GimpDrawable *layer = add_layer(drawing, name, box, error);
    if (!layer)
        return false;
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
    const Surface to = {buffer, gimp_drawable_get_format(layer), {box.x, box.y}};
    pixels_copy(from, to, mask);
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
    const size_t count = taut_region_count_islands(taut_result_get_contours(drawing->result));
    Surface from = {0};
    if (taut_result_get_kind(drawing->result) == TAUT_RESULT_PIECES &&
        !open_layer_to_cut(drawing->source, &from, error))
        return false;
    g_autoptr(GeglBuffer) buffer = from.buffer;

    for (size_t island = 1; island <= count; island++) {
        g_autofree char *name = drawing_name_piece(drawing, island);
        g_autoptr(TautResult) piece = taut_result_copy_piece(drawing->result, island, error);
        if (!piece ||
            !(buffer ? cut_layer(drawing, piece, name, from, error)
                     : paint_layer(drawing, piece, name, taut_piece_colour(island), (TautBox){0},
                                   NULL, error)) ||
            !taut_progress_report(progress, (double)island, (double)count, error))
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
    const bool prepared =
        taut_kind_is_in_pieces(taut_result_get_kind(result))
            ? prepare_pieces(drawing, progress, error)
            : paint_layer(drawing, result, drawing->name, NULL, canvas_of(image), progress, error);
    if (drawing->layers->len == 0)
        drawing->target = TARGET_NONE;
    return prepared;
}

bool layers_apply(Drawing *drawing, GPtrArray *items)
{
    GimpImage *image = drawing->source->image;
    GimpLayer *group = NULL;
    if (taut_kind_is_in_pieces(taut_result_get_kind(drawing->result))) {
        group = GIMP_LAYER(gimp_group_layer_new(image, drawing->name));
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
