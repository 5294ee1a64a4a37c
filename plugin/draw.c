#include "draw.h"

#include "formats/formats.h"
#include "formats/palette.h"
#include "pixels.h"

#define LAYER_FORMAT "R'G'B'A u8"

static bool fail_in_gimp(GError **error)
{
    g_set_error(error, GIMP_PLUG_IN_ERROR, 0, _("GIMP could not take the result: %s"),
                gimp_pdb_get_last_error(gimp_get_pdb()));
    return false;
}

static TautBox canvas_of(GimpImage *image)
{
    return (TautBox){0, 0, gimp_image_get_width(image), gimp_image_get_height(image)};
}

static GimpDrawable *selection_of(GimpImage *image)
{
    return GIMP_DRAWABLE(gimp_image_get_selection(image));
}

/* A path goes in as SVG, because adding strokes one by one takes time quadratic in their number. */
static bool prepare_path(Drawing *drawing, const TautResult *result, GError **error)
{
    size_t size = 0;
    FILE *stream = open_memstream(&drawing->svg, &size);
    if (!stream)
        return taut_fail(error, TAUT_ERROR_MEMORY, _("The path does not fit in memory."));
    fputs("<svg xmlns=\"http://www.w3.org/2000/svg\"><path d=\"", stream);
    const long empty_size = ftell(stream);
    const bool written = taut_write_path_data(stream, result, error);
    if (ftell(stream) == empty_size)
        drawing->target = TARGET_NONE;
    fputs("\"/></svg>", stream);

    const bool whole = !ferror(stream);
    if ((fclose(stream) != 0 || !whole || size > G_MAXINT) && written)
        return taut_fail(error, TAUT_ERROR_MEMORY, _("The path does not fit in memory."));
    return written;
}

/* The shadow buffer is the one way to set the selection that is both exact and undoable. */
static bool prepare_selection(const Drawing *drawing, const TautBitmap *bitmap,
                              const TautProgress *progress, GError **error)
{
    g_autoptr(GeglBuffer) shadow = gimp_drawable_get_shadow_buffer(selection_of(drawing->image));
    const Surface surface = {shadow, babl_format("Y u8"), {0, 0}};
    return pixels_write(surface, canvas_of(drawing->image), (const uint8_t[]){0}, bitmap, progress,
                        error);
}

static GimpImageType layer_type(GimpImage *image)
{
    switch (gimp_image_get_base_type(image)) {
    case GIMP_GRAY:
        return GIMP_GRAYA_IMAGE;
    case GIMP_INDEXED:
        return GIMP_INDEXEDA_IMAGE;
    default:
        return GIMP_RGBA_IMAGE;
    }
}

/* The layer covers the canvas, and more if the result reaches past it. */
static bool prepare_layer(Drawing *drawing, const TautBitmap *bitmap, const uint8_t *pixel,
                          const TautProgress *progress, GError **error)
{
    if (taut_box_is_empty(bitmap->box)) {
        drawing->target = TARGET_NONE;
        return true;
    }
    const TautBox box = taut_box_union(canvas_of(drawing->image), bitmap->box);
    if (MAX(box.width, box.height) > TAUT_MAX_SIDE)
        return taut_bitmap_check_size(box.width, box.height, error);
    drawing->layer = gimp_layer_new(drawing->image, drawing->name, box.width, box.height,
                                    layer_type(drawing->image), 100, GIMP_LAYER_MODE_NORMAL);
    if (!drawing->layer || !gimp_layer_set_offsets(drawing->layer, box.x, box.y))
        return fail_in_gimp(error);

    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(GIMP_DRAWABLE(drawing->layer));
    const Surface surface = {buffer, babl_format(LAYER_FORMAT), {box.x, box.y}};
    return pixels_write(surface, bitmap->box, pixel, bitmap, progress, error);
}

bool drawing_prepare(Drawing *drawing, GimpImage *image, const TautResult *result, Target target,
                     const TautProgress *progress, GError **error)
{
    *drawing = (Drawing){image, target, _(result->operation->result_name), NULL, NULL};
    if (target == TARGET_NONE)
        return true;
    if (target == TARGET_PATH)
        return prepare_path(drawing, result, error);

    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(result, error);
    if (!bitmap)
        return false;
    if (target == TARGET_SELECTION)
        return prepare_selection(drawing, bitmap, progress, error);
    GeglColor *colour = result->operation->gives == TAUT_GIVES_VERDICT
                            ? gegl_color_new(TAUT_COLOUR_MISSING)
                            : gimp_context_get_foreground();
    uint8_t pixel[4];
    gegl_color_get_pixel(colour, babl_format(LAYER_FORMAT), pixel);
    g_object_unref(colour);
    return prepare_layer(drawing, bitmap, pixel, progress, error);
}

static bool apply_path(const Drawing *drawing, GimpItem **item)
{
    g_autofree GimpPath **paths = NULL;
    if (!gimp_image_import_paths_from_string(drawing->image, drawing->svg, -1, TRUE, FALSE, &paths))
        return false;
    *item = GIMP_ITEM(paths[0]);
    return gimp_item_set_name(*item, drawing->name) && gimp_item_set_visible(*item, TRUE);
}

static bool apply_selection(const Drawing *drawing)
{
    GimpDrawable *selection = selection_of(drawing->image);
    const TautBox canvas = canvas_of(drawing->image);
    return gimp_drawable_merge_shadow(selection, TRUE) &&
           gimp_drawable_update(selection, 0, 0, canvas.width, canvas.height) &&
           gimp_drawable_free_shadow(selection);
}

static bool apply_layer(Drawing *drawing, GimpItem **item)
{
    if (!gimp_image_insert_layer(drawing->image, drawing->layer, NULL, 0))
        return false;
    *item = GIMP_ITEM(g_steal_pointer(&drawing->layer));
    return true;
}

bool drawing_apply(Drawing *drawing, GimpItem **item, GError **error)
{
    if (drawing->target == TARGET_NONE)
        return true;
    gimp_image_undo_group_start(drawing->image);
    const bool applied = drawing->target == TARGET_PATH    ? apply_path(drawing, item)
                         : drawing->target == TARGET_LAYER ? apply_layer(drawing, item)
                                                           : apply_selection(drawing);
    if (!applied)
        fail_in_gimp(error);
    gimp_image_undo_group_end(drawing->image);
    return applied;
}

void drawing_clear(Drawing *drawing)
{
    free(drawing->svg);
    if (drawing->layer)
        gimp_item_delete(GIMP_ITEM(drawing->layer));
}
