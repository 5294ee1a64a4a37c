#include "mlp/mlp.h"
#include "formats/zone-colours.h"
#include "operations/job.h"
#include "operations/result.h"

enum {
    CONTOURS_PER_REPORT = 1024,
};

static const TautOption method_option = {
    .name = "method",
    .label = N_("_Method"),
    .blurb = N_("The algorithm to use; all give the same result"),
    .kind = TAUT_OPTION_CHOICE,
    .advanced = true,
    .choices = (const TautChoice[]){{"words", 0, N_("Lyndon and Christoffel words")},
                                    {"arithmetic", 1, N_("Straight segments")},
                                    {0}},
};

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const bool arithmetic = taut_job_get(job, &method_option);
    const size_t n_contours = result->region->n_contours;
    g_auto(TautMlpScratch) scratch = {0};
    g_auto(TautPoints) vertices = {0};
    result->shows_zones = true;
    for (size_t i = 0; i < n_contours; i++) {
        const TautContour contour = taut_region_get_contour(result->region, i);
        if (i % CONTOURS_PER_REPORT == 0 &&
            !taut_progress_report(progress, (double)i, (double)n_contours, error))
            return false;
        if (!(arithmetic ? taut_mlp_by_segments : taut_mlp_by_words)(contour, &scratch, &vertices,
                                                                     error) ||
            !taut_polygons_add_centres(&result->polygons, taut_points_as_ring(&vertices),
                                       contour.island, contour.hole, error))
            return false;
    }
    return true;
}

static bool paint_stretch(TautContour stretch, TautShade shade, void *data, GError **error)
{
    TautRuns *runs = &((TautInks *)data)->items[shade].runs;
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

static bool paint(const TautResult *result, TautInks *inks, GError **error)
{
    for (; inks->count < TAUT_N_SHADES; inks->count++)
        inks->items[inks->count].colour = taut_shade_styles[inks->count].colour;
    return taut_region_visit_zones(result->region, paint_stretch, inks, error);
}

const TautOperation taut_operation_mlp = {
    .name = "mlp",
    .title = N_("Taut outline"),
    .result_name = N_("Taut outline"),
    .blurb = N_("Pull the outline tight, and see where it bulges and dents"),
    .help =
        N_("The minimum length polygon is the shortest closed line that keeps between the "
           "centres inside a contour and those outside. As a layer or an SVG it shows the zones "
           "of the outline: convex in blue, concave in orange and inflexions in pink."),
    .examples = "taut mlp --format json mask.png\n"
                "taut mlp -o zones.svg mask.png",
    .gives = TAUT_GIVES_POLYGONS,
    .options = {&taut_option_min_area, &method_option},
    .run = run,
    .paint = paint,
};
