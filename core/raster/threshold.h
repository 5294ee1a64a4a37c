/* Samples to bits: a portable kernel, and one for AVX2 that is chosen at run time. */
#pragma once

#include "taut-util.h"

/* Sets bit i of the words if samples[i * step] >= threshold, for each i below the count, and leaves
 * the other bits as they are. Reads nothing beyond the last sample. */
typedef void TautThresholdKernel(const uint8_t *samples, size_t count, size_t step,
                                 uint8_t threshold, uint64_t *words);

TautThresholdKernel taut_threshold_portable;

/* NULL if this build or this processor lacks AVX2. */
TautThresholdKernel *taut_threshold_avx2(void);

/* The fastest kernel, or the one that TAUT_SIMD names: "portable" or "avx2". */
TautThresholdKernel *taut_threshold_choose(GError **error);
