/* `min-polygon`: the fewest edges round a convex region, or round each of its islands. */
#include "jewels/fewest-edges.h"
#include "operations/operation.h"

/* Says what is missing, which only a full judgement tells. */
static bool refuse(TautShape shape, TautPace *pace, GError **error)
{
    TautVerdict verdict;
    g_auto(TautDents) dents = {0};
    if (!taut_shape_judge(shape, TAUT_METHOD_LYNDON, &verdict, &dents, pace, error))
        return false;
    g_autofree char *sentence = taut_verdict_describe(&verdict);
    taut_fail(error, TAUT_ERROR_NOT_CONVEX,
              _("%s. No convex polygon holds exactly these pixels; take the convex hull first."),
              sentence);
    if (shape.end - shape.first < shape.region->n_contours)
        g_prefix_error(error, shape.region->label_kind ? _("Object %u: ") : _("Island %u: "),
                       taut_shape_first_island(shape));
    return false;
}

static bool add_polygon(TautExactPolygons *polygons, TautRing hull, uint32_t island,
                        TautFewestEdgesScratch *scratch, GError **error)
{
    const size_t first = polygons->vertices.count;
    if (!taut_fewest_edges_find(hull, scratch, &polygons->vertices, error))
        return false;
    const size_t count = polygons->vertices.count - first;
    TautVertex *vertices = taut_polygons_add(&polygons->rounded, count, island, false, error);
    for (size_t i = 0; vertices && i < count; i++)
        vertices[i] = taut_exact_vertex_round(polygons->vertices.items[first + i]);
    return vertices != NULL;
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautRegion *region = taut_result_get_region(result);
    const bool each = taut_job_goes_by_object(job, result);
    TautPace pace = taut_pace_begin(progress, 2 * taut_region_count_steps(region));
    g_auto(TautPoints) hull = {0};
    g_auto(TautFewestEdgesScratch) scratch = {0};
    for (TautShape shape = {.region = region}; taut_shape_next(&shape, each);) {
        bool convex = false;
        if (!taut_hull_find(shape, &hull, &pace, error) ||
            !taut_shape_fills_hull(shape, taut_points_as_ring(&hull), &convex, &pace, error))
            return false;
        if (!convex)
            return refuse(shape, &pace, error);
        if (!add_polygon(&result->as.exact, taut_points_as_ring(&hull),
                         taut_shape_first_island(shape), &scratch, error))
            return false;
    }
    return true;
}

const TautOperation taut_operation_min_polygon = {
    .name = "min-polygon",
    .title = N_("Fewest edges"),
    .menu_label = N_("_Fewest Edges..."),
    .result_name = N_("Fewest edges"),
    .blurb = N_("Enclose a convex region in as few edges as possible"),
    .help =
        N_("The convex polygon with the fewest edges that holds the centres of the region's "
           "pixels and no others. Its vertices are exact fractions. The region must be convex."),
    .examples = "taut min-polygon --format json disc.png\n"
                "taut hull -o hull.pbm mask.png && taut min-polygon hull.pbm",
    .gives = TAUT_RESULT_EXACT_POLYGONS,
    .options = TAUT_OPTIONS(&taut_option_each),
    .run = run,
};
