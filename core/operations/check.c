/* `check`: the verdict on a region, or on each of its islands. */
#include "operations/operation.h"

#include <math.h>

static const TautOption method_option =
    TAUT_METHOD_OPTION("lyndon", {"lyndon", TAUT_METHOD_LYNDON, N_("Lyndon and Christoffel words")},
                       {"quickhull", TAUT_METHOD_QUICKHULL, N_("Quickhull and Pick's formula")},
                       {"segments", TAUT_METHOD_SEGMENTS, N_("Straight segments")});

static void add_verdict(TautVerdicts *verdicts, TautVerdict verdict)
{
    TautVerdict *total = &verdicts->whole;
    if (verdicts->islands)
        verdicts->islands[total->islands] = verdict;
    total->convex &= verdict.convex;
    total->pixels += verdict.pixels;
    total->islands += verdict.islands;
    total->holes += verdict.holes;
    total->missing += verdict.missing;
    total->depth = fmax(total->depth, verdict.depth);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautRegion *region = taut_result_get_region(result);
    const TautConvexityMethod method =
        (TautConvexityMethod)taut_job_get_integer(job, &method_option);
    const bool each = taut_job_goes_by_object(job, result);
    TautVerdicts *verdicts = &result->as.verdicts;
    verdicts->whole.convex = true;
    if (each) {
        verdicts->islands =
            taut_allocate(taut_region_count_islands(region), sizeof *verdicts->islands, error);
        if (!verdicts->islands)
            return false;
    }
    TautPace pace = taut_pace_begin(progress, 8 * taut_region_count_steps(region));
    for (TautShape shape = {.region = region}; taut_shape_next(&shape, each);) {
        TautVerdict verdict;
        if (!taut_shape_judge(shape, method, &verdict, &verdicts->dents, &pace, error))
            return false;
        add_verdict(verdicts, verdict);
    }
    return true;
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
    .gives = TAUT_RESULT_VERDICT,
    .options = TAUT_OPTIONS(&taut_option_each, &method_option),
    .run = run,
};
