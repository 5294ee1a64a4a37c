/* `mlp`: the minimum length polygon of each contour. */
#include "mlp/mlp.h"
#include "operations/operation.h"

static const TautOption method_option =
    TAUT_METHOD_OPTION("words", {"words", 0, N_("Lyndon and Christoffel words")},
                       {"arithmetic", 1, N_("Straight segments")});

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautRegion *region = taut_result_get_region(result);
    const bool arithmetic = taut_job_get_integer(job, &method_option);
    TautPace pace = taut_pace_begin(progress, taut_region_count_steps(region) / 4 * 5);
    g_auto(TautMlpScratch) scratch = {0};
    g_auto(TautPoints) vertices = {0};
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        if (!(arithmetic ? taut_mlp_by_segments : taut_mlp_by_words)(contour, &scratch, &vertices,
                                                                     &pace, error) ||
            !taut_polygons_add_centres(&result->as.polygons, taut_points_as_ring(&vertices),
                                       contour.island, contour.hole, &pace, error))
            return false;
    }
    return true;
}

const TautOperation taut_operation_mlp = {
    .name = "mlp",
    .title = N_("Taut outline"),
    .menu_label = N_("Ta_ut Outline..."),
    .result_name = N_("Taut outline"),
    .blurb = N_("Pull the outline tight, and see where it bulges and dents"),
    .help =
        N_("The minimum length polygon is the shortest closed line that keeps between the "
           "centres inside a contour and those outside. As a layer or an SVG it shows the zones "
           "of the outline: convex in blue, concave in orange and inflexions in pink."),
    .examples = "taut mlp --format json mask.png\n"
                "taut mlp -o zones.svg mask.png",
    .gives = TAUT_RESULT_TAUT_POLYGONS,
    .options = TAUT_OPTIONS(&method_option),
    .run = run,
};
