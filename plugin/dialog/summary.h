/* The live answer under the preview, or the reason why there is none. */
#pragma once

#include "preview.h"

typedef struct Summary Summary;

Summary *summary_new(GimpProcedureConfig *config, Preview *preview);
void summary_free(Summary *summary);
GtkWidget *summary_get_widget(const Summary *summary);

/* Says so in words `at_once`, or else if the work lasts. */
void summary_set_busy(Summary *summary, bool at_once);
void summary_show(Summary *summary, Scene *scene, bool offer_automatic);
