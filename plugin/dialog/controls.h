/* The dialog's settings. They are built from the operation table and bound to the procedure's
 * config, so Reset and saved settings reach them by themselves. */
#pragma once

#include "preview.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

/* With its heading. */
GtkWidget *operation_list_new(GimpProcedureConfig *config);

GtkWidget *channel_combo_new(GimpProcedureConfig *config, GimpImage *image);

/* Lists the image's channels anew. */
void channel_combo_fill(GtkWidget *combo, GimpProcedureConfig *config, GimpImage *image);

/* It first suits the source to the image. Unless `splits`, a selection comes before the layer. */
GtkWidget *source_combo_new(GimpProcedureConfig *config, Ants *ants, bool splits);

/* Offers alpha only if a selected layer has it. */
void source_combo_fill(GtkWidget *combo, GimpProcedureConfig *config, Ants *ants);

/* Each is a row with its label. */
GtkWidget *background_control_new(GimpProcedureConfig *config, GtkSizeGroup *labels);
GtkWidget *holes_control_new(GimpProcedureConfig *config, GtkSizeGroup *labels);
GtkWidget *scale_panel_new(GimpProcedureConfig *config, Preview *preview);

typedef struct {
    GimpProcedureConfig *config;
    const TautOperation *only; /* or NULL, for the list of all */
    GtkWidget *sources, *channels;
    Preview *preview;
} PanelParts;

/* The three steps, with only the options that apply. It takes in the two combos. */
GtkWidget *option_panel_new(const PanelParts *parts);

/* Whether the source turned out to have labels. */
void option_panel_set_labels(GtkWidget *panel, bool labels);
