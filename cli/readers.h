/* Image decoders. Each is called after the first two bytes of its file have been read. */
#pragma once

#include "sampler.h"

#include <stdio.h>

bool read_png(FILE *stream, Sampler *sampler, GError **error);

/* `kind` is the digit after the P. */
bool read_netpbm(FILE *stream, char kind, Sampler *sampler, GError **error);
