/* The procedures: one for each row of the operation table, and shortcuts for the menu. */
#pragma once

#include <libgimp/gimp.h>

GList *procedure_list_names(void);
GimpProcedure *procedure_create(GimpPlugIn *plug_in, const char *name);
