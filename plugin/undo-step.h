/* One undo step, under a name of our choice. */
#pragma once

#include <libgimp/gimp.h>

typedef void Change(void *data);

/* With a NULL `name`, the step is called after the menu item of the running procedure. */
void undo_step_make(GimpImage *image, const char *name, Change *change, void *data);
