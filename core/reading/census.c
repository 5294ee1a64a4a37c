/* Gathers a census, and answers the questions that several of its users ask. */
#include "reading/census.h"

enum {
    QUICK_BUDGET = 1 << 14,
    THOROUGH_BUDGET = 1 << 19,
    QUICK_ROWS = 512,
    QUICK_STRIDE = 4, /* at least */
    QUICK_PLAIN_ROWS = 16,
    FEWEST_ROWS = 8,
    LARGEST_GRAIN = 4,
    GRAIN_CONTRAST = 32 * TAUT_LEVEL,
    GRAIN_LEVELS = 48,
    LONG_RAMP = 24, /* in steps; numbered cells side by side seldom make one */
};

static uint32_t stride_for(int64_t height, int64_t n_rows)
{
    uint32_t stride = 1;
    while (height / stride > n_rows)
        stride *= 2;
    return stride;
}

TautPictureCensus taut_census_begin(TautLayout layout, bool thorough)
{
    const bool small = layout.width * layout.height <= QUICK_BUDGET;
    const uint32_t quick_stride =
        MAX(stride_for(layout.height, QUICK_ROWS),
            layout.height / QUICK_STRIDE > FEWEST_ROWS ? QUICK_STRIDE : 1);
    return (TautPictureCensus){
        layout,
        .budget = thorough ? THOROUGH_BUDGET : QUICK_BUDGET,
        .stride = thorough || small ? 1 : quick_stride,
        .plain_stride = thorough || small ? 1 : stride_for(layout.height, QUICK_PLAIN_ROWS),
    };
}

void taut_census_clear(TautPictureCensus *census)
{
    g_clear_pointer(&census->stretches, g_free);
    census->count = census->capacity = 0;
}

/* Odd rows, which are those that an interlaced picture has whole. */
static bool is_on_stride(int32_t y, uint32_t stride)
{
    return ((uint32_t)y + 1) % stride == 0;
}

static bool wants(const TautPictureCensus *census, int32_t y, uint32_t stride)
{
    return is_on_stride(y, stride) || y == 0 || y == census->layout.height - 1;
}

bool taut_census_wants_row(const TautPictureCensus *census, int32_t y)
{
    return wants(census, y, census->stride);
}

bool taut_census_wants_plain_row(const TautPictureCensus *census, int32_t y)
{
    return wants(census, y, MAX(census->stride, census->plain_stride));
}

/* Of 8-bit gray. The first gray to come is never plain, so that it is seen at least once. */
static bool is_plain(TautPictureCensus *census, const uint8_t *grays, size_t count)
{
    const uint8_t gray = census->plain_gray;
    uint8_t others = 0;
    for (size_t i = 0; i < count; i++)
        others |= grays[i] & (grays[i] == gray ? 0 : UINT8_MAX);
    if (gray == 0)
        census->plain_gray = others;
    return others == 0;
}

static void halve(TautPictureCensus *census)
{
    census->stride *= 2;
    size_t kept = 0;
    for (size_t i = 0; i < census->count; i++) {
        TautStretch stretch = census->stretches[i];
        stretch.n_rows =
            is_on_stride(stretch.y, census->stride) ? MAX(stretch.n_rows, census->stride) : 0;
        if (taut_census_wants_row(census, stretch.y))
            census->stretches[kept++] = stretch;
    }
    census->count = kept;
}

bool taut_census_add(TautPictureCensus *census, TautSpan span, const uint8_t *samples,
                     const int64_t *values, GError **error)
{
    const TautLayout *layout = &census->layout;
    if (!taut_census_wants_row(census, span.y))
        return true;
    uint32_t stride = census->stride;
    if (census->plain_stride > stride && !values &&
        taut_layout_row_size(layout) == (size_t)layout->width &&
        (layout->max_value == 1 || is_plain(census, samples, span.count)))
        stride = census->plain_stride;
    if (!wants(census, span.y, stride))
        return true;

    const bool reaches_right = span.x + (span.count - 1) * span.step + 1 == (size_t)layout->width;
    for (TautStretches walk = taut_stretches_begin(layout, span.count, samples, values);
         taut_stretches_next(&walk);) {
        TautStretch *stretches = taut_grow(census->stretches, &census->capacity, census->count + 1,
                                           sizeof *stretches, error);
        if (!stretches)
            return false;
        census->stretches = stretches;
        const uint8_t n_ends =
            (uint8_t)((span.x + walk.first == 0) + (reaches_right && walk.end == span.count));
        stretches[census->count++] = (TautStretch){taut_stretches_get_tone(&walk),
                                                   span.y,
                                                   (uint32_t)(walk.end - walk.first),
                                                   is_on_stride(span.y, stride) ? stride : 0,
                                                   n_ends & 3U,
                                                   walk.first > 0 && span.step == 1};
    }
    if (census->count > census->budget && layout->height / census->stride > FEWEST_ROWS)
        halve(census);
    return true;
}

static uint64_t opaque_border_weight(const TautPictureCensus *census, size_t index)
{
    const TautStretch *stretch = &census->stretches[index];
    return taut_tone_is_opaque(stretch->tone) ? taut_census_border_weight(census, stretch) : 0;
}

/* By Boyer and Moore's majority vote. */
double taut_census_find_border_tone(const TautPictureCensus *census, TautTone *tone)
{
    *tone = (TautTone){0};
    uint64_t lead = 0, total = 0;
    for (size_t i = 0; i < census->count; i++) {
        const uint64_t weight = opaque_border_weight(census, i);
        const bool same = census->stretches[i].tone.value == tone->value;
        if (weight > (same ? 0 : lead))
            *tone = census->stretches[i].tone;
        lead = same ? lead + weight : MAX(lead, weight) - MIN(lead, weight);
        total += weight;
    }
    uint64_t share = 0;
    for (size_t i = 0; i < census->count; i++)
        share +=
            census->stretches[i].tone.value == tone->value ? opaque_border_weight(census, i) : 0;
    return total == 0 ? 1 : 2 * share > total ? (double)share / (double)total : 0;
}

static uint16_t find_border_median(const TautPictureCensus *census, size_t channel)
{
    uint16_t median = 0;
    /* The high byte first, and then the low one among the pixels that have it. */
    for (int32_t shift = 8; shift >= 0; shift -= 8) {
        uint64_t counts[UINT8_MAX + 1] = {0};
        uint64_t below = 0, total = 0;
        for (size_t i = 0; i < census->count; i++) {
            const uint64_t weight = opaque_border_weight(census, i);
            const int32_t offset = census->stretches[i].tone.rgba[channel] - median;
            total += weight;
            if (offset < 0)
                below += weight;
            else if (offset >> shift <= UINT8_MAX)
                counts[offset >> shift] += weight;
        }
        uint32_t digit = 0;
        for (; digit < UINT8_MAX && 2 * (below + counts[digit]) < total; digit++)
            below += counts[digit];
        median = (uint16_t)(median | digit << shift);
    }
    return median;
}

TautTone taut_census_find_background(const TautPictureCensus *census)
{
    TautTone tone;
    if (taut_census_find_border_tone(census, &tone) > 0 && tone.value != TAUT_NO_LABEL)
        return tone;
    tone = (TautTone){TAUT_NO_LABEL, {[TAUT_ALPHA] = TAUT_FULL}};
    for (size_t channel = 0; channel < 3; channel++)
        tone.rgba[channel] = find_border_median(census, channel);
    return tone;
}

/* A step of a ramp or of noise is one pixel between two that differ from each other too. The
 * greatest value is none: data sets draw it around their labels. */
static bool is_passing(const TautPictureCensus *census, size_t index)
{
    const TautStretch *stretch = &census->stretches[index];
    return stretch->length == 1 && stretch->follows && index + 1 < census->count &&
           stretch[1].follows && stretch[-1].tone.value != stretch[1].tone.value &&
           stretch->tone.value != UINT8_MAX;
}

/* A gentle ramp has long steps, but they are tiny and go on in the same direction. */
static bool is_on_gentle_ramp(const TautPictureCensus *census, size_t index)
{
    const TautStretch *stretch = &census->stretches[index];
    if (!stretch->follows || index + 1 == census->count || !stretch[1].follows ||
        census->layout.stored != TAUT_STORED_IN_SAMPLES)
        return false;
    const int64_t before =
        (int64_t)taut_tone_luma(stretch->tone) - taut_tone_luma(stretch[-1].tone);
    const int64_t after = (int64_t)taut_tone_luma(stretch[1].tone) - taut_tone_luma(stretch->tone);
    return census->layout.max_value <= UINT8_MAX && before * after > 0 &&
           MAX(ABS(before), ABS(after)) <= (int64_t)8 * TAUT_LEVEL;
}

/* An enlarged photo has no single pixels, but short stretches that wander among many levels. */
static bool is_grainy(const TautPictureCensus *census)
{
    bool seen[UINT8_MAX + 1] = {0};
    size_t n_grains = 0, n_levels = 0;
    for (size_t i = 1; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        if (!stretch->follows || stretch->length > LARGEST_GRAIN || !stretch->tone.value ||
            !stretch[-1].tone.value)
            continue;
        const uint32_t level = taut_tone_luma(stretch->tone) / TAUT_LEVEL;
        n_grains += taut_tone_distance(stretch->tone, stretch[-1].tone) <= GRAIN_CONTRAST;
        n_levels += !seen[level];
        seen[level] = true;
    }
    return n_levels >= GRAIN_LEVELS && 2 * n_grains > census->count && n_grains > 16 * n_levels;
}

bool taut_census_is_crisp(const TautPictureCensus *census)
{
    TautTone ground;
    const bool has_ground = taut_census_find_border_tone(census, &ground) > 0;
    size_t n_counted = 0, n_passing = 0, n_gentle = 0, run = 0, longest_ramp = 0;
    for (size_t i = 0; i < census->count; i++) {
        const TautTone tone = census->stretches[i].tone;
        if (tone.value == TAUT_NO_LABEL)
            return false;
        if (!taut_tone_is_opaque(tone) || (has_ground && tone.value == ground.value))
            continue;
        n_counted++;
        n_passing += is_passing(census, i);
        run = is_on_gentle_ramp(census, i) ? run + 1 : 0;
        n_gentle += run > 0;
        longest_ramp = MAX(longest_ramp, run);
    }
    /* An antialiased edge has a passing step for about every flat area that a row meets. */
    return !census->layout.lossy && 10 * n_passing <= 3 * n_counted &&
           !(longest_ramp >= LONG_RAMP && 4 * n_gentle > 3 * n_counted) && !is_grainy(census);
}
