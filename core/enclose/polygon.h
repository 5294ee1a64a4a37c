/* A simple polygon with few vertices and little area, that cuts no pixel of an object. */
#pragma once

#include "enclose/enclose.h"

/* Appends it, for the hull of taut_hull_widen(). It appends none if it finds none within the rule's
 * frame, which can only be for a triangle. The same pixels give the same polygon, wherever they
 * lie. */
bool taut_polygon_enclose(TautPolygons *polygons, TautShape object, TautRing hull,
                          const TautEncloseRule *rule, TautPace *pace, GError **error);
