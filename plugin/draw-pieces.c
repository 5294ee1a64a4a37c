/* A result in pieces as a group of layers. Plain pieces are made loose, and go into the image one
 * by one. Others are put together in a scratch image, which is slower: GIMP crops a copy of a
 * layer, which keeps its filters and its mask, only inside an image. Neither would turn with a
 * photo, so photos are cut from the layer as it shows, and are plain. */
#include "cut.h"
#include "draw-parts.h"
#include "failure.h"
#include "filters.h"
#include "progress.h"
#include "scratch.h"

typedef struct {
    GimpLayerMode mode;
    double opacity;
    GimpLayerColorSpace blend_space, composite_space;
    GimpLayerCompositeMode composite_mode;
} Blending;

typedef struct {
    Drawing *drawing;
    Scratch *scratch; /* NULL for loose pieces */
    GimpLayer *group; /* in it */

    LayerPixels source; /* without a buffer, the pieces are painted */
    GimpLayer *pattern; /* if not NULL, each piece starts as a copy of this */
    Blending blending;  /* or else is given this */
    TautBox extent;     /* that each piece covers at least */
} Workshop;

static const Blending plain = {GIMP_LAYER_MODE_NORMAL, 100, GIMP_LAYER_COLOR_SPACE_AUTO,
                               GIMP_LAYER_COLOR_SPACE_AUTO, GIMP_LAYER_COMPOSITE_AUTO};

static void clear_workshop(Workshop *shop)
{
    layer_pixels_close(&shop->source);
    g_clear_pointer(&shop->scratch, scratch_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workshop, clear_workshop)

static Blending blending_of(GimpLayer *layer)
{
    return (Blending){gimp_layer_get_mode(layer), gimp_layer_get_opacity(layer),
                      gimp_layer_get_blend_space(layer), gimp_layer_get_composite_space(layer),
                      gimp_layer_get_composite_mode(layer)};
}

/* Whether it covers what lies below in the same way from inside an ordinary group. */
static bool mixes_plainly(Blending blending)
{
    return blending.mode == plain.mode && blending.blend_space == plain.blend_space &&
           blending.composite_space == plain.composite_space &&
           blending.composite_mode == plain.composite_mode;
}

static void set_blending(GimpLayer *layer, Blending blending)
{
    if (blending.opacity < plain.opacity)
        gimp_layer_set_opacity(layer, blending.opacity);
    if (mixes_plainly(blending))
        return;
    gimp_layer_set_mode(layer, blending.mode);
    gimp_layer_set_blend_space(layer, blending.blend_space);
    gimp_layer_set_composite_space(layer, blending.composite_space);
    gimp_layer_set_composite_mode(layer, blending.composite_mode);
}

static bool add_plain_group(Workshop *shop)
{
    shop->group = GIMP_LAYER(gimp_group_layer_new(shop->scratch, ""));
    return shop->group && gimp_image_insert_layer(shop->scratch, shop->group, NULL, 0);
}

static bool hands_on_look(const Drawing *drawing)
{
    return taut_result_get_kind(drawing->result) == TAUT_RESULT_PIECES &&
           (layer_has_filters(drawing->cut) || gimp_layer_get_mask(drawing->cut));
}

/* A group hands its look on to the group of pieces, and a layer to each piece. */
static bool take_look(Workshop *shop, GimpLayer *source)
{
    const bool with_look = hands_on_look(shop->drawing);
    /* Cropped with the piece, the mask would hide what a filter draws round it. */
    if (with_look && layer_has_filters(source) && gimp_layer_get_mask(source))
        shop->extent = drawable_box(GIMP_DRAWABLE(source));
    if (GIMP_IS_GROUP_LAYER(source) && with_look) {
        shop->group = scratch_add_copy(shop->scratch, source);
        return shop->group != NULL;
    }
    if (GIMP_IS_GROUP_LAYER(source)) {
        if (!add_plain_group(shop))
            return false;
        set_blending(shop->group, blending_of(source));
        return true;
    }
    shop->blending = blending_of(source);
    if (with_look) {
        shop->pattern = scratch_add_copy(shop->scratch, source);
        if (!shop->pattern || !gimp_layer_add_alpha(shop->pattern) ||
            !gimp_drawable_fill(GIMP_DRAWABLE(shop->pattern), GIMP_FILL_TRANSPARENT))
            return false;
    }
    return add_plain_group(shop) &&
           (mixes_plainly(shop->blending) ||
            gimp_layer_set_mode(shop->group, GIMP_LAYER_MODE_PASS_THROUGH));
}

static GimpLayer *copy_pattern(const Workshop *shop, const char *name, TautBox box, GError **error)
{
    const TautBox whole = drawable_box(GIMP_DRAWABLE(shop->pattern));
    GimpLayer *layer = gimp_layer_copy(shop->pattern);
    if (layer && gimp_image_insert_layer(shop->scratch, layer, NULL, 0) &&
        gimp_item_set_name(GIMP_ITEM(layer), name) &&
        gimp_layer_resize(layer, box.width, box.height, whole.x - box.x, whole.y - box.y))
        return layer;
    fail_in_gimp(error);
    return NULL;
}

static GimpImage *home_of_pieces(const Workshop *shop)
{
    return shop->scratch ? shop->scratch : shop->drawing->source->image;
}

static bool add_to_group(const Workshop *shop, GimpLayer *layer, GError **error)
{
    if (!shop->scratch) {
        shop->drawing->pieces[shop->drawing->n_loose++] = GIMP_ITEM(layer);
        return true;
    }
    const bool added =
        shop->pattern
            ? gimp_image_reorder_item(shop->scratch, GIMP_ITEM(layer), GIMP_ITEM(shop->group), 0)
            : gimp_image_insert_layer(shop->scratch, layer, shop->group, 0);
    return added || fail_in_gimp(error);
}

static bool cut_piece(const Workshop *shop, size_t island, const char *name,
                      const TautProgress *progress, GError **error)
{
    g_auto(Cut) cut = {0};
    if (!cut_plan(&cut, shop->drawing, island, error))
        return false;
    cut.box = taut_box_union(shop->extent, cut.box);
    GimpLayer *layer = shop->pattern ? copy_pattern(shop, name, cut.box, error)
                                     : layer_new(home_of_pieces(shop), name, cut.box, error);
    if (!layer)
        return false;
    if (!shop->pattern)
        set_blending(layer, shop->blending);
    if (cut_fill(&cut, shop->drawing, &shop->source, layer, progress, error))
        return add_to_group(shop, layer, error);
    if (!shop->pattern)
        gimp_item_delete(GIMP_ITEM(layer));
    return false;
}

static bool add_piece(const Workshop *shop, size_t island, const TautProgress *progress,
                      GError **error)
{
    g_autofree char *name = drawing_name_piece(shop->drawing, island);
    if (shop->source.surface.buffer)
        return cut_piece(shop, island, name, progress, error);
    g_autoptr(TautResult) piece = taut_result_copy_piece(shop->drawing->result, island, error);
    if (!piece)
        return false;
    const Painting painting = {home_of_pieces(shop), piece, name,
                               .colour = taut_piece_colour(island)};
    GimpLayer *layer = NULL;
    return layer_paint(&painting, &layer, NULL, error) &&
           (!layer || add_to_group(shop, layer, error));
}

static bool fill_group(const Workshop *shop, size_t count, const TautProgress *progress,
                       GError **error)
{
    /* Removed last, or the group would shrink and crop its mask. */
    g_autofree GimpItem **former = gimp_item_get_children(GIMP_ITEM(shop->group));
    for (GimpItem **item = former; item && *item; item++)
        gimp_item_set_name(*item, "-");

    /* From the last up: GIMP takes ten times as long to add each at the bottom. */
    for (size_t done = 0; done < count; done++) {
        const TautProgress share = progress_share(&(TautStage){0}, progress, done, count);
        if (!add_piece(shop, count - done, &share, error) ||
            !taut_progress_report(&share, 1, 1, error))
            return false;
    }
    for (GimpItem **item = former; item && *item; item++) {
        if (!gimp_image_remove_layer(shop->scratch, GIMP_LAYER(*item)))
            return fail_in_gimp(error);
    }
    return true;
}

static bool make_loose(Workshop *shop, size_t count, const TautProgress *progress, GError **error)
{
    Drawing *drawing = shop->drawing;
    drawing->layer = GIMP_LAYER(gimp_group_layer_new(drawing->source->image, drawing->name));
    if (!drawing->layer)
        return fail_in_gimp(error);
    if (GIMP_IS_GROUP_LAYER(drawing->cut))
        set_blending(drawing->layer, blending_of(drawing->cut));
    else if (drawing->cut)
        shop->blending = blending_of(drawing->cut);
    if (!mixes_plainly(shop->blending))
        gimp_layer_set_mode(drawing->layer, GIMP_LAYER_MODE_PASS_THROUGH);

    drawing->pieces = g_new0(GimpItem *, count + 1);
    for (size_t island = 1; island <= count; island++) {
        const TautProgress share = progress_share(&(TautStage){0}, progress, island - 1, count);
        if (!add_piece(shop, island, &share, error) || !taut_progress_report(&share, 1, 1, error))
            return false;
    }
    return true;
}

/* The first loose piece to go into the image would bring hidden ants back. */
static bool needs_scratch(const Drawing *drawing)
{
    return ants_are_hidden(drawing->source->ants) || hands_on_look(drawing);
}

/* GIMP copies a full group in quadratic time, and an indexed image takes only an empty one. */
static bool needs_whole(const Drawing *drawing)
{
    return gimp_image_get_base_type(drawing->source->image) != GIMP_INDEXED &&
           (ants_are_hidden(drawing->source->ants) || GIMP_IS_GROUP_LAYER(drawing->cut));
}

static bool hand_over_whole(const Workshop *shop, Drawing *drawing)
{
    drawing->layer = scratch_hand_over(shop->group, drawing->source->image);
    if (drawing->layer)
        drawing->pieces = gimp_item_get_children(GIMP_ITEM(drawing->layer));
    return drawing->pieces != NULL;
}

static bool hand_over_apart(const Workshop *shop, Drawing *drawing)
{
    GimpImage *image = drawing->source->image;
    drawing->layer = GIMP_LAYER(gimp_group_layer_new(image, ""));
    if (!drawing->layer)
        return false;
    set_blending(drawing->layer, blending_of(shop->group));
    g_autofree GimpItem **pieces = gimp_item_get_children(GIMP_ITEM(shop->group));
    const size_t count = gimp_core_object_array_get_length((GObject **)pieces);
    drawing->pieces = g_new0(GimpItem *, count + 1);
    for (; drawing->n_loose < count; drawing->n_loose++) {
        GimpLayer *piece = scratch_hand_over(GIMP_LAYER(pieces[drawing->n_loose]), image);
        if (!piece)
            return false;
        drawing->pieces[drawing->n_loose] = GIMP_ITEM(piece);
    }
    return true;
}

bool pieces_prepare(Drawing *drawing, const TautProgress *progress, GError **error)
{
    GimpImage *image = drawing->source->image;
    g_auto(Workshop) shop = {drawing, .blending = plain};
    const TautResultKind kind = taut_result_get_kind(drawing->result);
    if (kind_is_cut(kind)) {
        drawing->cut = cut_find_layer(drawing->source, error);
        if (!drawing->cut || !(kind == TAUT_RESULT_PHOTOS
                                   ? layer_pixels_open_as_shown(&shop.source, drawing->cut, error)
                                   : layer_pixels_open(&shop.source, drawing->cut, error)))
            return false;
    }
    const size_t count = taut_region_count_islands(taut_result_get_contours(drawing->result));
    if (count == 0)
        return true;
    if (!needs_scratch(drawing))
        return make_loose(&shop, count, progress, error);

    shop.scratch = scratch_new(image, canvas_of(image));
    if (!shop.scratch || !(drawing->cut ? take_look(&shop, drawing->cut) : add_plain_group(&shop)))
        return fail_in_gimp(error);
    if (!fill_group(&shop, count, progress, error))
        return false;
    const bool handed_over =
        needs_whole(drawing) ? hand_over_whole(&shop, drawing) : hand_over_apart(&shop, drawing);
    return (handed_over && gimp_item_set_name(GIMP_ITEM(drawing->layer), drawing->name)) ||
           fail_in_gimp(error);
}
