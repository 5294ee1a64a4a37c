/* What a layer or a preview shows of each kind of result. */
#include "raster/mask.h"
#include "result/numerals.h"
#include "result/result.h"
#include "result/zone-colours.h"

static const char *const piece_colours[] = {"#56b4e9", "#e69f00", "#009e73",
                                            "#f0e442", "#0072b2", "#cc79a7"};

enum {
    MOST_COATS = MAX(G_N_ELEMENTS(piece_colours), TAUT_N_SHADES),
};

/* The inks in the making. */
typedef struct {
    const char *colours[MOST_COATS];
    TautRuns runs[MOST_COATS];
    size_t count;
} Coats;

static void clear_coats(Coats *coats)
{
    for (size_t i = 0; i < coats->count; i++)
        taut_runs_clear(&coats->runs[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Coats, clear_coats)

static TautRuns *add_coat(Coats *coats, const char *colour)
{
    coats->colours[coats->count] = colour;
    return &coats->runs[coats->count++];
}

const char *taut_piece_colour(size_t island)
{
    return piece_colours[(island - 1) % G_N_ELEMENTS(piece_colours)];
}

char *taut_result_choose_colour(const TautResult *result, size_t island)
{
    int64_t label = 0;
    taut_result_get_label(result, island, &label);
    if (taut_result_get_label_kind(result) == TAUT_LABELS_NUMBERS)
        return g_strdup(taut_piece_colour((size_t)label));
    return g_strdup_printf("#%06" PRIx32, taut_result_get_label_colour(result, island));
}

static bool paint_pieces(const TautResult *result, Coats *coats, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(piece_colours); i++)
        add_coat(coats, piece_colours[i]);
    for (TautShape piece = {.region = taut_result_get_contours(result)};
         taut_shape_next_island(&piece);) {
        const uint32_t island = taut_shape_first_island(piece);
        const bool gap =
            result->kind == TAUT_RESULT_FACES && !taut_result_get_cover(result, island);
        if (!gap &&
            !taut_runs_add_shape(&coats->runs[(island - 1) % coats->count], piece, NULL, error))
            return false;
    }
    return true;
}

static bool paint_numbers(const TautResult *result, Coats *coats, GError **error)
{
    TautRuns *plates = add_coat(coats, "#ffffff");
    TautRuns *digits = add_coat(coats, "#000000");
    for (size_t island = 1; taut_result_get_row(result, island); island++) {
        if (!taut_numerals_add(digits, plates, island, taut_result_get_row_box(result, island),
                               error))
            return false;
    }
    return true;
}

static bool paint_stretch(TautContour stretch, TautShade shade, void *data, GError **error)
{
    TautRuns *runs = &((Coats *)data)->runs[shade];
    if (!taut_runs_reserve(runs, stretch.length, error))
        return false;
    TautPoint at = {stretch.x, stretch.y};
    for (size_t step = 0; step < stretch.length; step++) {
        const TautPoint pixel = taut_pixel_on_right(at, stretch.word[step]);
        runs->items[runs->count++] = (TautRun){pixel.y, pixel.x, pixel.x + 1};
        at = taut_point_step(at, stretch.word[step]);
    }
    return true;
}

static bool paint_zones(const TautResult *result, Coats *coats, GError **error)
{
    for (size_t shade = 0; shade < TAUT_N_SHADES; shade++)
        add_coat(coats, taut_shade_styles[shade].colour);
    return taut_region_visit_zones(taut_result_get_region(result), paint_stretch, coats, error);
}

static bool paint(const TautResult *result, Coats *coats, GError **error)
{
    switch (result->kind) {
    case TAUT_RESULT_VERDICT:
        return taut_result_add_pixels(result, add_coat(coats, TAUT_COLOUR_MISSING), error);
    case TAUT_RESULT_PIECES:
    case TAUT_RESULT_FACES:
    case TAUT_RESULT_PHOTOS:
        return paint_pieces(result, coats, error);
    case TAUT_RESULT_TABLE:
        return paint_numbers(result, coats, error);
    case TAUT_RESULT_TAUT_POLYGONS:
        return paint_zones(result, coats, error);
    default:
        return taut_result_add_pixels(result, add_coat(coats, NULL), error);
    }
}

static void clear_ink(void *ink)
{
    taut_mask_free(((TautInk *)ink)->mask);
}

GArray *taut_result_paint(const TautResult *result, GError **error)
{
    g_auto(Coats) coats = {0};
    if (!paint(result, &coats, error))
        return NULL;
    g_autoptr(GArray) inks = g_array_new(FALSE, FALSE, sizeof(TautInk));
    g_array_set_clear_func(inks, clear_ink);
    for (size_t i = 0; i < coats.count; i++) {
        const TautInk ink = {coats.colours[i], taut_mask_new(&coats.runs[i], error)};
        if (!ink.mask)
            return NULL;
        g_array_append_val(inks, ink);
    }
    return g_steal_pointer(&inks);
}
