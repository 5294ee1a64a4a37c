/* An image in any of the formats, known by its first bytes. */
#pragma once

#include "decoding.h"
#include "intake.h"

/* Reads as much of the stream as it takes to tell: all of it, if it is text. A matrix of numbers is
 * an image. Fails for a file that can be neither an image nor a list. */
bool image_sniff(Intake *intake, bool *is_image, GError **error);

/* Goes on from there, through the whole image. */
bool image_decode(Intake *intake, Decoding *decoding, GError **error);
