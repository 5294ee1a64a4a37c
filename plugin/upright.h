/* Copies a tilted rectangle of pixels and turns it upright, whatever GIMP's context says. */
#pragma once

#include "pixels.h"

/* `to` has the rectangle's size, and nothing outside the rectangle shows in it. `beyond` says what
 * lies past the edge of `from`. A rectangle that lies on the pixel grid is copied exactly. */
bool upright_copy(Surface from, GeglAbyssPolicy beyond, const TautRectangle *rectangle,
                  GeglBuffer *to, const TautProgress *progress, GError **error);
