/* The dialog with every operation. */
#pragma once

#include <libgimp/gimp.h>
#include <stdbool.h>

/* Lets the user set the config, and returns true for OK. It never changes the image. */
bool dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config, GimpImage *image);
