/* The small window in which a menu command answers. */
#pragma once

#include "draw.h"

/* Shows the result in words, and returns what the user wants made of any missing pixels. */
Target answer_show(const char *title, const Capture *capture, const TautResult *result);
