/* The pictures that `split --straighten` writes of one scan. */
#pragma once

#include "output.h"
#include "request.h"

typedef struct Photos Photos;

/* Reads the file again, unless it has kept its samples. It borrows all that it is given. */
Photos *photos_new(const Request *request, InputFile *file, const TautResult *result,
                   GError **error);
void photos_free(Photos *photos);

/* Writes the photos from index `first` on to open outputs and closes those, with a thread for each.
 * On failure, `faulty` tells which of the outputs it was. */
bool photos_write(Photos *photos, size_t first, Output *outputs, size_t count, size_t *faulty,
                  GError **error);

/* On standard error: what the photos so far have lost or gained. */
void photos_report_notes(const Photos *photos, const char *input);
