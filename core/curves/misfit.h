/* How badly a segment fits its gates, and how that changes as its knots move.
 *
 * The misfit is the sum of the squared distances to the middles of the gates. A curve also pays for
 * bending and for uneven handles. */
#pragma once

#include "curves/draft.h"
#include "curves/quadratic.h"

/* What a segment depends on: the places in a row of slopes. */
enum {
    TAUT_FROM_X,
    TAUT_FROM_Y,
    TAUT_TO_X,
    TAUT_TO_Y,
    TAUT_FROM_ANGLE,
    TAUT_FROM_LENGTH,
    TAUT_TO_ANGLE,
    TAUT_TO_LENGTH,
};

/* A segment of a draft. */
typedef struct {
    const TautDraft *draft;
    int32_t segment;
    const uint8_t *unknowns;
} TautSection;

/* Returns the misfit, and adds its slopes to the quadratic, if there is one. It also makes the
 * notes on the gates. */
double taut_section_measure(TautSection section, TautQuadratic *quadratic);

/* The same for the spring that holds the section's first knot near the outline, if it is a corner.
 */
double taut_section_measure_strain(TautSection section, TautQuadratic *quadratic);

/* Where the notes on a gate are. They are written several at a time, so segments are kept apart. */
static inline int32_t taut_section_note(TautSection section, int32_t gate)
{
    return gate + TAUT_GATE_PADDING * section.segment;
}
