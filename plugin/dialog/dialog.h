/* The dialog, with its live preview. */
#pragma once

#include "ants.h"

#include <taut.h>

/* Lets the user set the config, and returns true for OK. It never changes the image, but may leave
 * the ants hidden. It offers `only` that operation or, if that is NULL, all. */
bool dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config, Ants *ants,
                const TautOperation *only);
