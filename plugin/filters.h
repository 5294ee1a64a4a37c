/* Which layers have live filters, since those need care. */
#pragma once

#include <libgimp/gimp.h>
#include <stdbool.h>

bool layer_has_filters(GimpLayer *layer);

/* Whether it is a group, and some layer inside it, at any depth, has any. */
bool layer_holds_filters(GimpLayer *layer);
