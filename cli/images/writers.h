/* Image encoders. They leave write errors on the stream. */
#pragma once

#include "decoding.h"
#include "photo.h"

/* A 1-bit image of the canvas, with the mask white on black. */
typedef bool MaskWriter(FILE *stream, const TautMask *mask, TautBox canvas, GError **error);

MaskWriter write_png, write_pbm;

/* The same for a result with labels, as an image that reads as those labels again. */
typedef bool LabelWriter(FILE *stream, const TautResult *result, TautBox canvas, GError **error);

LabelWriter write_png_labels;

/* The source's colours inside the mask and transparency round it, cropped to the mask. */
bool write_png_cutout(FILE *stream, const TautMask *mask, const Decoding *source, GError **error);

/* Whether the cutouts of a source have its profile, if it has one. */
bool png_keeps_profile(const Decoding *source);

/* With the photo's resolution, and its profile if that suits. */
typedef bool PhotoWriter(FILE *stream, const Photo *photo, GError **error);

PhotoWriter write_png_photo;

/* These two are in the modules of their readers. For a JPEG the photo must be flattened. */
PhotoWriter write_jpeg, write_tiff;
TAUT_API PhotoWriter taut_module_write_jpeg;
TAUT_API PhotoWriter taut_module_write_tiff;
