/* The figures by which "auto" tells the kinds of picture apart. */
#pragma once

#include "reading/census.h"

enum {
    TAUT_MANY_TONES = 64,
};

typedef struct {
    TautTone tone;
    uint64_t weight;
    size_t n_stretches, length;
} TautToneCount;

/* Weights are in pixels of the picture. */
typedef struct {
    uint64_t total, transparent;
    uint32_t least_alpha, peak_alpha;

    /* The rest is of the opaque pixels that are not ignored. */
    uint64_t weight;
    uint64_t by_luma[UINT8_MAX + 1];
    bool gray;
    TautToneCount tones[TAUT_MANY_TONES]; /* the first to come */
    size_t n_tones;
    int64_t least_value, peak_value, second_value; /* the last is the greatest but one */
    uint64_t rim, bright_rim; /* pixels along the border or beside transparent ones */
    bool has_ignored;
} TautPictureTraits;

/* Whether a stored value is one of the ignored, or the layout's for no data. */
bool taut_value_is_ignored(int64_t value, const TautLayout *layout, const int64_t *ignored,
                           size_t n_ignored);

/* Without `by_alpha`, every pixel counts as opaque. */
void taut_census_find_traits(const TautPictureCensus *census, bool by_alpha, const int64_t *ignored,
                             size_t n_ignored, TautPictureTraits *traits);

/* Of the lumas from `first` up to but not including `end`, out of 255. */
uint64_t taut_traits_weigh(const TautPictureTraits *traits, size_t first, size_t end);
