/* A file, known by its content, as a region. */
#pragma once

#include "raster/region.h"
#include "sampler.h"

/* "-" is standard input. The canvas is an image's own, or the box round a file's chains. Errors do
 * not repeat the name. */
TautRegion *input_read(const char *path, SampleRule rule, int32_t connectivity, TautBox *canvas,
                       GError **error);
