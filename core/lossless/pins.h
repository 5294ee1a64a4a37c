/* The pixel corners on which a polygon keeps a vertex. */
#pragma once

#include "lossless/sleeve.h"

/* The corners of a rectangle are always pinned, and so is the start of an open border. */
typedef struct {
    enum {
        TAUT_PIN_SQUARE, /* between two long runs */
        TAUT_PIN_MEANT,  /* the ends of level and upright sides, and those on the picture's edge */
        TAUT_PIN_ALL,
    } kind;
    TautBox picture;
    TautFine shifts[2]; /* of the two ends of an open border, from their corners */
} TautPinRule;

enum {
    TAUT_RUNS_AT_HAND = 48,
};

/* A run of steps; empty past the ends of an open border. */
typedef struct {
    uint32_t length;
    char letter;
} TautStraight;

typedef struct {
    const TautSleeve *sleeve;
    TautPinRule rule;
    TautCornerFinder finder;
    TautCell cell;      /* the next turn to look at; at last, the contour's end */
    bool follows_level; /* the run that ends there is a side */
    TautStraight runs[TAUT_RUNS_AT_HAND];
    size_t n_runs, current; /* the run that starts at that turn */
    size_t next_step;       /* of the run after those at hand */
    TautStation pins[3];    /* found, but not yet handed over */
    size_t n_pins;
} TautPinWalk;

void taut_pins_begin(TautPinWalk *walk, const TautSleeve *sleeve, TautPinRule rule);
bool taut_pins_next(TautPinWalk *walk, TautStation *pin);

/* Whether the first run of an open border is meant to be straight from its very start. */
bool taut_pins_keep_first_run(const TautSleeve *sleeve);

/* The steps that go on the same way from this one, up to the end of the word. */
size_t taut_contour_count_run(const TautContour *contour, size_t step);

bool taut_contour_is_rectangle(const TautContour *contour);

/* For a corner within the box. An empty box has no edge. */
static inline bool taut_box_has_on_edge(TautBox box, TautPoint corner)
{
    return !taut_box_is_empty(box) && (corner.x == box.x || corner.x == box.x + box.width ||
                                       corner.y == box.y || corner.y == box.y + box.height);
}
