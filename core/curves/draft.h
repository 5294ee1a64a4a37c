/* A few segments of a ring, in the form in which they are edited and fitted. */
#pragma once

#include "curves/gates.h"

enum {
    TAUT_MAX_KNOTS = 10,
};

typedef enum {
    TAUT_TRACK_CURVE,
    TAUT_TRACK_LINE,
    TAUT_TRACK_LEVEL,
    TAUT_TRACK_UPRIGHT,
} TautTrack;

/* An anchor, and the kind of segment that leaves it. A line has handles too, of a third of it. */
typedef struct {
    TautVector at;
    TautVector in, out; /* of length 1, and the same unless it is a corner */
    double in_length, out_length;
    double misfit, strain; /* as in a segment */
    int32_t gate;
    TautTrack track;
    bool is_corner;
    bool is_extreme; /* smooth, and held level or upright */
} TautKnot;

/* An open draft has a knot more than segments, and the first and the last stay where they are. */
typedef struct {
    TautKnot knots[TAUT_MAX_KNOTS];
    int32_t count;                      /* of segments */
    int32_t lap;                        /* the gates of the ring, if this is all of it; else 0 */
    int32_t focus;                      /* the knot that the move is about */
    int32_t first_replaced, n_replaced; /* among the segments of the window */
    TautTrack track_before;             /* of the segment that leads to an open draft */
    const TautGates *gates;
    double tolerance;
    double stiffness; /* the weight of bending */
} TautDraft;

static inline bool taut_track_is_axial(TautTrack track)
{
    return track == TAUT_TRACK_LEVEL || track == TAUT_TRACK_UPRIGHT;
}

/* Of the angle by which the path turns there. */
static inline double taut_knot_cosine(const TautKnot *knot)
{
    return taut_vector_dot(knot->in, knot->out);
}

static inline int32_t taut_draft_count_knots(const TautDraft *draft)
{
    return draft->count + !draft->lap;
}

/* Up to one lap before or after the first. */
static inline int32_t taut_draft_wrap(const TautDraft *draft, int32_t knot)
{
    if (!draft->lap)
        return knot;
    return knot < 0 ? knot + draft->count : knot >= draft->count ? knot - draft->count : knot;
}

static inline TautKnot *taut_draft_edit(TautDraft *draft, int32_t knot)
{
    return &draft->knots[taut_draft_wrap(draft, knot)];
}

static inline const TautKnot *taut_draft_get(const TautDraft *draft, int32_t knot)
{
    return &draft->knots[taut_draft_wrap(draft, knot)];
}

static inline int32_t taut_draft_gate(const TautDraft *draft, int32_t knot)
{
    const int32_t laps = (knot >= draft->count) - (knot < 0);
    return taut_draft_get(draft, knot)->gate + laps * draft->lap;
}

static inline bool taut_draft_is_end(const TautDraft *draft, int32_t knot)
{
    return !draft->lap && (knot == 0 || knot == draft->count);
}

static inline TautTrack taut_draft_track(const TautDraft *draft, int32_t segment)
{
    const int32_t knot = taut_draft_wrap(draft, segment);
    return knot < 0 ? draft->track_before : draft->knots[knot].track;
}

static inline bool taut_draft_is_curve(const TautDraft *draft, int32_t segment)
{
    return taut_draft_track(draft, segment) == TAUT_TRACK_CURVE;
}

static inline TautVector taut_draft_chord(const TautDraft *draft, int32_t segment)
{
    return taut_vector_minus(taut_draft_get(draft, segment + 1)->at,
                             taut_draft_get(draft, segment)->at);
}

static inline TautPowers taut_draft_powers(const TautDraft *draft, int32_t segment)
{
    const TautKnot *from = taut_draft_get(draft, segment), *to = taut_draft_get(draft, segment + 1);
    const TautVector chord = taut_vector_minus(to->at, from->at);
    const TautVector a = taut_vector_scale(from->out, 3 * from->out_length);
    const TautVector end = taut_vector_scale(to->in, 3 * to->in_length);
    const TautVector c = taut_vector_move(taut_vector_move(a, end, 1), chord, -2);
    return (TautPowers){from->at, a, taut_vector_minus(taut_vector_minus(chord, a), c), c};
}
