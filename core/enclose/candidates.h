/* Lines that a better polygon may have. Each function adds to a pool. */
#pragma once

#include "enclose/cycle.h"
#include "enclose/dice.h"

/* The line along `way` that has the whole rim on its right. */
bool taut_candidates_add_support(TautLines *pool, const TautGround *ground, TautVertex way,
                                 GError **error);

/* Corners of the rim that give it its shape, in order. It starts zeroed. */
typedef struct {
    size_t *items;
    size_t count;
} TautLandmarks;

/* At most `most`, out of `from` or, if that is NULL, out of all corners. Chance has a say. */
bool taut_landmarks_choose(TautLandmarks *chosen, const TautRim *rim, const TautLandmarks *from,
                           size_t most, TautDice *dice, TautPace *pace, GError **error);

/* For the stretches between landmarks that are near each other, the line that covers each best. */
bool taut_candidates_add_covers(TautLines *pool, const TautGround *ground,
                                const TautLandmarks *landmarks, TautPace *pace, GError **error);

/* The lines of a polygon, turned by up to about `angle` radians and set against the rim again. */
bool taut_candidates_add_variants(TautLines *pool, const TautGround *ground, const TautCycle *cycle,
                                  double angle, TautDice *dice, TautPace *pace, GError **error);
