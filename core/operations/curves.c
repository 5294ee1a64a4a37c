/* `curves`: smooth curves with few anchors that lose no pixel. */
#include "operations/operation.h"

const TautOption taut_option_tolerance = {
    .name = "tolerance",
    .label = N_("Tol_erance"),
    .blurb = N_("Let pixels this near the outline fall on its wrong side; 0 loses none"),
    .type = TAUT_OPTION_REAL,
    .initial = "0",
    .maximum = 100,
};

const TautOption taut_option_effort = {
    .name = "effort",
    .label = N_("_Work effort"),
    .blurb = N_("Multiply the work limit, which only noise and very long outlines reach"),
    .type = TAUT_OPTION_REAL,
    .initial = "1",
    .maximum = 1000,
    .advanced = true,
};

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautCurveRule rule = {
        .tolerance = taut_job_get_value(job, &taut_option_tolerance)->real,
        .effort = taut_job_get_value(job, &taut_option_effort)->real,
        .n_threads = taut_job_count_threads(job),
    };
    return taut_curves_fit(&result->as.curves, taut_result_get_region(result), rule, progress,
                           error);
}

const TautOperation taut_operation_curves = {
    .name = "curves",
    .title = N_("Smooth curves"),
    .menu_label = N_("Smooth P_ath"),
    .result_name = N_("Smooth path"),
    .blurb = N_("Trace with smooth curves and few anchors, and still lose no pixel"),
    .help = N_("Every pixel centre of the region lies strictly inside the curves, and every other "
               "strictly outside. They are smooth except where the shape has a corner, and neither "
               "cross nor touch. For a rough edge, a tolerance of 0.5 or 1 gives a calmer line."),
    .examples = "taut curves -o logo.svg logo.png\n"
                "taut curves --auto --tolerance 1 --min-area 20 -o drawing.svg scan.jpg",
    .gives = TAUT_RESULT_CURVES,
    .options = TAUT_OPTIONS(&taut_option_tolerance, &taut_option_effort),
    .run = run,
};
