/* Adds up a census. */
#include "reading/traits.h"

bool taut_value_is_ignored(int64_t value, const TautLayout *layout, const int64_t *ignored,
                           size_t n_ignored)
{
    for (size_t i = 0; i < n_ignored; i++) {
        if (ignored[i] == value)
            return true;
    }
    return layout->has_no_data && layout->no_data == value;
}

static void count_tone(TautPictureTraits *traits, const TautStretch *stretch)
{
    const int64_t value = stretch->tone.value;
    traits->least_value = MIN(traits->least_value, value);
    if (value != traits->peak_value)
        traits->second_value = MAX(traits->second_value, MIN(traits->peak_value, value));
    traits->peak_value = MAX(traits->peak_value, value);
    if (traits->n_tones == TAUT_MANY_TONES)
        return;
    TautToneCount *count = traits->tones;
    while (count < traits->tones + traits->n_tones &&
           (count->tone.value != value ||
            taut_tone_luma(count->tone) != taut_tone_luma(stretch->tone)))
        count++;
    if (count == traits->tones + traits->n_tones)
        traits->tones[traits->n_tones++].tone = stretch->tone;
    count->weight += taut_stretch_weight(stretch);
    count->length += stretch->length;
    count->n_stretches++;
}

static uint64_t find_rim_weight(const TautPictureCensus *census, size_t index, bool by_alpha)
{
    const TautStretch *stretch = &census->stretches[index];
    const bool clear_before = stretch->follows && !taut_tone_is_opaque(stretch[-1].tone);
    const bool clear_after =
        index + 1 < census->count && stretch[1].follows && !taut_tone_is_opaque(stretch[1].tone);
    return taut_census_border_weight(census, stretch) +
           (by_alpha ? (uint64_t)(clear_before + clear_after) * stretch->n_rows : 0);
}

void taut_census_find_traits(const TautPictureCensus *census, bool by_alpha, const int64_t *ignored,
                             size_t n_ignored, TautPictureTraits *traits)
{
    *traits = (TautPictureTraits){.least_alpha = TAUT_FULL,
                                  .gray = true,
                                  .least_value = INT64_MAX,
                                  .peak_value = INT64_MIN,
                                  .second_value = INT64_MIN};
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        const TautTone tone = stretch->tone;
        const uint64_t weight = taut_stretch_weight(stretch);
        traits->total += weight;
        traits->least_alpha = MIN(traits->least_alpha, tone.rgba[TAUT_ALPHA]);
        traits->peak_alpha = MAX(traits->peak_alpha, tone.rgba[TAUT_ALPHA]);
        if (by_alpha && !taut_tone_is_opaque(tone)) {
            traits->transparent += weight;
            continue;
        }
        if (tone.value != 0 &&
            taut_value_is_ignored(tone.value, &census->layout, ignored, n_ignored)) {
            traits->has_ignored = true;
            continue;
        }
        const uint32_t luma = taut_tone_luma(tone);
        const int32_t tint =
            MAX(ABS(tone.rgba[0] - tone.rgba[1]), ABS(tone.rgba[2] - tone.rgba[1]));
        const uint64_t rim = find_rim_weight(census, i, by_alpha);
        traits->weight += weight;
        traits->by_luma[(luma + TAUT_LEVEL / 2) / TAUT_LEVEL] += weight;
        traits->gray &= tint <= (census->layout.lossy ? 8 * TAUT_LEVEL : 0);
        traits->rim += rim;
        traits->bright_rim += luma >= TAUT_HALF ? rim : 0;
        count_tone(traits, stretch);
    }
}

uint64_t taut_traits_weigh(const TautPictureTraits *traits, size_t first, size_t end)
{
    uint64_t weight = 0;
    for (size_t luma = first; luma < end; luma++)
        weight += traits->by_luma[luma];
    return weight;
}
