/* The files of a YOLO data set: one for each input, named after it. */
#pragma once

#include "request.h"

/* Makes the folder. Fails if two inputs would share a file, or if one would be overwritten. */
bool label_files_prepare(const Request *request, GError **error);

bool label_file_write(const Request *request, const char *input, const TautAnnotations *annotations,
                      GError **error);
