/* Puts a piece where the user never named a file, and so must lose none. */
#pragma once

#include "output.h"

/* Commits a closed output. A file in its way is kept under another name, with a note, unless it is
 * the same or is a piece of this input that nobody has changed. */
bool piece_file_commit(Output *output, const char *input, GError **error);
