/* The pixels of a result as a 1-bit image of the canvas, white on black. */
#pragma once

#include "formats/formats.h"
#include "sampler.h"

TautResultWriter write_png, write_pbm;

/* The source's colours inside the result and transparency round it, cropped to the result. */
bool write_png_cutout(FILE *stream, const TautResult *result, const Colours *colours,
                      GError **error);
