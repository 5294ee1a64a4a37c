/* Checks that GIMP can take a result, sets selections, and makes the one undo step. */
#include "draw-parts.h"
#include "failure.h"
#include "pixels.h"
#include "undo-step.h"

/* Past these, GIMP takes so long to add or redraw the result that it seems to hang. */
enum {
    MOST_ANCHORS = 500000,
    MOST_PIECES = 2000,
    MOST_WINDOWS = 100,
};

char *drawing_name_piece(const Drawing *drawing, size_t island)
{
    if (taut_result_get_label_kind(drawing->result))
        return labels_name_object(drawing, island);
    if (taut_result_get_kind(drawing->result) == TAUT_RESULT_PHOTOS)
        return g_strdup_printf(_("Photo %u"), (guint)island);
    if (taut_result_get_kind(drawing->result) != TAUT_RESULT_FACES)
        return g_strdup_printf(_("Island %u"), (guint)island);
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < drawing->capture->count; i++) {
        if (taut_result_get_cover(drawing->result, island) >> i & 1)
            g_string_append_printf(names, "%s%s", names->len ? " + " : "",
                                   drawing->capture->operands[i].name);
    }
    return g_strdup_printf(_("Piece %u: %s"), (guint)island, names->len ? names->str : _("gap"));
}

static size_t count_pieces(const TautResult *result, Target target)
{
    if (taut_kind_is_in_pieces(taut_result_get_kind(result)))
        return taut_region_count_islands(taut_result_get_contours(result));
    return target == TARGET_PATH && taut_result_get_label_kind(result)
               ? taut_region_count_islands(taut_result_get_region(result))
               : 1;
}

static bool check_pieces(const TautResult *result, Target target, bool for_user, GError **error)
{
    const size_t n_pieces = count_pieces(result, target);
    if (target == TARGET_IMAGES && for_user && n_pieces > MOST_WINDOWS) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("That would open %zu images; the limit is %d. In Split into Islands, "
                           "drop the small islands or make layers instead."),
                         n_pieces, MOST_WINDOWS);
    }
    return n_pieces <= MOST_PIECES || target == TARGET_SELECTION || target == TARGET_NONE ||
           taut_fail(error, TAUT_ERROR_LIMIT,
                     _("GIMP would choke on %zu pieces; the limit is %d. Drop the small "
                       "islands, or use the taut command."),
                     n_pieces, MOST_PIECES);
}

TautFigure *figure_for_gimp(const TautResult *result, GError **error)
{
    g_autoptr(TautFigure) figure = taut_figure_new(result, error);
    const size_t n_anchors = figure ? taut_figure_count_anchors(figure) : 0;
    if (n_anchors <= MOST_ANCHORS)
        return g_steal_pointer(&figure);
    taut_fail(error, TAUT_ERROR_LIMIT,
              _("GIMP would choke on a path of %zu anchors; the limit is %d. Drop the small "
                "islands, or make a layer or a selection instead."),
              n_anchors, MOST_ANCHORS);
    return NULL;
}

bool drawing_check_size(const TautResult *result, Target target, GError **error)
{
    if (!check_pieces(result, target, true, error))
        return false;
    g_autoptr(TautFigure) figure = target == TARGET_PATH ? figure_for_gimp(result, error) : NULL;
    return figure || target != TARGET_PATH;
}

static GimpDrawable *selection_of(GimpImage *image)
{
    return GIMP_DRAWABLE(gimp_image_get_selection(image));
}

/* The shadow buffer is the one way to set the selection that is both exact and undoable. */
static bool selection_prepare(const Drawing *drawing, const TautProgress *progress, GError **error)
{
    GimpImage *image = drawing->source->image;
    g_autoptr(TautMask) mask = taut_result_to_mask(drawing->result, error);
    if (!mask)
        return false;
    g_autoptr(GeglBuffer) shadow = gimp_drawable_get_shadow_buffer(selection_of(image));
    const Surface surface = {shadow, babl_format("Y u8"), {0, 0}};
    return pixels_write(surface, canvas_of(image), &(Stencil){mask, .pixel = {255}}, 1, progress,
                        error);
}

static bool selection_apply(GimpImage *image)
{
    GimpDrawable *selection = selection_of(image);
    const TautBox canvas = canvas_of(image);
    return gimp_drawable_merge_shadow(selection, TRUE) &&
           gimp_drawable_update(selection, 0, 0, canvas.width, canvas.height) &&
           gimp_drawable_free_shadow(selection);
}

bool drawing_prepare(Drawing *drawing, const TautProgress *progress, GError **error)
{
    if (!check_pieces(drawing->result, drawing->target, drawing->for_user, error))
        return false;
    drawing->labels_repeat = drawing->target != TARGET_NONE && labels_repeat(drawing->result);
    switch (drawing->target) {
    case TARGET_PATH:
        return path_prepare(drawing, error);
    case TARGET_SELECTION:
        return selection_prepare(drawing, progress, error);
    case TARGET_LAYER:
        return layers_prepare(drawing, progress, error);
    case TARGET_IMAGES:
        return images_prepare(drawing, progress, error);
    default:
        return true;
    }
}

typedef struct {
    Drawing *drawing;
    GPtrArray *items;
    GError **error;
    bool applied;
} Application;

static void apply(void *data)
{
    Application *application = data;
    Drawing *drawing = application->drawing;
    const bool applied = drawing->target == TARGET_PATH ? path_apply(drawing, application->items)
                         : drawing->target == TARGET_LAYER
                             ? layers_apply(drawing, application->items)
                             : selection_apply(drawing->source->image);
    application->applied = applied || fail_in_gimp(application->error);
}

bool drawing_apply(Drawing *drawing, const char *undo_name, GPtrArray *items, GError **error)
{
    Application application = {drawing, items, error, true};
    if (drawing->target == TARGET_IMAGES)
        images_apply(drawing, items);
    else if (drawing->target != TARGET_NONE)
        undo_step_make(drawing->source->image, undo_name, apply, &application);
    return application.applied;
}

void drawing_clear(Drawing *drawing)
{
    free(drawing->svg);
    for (size_t i = 0; i < drawing->n_loose; i++)
        gimp_item_delete(drawing->pieces[i]);
    g_free((void *)drawing->pieces);
    if (drawing->layer)
        gimp_item_delete(GIMP_ITEM(drawing->layer));
    for (guint i = 0; drawing->images && !drawing->images_are_kept && i < drawing->images->len; i++)
        gimp_image_delete(drawing->images->pdata[i]);
    g_clear_pointer(&drawing->images, g_ptr_array_unref);
}
