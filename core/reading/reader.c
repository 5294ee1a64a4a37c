/* Takes a picture through its passes. Where the reading leaves something to be found, the first
 * pass takes a census and the second reads. Without any option, one pass does both, and the census
 * only serves to say if the picture is meant otherwise. A picture that may be a scan of photos is
 * kept during the census, and needs no second pass if it is one. */
#include "reading/choice.h"
#include "reading/input.h"
#include "reading/labeller.h"
#include "reading/orientation.h"
#include "reading/plan.h"
#include "reading/plane.h"

#include <string.h>

struct TautReader {
    TautReading given;
    int64_t *ignored; /* with room for one more */
    TautLayout layout;
    TautBox canvas;
    GError *fault; /* of the pass in hand */
    GPtrArray *notes;
    uint8_t *row; /* room for a byte a pixel, twice */

    bool counting; /* this pass takes the census */
    TautPictureCensus census;
    TautPlan plan;

    /* This pass feeds at most one of these. */
    TautSampler *sampler;
    TautPlane plane;
    TautLabeller *labeller;

    bool misread;
    TautScan *scan;
    TautBitmap *bitmap;
};

static bool follow_plan(TautReader *reader, GError **error)
{
    const TautPlan *plan = &reader->plan;
    const TautLayout layout = reader->layout;
    if (plan->kind == TAUT_PLAN_LABELS) {
        reader->ignored[reader->given.n_ignored] = plan->reading.void_value;
        reader->labeller = taut_labeller_new(
            layout, (TautUnlabelled){plan->gauge.background.value, reader->ignored,
                                     reader->given.n_ignored + (plan->reading.void_value != 0),
                                     plan->by_alpha});
        return true;
    }
    if (plan->kind == TAUT_PLAN_CUT) {
        const TautPlaneScale scale = {UINT8_MAX, UINT8_MAX, .threshold = 128};
        return taut_plane_start(&reader->plane,
                                (TautBox){0, 0, (int32_t)layout.width, (int32_t)layout.height},
                                scale, error);
    }
    TautSampleRule rule = plan->reading.rule;
    rule.channel = plan->by_alpha ? rule.channel : TAUT_CHANNEL_GRAY;
    reader->sampler = taut_sampler_new(rule, layout, error);
    return reader->sampler != NULL;
}

/* Whether the lid and the cut are left to be found. */
static bool may_be_scan(const TautReading *reading)
{
    return reading->for_photos && (reading->automatic || reading->background) && !reading->labels &&
           !reading->threshold_given && !reading->rule.invert && reading->n_ignored == 0;
}

TautReader *taut_reader_start(TautReading reading, TautLayout layout, TautPoint origin,
                              GError **error)
{
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return NULL;
    g_autoptr(TautReader) reader = g_new0(TautReader, 1);
    reader->ignored = g_new0(int64_t, reading.n_ignored + 1);
    for (size_t i = 0; i < reading.n_ignored; i++)
        reader->ignored[i] = reading.ignored[i];
    reading.ignored = reader->ignored;
    reader->given = reading;
    reader->layout = layout;
    reader->canvas = (TautBox){origin.x, origin.y, (int32_t)layout.width, (int32_t)layout.height};
    reader->notes = g_ptr_array_new_with_free_func(g_free);
    reader->row = taut_allocate((size_t)layout.width + 8, 2, error);

    const bool whole = taut_reading_is_whole(&reading, &layout);
    reader->counting = !whole || !reading.given;
    reader->census = taut_census_begin(layout, !whole);
    if (may_be_scan(&reading)) {
        reader->scan = reader->row ? taut_scan_new(&layout, error) : NULL;
        return reader->scan ? g_steal_pointer(&reader) : NULL;
    }
    /* Most pictures are ordinary, and for those "auto" then needs no second pass. */
    const bool reads = whole || reading.automatic;
    if (reads)
        reader->plan = taut_plan_make(reading, &reader->census);
    return reader->row && (!reads || follow_plan(reader, error)) ? g_steal_pointer(&reader) : NULL;
}

void taut_reader_free(TautReader *reader)
{
    if (!reader)
        return;
    g_free(reader->ignored);
    g_clear_error(&reader->fault);
    g_ptr_array_unref(reader->notes);
    g_free(reader->row);
    taut_census_clear(&reader->census);
    taut_sampler_free(reader->sampler);
    taut_plane_clear(&reader->plane);
    taut_labeller_free(reader->labeller);
    taut_scan_unref(reader->scan);
    taut_bitmap_free(reader->bitmap);
    g_free(reader);
}

/* ---- A pass ---- */

bool taut_reader_wants_values(const TautReader *reader, int32_t y)
{
    return reader->labeller || reader->plane.bitmap ||
           (reader->counting && taut_census_wants_row(&reader->census, y));
}

static void cut_span(TautReader *reader, TautSpan span, const uint8_t *samples,
                     const int64_t *values)
{
    for (TautStretches walk = taut_stretches_begin(&reader->layout, span.count, samples, values);
         taut_stretches_next(&walk);) {
        const uint8_t in =
            taut_plan_takes(&reader->plan, &reader->layout, taut_stretches_get_tone(&walk))
                ? UINT8_MAX
                : 0;
        if (walk.end - walk.first == 1)
            reader->row[walk.first] = in;
        else
            memset(reader->row + walk.first, in, walk.end - walk.first);
    }
    taut_plane_add_bytes(&reader->plane, span, reader->row, 1);
}

static void add_tones(TautReader *reader, TautSpan span, const uint8_t *samples,
                      const int64_t *values)
{
    if (reader->fault || (reader->counting &&
                          !taut_census_add(&reader->census, span, samples, values, &reader->fault)))
        return;
    if (reader->scan)
        taut_scan_add(reader->scan, &reader->layout, span, samples);
    else if (reader->labeller)
        taut_labeller_add(reader->labeller, span, samples, values, &reader->fault);
    else if (reader->plane.bitmap)
        cut_span(reader, span, samples, values);
}

void taut_reader_add(TautReader *reader, TautSpan span, const uint8_t *samples,
                     const int64_t *values)
{
    if (reader->sampler)
        taut_sampler_add(reader->sampler, span, samples);
    add_tones(reader, span, samples, values);
}

void taut_reader_add_bits(TautReader *reader, TautSpan span, const uint8_t *bytes)
{
    if (reader->sampler)
        taut_sampler_add_bits(reader->sampler, span, bytes);
    if (reader->counting ? !reader->scan && !taut_census_wants_plain_row(&reader->census, span.y)
                         : reader->sampler != NULL)
        return;
    uint8_t *samples = reader->row + reader->layout.width + 8;
    for (size_t i = 0; i < (span.count + 7) / 8; i++) {
        /* The product has the byte's bits one a byte, in the top bits and the highest first. */
        const uint64_t eight = GUINT64_TO_LE(bytes[i] * UINT64_C(0x8040201008040201) >> 7 &
                                             UINT64_C(0x0101010101010101));
        memcpy(samples + 8 * i, &eight, sizeof eight);
    }
    add_tones(reader, span, samples, NULL);
}

/* ---- Between and after the passes ---- */

static bool finish(TautReader *reader, uint32_t orientation, GError **error)
{
    const TautBox stored = reader->canvas;
    if (taut_orientation_swaps_axes(orientation))
        reader->canvas = (TautBox){stored.x, stored.y, stored.height, stored.width};
    if (reader->labeller)
        return taut_labeller_finish(reader->labeller, orientation, (TautPoint){stored.x, stored.y},
                                    error);
    if (reader->sampler) {
        reader->plan.gauge.kind =
            taut_sampler_uses_alpha(reader->sampler) ? TAUT_GAUGE_ALPHA : TAUT_GAUGE_LUMA;
        if (reader->notes->len == 0 && taut_sampler_hides_colours(reader->sampler))
            g_ptr_array_add(
                reader->notes,
                g_strdup("every pixel is transparent; --channel gray reads the colours"));
    }
    reader->bitmap = reader->sampler ? taut_sampler_finish(reader->sampler, error)
                                     : taut_plane_finish(&reader->plane);
    g_clear_pointer(&reader->sampler, taut_sampler_free);
    if (!reader->bitmap || !taut_bitmap_turn_upright(&reader->bitmap, orientation, error))
        return false;
    reader->bitmap->box = reader->canvas;
    return true;
}

static void forget_hidden_alpha(TautPictureCensus *census, TautChannel channel)
{
    for (size_t i = 0; channel == TAUT_CHANNEL_GRAY && i < census->count; i++)
        census->stretches[i].tone.rgba[TAUT_ALPHA] = TAUT_FULL;
}

static TautPlan plan_choice(TautReader *reader, TautReading reading)
{
    forget_hidden_alpha(&reader->census, reading.rule.channel);
    return taut_plan_make(reading, &reader->census);
}

static bool finish_with_advice(TautReader *reader, uint32_t orientation, GError **error)
{
    TautReading given = reader->given;
    given.keeps_faint = false;
    const TautChoiceOfReading choice = taut_census_choose(&reader->census, &given);
    const TautPlan usual = taut_plan_make(given, &reader->census);
    const bool by_other_channel =
        choice.reading.rule.channel == TAUT_CHANNEL_GRAY && usual.gauge.kind == TAUT_GAUGE_ALPHA;
    const TautPlan better = choice.cause ? plan_choice(reader, choice.reading) : usual;
    g_autofree char *flags = taut_reading_spell(&choice.reading);
    reader->misread = given.for_photos && taut_census_may_be_scan(&reader->census, &given) &&
                      (choice.cause || !taut_census_is_crisp(&reader->census));
    if (reader->misread) {
        g_ptr_array_add(reader->notes,
                        g_strdup("only the bright pixels were read, and these may not be the "
                                 "photos; --auto tells photos from a scanner's lid"));
    } else if (choice.cause &&
               (by_other_channel || !taut_plan_is_like_default(&better, &reader->census))) {
        g_ptr_array_add(reader->notes,
                        g_strdup_printf("this may not be the shape that you mean, as %s; %s reads "
                                        "it that way, and so does --auto",
                                        choice.cause, flags));
    }
    taut_census_clear(&reader->census);

    g_autoptr(GError) refusal = NULL;
    if (finish(reader, orientation, &refusal))
        return true;
    if (choice.cause && refusal && refusal->code == TAUT_ERROR_INPUT) {
        /* Its first clause says what is wrong, and the choice has the better advice. */
        return taut_fail(
            error, TAUT_ERROR_INPUT, "%.*s, as %s; %s reads it that way, and so does --auto",
            (int)strcspn(refusal->message, ","), refusal->message, choice.cause, flags);
    }
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

/* True if the pass so far has already read the picture that way. */
static bool choose_plan(TautReader *reader)
{
    const TautReading *given = &reader->given;
    if (!given->automatic) {
        reader->plan = plan_choice(reader, *given);
        return false;
    }
    TautChoiceOfReading choice = taut_census_choose(&reader->census, given);
    if (given->threshold_given && !choice.reading.labels) {
        choice.reading.rule.threshold = given->rule.threshold;
        choice.reading.threshold_given = true;
        choice.reading.threshold_found = false;
    }
    const TautSampleRule before = reader->plan.reading.rule;
    const TautSampleRule rule = choice.reading.rule;
    reader->plan = plan_choice(reader, choice.reading);
    g_autofree char *flags = taut_reading_spell(&choice.reading);
    g_autofree char *taken = taut_reader_describe(reader);
    g_ptr_array_add(reader->notes, *flags ? g_strdup_printf("--auto took %s, by %s", taken, flags)
                                          : g_strdup_printf("--auto took %s", taken));
    return reader->sampler && reader->plan.kind == TAUT_PLAN_RULE &&
           rule.threshold == before.threshold && rule.channel == before.channel && !rule.invert;
}

static bool finish_scan(TautReader *reader, uint32_t orientation, GError **error)
{
    const TautReading *given = &reader->given;
    TautScan *scan = reader->scan;
    taut_census_clear(&reader->census);
    if (!taut_scan_finish(scan, orientation, (TautPoint){reader->canvas.x, reader->canvas.y},
                          given->background == TAUT_BACKGROUND_GIVEN ? &given->colour : NULL,
                          error))
        return false;
    reader->canvas = scan->canvas;
    reader->plan = (TautPlan){TAUT_PLAN_CUT,
                              *given,
                              {TAUT_GAUGE_DISTANCE, taut_tone_from_colour(scan->colour)},
                              (uint32_t)(scan->cut * (float)TAUT_LEVEL),
                              .soft = true};
    if (given->automatic && scan->shows_lid)
        g_ptr_array_add(
            reader->notes,
            g_strdup_printf("--auto took what differs from a lid of #%06" PRIx32, scan->colour));
    reader->bitmap = taut_scan_to_bitmap(scan, error);
    return reader->bitmap != NULL;
}

bool taut_reader_end_pass(TautReader *reader, uint32_t orientation, bool *again, GError **error)
{
    *again = false;
    if (reader->fault) {
        g_propagate_error(error, g_steal_pointer(&reader->fault));
        return false;
    }
    if (!reader->counting)
        return finish(reader, orientation, error);
    reader->counting = false;
    if (!reader->given.given)
        return finish_with_advice(reader, orientation, error);

    if (reader->scan && taut_census_may_be_scan(&reader->census, &reader->given))
        return finish_scan(reader, orientation, error);
    g_clear_pointer(&reader->scan, taut_scan_unref);

    *again = !choose_plan(reader);
    taut_census_clear(&reader->census);
    if (!*again)
        return finish(reader, orientation, error);
    g_clear_pointer(&reader->sampler, taut_sampler_free);
    return follow_plan(reader, error);
}

TautInput *taut_reader_trace(const TautReader *reader, int32_t connectivity,
                             const TautProgress *progress, GError **error)
{
    g_autoptr(TautRegion) region =
        reader->labeller
            ? taut_labeller_trace(reader->labeller, connectivity, progress, error)
            : taut_region_new_from_bitmap(reader->bitmap, connectivity, progress, error);
    if (!region)
        return NULL;
    region->canvas = reader->canvas;
    TautInput *input = taut_input_new_from_region(region, connectivity);
    input->notes = g_ptr_array_ref(reader->notes);
    input->separate = reader->plan.reading.separate;
    input->misread = reader->misread;
    input->by_alpha = taut_reader_get_outcome(reader).by == TAUT_BY_ALPHA;
    input->scan = reader->scan ? taut_scan_ref(reader->scan) : NULL;
    return input;
}

TautOutcome taut_reader_get_outcome(const TautReader *reader)
{
    return taut_plan_get_outcome(&reader->plan);
}

char *taut_reader_describe(const TautReader *reader)
{
    return taut_plan_describe(&reader->plan, &reader->layout);
}
