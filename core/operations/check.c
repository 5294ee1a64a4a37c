#include "convex/verdict.h"
#include "operations/job.h"
#include "operations/result.h"

#include <math.h>

static const TautOption method_option = {
    .name = "method",
    .label = N_("Method"),
    .blurb = N_("The algorithm that decides"),
    .kind = TAUT_OPTION_CHOICE,
    .choices =
        (const TautChoice[]){
            {"lyndon", TAUT_METHOD_LYNDON, N_("Lyndon and Christoffel words")},
            {"quickhull", TAUT_METHOD_QUICKHULL, N_("Quickhull and Pick's formula")},
            {0},
        },
};

static bool judge(TautShape shape, TautConvexityMethod method, TautResult *result,
                  const TautProgress *progress, GError **error)
{
    TautVerdict verdict;
    bool too_many_to_list = false;
    if (!taut_shape_judge(shape, method, &verdict, &result->polygons, &result->missing,
                          &too_many_to_list, progress, error))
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

static bool judge_by_lyndon(TautShape shape, TautResult *result, const TautProgress *progress,
                            GError **error)
{
    return judge(shape, TAUT_METHOD_LYNDON, result, progress, error);
}

static bool judge_by_quickhull(TautShape shape, TautResult *result, const TautProgress *progress,
                               GError **error)
{
    return judge(shape, TAUT_METHOD_QUICKHULL, result, progress, error);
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
    const bool quickhull = taut_job_get(job, &method_option) == TAUT_METHOD_QUICKHULL;
    return taut_job_visit_shapes(job, quickhull ? judge_by_quickhull : judge_by_lyndon, result,
                                 progress, error);
}

static bool add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    if (!taut_runs_reserve(runs, result->missing.count, error))
        return false;
    for (size_t i = 0; i < result->missing.count; i++)
        runs->items[runs->count++] = result->missing.items[i];
    return true;
}

const TautOperation taut_operation_check = {
    .name = "check",
    .menu_label = N_("_Check Convexity"),
    .result_name = N_("Missing pixels"),
    .blurb = N_("Tell whether a region is convex, and where it is not"),
    .help = N_("A region is convex when the convex hull of its pixel centres holds no other pixel "
               "centre. Any such centre is a missing pixel, and the depth is the greatest distance "
               "from one of them to the edge of the hull."),
    .gives = TAUT_GIVES_VERDICT,
    .options = {&taut_option_each, &taut_option_min_area, &method_option},
    .run = run,
    .add_pixels = add_pixels,
};
