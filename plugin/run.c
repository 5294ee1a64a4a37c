/* One call from start to end: ask, read, compute, draw and return. */
#include "run.h"

#include "answer.h"
#include "arguments.h"
#include "dialog/dialog.h"
#include "progress.h"
#include "returns.h"

typedef struct {
    GimpProcedure *procedure;
    const TautOperation *operation; /* NULL for the dialog's procedure */
    bool needs_answer;              /* a user is there, who has not yet seen the result */
    Settings settings;
} Call;

static GimpValueArray *make_returns(const Call *call, const TautResult *result, GError **error)
{
    const size_t longest = returns_longest_array(result);
    const bool with_arrays = longest <= (size_t)call->settings.max_values;
    /* Without them, such a call would have nothing to show. */
    if (!with_arrays && call->operation && call->settings.target == TARGET_NONE &&
        taut_result_get_kind(result) != TAUT_RESULT_VERDICT) {
        taut_fail(error, TAUT_ERROR_LIMIT,
                  _("The result needs an array of %zu values, which is past max-values. Drop the "
                    "small islands or, unless this is Script-Fu, raise max-values."),
                  longest);
        return NULL;
    }
    return returns_make(call->procedure, call->operation, result, with_arrays, error);
}

static GimpValueArray *perform(const Call *call, GError **error)
{
    const Settings *settings = &call->settings;
    const TautOperation *operation = taut_job_get_operation(settings->job);
    g_auto(ProgressBar) bar = progress_bar_make(_(taut_operation_get_title(operation)));
    const TautProgress progress = progress_bar_hook(&bar);
    const TautProgress reading = taut_stage_progress(&(TautStage){&progress, 0, 0.35});
    const TautProgress running = taut_stage_progress(&(TautStage){&progress, 0.35, 0.7});
    const TautProgress writing = taut_stage_progress(&(TautStage){&progress, 0.7, 1});

    g_autoptr(Capture) capture =
        capture_new(&settings->source, taut_operation_get_takes(operation), &reading, error);
    g_autoptr(TautResult) result = capture ? capture_run(capture, settings->source.connectivity,
                                                         settings->job, &running, error)
                                           : NULL;
    if (!result)
        return NULL;

    g_auto(Drawing) drawing = {&settings->source, capture, result,
                               _(taut_operation_get_result_name(operation)),
                               .target = settings->target};
    if (call->needs_answer && drawing.target == TARGET_NONE) {
        progress_bar_hide(&bar);
        drawing.target = answer_show(_(taut_operation_get_title(operation)), result);
    }

    /* All that can fail comes before the image is touched. */
    if (!drawing_prepare(&drawing, &writing, error))
        return NULL;
    g_autoptr(Returns) values = make_returns(call, result, error);
    if (!values)
        return NULL;

    /* Cancel kills the plug-in, so its button goes with the bar before the one change is made. */
    progress_bar_hide(&bar);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    if (!drawing_apply(&drawing, items, error))
        return NULL;
    g_ptr_array_add(items, NULL);
    returns_set_items(call->procedure, values, (GimpItem **)items->pdata);
    return g_steal_pointer(&values);
}

GimpValueArray *run_procedure(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                              GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
    const bool from_script = mode == GIMP_RUN_NONINTERACTIVE;
    const bool with_dialog = !data && mode == GIMP_RUN_INTERACTIVE;
    if (with_dialog && !dialog_run(procedure, config, image))
        return gimp_procedure_new_return_values(procedure, GIMP_PDB_CANCEL, NULL);

    /* A menu passes the layers in the order of the user's clicks, which cannot be seen. */
    Call call = {procedure,
                 data,
                 !from_script && !with_dialog,
                 {.source = {.image = image, .drawables = from_script ? drawables : NULL}}};
    GError *error = NULL;
    const bool understood = arguments_read(config, call.operation, &call.settings, &error);
    GimpValueArray *values = understood ? perform(&call, &error) : NULL;
    settings_clear(&call.settings);
    if (!values) {
        return gimp_procedure_new_return_values(
            procedure, understood ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_CALLING_ERROR, error);
    }
    if (!from_script)
        gimp_displays_flush();
    return values;
}
