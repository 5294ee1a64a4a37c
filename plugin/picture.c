/* Hands a layer's pixels to a reader, in the layer's own colour space and depth. */
#include "picture.h"

#include "layer-pixels.h"

typedef struct {
    TautReader *reader;
    TautLayout layout;
    TautPoint origin;
    const Babl *conversion; /* from the layer's format to the layout's */
    size_t pixel_size;      /* in the layer */
    uint8_t *samples;
    int64_t *values;
} Feeder;

const Babl *picture_stored_format(const Babl *like, const char *type)
{
    g_autofree char *encoding =
        g_strdup_printf("%s %s", babl_get_name(babl_format_get_model(like)), type);
    return babl_format_with_space(encoding, like);
}

/* A layer does not know that compression has blurred its colours. */
static bool came_from_jpeg(GimpImage *image)
{
    g_autoptr(GFile) file = gimp_image_get_imported_file(image);
    g_autofree char *address = file ? g_file_get_uri(file) : NULL;
    return address && g_regex_match_simple("\\.(jpe?g|jpe|jfif)$", address, G_REGEX_CASELESS, 0);
}

static bool is_of_type(const Babl *format, const char *type)
{
    return babl_format_get_type(format, 0) == babl_type(type);
}

/* Labels are the numbers that the layer stores. All else goes by how the layer looks. */
static const Babl *choose_format(const Babl *native, bool labels, TautLayout *layout)
{
    const bool indexed = babl_format_is_palette(native);
    const BablModelFlag flags = babl_get_model_flags(native);
    const bool gray = !indexed && flags & BABL_MODEL_FLAG_GRAY;
    const bool alpha = babl_format_has_alpha(native);
    const bool numbers = labels && gray;
    const bool narrow =
        indexed || (is_of_type(native, "u8") && (numbers || !(flags & BABL_MODEL_FLAG_LINEAR)));
    layout->n_channels = (gray ? 1U : 3U) + alpha;
    layout->max_value = narrow ? UINT8_MAX : UINT16_MAX;
    layout->stored = indexed                                ? TAUT_STORED_INDEX
                     : numbers && is_of_type(native, "u32") ? TAUT_STORED_NUMBER
                                                            : TAUT_STORED_IN_SAMPLES;
    if (numbers)
        return picture_stored_format(native, narrow ? "u8" : "u16");
    g_autofree char *encoding =
        g_strconcat(gray ? "Y'" : "R'G'B'", alpha ? "A" : "", narrow ? " u8" : " u16", NULL);
    return babl_format_with_space(encoding, native);
}

static void find_values(const Feeder *feeder, const uint8_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++, pixels += feeder->pixel_size) {
        uint32_t value = *pixels;
        if (feeder->layout.stored == TAUT_STORED_NUMBER)
            memcpy(&value, pixels, sizeof value);
        feeder->values[i] = value;
    }
}

static void feed_run(TautRun run, const uint8_t *pixels, void *data)
{
    const Feeder *feeder = data;
    const TautSpan span = {run.y - feeder->origin.y, (size_t)(run.left - feeder->origin.x), 1,
                           (size_t)(run.right - run.left)};
    babl_process(feeder->conversion, pixels, feeder->samples, (long)span.count);
    const size_t n_wide =
        feeder->layout.max_value > UINT8_MAX ? span.count * feeder->layout.n_channels : 0;
    for (size_t i = 0; i < n_wide; i++) {
        uint16_t sample = 0;
        memcpy(&sample, feeder->samples + 2 * i, sizeof sample);
        taut_sample_put(feeder->samples, 2, i, sample);
    }
    const bool with_values = feeder->layout.stored != TAUT_STORED_IN_SAMPLES &&
                             taut_reader_wants_values(feeder->reader, span.y);
    if (with_values)
        find_values(feeder, pixels, span.count);
    taut_reader_add(feeder->reader, span, feeder->samples, with_values ? feeder->values : NULL);
}

/* The core's own advice names flags of the command. */
static bool end_pass(TautReader *reader, const TautJob *job, bool *again, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    if (taut_reader_end_pass(reader, 0, again, &refusal))
        return true;
    if (!g_error_matches(refusal, TAUT_ERROR, TAUT_ERROR_INPUT)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    return taut_fail(error, TAUT_ERROR_INPUT, "%s",
                     g_str_equal(taut_job_get(job, "auto"), "true")
                         ? _("The layer shows no shape. Select a layer that does.")
                         : _("The threshold misses all that the layer shows. Lower it, or make it "
                             "automatic."));
}

TautReader *picture_read(GimpLayer *layer, const TautJob *job, const TautProgress *progress,
                         GError **error)
{
    g_auto(LayerPixels) pixels = {0};
    if (!layer_pixels_open(&pixels, layer, error))
        return NULL;
    const Surface surface = pixels.surface;
    const TautBox box = surface_get_box(surface);
    TautLayout layout = {box.width, box.height,
                         .lossy = came_from_jpeg(gimp_item_get_image(GIMP_ITEM(layer)))};
    const Babl *format =
        choose_format(surface.format, g_str_equal(taut_job_get(job, "labels"), "true"), &layout);
    g_autoptr(TautReader) reader = taut_reader_new(job, layout, surface.offset, error);
    if (!reader)
        return NULL;

    g_autofree uint8_t *samples = g_malloc(taut_layout_row_size(&layout));
    g_autofree int64_t *values = g_new(int64_t, (size_t)box.width);
    Feeder feeder = {reader,
                     layout,
                     surface.offset,
                     babl_fish(surface.format, format),
                     (size_t)babl_format_get_bytes_per_pixel(surface.format),
                     samples,
                     values};
    TautStage pass = {progress, 0, taut_job_reads_twice(job) ? 0.5 : 1};
    for (bool again = true; again; pass = (TautStage){progress, pass.to, 1}) {
        const TautProgress share = taut_stage_progress(&pass);
        if (!pixels_visit(surface, feed_run, &feeder, &share, error) ||
            !end_pass(reader, job, &again, error))
            return NULL;
    }
    return g_steal_pointer(&reader);
}
