/* The dialog's settings. They are built from the operation table and bound to the procedure's
 * config, so Reset and saved settings reach them by themselves. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

GtkWidget *operation_list_new(GimpProcedureConfig *config);

/* Shows only the options that apply. */
GtkWidget *option_panel_new(GimpProcedureConfig *config, GimpImage *image);
