/* The lossless path of every border. */
#pragma once

#include "borders/network.h"

/* Each keeps the areas on both its sides within its allowance. The threads change no vertex. */
bool taut_network_add_paths(TautNetwork *network, size_t n_threads, const TautProgress *progress,
                            GError **error);
