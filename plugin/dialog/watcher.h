/* Notices what the user does to the image while the dialog is open. */
#pragma once

#include "ants.h"

#include <gtk/gtk.h>

typedef struct Watcher Watcher;
typedef void ImageListener(void *data);

/* `listen` is called when the image may have changed. */
Watcher *watcher_new(GtkWindow *window, Ants *ants, ImageListener *listen, void *data);
void watcher_free(Watcher *watcher);
