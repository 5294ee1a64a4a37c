/* What moves are made of: rough measures of a draft, and edits that a fit has to finish. */
#pragma once

#include "curves/draft.h"

/* Of a segment, roughly. */
double taut_draft_length(const TautDraft *draft, int32_t segment);

/* How far a segment strays from its chord, roughly. */
double taut_draft_bow(const TautDraft *draft, int32_t segment);

/* What a segment's misfit has beyond the noise of the pixel grid. */
double taut_draft_excess(const TautDraft *draft, int32_t segment);

typedef struct {
    double t, curvature;
} TautBend;

/* Where a segment bends most tightly. */
TautBend taut_draft_find_bend(const TautDraft *draft, int32_t segment);

/* Whether the arms at the focus are too long, for its angle, to be those of a bend. */
bool taut_draft_has_plain_corner(const TautDraft *draft);

void taut_draft_remove(TautDraft *draft, int32_t index);

/* Adds a smooth knot, and leaves the shape as it is. False if a half would have no gate. */
bool taut_draft_split(TautDraft *draft, int32_t segment, double t);

/* Makes one curve of the segments on both sides of a knot. */
void taut_draft_join(TautDraft *draft, int32_t index);

void taut_draft_smooth(TautDraft *draft, int32_t index);

/* Smooths a corner of less than 45 degrees, and tells whether it was one. */
bool taut_draft_soften(TautDraft *draft, int32_t index);

/* Two lines always meet in a corner, and a line decides the direction of its smooth ends. */
void taut_draft_straighten(TautDraft *draft, int32_t segment, TautTrack track);
