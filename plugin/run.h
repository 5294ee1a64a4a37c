/* What GIMP calls to run a procedure. */
#pragma once

#include <libgimp/gimp.h>

/* Of a procedure without a dialog. `data` is its operation. */
GimpValueArray *run_operation(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                              GimpDrawable **drawables, GimpProcedureConfig *config, void *data);

/* The same, but from the menu it takes the automatic source. */
GimpValueArray *run_split_layer(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                                GimpDrawable **drawables, GimpProcedureConfig *config, void *data);

/* Of one with a dialog. `data` is the only operation that it offers, or NULL for all. */
GimpValueArray *run_dialog(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config, void *data);
