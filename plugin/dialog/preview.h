/* The live preview, with its buttons. Drag or use the arrow keys to pan, and scroll to zoom. */
#pragma once

#include "scene.h"

#include <gtk/gtk.h>

typedef struct Preview Preview;

Preview *preview_new(const Ants *ants);
void preview_free(Preview *preview);
GtkWidget *preview_get_widget(const Preview *preview);

/* The view follows the scene until the user moves it. */
void preview_show(Preview *preview, Scene *scene);
void preview_set_teaching(Preview *preview, bool teaching);

/* With the ruler, the first button drags a line instead of the view. */
typedef void RulerListener(double pixels, void *data);
void preview_listen_to_ruler(Preview *preview, RulerListener *listen, void *data);
void preview_set_ruler(Preview *preview, bool on);

/* Brings the island into view, too. 0 is none. */
void preview_highlight(Preview *preview, size_t island, TautBox box);
