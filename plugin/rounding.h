/* Tells a dent from the pixel or two that an antialiased edge leaves just under the threshold. */
#pragma once

#include "source.h"

/* Whether the result is a verdict whose missing pixels, of which there are some, are all such. */
bool rounding_explains(const Capture *capture, const TautResult *result);

/* The result in one sentence for a user, which allows for that. */
char *rounding_describe(const Capture *capture, const TautResult *result);
