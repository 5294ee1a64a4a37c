/* What GIMP calls to run a procedure. */
#pragma once

#include <libgimp/gimp.h>

/* The run function of every procedure. `data` is its operation, or NULL for the dialog's. */
GimpValueArray *run_procedure(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                              GimpDrawable **drawables, GimpProcedureConfig *config, void *data);
