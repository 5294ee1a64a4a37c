/* Tells the kinds of picture apart, by asking in turn:
 *
 *     Does alpha show a shape?          a sprite
 *     Are there only two tones?         a mask, or ink on paper
 *     Are there flat areas?             labels, or sprites on a key colour
 *     Is it gray, on black or white?    a soft mask, or ink on paper
 *     Is the border of one colour?      a scan; else a photo */
#include "reading/choice.h"

#include "reading/cuts.h"
#include "reading/traits.h"

enum {
    /* Lumas, out of 255. */
    N_LUMAS = 256,
    NEARLY_BLACK = 13,
    DIM = 32,
    BRIGHT = 128,
    NEARLY_WHITE = 230,

    SMALLEST_PAGE = 8,  /* the border of a smaller picture says nothing */
    SHORTEST_LABEL = 3, /* the mean stretch of pixel art is shorter */
    FEW_INKS = 8,
    EVEN_BORDER = 24 * TAUT_LEVEL,
};

typedef struct {
    const TautPictureCensus *census;
    TautPictureTraits traits;
    TautReading reading;
} Judge;

static const char *take_background(Judge *judge, const char *cause)
{
    const bool exact =
        taut_census_is_crisp(judge->census) && judge->census->layout.max_value <= UINT8_MAX;
    judge->reading.background = exact ? TAUT_BACKGROUND_GIVEN : TAUT_BACKGROUND_FOUND;
    judge->reading.colour = taut_tone_get_colour(taut_census_find_background(judge->census));
    return cause;
}

static const char *take_labels(Judge *judge)
{
    const TautPictureTraits *traits = &judge->traits;
    size_t n_labels = 0;
    for (size_t i = 0; i < traits->n_tones; i++)
        n_labels += traits->tones[i].tone.value != 0 &&
                    traits->tones[i].tone.value != judge->reading.void_value;
    judge->reading.labels = true;
    judge->reading.separate = n_labels == 1;
    if (judge->reading.void_value)
        return "its values look like labels, and its greatest like one that is to be ignored";
    if (traits->has_ignored && judge->census->layout.has_no_data)
        return "it declares a value that stands for no data";
    return n_labels > 1 ? "its values look like labels" : "its values are not brightness";
}

static bool is_paper(const Judge *judge)
{
    const TautLayout *layout = &judge->census->layout;
    const TautPictureTraits *traits = &judge->traits;
    if (layout->zero_is_blank)
        return 2 * traits->bright_rim > traits->rim;
    return MIN(layout->width, layout->height) >= SMALLEST_PAGE &&
           10 * traits->bright_rim >= 9 * traits->rim;
}

static const char *judge_mask(Judge *judge)
{
    judge->reading.rule.invert = is_paper(judge);
    return judge->reading.rule.invert ? "it is dark on a light ground" : NULL;
}

/* The reading by a threshold takes a picture of 0 and 1 for a mask. */
static bool is_sample_one(const TautLayout *layout, uint32_t level)
{
    return level * layout->max_value == (uint32_t)TAUT_FULL * MAX(layout->stretch, 1) ||
           (level > 0 && level == (TAUT_FULL + layout->max_value / 2) / layout->max_value);
}

static const char *judge_two_tones(Judge *judge)
{
    const TautToneCount *tones = judge->traits.tones;
    const uint32_t dark = MIN(taut_tone_luma(tones[0].tone), taut_tone_luma(tones[1].tone));
    const uint32_t light = MAX(taut_tone_luma(tones[0].tone), taut_tone_luma(tones[1].tone));
    TautTone ground;
    const double share = taut_census_find_border_tone(judge->census, &ground);
    if (dark == light && judge->census->layout.stored == TAUT_STORED_NUMBER)
        return take_labels(judge);
    if (dark == 0 && light < TAUT_HALF && is_sample_one(&judge->census->layout, light))
        return NULL;
    if (dark < TAUT_HALF && light >= TAUT_HALF &&
        (judge->traits.gray || share <= 0 || taut_tone_luma(ground) == 0))
        return judge_mask(judge);
    if (dark == 0 && (share < 0.9 || taut_tone_luma(ground) == 0)) {
        judge->reading.rule.threshold = 1;
        judge->reading.threshold_given = true;
        return "its shapes are too dark for the threshold";
    }
    if (share > 0)
        return take_background(judge, "its shapes lie on a ground of one colour");
    return take_labels(judge);
}

/* Black and white, but for specks, for grays next to white, or for the lines of level edges. */
static bool is_nearly_mask(const TautPictureTraits *traits)
{
    const uint64_t white = taut_traits_weigh(traits, NEARLY_WHITE, N_LUMAS);
    uint64_t lines = 0, others = 0;
    for (size_t i = 0; i < traits->n_tones; i++) {
        const TautToneCount *count = &traits->tones[i];
        const uint32_t luma = taut_tone_luma(count->tone);
        if (luma > 0 && luma < NEARLY_WHITE * TAUT_LEVEL)
            *(luma >= NEARLY_BLACK * TAUT_LEVEL && count->n_stretches <= 2 &&
                      count->length >= 4 * count->n_stretches
                  ? &lines
                  : &others) += count->weight;
    }
    return traits->gray && traits->n_tones < TAUT_MANY_TONES && traits->by_luma[0] > 0 &&
           2 * traits->by_luma[UINT8_MAX] > white && 100 * others < white && 2 * lines <= white;
}

/* Data sets mark what is not to be judged by the greatest value, far above their classes. */
static int64_t find_void(const Judge *judge)
{
    const TautPictureTraits *traits = &judge->traits;
    const TautLayout *layout = &judge->census->layout;
    const bool numbered = layout->stored != TAUT_STORED_IN_SAMPLES || layout->n_channels < 3;
    const int64_t most_classes =
        layout->stored == TAUT_STORED_INDEX ? 200 : MIN(32 + 2 * (int64_t)traits->n_tones, 200);
    const bool is_void =
        (traits->peak_value == UINT8_MAX && traits->second_value <= most_classes) ||
        (traits->peak_value == UINT16_MAX && traits->second_value < UINT16_MAX / 8);
    return numbered && is_void && traits->second_value > 0 ? traits->peak_value : 0;
}

static bool looks_drawn(const Judge *judge)
{
    size_t length = 0, count = 0;
    for (size_t i = 0; i < judge->census->count; i++) {
        const TautStretch *stretch = &judge->census->stretches[i];
        length += stretch->tone.value ? stretch->length : 0;
        count += stretch->tone.value != 0;
    }
    /* Each label has a colour of its own, while a drawing uses few over and over. */
    return length < SHORTEST_LABEL * count && count > 8 * judge->traits.n_tones &&
           judge->traits.n_tones < TAUT_MANY_TONES;
}

static bool has_key_colour(const Judge *judge)
{
    const TautLayout *layout = &judge->census->layout;
    TautTone ground;
    const double share = taut_census_find_border_tone(judge->census, &ground);
    const uint32_t luma = taut_tone_luma(ground);
    if (share <= 0 || layout->stored == TAUT_STORED_NUMBER)
        return false;
    if (layout->stored == TAUT_STORED_IN_SAMPLES && layout->n_channels < 3)
        return ground.value != 0 && (luma >= NEARLY_WHITE * TAUT_LEVEL ||
                                     (share >= 0.9 && luma >= 2 * DIM * TAUT_LEVEL));
    if (ground.value != 0)
        return layout->stored != TAUT_STORED_INDEX || share >= 0.9 ||
               judge->traits.least_value != 0;
    const bool neutral = ground.rgba[0] == ground.rgba[1] && ground.rgba[1] == ground.rgba[2];
    return !neutral || looks_drawn(judge) || (luma > 0 && judge->traits.n_tones < FEW_INKS);
}

static const char *judge_flat_areas(Judge *judge)
{
    if (is_nearly_mask(&judge->traits))
        return judge_mask(judge);
    judge->reading.void_value = find_void(judge);
    if (!judge->reading.void_value && has_key_colour(judge))
        return take_background(judge, "its shapes lie on a ground of one colour");
    return take_labels(judge);
}

/* Black and bright, with only slopes in between: no dim area of its own. */
static bool is_soft_mask(const Judge *judge)
{
    const TautPictureTraits *traits = &judge->traits;
    const uint64_t black =
        taut_traits_weigh(traits, 0, judge->census->layout.lossy ? NEARLY_BLACK : 1);
    const uint64_t bright = taut_traits_weigh(traits, BRIGHT, N_LUMAS);
    const uint64_t dim = taut_traits_weigh(traits, DIM, BRIGHT);
    uint64_t plateau = 0;
    for (size_t luma = NEARLY_BLACK; luma < BRIGHT; luma++)
        plateau = MAX(plateau, traits->by_luma[luma]);
    const uint64_t ends = taut_traits_weigh(traits, 0, NEARLY_BLACK) +
                          taut_traits_weigh(traits, NEARLY_WHITE, N_LUMAS);
    return traits->gray && bright > 0 && black > 0 && dim <= 3 * bright &&
           4 * plateau <= bright + dim &&
           (20 * black >= traits->weight || (10 * ends >= 9 * traits->weight && 2 * black >= dim));
}

static const char *judge_photo(Judge *judge)
{
    const TautPictureCensus *census = judge->census;
    const TautTone ground = taut_census_find_background(census);
    uint64_t border = 0, even = 0;
    uint32_t farthest = 0;
    for (size_t i = 0; i < census->count; i++)
        farthest = MAX(farthest, taut_tone_distance(census->stretches[i].tone, ground));
    for (size_t i = 0; i < census->count; i++) {
        const uint64_t weight = taut_census_border_weight(census, &census->stretches[i]);
        border += weight;
        even += (uint64_t)taut_tone_distance(census->stretches[i].tone, ground) * TAUT_FULL <=
                        (uint64_t)EVEN_BORDER * farthest
                    ? weight
                    : 0;
    }
    if (10 * even >= 7 * border)
        return take_background(judge, "its shapes lie on a ground of one colour");
    judge->reading.threshold_found = true;
    judge->reading.rule.invert = taut_tone_luma(ground) >=
                                 taut_census_find_cut(census, (TautGauge){.kind = TAUT_GAUGE_LUMA});
    return "it is a photo or the like, and no mask";
}

static const char *judge_colours(Judge *judge)
{
    const bool crisp = taut_census_is_crisp(judge->census);
    if (judge->traits.has_ignored)
        return crisp ? take_labels(judge)
                     : take_background(judge, "it declares a value that stands for no data");
    if (judge->traits.n_tones < 2)
        return NULL;
    if (judge->traits.n_tones == 2)
        return judge_two_tones(judge);
    if (crisp)
        return judge_flat_areas(judge);
    return is_soft_mask(judge) ? judge_mask(judge) : judge_photo(judge);
}

/* A mask that was turned or moved, so that a little of its canvas is transparent. */
static bool is_mask_in_frame(const TautPictureTraits *traits)
{
    const uint64_t black = taut_traits_weigh(traits, 0, DIM);
    const uint64_t white = taut_traits_weigh(traits, N_LUMAS - DIM, N_LUMAS);
    const bool on_white = 2 * traits->bright_rim > traits->rim;
    const uint64_t stray_rim = on_white ? traits->rim - traits->bright_rim : traits->bright_rim;
    return traits->gray && 5 * traits->transparent <= traits->total &&
           10 * (black + white) >= 8 * traits->weight && 20 * stray_rim <= traits->rim &&
           MIN(black, white) > 0 && (white > black) == on_white;
}

static const char *judge_sprite(Judge *judge)
{
    const TautLayout *layout = &judge->census->layout;
    const uint32_t peak = judge->traits.peak_alpha;
    const bool faint = peak < TAUT_HALF && !is_sample_one(layout, peak);
    if (faint || judge->reading.keeps_faint) {
        judge->reading.rule.threshold = 1;
        judge->reading.threshold_given = true;
    }
    if (layout->alpha_is_doubtful) {
        judge->reading.rule.channel = TAUT_CHANNEL_ALPHA;
        return "its fourth channel looks like alpha, although the file does not say so";
    }
    return faint ? "its alpha is too faint for the threshold" : NULL;
}

static const char *judge_picture(Judge *judge)
{
    const TautReading *reading = &judge->reading;
    const TautPictureTraits *traits = &judge->traits;
    taut_census_find_traits(judge->census, true, reading->ignored, reading->n_ignored,
                            &judge->traits);
    if (traits->least_alpha == TAUT_FULL)
        return judge_colours(judge);
    if (traits->peak_alpha > 0 && traits->least_alpha < TAUT_HALF) {
        if (!is_mask_in_frame(traits))
            return judge_sprite(judge);
        judge->reading.background = TAUT_BACKGROUND_GIVEN;
        judge->reading.colour = 2 * traits->bright_rim > traits->rim ? 0xffffff : 0;
        judge->reading.threshold_given = true;
        return "it is a mask in black and white, and only its frame is transparent";
    }

    taut_census_find_traits(judge->census, false, reading->ignored, reading->n_ignored,
                            &judge->traits);
    if (traits->n_tones < 2)
        return NULL;
    judge->reading.rule.channel = TAUT_CHANNEL_GRAY;
    const char *cause = judge_colours(judge);
    return traits->peak_alpha == 0 ? "every pixel is transparent"
           : cause                 ? cause
                                   : "its alpha shows no shape, but its colours do";
}

TautChoiceOfReading taut_census_choose(const TautPictureCensus *census, const TautReading *given)
{
    Judge judge = {census, .reading = {{128, TAUT_CHANNEL_AUTO, false},
                                       .ignored = given->ignored,
                                       .n_ignored = given->n_ignored,
                                       .keeps_faint = given->keeps_faint}};
    const char *cause = judge_picture(&judge);
    return (TautChoiceOfReading){judge.reading, cause};
}

bool taut_census_may_be_scan(const TautPictureCensus *census, const TautReading *given)
{
    TautPictureTraits traits;
    taut_census_find_traits(census, given->rule.channel != TAUT_CHANNEL_GRAY, NULL, 0, &traits);
    if (traits.least_alpha < TAUT_HALF || traits.has_ignored)
        return false;
    const bool numbers = census->layout.stored == TAUT_STORED_NUMBER ||
                         (traits.n_tones > 1 && taut_traits_weigh(&traits, DIM, N_LUMAS) == 0);
    return given->background || !numbers || !taut_census_is_crisp(census);
}
