/* Samples to bits: a portable kernel, and vector kernels that are chosen at run time. */
#pragma once

#include "taut-util.h"

/* Sets bit i of the words if samples[i * step] >= threshold, for each i below the count, and leaves
 * the other bits as they are. Reads nothing beyond the last sample. */
typedef void TautThresholdKernel(const uint8_t *samples, size_t count, size_t step,
                                 uint8_t threshold, uint64_t *words);

TautThresholdKernel taut_threshold_portable;

/* NULL if this build or this processor lacks the instructions. */
TautThresholdKernel *taut_threshold_avx2(void);
TautThresholdKernel *taut_threshold_sse2(void);
TautThresholdKernel *taut_threshold_neon(void);

/* The fastest kernel, or the one that TAUT_SIMD names: "portable", "sse2", "avx2" or "neon". */
TautThresholdKernel *taut_threshold_choose(GError **error);
