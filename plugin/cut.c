/* Finds where a piece lies, and copies its pixels. */
#include "cut.h"

#include "overhang.h"
#include "unmix.h"
#include "upright.h"

#include <math.h>

GimpLayer *cut_find_layer(const Source *source, GError **error)
{
    g_autoptr(GPtrArray) layers = source_list_layers(source, error);
    if (layers && layers->len > 1)
        taut_set_error(error, TAUT_ERROR_ARGUMENT, _("Select just one layer or group to split."));
    return layers && layers->len == 1 ? layers->pdata[0] : NULL;
}

/* Where a side starts: round its middle, but on the canvas if it fits there. */
static int32_t place_side(double middle, int32_t side, int32_t canvas_side)
{
    const int32_t start = (int32_t)lround(middle - side / 2.0);
    const bool fits = side <= canvas_side && middle > 0 && middle < canvas_side;
    return fits ? CLAMP(start, 0, canvas_side - side) : start;
}

static TautBox place_photo(const TautRectangle *rectangle, TautBox canvas)
{
    const int32_t width = (int32_t)lround(rectangle->width);
    const int32_t height = (int32_t)lround(rectangle->height);
    return (TautBox){place_side(rectangle->centre.x, width, canvas.width),
                     place_side(rectangle->centre.y, height, canvas.height), width, height};
}

bool cut_plan(Cut *cut, const Drawing *drawing, size_t island, GError **error)
{
    if (taut_result_get_rectangle(drawing->result, island, &cut->rectangle)) {
        cut->box = place_photo(&cut->rectangle, drawing->capture->canvas);
        return true;
    }
    g_autoptr(TautResult) piece = taut_result_copy_piece(drawing->result, island, error);
    cut->mask = piece ? taut_result_to_mask(piece, error) : NULL;
    if (cut->mask)
        cut->box = taut_mask_get_box(cut->mask);
    return cut->mask != NULL;
}

void cut_clear(Cut *cut)
{
    taut_mask_free(cut->mask);
}

bool cut_fill(const Cut *cut, const Drawing *drawing, const LayerPixels *source, GimpLayer *layer,
              const TautProgress *progress, GError **error)
{
    g_auto(Surface) to = surface_open(GIMP_DRAWABLE(layer), cut->box);
    if (!cut->mask) {
        const bool repeats =
            overhang_is_cut_off(drawing->capture) || !babl_format_has_alpha(source->surface.format);
        return upright_copy(source->surface, repeats ? GEGL_ABYSS_CLAMP : GEGL_ABYSS_NONE,
                            &cut->rectangle, to.buffer, progress, error);
    }
    pixels_copy(source->surface, to, cut->mask);
    TautOutcome read = {0};
    if (capture_get_outcome(drawing->capture, &read) && read.by == TAUT_BY_BACKGROUND &&
        read.soft && !read.invert && !source->is_filtered)
        unmix_edge(source->surface, to, cut->mask, read.background);
    return true;
}
