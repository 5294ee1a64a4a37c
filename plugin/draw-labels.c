/* Names and paints the objects of a result that has labels. */
#include "draw-parts.h"
#include "picture.h"
#include "pixels.h"

bool labels_repeat(const TautResult *result)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    int64_t label = 0;
    for (size_t island = 1; taut_result_get_label(result, island, &label); island++) {
        if (!g_hash_table_add(seen, g_memdup2(&label, sizeof label)))
            return true;
    }
    return false;
}

char *labels_name_object(const Drawing *drawing, size_t island)
{
    g_autofree char *label = taut_result_spell_label(drawing->result, island);
    g_autofree char *name = taut_result_get_label_kind(drawing->result) == TAUT_LABELS_COLOURS
                                ? g_strdup(label)
                                : g_strdup_printf(_("Label %s"), label);
    return drawing->labels_repeat ? g_strdup_printf(_("Island %u: %s"), (guint)island, name)
                                  : g_steal_pointer(&name);
}

/* A gray is stored as the number that it was read as, and an index as itself. */
static void make_pixel(const TautResult *result, size_t island, const Babl *format, uint8_t *pixel)
{
    int64_t label = 0;
    taut_result_get_label(result, island, &label);
    const Babl *type = babl_format_get_type(format, 0);
    if (babl_format_is_palette(format)) {
        pixel[0] = (uint8_t)label;
        pixel[1] = UINT8_MAX;
    } else if (taut_result_get_label_kind(result) == TAUT_LABELS_NUMBERS) {
        const double full = type == babl_type("u8")    ? UINT8_MAX
                            : type == babl_type("u32") ? UINT32_MAX
                                                       : UINT16_MAX;
        babl_process(babl_fish(picture_stored_format(format, "double"), format),
                     (const double[]){(double)label / full, 1}, pixel, 1);
    } else {
        const uint32_t rgb = taut_result_get_label_colour(result, island);
        babl_process(babl_fish(babl_format_with_space("R'G'B' u8", format), format),
                     (const uint8_t[]){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb},
                     pixel, 1);
    }
}

bool labels_paint(const Painting *painting, GimpLayer **layer, const TautProgress *progress,
                  GError **error)
{
    g_autoptr(TautMask) mask = taut_result_to_label_mask(painting->result, error);
    if (!mask || taut_box_is_empty(taut_mask_get_box(mask)))
        return mask != NULL;
    const TautBox box = taut_box_union(painting->extent, taut_mask_get_box(mask));
    *layer = layer_new(painting->image, painting->name, box, error);
    if (!*layer)
        return false;

    g_auto(Surface) surface = surface_open(GIMP_DRAWABLE(*layer), box);
    size_t count = 0;
    while (taut_result_get_label(painting->result, count + 1, &(int64_t){0}))
        count++;
    const size_t size = (size_t)babl_format_get_bytes_per_pixel(surface.format);
    g_autofree uint8_t *pixels = taut_allocate(count, size, error);
    for (size_t i = 0; pixels && i < count; i++)
        make_pixel(painting->result, i + 1, surface.format, pixels + i * size);
    return pixels && pixels_write(surface, taut_mask_get_box(mask),
                                  &(Stencil){mask, .by_object = pixels}, 1, progress, error);
}
