/* The button that saves the result on show to a file, and its file chooser. */
#pragma once

#include "scene.h"

#include <gtk/gtk.h>

GtkWidget *exporter_new(GimpImage *image);

/* NULL while the scene is out of date. */
void exporter_show(GtkWidget *button, Scene *scene);
