/* Reads pictures by a job's options. */
#include "reading/reading.h"
#include "operations/operation.h"

#include <string.h>

static bool is_given(const TautJob *job, const TautOption *option)
{
    return taut_job_get_value(job, option)->given;
}

/* By name: a decoder that the command loads has its own copy of the core, and so of the option. */
static bool straightens(const TautJob *job)
{
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(taut_job_get_operation(job), i)); i++) {
        if (g_str_equal(option->name, taut_option_straighten.name))
            return taut_job_get_integer(job, option);
    }
    return false;
}

static TautReading find_reading(const TautJob *job)
{
    const int64_t threshold = taut_job_get_integer(job, &taut_option_threshold);
    const int64_t colour = taut_job_get_integer(job, &taut_option_background);
    const TautValue *ignored = taut_job_get_value(job, &taut_option_ignore);
    TautReading reading = {
        .rule = {(uint8_t)(threshold ? threshold : 128),
                 (TautChannel)taut_job_get_integer(job, &taut_option_channel),
                 taut_job_get_integer(job, &taut_option_invert)},
        .threshold_given = threshold && is_given(job, &taut_option_threshold),
        .threshold_found = !threshold,
        .background = colour == TAUT_COLOUR_NONE        ? TAUT_BACKGROUND_NONE
                      : colour == TAUT_COLOUR_OF_BORDER ? TAUT_BACKGROUND_FOUND
                                                        : TAUT_BACKGROUND_GIVEN,
        .colour = (uint32_t)MAX(colour, 0),
        .labels = taut_job_get_integer(job, &taut_option_labels),
        .ignored = ignored->items,
        .n_ignored = ignored->n_items,
        .automatic = taut_job_get_integer(job, &taut_option_auto),
        .keeps_faint = taut_job_get_operation(job)->gives == TAUT_RESULT_PIECES,
        .for_photos = straightens(job),
    };
    reading.threshold_found &= !reading.automatic;
    reading.given = is_given(job, &taut_option_threshold) || reading.rule.invert ||
                    reading.rule.channel != TAUT_CHANNEL_AUTO || reading.background ||
                    reading.labels || reading.automatic;
    return reading;
}

bool taut_job_check_reading(const TautJob *job, GError **error)
{
    const TautReading reading = find_reading(job);
    const bool by_channel = reading.rule.channel != TAUT_CHANNEL_AUTO;
    if (reading.automatic &&
        (reading.labels || reading.background || reading.rule.invert || by_channel))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("auto chooses among labels, background, invert and channel, so it "
                           "cannot go with them"));
    if (reading.labels &&
        (reading.threshold_given || reading.threshold_found || reading.rule.invert))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("labels have no threshold, and cannot be inverted"));
    return reading.n_ignored == 0 || reading.labels || reading.background || reading.automatic ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("ignore needs labels, background or auto"));
}

bool taut_job_reads_twice(const TautJob *job)
{
    const TautReading reading = find_reading(job);
    return reading.automatic || reading.threshold_found || reading.background;
}

TautReader *taut_reader_new(const TautJob *job, TautLayout layout, TautPoint origin, GError **error)
{
    return taut_job_check_reading(job, error)
               ? taut_reader_start(find_reading(job), layout, origin, error)
               : NULL;
}

/* ---- Pictures in memory ---- */

typedef struct {
    const TautPicture *picture;
    TautLayout layout;
    uint8_t *samples;
    int64_t *values;
} Rows;

static void put_high_bytes_first(uint8_t *restrict samples, const uint8_t *restrict row,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint16_t sample;
        memcpy(&sample, row + i * sizeof sample, sizeof sample);
        sample = GUINT16_TO_BE(sample);
        memcpy(samples + i * sizeof sample, &sample, sizeof sample);
    }
}

/* A wide number shows as 0 if it is negative, as 1 if it is 1, and else by its highest bits. */
static void add_row(TautReader *reader, const Rows *rows, int32_t y)
{
    const TautPicture *picture = rows->picture;
    const uint8_t *row = (const uint8_t *)picture->samples + (size_t)y * picture->stride;
    const size_t count = (size_t)picture->width * (size_t)picture->n_channels;
    if (picture->type == TAUT_SAMPLE_UINT16)
        put_high_bytes_first(rows->samples, row, count);
    for (size_t i = 0; picture->type == TAUT_SAMPLE_INT32 && i < count; i++) {
        int32_t number;
        memcpy(&number, row + i * sizeof number, sizeof number);
        rows->values[i] = number;
        taut_sample_put(rows->samples, 2, i,
                        (uint32_t)(number <= 1 ? MAX(number, 0) : MAX(number >> 15, 2)));
    }
    taut_reader_add(reader, taut_layout_row(&rows->layout, y),
                    picture->type == TAUT_SAMPLE_UINT8 ? row : rows->samples,
                    picture->type == TAUT_SAMPLE_INT32 ? rows->values : NULL);
}

static bool check_picture(const TautPicture *picture, GError **error)
{
    const int32_t most = picture->type == TAUT_SAMPLE_INT32 ? 1 : 4;
    if (picture->type > TAUT_SAMPLE_INT32 || picture->n_channels < 1 || picture->n_channels > most)
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("a picture cannot have %d channels of this type"), picture->n_channels);
    return (picture->width > 0 && picture->height > 0) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("a picture cannot be empty"));
}

TautInput *taut_input_new_from_picture(const TautPicture *picture, const TautJob *job,
                                       const TautProgress *progress, GError **error)
{
    const TautLayout layout = {
        picture->width, picture->height, (size_t)picture->n_channels,
        picture->type == TAUT_SAMPLE_UINT8 ? UINT8_MAX : UINT16_MAX,
        .stored = picture->type == TAUT_SAMPLE_INT32 ? TAUT_STORED_NUMBER : TAUT_STORED_IN_SAMPLES};
    g_autoptr(TautReader) reader = check_picture(picture, error)
                                       ? taut_reader_new(job, layout, (TautPoint){0, 0}, error)
                                       : NULL;
    g_autofree uint8_t *samples =
        reader ? taut_allocate(taut_layout_row_size(&layout), 1, error) : NULL;
    g_autofree int64_t *values =
        samples ? taut_allocate((size_t)layout.width, sizeof *values, error) : NULL;
    if (!values)
        return NULL;

    const TautProgress reading = taut_stage_progress(&(TautStage){progress, 0, 0.5});
    TautPace pace = taut_pace_begin(&reading, (uint64_t)(layout.width * layout.height) *
                                                  (taut_job_reads_twice(job) ? 2 : 1));
    for (bool again = true; again;) {
        for (int32_t y = 0; y < picture->height; y++) {
            add_row(reader, &(Rows){picture, layout, samples, values}, y);
            if (!taut_pace_advance(&pace, (uint64_t)layout.width, error))
                return NULL;
        }
        if (!taut_reader_end_pass(reader, 0, &again, error))
            return NULL;
    }
    const TautProgress tracing = taut_stage_progress(&(TautStage){progress, 0.5, 1});
    return taut_reader_trace(reader, (int32_t)taut_job_get_integer(job, &taut_option_connectivity),
                             &tracing, error);
}
