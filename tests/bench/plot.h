#pragma once

#include "convexity.h"

#include <stdbool.h>

/* Writes the times as an SVG: log-log, a panel for each state. Sets errno if it fails. */
bool plot_convexity(const ConvexityTimes *times, const char *path);
