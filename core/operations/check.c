#include "convex/verdict.h"
#include "formats/palette.h"
#include "operations/job.h"
#include "operations/result.h"

#include <math.h>

static const TautOption method_option = {
    .name = "method",
    .label = N_("_Method"),
    .blurb = N_("The algorithm to use; all give the same result"),
    .kind = TAUT_OPTION_CHOICE,
    .advanced = true,
    .choices =
        (const TautChoice[]){
            {"lyndon", TAUT_METHOD_LYNDON, N_("Lyndon and Christoffel words")},
            {"quickhull", TAUT_METHOD_QUICKHULL, N_("Quickhull and Pick's formula")},
            {"segments", TAUT_METHOD_SEGMENTS, N_("Straight segments")},
            {0},
        },
};

static bool judge(const TautJob *job, TautShape shape, TautResult *result,
                  const TautProgress *progress, GError **error)
{
    const TautConvexityMethod method = (TautConvexityMethod)taut_job_get(job, &method_option);
    TautVerdict verdict;
    if (!taut_shape_judge(shape, method, &verdict, &result->polygons, &result->missing,
                          &result->missing_unlisted, progress, error))
        return false;

    TautVerdict *total = &result->verdict;
    if (result->island_verdicts)
        result->island_verdicts[total->islands] = verdict;
    total->convex &= verdict.convex;
    total->pixels += verdict.pixels;
    total->islands += verdict.islands;
    total->holes += verdict.holes;
    total->missing += verdict.missing;
    total->depth = fmax(total->depth, verdict.depth);
    return true;
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    result->verdict.convex = true;
    if (taut_job_get(job, &taut_option_each)) {
        result->island_verdicts = taut_allocate(taut_region_count_islands(result->region),
                                                sizeof *result->island_verdicts, error);
        if (!result->island_verdicts)
            return false;
    }
    return taut_job_visit_shapes(job, judge, result, progress, error);
}

static bool add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    if (result->missing_unlisted) {
        return taut_fail(
            error, TAUT_ERROR_LIMIT,
            _("the missing pixels cannot be drawn: they span more than the limit of 524,288 rows"));
    }
    if (!taut_runs_reserve(runs, result->missing.count, error))
        return false;
    for (size_t i = 0; i < result->missing.count; i++)
        runs->items[runs->count++] = result->missing.items[i];
    return true;
}

static bool paint(const TautResult *result, TautInks *inks, GError **error)
{
    *inks = (TautInks){{{.colour = TAUT_COLOUR_MISSING}}, 1};
    return add_pixels(result, &inks->items[0].runs, error);
}

const TautOperation taut_operation_check = {
    .name = "check",
    .title = N_("Check convexity"),
    .menu_label = N_("_Check Convexity"),
    .result_name = N_("Missing pixels"),
    .blurb = N_("Tell whether a region is convex, and where it is not"),
    .help = N_("A region is convex when the convex hull of its pixel centres holds no other pixel "
               "centre. Any such centre is a missing pixel, and the depth is the greatest distance "
               "from one of them to the edge of the hull."),
    .examples = "taut check --each mask.png\n"
                "taut check -o missing.svg mask.png",
    .gives = TAUT_GIVES_VERDICT,
    .options = {&taut_option_each, &taut_option_min_area, &method_option},
    .run = run,
    .add_pixels = add_pixels,
    .paint = paint,
};
