/* What there is to say about one word: its path, its Lyndon factors and, if it is the contour of a
 * shape, the convexity test quadrant by quadrant. */
#pragma once

#include "formats/writer.h"

/* Writes nothing if it fails. */
bool taut_write_word_report(FILE *stream, const char *word, bool json, GError **error);
