/* Colours as CSS spells them, from Okabe and Ito's set, which colour-blind people can tell apart.
 */
#pragma once

#define TAUT_COLOUR_REGION "#c8cdd2"
#define TAUT_COLOUR_RESULT "#0072b2"
#define TAUT_COLOUR_MISSING "#d55e00"
