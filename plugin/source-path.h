/* GIMP's paths as a source. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

/* `path` or, if that is NULL, the selected paths; at least one. */
GPtrArray *paths_list(GimpImage *image, GimpPath *path, GError **error);

/* Every stroke, moved onto pixel edges. */
TautInput *paths_to_chains(void *const *paths, size_t count, int32_t connectivity, GError **error);

/* The pixels whose centres lie on some path or inside it, by the even-odd rule. */
TautBitmap *paths_to_bitmap(void *const *paths, size_t count, GError **error);
