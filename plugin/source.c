/* Captures the selection, layers, paths or a chain, and runs a job on them. */
#include "source.h"

#include "kinds.h"
#include "layer-pixels.h"
#include "picture.h"
#include "progress.h"
#include "source-path.h"

/* Takes over the name, and returns the operand for the caller to fill. */
static Operand *add_operand(Capture *capture, char *name)
{
    Operand *operand = &capture->operands[capture->count++];
    operand->name = name;
    return operand;
}

static bool make_bitmaps(Operand *operand, const Source *source, TautBox box, GError **error)
{
    operand->bitmap = taut_bitmap_new(box, error);
    if (operand->bitmap && source->with_faint)
        operand->faint = taut_bitmap_new(box, NULL);
    return operand->bitmap != NULL;
}

static Sieve sieve_for(const Operand *operand, const Source *source)
{
    return (Sieve){source->threshold, operand->bitmap, operand->faint};
}

static bool read_mask(Operand *operand, const Source *source, GimpDrawable *mask, TautBox area,
                      const TautProgress *progress, GError **error)
{
    g_auto(Surface) surface = surface_open(mask, drawable_box(mask));
    return make_bitmaps(operand, source, area, error) &&
           pixels_read_mask(surface, sieve_for(operand, source), progress, error);
}

static bool capture_selection(Capture *capture, const Source *source, const TautProgress *progress,
                              GError **error)
{
    gboolean any = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    if (!gimp_selection_bounds(source->image, &any, &left, &top, &right, &bottom) || !any) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         _("Nothing is selected. Select something first, or take the automatic "
                           "source in Taut's dialog."));
    }
    capture->if_empty = g_strdup_printf(
        _("The selection is too faint: no pixel reaches the threshold of %d."), source->threshold);
    return read_mask(add_operand(capture, g_strdup(_("Selection"))), source,
                     GIMP_DRAWABLE(gimp_image_get_selection(source->image)),
                     (TautBox){left, top, right - left, bottom - top}, progress, error);
}

/* If none is given: the selected one, or the only one. */
static GimpChannel *find_channel(const Source *source)
{
    if (source->channel)
        return source->channel;
    if (source->channel_name && *source->channel_name)
        return gimp_image_get_channel_by_name(source->image, source->channel_name);
    g_autofree GimpChannel **selected = ants_get_selected_channels(source->ants);
    g_autofree GimpChannel **all = gimp_image_get_channels(source->image);
    return all[0] && !all[1] ? all[0] : selected[0];
}

static bool capture_channel(Capture *capture, const Source *source, const TautProgress *progress,
                            GError **error)
{
    GimpItem *channel = GIMP_ITEM(find_channel(source));
    if (!channel || gimp_item_get_image(channel) != source->image) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("Choose a channel of this image to combine with the selection. Select > "
                           "Save to Channel makes one."));
    }
    GimpDrawable *mask = GIMP_DRAWABLE(channel);
    return read_mask(add_operand(capture, gimp_item_get_name(channel)), source, mask,
                     drawable_box(mask), progress, error);
}

static void add_selected_layers(GPtrArray *ordered, GimpItem *const *level,
                                GimpLayer *const *selected)
{
    g_autoptr(GQueue) pending = g_queue_new();
    for (; *level; level++)
        g_queue_push_tail(pending, *level);
    for (GimpItem *item; (item = g_queue_pop_head(pending));) {
        for (GimpLayer *const *layer = selected; *layer; layer++) {
            if (GIMP_ITEM(*layer) == item)
                g_ptr_array_add(ordered, item);
        }
        g_autofree GimpItem **children =
            GIMP_IS_GROUP_LAYER(item) ? gimp_item_get_children(item) : NULL;
        for (gint i = 0; children && children[i]; i++)
            g_queue_push_nth(pending, children[i], i);
    }
}

GPtrArray *source_list_layers(const Source *source, GError **error)
{
    g_autoptr(GPtrArray) layers = g_ptr_array_new();
    for (GimpDrawable *const *next = source->drawables; next && *next; next++) {
        GimpItem *item = GIMP_IS_LAYER_MASK(*next)
                             ? GIMP_ITEM(gimp_layer_from_mask(GIMP_LAYER_MASK(*next)))
                             : GIMP_ITEM(*next);
        if (!GIMP_IS_LAYER(item) || gimp_item_get_image(item) != source->image) {
            g_autofree char *name = gimp_item_get_name(GIMP_ITEM(*next));
            taut_fail(error, TAUT_ERROR_ARGUMENT, _("\"%s\" is not a layer of this image."), name);
            return NULL;
        }
        g_ptr_array_add(layers, item);
    }
    if (layers->len == 0) {
        g_autofree GimpLayer **top = gimp_image_get_layers(source->image);
        g_autofree GimpLayer **selected = ants_get_selected_layers(source->ants);
        add_selected_layers(layers, (GimpItem **)top, selected);
    }
    if (layers->len == 0) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, _("No layer is selected."));
        return NULL;
    }
    return g_steal_pointer(&layers);
}

static bool read_alpha(Operand *operand, const Source *source, void *const *layers, size_t count,
                       const TautProgress *progress, GError **error)
{
    TautBox all = {0};
    for (size_t i = 0; i < count; i++)
        all = taut_box_union(all, drawable_box(layers[i]));
    if (!make_bitmaps(operand, source, all, error))
        return false;

    for (size_t i = 0; i < count; i++) {
        g_auto(LayerPixels) pixels = {0};
        const TautProgress share = progress_share(&(TautStage){0}, progress, i, count);
        if (!layer_pixels_open(&pixels, layers[i], error) ||
            !pixels_read_alpha(pixels.surface, sieve_for(operand, source), &share, error))
            return false;
    }
    return true;
}

static bool read_paths(Operand *operand, const Source *source, void *const *paths, size_t count,
                       TautTakes takes, GError **error)
{
    if (takes == TAUT_TAKES_ANY_PATH)
        operand->input = paths_to_chains(paths, count, source->connectivity, error);
    else
        operand->bitmap = paths_to_bitmap(paths, count, error);
    return operand->input || operand->bitmap;
}

/* From layers or paths. */
static bool capture_items(Capture *capture, const Source *source, const GPtrArray *items,
                          TautTakes takes, const TautProgress *progress, GError **error)
{
    const bool alpha = source->kind == SOURCE_ALPHA;
    const size_t n_operands = takes == TAUT_TAKES_REGIONS ? items->len : 1;
    if (takes == TAUT_TAKES_REGIONS && (n_operands < 2 || n_operands > TAUT_MAX_OPERANDS)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         alpha ? _("Select from 2 to 32 layers to combine.")
                               : _("Select from 2 to 32 paths to combine."));
    }
    capture->if_empty =
        alpha ? g_strdup_printf(
                    _("The layer is too transparent: no alpha reaches the threshold of %d."),
                    source->threshold)
              : g_strdup(_("The path encloses no pixel centre."));

    const size_t count = items->len / n_operands;
    for (size_t i = 0; i < n_operands; i++) {
        void *const *first = items->pdata + i;
        const TautProgress share = progress_share(&(TautStage){0}, progress, i, n_operands);
        Operand *operand = add_operand(capture, gimp_item_get_name(*first));
        if (alpha ? !read_alpha(operand, source, first, count, &share, error)
                  : !read_paths(operand, source, first, count, takes, error))
            return false;
    }
    return true;
}

/* A colour that is left out as the background must not go unsaid. */
static char *describe_reading(const TautReader *reader)
{
    g_autofree char *taken = taut_reader_describe(reader);
    const TautOutcome outcome = taut_reader_get_outcome(reader);
    return outcome.by == TAUT_BY_LABELS && outcome.background
               ? g_strdup_printf(_("%s, with #%06x as the background"), taken, outcome.background)
               : g_steal_pointer(&taken);
}

static bool capture_pictures(Capture *capture, const Source *source, const TautJob *job,
                             const TautProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) layers = source_list_layers(source, error);
    if (!layers)
        return false;
    const bool several =
        taut_operation_get_takes(taut_job_get_operation(job)) == TAUT_TAKES_REGIONS;
    if (several && (layers->len < 2 || layers->len > TAUT_MAX_OPERANDS))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("Select from 2 to 32 layers to combine."));
    if (!several && layers->len > 1)
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("Select just one layer or group to read."));

    g_autoptr(GString) reading = g_string_new(NULL);
    for (guint i = 0; i < layers->len; i++) {
        const TautProgress share = progress_share(&(TautStage){0}, progress, i, layers->len);
        Operand *operand = add_operand(capture, gimp_item_get_name(layers->pdata[i]));
        operand->reader = picture_read(layers->pdata[i], job, &share, error);
        if (!operand->reader)
            return false;
        g_autofree char *taken = describe_reading(operand->reader);
        if (!strstr(reading->str, taken))
            g_string_append_printf(reading, "%s%s", reading->len ? "; " : "", taken);
    }
    capture->reading = g_strdup(reading->str);
    /* The core knows better why a scan has no photo. */
    if (!job_straightens(job))
        capture->if_empty = g_strdup_printf(_("Taut took %s, and found nothing."), reading->str);
    return true;
}

static bool fill_capture(Capture *capture, const Source *source, const TautJob *job,
                         const TautProgress *progress, GError **error)
{
    if (source_is_picture(source->kind))
        return capture_pictures(capture, source, job, progress, error);
    const TautTakes takes = taut_operation_get_takes(taut_job_get_operation(job));
    const size_t n_masks = takes == TAUT_TAKES_REGIONS ? 2 : 1;
    if (source->kind == SOURCE_SELECTION) {
        const TautProgress first = progress_share(&(TautStage){0}, progress, 0, n_masks);
        const TautProgress second = progress_share(&(TautStage){0}, progress, 1, n_masks);
        return capture_selection(capture, source, &first, error) &&
               (n_masks == 1 || capture_channel(capture, source, &second, error));
    }
    if (source->kind == SOURCE_CHAIN) {
        if (takes == TAUT_TAKES_REGIONS)
            return taut_fail(error, TAUT_ERROR_ARGUMENT,
                             _("A chain is one shape, and this needs two or more."));
        Operand *operand = add_operand(capture, NULL);
        operand->input = taut_input_new_from_typed_chains(source->chain ? source->chain : "",
                                                          source->connectivity, error);
        return operand->input != NULL;
    }
    g_autoptr(GPtrArray) items = source->kind == SOURCE_ALPHA
                                     ? source_list_layers(source, error)
                                     : paths_list(source->image, source->path, error);
    return items && capture_items(capture, source, items, takes, progress, error);
}

/* A photo ends where its layer does, but a layer with alpha may be cropped to its shapes. */
static TautInput *place_input(const Capture *capture, const Operand *operand, TautInput *input)
{
    if (!input)
        return NULL;
    if (!operand->reader || taut_reader_get_outcome(operand->reader).by == TAUT_BY_ALPHA)
        taut_input_set_canvas(input, capture->canvas);
    taut_input_set_scale(input, capture->scale);
    return input;
}

Capture *capture_new(const Source *source, const TautJob *job, const TautProgress *progress,
                     GError **error)
{
    if (!gimp_image_is_valid(source->image)) {
        taut_set_error(error, TAUT_ERROR_ARGUMENT, _("The image has been closed."));
        return NULL;
    }
    g_autoptr(Capture) capture = g_atomic_rc_box_new0(Capture);
    capture->canvas = canvas_of(source->image);
    capture->scale = unit_scale_of(source->image, source->unit);
    if (!fill_capture(capture, source, job, progress, error))
        return NULL;
    for (size_t i = 0; i < capture->count; i++)
        place_input(capture, &capture->operands[i], capture->operands[i].input);
    return g_steal_pointer(&capture);
}

Capture *capture_ref(Capture *capture)
{
    return g_atomic_rc_box_acquire(capture);
}

static void clear_capture(void *data)
{
    Capture *capture = data;
    for (size_t i = 0; i < capture->count; i++) {
        g_free(capture->operands[i].name);
        taut_bitmap_free(capture->operands[i].bitmap);
        taut_bitmap_free(capture->operands[i].faint);
        taut_reader_free(capture->operands[i].reader);
        taut_input_unref(capture->operands[i].input);
    }
    g_free(capture->if_empty);
    g_free(capture->reading);
}

void capture_unref(Capture *capture)
{
    if (capture)
        g_atomic_rc_box_release_full(capture, clear_capture);
}

bool capture_get_outcome(const Capture *capture, TautOutcome *outcome)
{
    const TautReader *reader = capture->operands[0].reader;
    if (reader)
        *outcome = taut_reader_get_outcome(reader);
    return reader != NULL;
}

char *capture_describe(const Capture *capture)
{
    return capture->reading ? g_strdup_printf(_("Taut took %s"), capture->reading) : NULL;
}

static TautInput *trace_operand(const Capture *capture, const Operand *operand,
                                int32_t connectivity, const TautProgress *progress, GError **error)
{
    if (operand->input)
        return taut_input_ref(operand->input);
    if (operand->reader)
        return place_input(capture, operand,
                           taut_reader_trace(operand->reader, connectivity, progress, error));
    g_autoptr(TautRegion) region =
        taut_region_new_from_bitmap(operand->bitmap, connectivity, progress, error);
    return region ? place_input(capture, operand, taut_input_new_from_region(region, connectivity))
                  : NULL;
}

TautResult *capture_run(const Capture *capture, int32_t connectivity, const TautJob *job,
                        const TautProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) inputs = g_ptr_array_new_with_free_func((GDestroyNotify)taut_input_unref);
    for (size_t i = 0; i < capture->count; i++) {
        const TautProgress share = progress_share(&(TautStage){0}, progress, i, 2 * capture->count);
        TautInput *input =
            trace_operand(capture, &capture->operands[i], connectivity, &share, error);
        if (!input)
            return NULL;
        g_ptr_array_add(inputs, input);
        if (capture->count == 1 && capture->if_empty && taut_input_is_empty(input)) {
            taut_fail(error, TAUT_ERROR_INPUT, "%s", capture->if_empty);
            return NULL;
        }
    }
    const TautProgress running = progress_share(&(TautStage){0}, progress, 1, 2);
    return taut_job_run_inputs(job, (TautInput **)inputs->pdata, inputs->len, &running, error);
}
