/* What each fuzz target defines, for libFuzzer or for the replay to call. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts on a fault, and otherwise returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
