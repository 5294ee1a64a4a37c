/* Waits for the settings to settle, captures, and hands the rest to a worker. */
#include "evaluator.h"

#include "effort.h"
#include "latest.h"
#include "settings.h"

/* Long enough to take Reset, or a held spin button, as one change. */
static const guint settle_milliseconds = 40;

typedef struct {
    Capture *capture;
    int32_t connectivity;
    TautJob *job;
    Target target;
    bool is_draft;
} Request;

struct Evaluator {
    GimpProcedureConfig *config;
    Ants *ants;
    SceneListener *listen;
    void *data;

    Capture *capture;
    char *capture_key; /* the settings that it was made with */
    Latest worker;
    Request *after_draft; /* waits until the draft is on show */
    guint timer;
    bool capturing, changed, stopped;
};

static void *compute(void *data, const TautProgress *progress)
{
    const Request *request = data;
    if (request->is_draft)
        return scene_new_draft(request->capture, request->connectivity, request->job, progress);
    return scene_new(request->capture, request->connectivity, request->job, request->target,
                     progress);
}

static void free_request(void *request)
{
    capture_unref(((Request *)request)->capture);
    taut_job_free(((Request *)request)->job);
    g_free(request);
}

static void deliver(void *scene, void *data)
{
    Evaluator *evaluator = data;
    evaluator->listen(scene, evaluator->data);
    scene_unref(scene);
    if (evaluator->after_draft)
        latest_submit(&evaluator->worker, g_steal_pointer(&evaluator->after_draft));
}

/* Takes over the job. */
static void submit(Evaluator *evaluator, Settings *settings)
{
    TautJob *draft = effort_make_draft_job(settings->job);
    Request request = {capture_ref(evaluator->capture), settings->source.connectivity,
                       g_steal_pointer(&settings->job), settings->target, .is_draft = false};
    if (draft) {
        evaluator->after_draft = g_memdup2(&request, sizeof request);
        request = (Request){capture_ref(evaluator->capture), request.connectivity, draft,
                            .is_draft = true};
    }
    latest_submit(&evaluator->worker, g_memdup2(&request, sizeof request));
}

static void drop_work(Evaluator *evaluator)
{
    g_clear_pointer(&evaluator->after_draft, free_request);
    latest_submit(&evaluator->worker, NULL);
}

/* Only the main thread may talk to GIMP, so events are served between the strips that it reads. */
static bool serve_events(double fraction G_GNUC_UNUSED, void *data)
{
    const Evaluator *evaluator = data;
    const int64_t deadline = g_get_monotonic_time() + 20 * G_TIME_SPAN_MILLISECOND;
    while (!evaluator->stopped && g_get_monotonic_time() < deadline &&
           g_main_context_iteration(NULL, FALSE))
        continue;
    return !evaluator->changed && !evaluator->stopped;
}

/* What is to be cut out is read with its faint edges, and a scan in a way of its own. */
static void append_reading(GString *key, const TautJob *job)
{
    const TautOperation *operation = taut_job_get_operation(job);
    g_string_append_printf(key, "\n%d %d", taut_operation_get_kind(operation) == TAUT_RESULT_PIECES,
                           job_straightens(job));
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        if (taut_option_get_step(option) == TAUT_STEP_READING &&
            option != &taut_option_connectivity)
            g_string_append_printf(key, " %s", taut_job_get(job, taut_option_get_name(option)));
    }
}

static char *make_capture_key(const Settings *settings)
{
    const Source *source = &settings->source;
    const TautTakes takes = taut_operation_get_takes(taut_job_get_operation(settings->job));
    const bool takes_matters = takes == TAUT_TAKES_REGIONS || source->kind == SOURCE_PATH;
    /* Pixels are traced later, but lines have their connectivity from the start. */
    const bool lines = source->kind == SOURCE_PATH || source->kind == SOURCE_CHAIN;
    GString *key = g_string_new(NULL);
    g_string_printf(key, "%d %d %d %d %s %s\n%s", source->kind, source->threshold,
                    lines ? source->connectivity : 0, takes_matters ? takes : TAUT_TAKES_REGION,
                    source->unit ? source->unit->name : "",
                    source->channel_name ? source->channel_name : "",
                    source->chain ? source->chain : "");
    if (source_is_picture(source->kind))
        append_reading(key, settings->job);
    return g_string_free(key, FALSE);
}

static bool update_capture(Evaluator *evaluator, const Settings *settings, GError **error)
{
    g_autofree char *key = make_capture_key(settings);
    if (evaluator->capture && g_strcmp0(key, evaluator->capture_key) == 0)
        return true;
    g_clear_pointer(&evaluator->capture, capture_unref);
    g_free(evaluator->capture_key);
    evaluator->capture_key = g_steal_pointer(&key);

    evaluator->capturing = true;
    if (gimp_image_is_valid(evaluator->ants->image))
        ants_hide_if_heavy(evaluator->ants);
    evaluator->capture = capture_new(&settings->source, settings->job,
                                     &(TautProgress){serve_events, evaluator}, error);
    evaluator->capturing = false;
    return evaluator->capture != NULL;
}

static void on_changed(Evaluator *evaluator);

static gboolean evaluate(void *data)
{
    Evaluator *evaluator = data;
    evaluator->timer = 0;
    evaluator->changed = false;
    g_autoptr(GError) error = NULL;
    g_auto(Settings) settings = {
        .source = {.image = evaluator->ants->image, .ants = evaluator->ants, .with_faint = true}};
    const bool ready = settings_read(evaluator->config, NULL, &settings, &error) &&
                       update_capture(evaluator, &settings, &error);
    if (evaluator->changed || evaluator->stopped) {
        on_changed(evaluator);
    } else if (ready) {
        submit(evaluator, &settings);
    } else {
        deliver(scene_new_for_problem(error->message), evaluator);
    }
    return G_SOURCE_REMOVE;
}

static void on_changed(Evaluator *evaluator)
{
    evaluator->changed = true;
    drop_work(evaluator);
    if (evaluator->stopped || evaluator->capturing || evaluator->timer)
        return;
    evaluator->listen(NULL, evaluator->data);
    evaluator->timer = g_timeout_add(settle_milliseconds, evaluate, evaluator);
}

Evaluator *evaluator_new(GimpProcedureConfig *config, Ants *ants, SceneListener *listen, void *data)
{
    Evaluator *evaluator = g_new(Evaluator, 1);
    *evaluator = (Evaluator){config, ants, listen, data, .capture = NULL};
    evaluator->worker =
        (Latest){compute, deliver, free_request, (GDestroyNotify)scene_unref, .owner = evaluator};
    g_signal_connect_swapped(config, "notify", G_CALLBACK(on_changed), evaluator);
    on_changed(evaluator);
    return evaluator;
}

void evaluator_reread(Evaluator *evaluator)
{
    g_clear_pointer(&evaluator->capture_key, g_free);
    on_changed(evaluator);
}

void evaluator_stop(Evaluator *evaluator)
{
    evaluator->stopped = true;
    g_clear_handle_id(&evaluator->timer, g_source_remove);
    drop_work(evaluator);
}

void evaluator_free(Evaluator *evaluator)
{
    evaluator_stop(evaluator);
    g_signal_handlers_disconnect_by_data(evaluator->config, evaluator);
    latest_clear(&evaluator->worker);
    capture_unref(evaluator->capture);
    g_free(evaluator->capture_key);
    g_free(evaluator);
}
