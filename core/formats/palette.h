/* Colours as CSS spells them, from Okabe and Ito's set, which colour-blind people can tell apart.
 */
#pragma once

#include <stddef.h>

#define TAUT_COLOUR_REGION "#c8cdd2"
#define TAUT_COLOUR_RESULT "#0072b2"
#define TAUT_COLOUR_PREVIEW "#56b4e9" /* the result, on a dark ground */
#define TAUT_COLOUR_MISSING "#d55e00"
#define TAUT_COLOUR_CONVEX "#0072b2"
#define TAUT_COLOUR_CONCAVE "#e69f00"
#define TAUT_COLOUR_INFLEXION "#cc79a7"

/* For pieces that only need to differ from their neighbours. */
static inline const char *taut_piece_colour(size_t index)
{
    static const char *const colours[] = {"#56b4e9", "#e69f00", "#009e73",
                                          "#f0e442", "#0072b2", "#cc79a7"};
    return colours[index % (sizeof colours / sizeof *colours)];
}
