/* A procedure on an image that runs with the arguments it is given.
 *
 * In an interactive call, libgimp's own procedures put the values of the last such call in their
 * place. Without a dialog to show them, one script could so change a menu item for good. */
#pragma once

#include <libgimp/gimp.h>

/* As gimp_image_procedure_new(). */
GimpProcedure *command_new(GimpPlugIn *plug_in, const char *name, GimpRunImageFunc run, void *data);
