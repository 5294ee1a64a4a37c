/* The dialog's settings. They are built from the operation table and bound to the procedure's
 * config, so Reset and saved settings reach them by themselves. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

GtkWidget *operation_list_new(GimpProcedureConfig *config);

GtkWidget *channel_combo_new(GimpProcedureConfig *config, GimpImage *image);

/* Lists the image's channels anew. */
void channel_combo_fill(GtkWidget *combo, GimpProcedureConfig *config, GimpImage *image);

/* Shows only the options that apply. It takes in the channel combo. */
GtkWidget *option_panel_new(GimpProcedureConfig *config, GtkWidget *channels);
