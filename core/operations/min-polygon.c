#include "convex/verdict.h"
#include "formats/formats.h"
#include "operations/job.h"

static bool require_convex(TautShape shape, const TautProgress *progress, GError **error)
{
    TautVerdict verdict;
    g_auto(TautPolygons) hulls = {0};
    g_auto(TautRuns) missing = {0};
    if (!taut_shape_judge(shape, TAUT_METHOD_LYNDON, &verdict, &hulls, &missing, &(bool){false},
                          progress, error))
        return false;
    if (verdict.convex)
        return true;
    g_autofree char *sentence = taut_verdict_describe(&verdict);
    taut_fail(error, TAUT_ERROR_NOT_CONVEX,
              _("%s. No convex polygon holds exactly these pixels; take the convex hull first."),
              sentence);
    if (shape.end - shape.first < shape.region->n_contours)
        g_prefix_error(error, _("Island %u: "), taut_shape_first_island(shape));
    return false;
}

static bool add_polygon(const TautJob *job G_GNUC_UNUSED, TautShape shape, TautResult *result,
                        const TautProgress *progress, GError **error)
{
    g_auto(TautPoints) hull = {0};
    g_auto(TautFewestEdgesScratch) scratch = {0};
    const size_t first = result->exact.count;
    if (!require_convex(shape, progress, error) || !taut_hull_find(shape, &hull, error) ||
        !taut_fewest_edges_find(taut_points_as_ring(&hull), &scratch, &result->exact, error))
        return false;

    const size_t count = result->exact.count - first;
    TautVertex *vertices =
        taut_polygons_add(&result->polygons, count, taut_shape_first_island(shape), false, error);
    for (size_t i = 0; vertices && i < count; i++)
        vertices[i] = taut_exact_vertex_round(result->exact.items[first + i]);
    return vertices != NULL;
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    return taut_job_visit_shapes(job, add_polygon, result, progress, error);
}

const TautOperation taut_operation_min_polygon = {
    .name = "min-polygon",
    .title = N_("Fewest edges"),
    .result_name = N_("Fewest edges"),
    .blurb = N_("Enclose a convex region in as few edges as possible"),
    .help =
        N_("The convex polygon with the fewest edges that holds the centres of the region's "
           "pixels and no others. Its vertices are exact fractions. The region must be convex."),
    .examples = "taut min-polygon --format json disc.png\n"
                "taut hull -o hull.pbm mask.png && taut min-polygon hull.pbm",
    .gives = TAUT_GIVES_POLYGONS,
    .options = {&taut_option_each, &taut_option_min_area},
    .run = run,
};
