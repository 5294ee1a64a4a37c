/* What a picture is like, learnt from stretches of one tone in some of its rows: all of them if it
 * is flat, and ever fewer the busier it proves. */
#pragma once

#include "reading/tones.h"

typedef struct {
    TautTone tone;
    int32_t y;
    uint32_t length;
    uint32_t n_rows;    /* that its row stands for; 0 if it is there only for the border */
    uint8_t n_ends : 2; /* of the row that it reaches */
    bool follows : 1;   /* the stretch before it, without a pixel in between */
} TautStretch;

typedef struct {
    TautLayout layout;
    TautStretch *stretches;
    size_t count, capacity, budget;
    uint32_t stride;       /* between the rows that count */
    uint32_t plain_stride; /* the same for rows that have no more than black and one gray */
    uint8_t plain_gray;
} TautPictureCensus;

/* One that is not `thorough` costs next to nothing beside reading a mask, and may miss details. */
TautPictureCensus taut_census_begin(TautLayout layout, bool thorough);
void taut_census_clear(TautPictureCensus *census);

bool taut_census_wants_row(const TautPictureCensus *census, int32_t y);

/* Whether it wants a row that is known to have only two tones. */
bool taut_census_wants_plain_row(const TautPictureCensus *census, int32_t y);

bool taut_census_add(TautPictureCensus *census, TautSpan span, const uint8_t *samples,
                     const int64_t *values, GError **error);

/* The pixels of the picture that a stretch stands for, and those of its border. */
static inline uint64_t taut_stretch_weight(const TautStretch *stretch)
{
    return (uint64_t)stretch->length * stretch->n_rows;
}

static inline uint64_t taut_census_border_weight(const TautPictureCensus *census,
                                                 const TautStretch *stretch)
{
    const bool outermost = stretch->y == 0 || stretch->y == census->layout.height - 1;
    return outermost ? stretch->length : (uint64_t)stretch->n_ends * stretch->n_rows;
}

/* The tone that has more than half of the border, and its share; 0 if none has. Transparent pixels
 * do not count, unless they are all there is. */
double taut_census_find_border_tone(const TautPictureCensus *census, TautTone *tone);

/* That tone, or else the median of each colour along the border. */
TautTone taut_census_find_background(const TautPictureCensus *census);

/* Whether it is made of flat areas that meet in steps, and not in ramps or noise. */
bool taut_census_is_crisp(const TautPictureCensus *census);
