/* Files that people take for pictures, but that are not read. */
#pragma once

#include "intake.h"

/* For a file without the mark of a known format. Fails unless it may be a list or a matrix, and
 * names its kind where that shows. */
bool check_not_foreign(const Intake *start, GError **error);
