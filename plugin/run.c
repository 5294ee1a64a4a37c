/* One call from start to end: ask, read, compute, draw and return. */
#include "run.h"

#include "answer.h"
#include "dialog/dialog.h"
#include "effort.h"
#include "overhang.h"
#include "progress.h"
#include "returns.h"
#include "settings.h"

typedef struct {
    GimpProcedure *procedure;
    const TautOperation *operation; /* NULL for a dialog's procedure */
    bool from_script;
    bool needs_answer; /* a user is there, who has not yet seen the result */
    bool label_is_apt; /* the procedure's menu label says what is done */
    Settings settings;
} Call;

static GimpValueArray *make_returns(const Call *call, const Capture *capture,
                                    const TautResult *result, GError **error)
{
    const size_t longest = returns_longest_array(result);
    const bool with_arrays = longest <= (size_t)call->settings.max_values;
    const TautResultKind kind = taut_result_get_kind(result);
    const bool has_counts = kind == TAUT_RESULT_VERDICT || kind == TAUT_RESULT_CURVES;
    /* Without them, such a call would have nothing to show. */
    if (!with_arrays && call->operation && call->settings.target == TARGET_NONE && !has_counts) {
        taut_fail(error, TAUT_ERROR_LIMIT,
                  _("The result needs an array of %zu values, which is past max-values. Drop the "
                    "small islands or, unless this is Script-Fu, raise max-values."),
                  longest);
        return NULL;
    }
    return returns_make(call->procedure, call->operation, capture->reading, result, with_arrays,
                        error);
}

/* Without a dialog, nothing else says what was chosen or left out; and a dialog may be closed
 * before it knows of the work limit. One line goes to the status bar. */
static void tell_user(const Call *call, const Drawing *drawing)
{
    const Capture *capture = drawing->capture;
    const TautResult *result = drawing->result;
    const bool chose = call->needs_answer && call->settings.source.kind == SOURCE_AUTO;
    const guint n_images = call->needs_answer && drawing->images ? drawing->images->len : 0;
    char *const notes[] = {
        n_images ? g_strdup_printf(PLURAL("Opened %u new image", "Opened %u new images", n_images),
                                   n_images)
        : chose  ? capture_describe(capture)
                 : NULL,
        call->needs_answer ? taut_result_describe_dropped(result) : NULL,
        call->needs_answer ? overhang_describe(capture, result) : NULL,
        effort_describe_limit(result)};
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
        if (notes[i])
            g_string_append_printf(line, "%s%s", line->len ? ". " : "", notes[i]);
        g_free(notes[i]);
    }
    /* The status bar is that of the source, which the new windows now cover. */
    if (n_images && gimp_default_display())
        gimp_display_present(gimp_default_display());
    if (line->len > 0)
        gimp_message(line->str);
}

static GimpValueArray *perform(const Call *call, GError **error)
{
    const Settings *settings = &call->settings;
    const Source *source = &settings->source;
    const TautOperation *operation = taut_job_get_operation(settings->job);
    const bool photos = job_straightens(settings->job);
    const char *title = photos ? _("Divide scan") : _(taut_operation_get_title(operation));
    ants_hide_if_heavy(source->ants);
    g_auto(ProgressBar) bar = progress_bar_make(title, !call->from_script);
    bar.must_tidy_up = source->ants->heavy;
    const TautProgress progress = progress_bar_hook(&bar);
    const double found = photos ? 0.3 : 0.7;
    const TautProgress reading = taut_stage_progress(&(TautStage){&progress, 0, found / 2});
    const TautProgress running = taut_stage_progress(&(TautStage){&progress, found / 2, found});
    const TautProgress writing = taut_stage_progress(&(TautStage){&progress, found, 1});

    g_autoptr(Capture) capture = capture_new(source, settings->job, &reading, error);
    g_autoptr(TautResult) result =
        capture ? capture_run(capture, source->connectivity, settings->job, &running, error) : NULL;
    if (!result)
        return NULL;

    const char *name = photos ? _("Photos") : _(taut_operation_get_result_name(operation));
    g_auto(Drawing) drawing = {source, capture,          result,
                               name,   settings->target, .for_user = !call->from_script};
    if (call->needs_answer && drawing.target == TARGET_NONE) {
        progress_bar_hide(&bar);
        drawing.target = answer_show(title, capture, result);
    }
    /* Pieces, and the scratch image that they may be made in, must not outlive a cancel. */
    if (!call->from_script && !bar.must_tidy_up &&
        (drawing.target == TARGET_LAYER || drawing.target == TARGET_IMAGES) &&
        taut_kind_is_in_pieces(taut_result_get_kind(result))) {
        progress_bar_hide(&bar);
        bar.must_tidy_up = true;
    }

    /* All that can fail comes before the image is touched. */
    if (!drawing_prepare(&drawing, &writing, error))
        return NULL;
    g_autoptr(Returns) values = make_returns(call, capture, result, error);
    if (!values)
        return NULL;

    /* Cancel may kill the plug-in, so it goes with the bar before the one change is made. */
    progress_bar_hide(&bar);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    if (!drawing_apply(&drawing, call->label_is_apt ? NULL : title, items, error))
        return NULL;
    if (!call->from_script)
        tell_user(call, &drawing);
    g_ptr_array_add(items, NULL);
    returns_set_items(call->procedure, values, (GimpItem **)items->pdata);
    if (drawing.images)
        returns_set_images(call->procedure, values, (GimpImage **)drawing.images->pdata);
    return g_steal_pointer(&values);
}

static GimpValueArray *answer_call(Call *call, GimpProcedureConfig *config, Ants *ants,
                                   GimpDrawable **drawables)
{
    /* A menu passes the layers in the order of the user's clicks, which cannot be seen. */
    call->settings.source = (Source){
        .image = ants->image, .ants = ants, .drawables = call->from_script ? drawables : NULL};
    GError *error = NULL;
    const bool understood = settings_read(config, call->operation, &call->settings, &error);
    call->settings.source.with_faint = call->needs_answer && call->settings.target == TARGET_NONE;
    GimpValueArray *values = understood ? perform(call, &error) : NULL;
    settings_clear(&call->settings);
    if (g_error_matches(error, TAUT_ERROR, TAUT_ERROR_CANCELLED)) {
        g_error_free(error);
        return gimp_procedure_new_return_values(call->procedure, GIMP_PDB_CANCEL, NULL);
    }
    if (!values) {
        return gimp_procedure_new_return_values(
            call->procedure, understood ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_CALLING_ERROR, error);
    }
    if (!call->from_script)
        gimp_displays_flush();
    return values;
}

GimpValueArray *run_operation(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                              GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
    const bool from_script = mode == GIMP_RUN_NONINTERACTIVE;
    Call call = {procedure, data, from_script, !from_script,
                 .label_is_apt = gimp_procedure_get_menu_label(procedure) != NULL};
    g_auto(Ants) ants = {.image = image};
    return answer_call(&call, config, &ants, drawables);
}

GimpValueArray *run_split_layer(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                                GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
    /* The menu passes the defaults, which are those that scripts rely on. */
    g_autofree char *source = NULL;
    gint threshold = 0;
    g_object_get(config, "source", &source, "threshold", &threshold, NULL);
    if (mode != GIMP_RUN_NONINTERACTIVE && g_strcmp0(source, "alpha") == 0 && threshold == 1)
        g_object_set(config, "source", "auto", NULL);
    return run_operation(procedure, mode, image, drawables, config, data);
}

GimpValueArray *run_dialog(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
    const TautOperation *only = data;
    if (only)
        g_object_set(config, "operation", taut_operation_get_name(only), NULL);
    g_auto(Ants) ants = {.image = image};
    if (mode == GIMP_RUN_INTERACTIVE && !dialog_run(procedure, config, &ants, only))
        return gimp_procedure_new_return_values(procedure, GIMP_PDB_CANCEL, NULL);
    Call call = {procedure, NULL, mode == GIMP_RUN_NONINTERACTIVE, mode == GIMP_RUN_WITH_LAST_VALS,
                 .label_is_apt = only != NULL};
    return answer_call(&call, config, &ants, drawables);
}
