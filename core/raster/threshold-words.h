/* The loop that the vector kernels share. Each brings its own way to make one word. */
#pragma once

#include "raster/threshold.h"

enum {
    TAUT_THRESHOLD_PREFETCH = 8192 /* the processor's own prefetching stops at each page's end */
};

/* From 64 samples that lie 1, 2 or 4 bytes apart: masks, gray with alpha, RGB with alpha. It may
 * read all 64 * step bytes. */
typedef uint64_t TautWordMaker(const uint8_t *samples, size_t step, uint8_t threshold);

G_ALWAYS_INLINE static inline void taut_make_words(TautWordMaker *make, const uint8_t *samples,
                                                   size_t n_words, size_t step, uint8_t threshold,
                                                   uint64_t *words)
{
    for (size_t i = 0; i < n_words; i++, samples += 64 * step) {
        taut_prefetch(samples, TAUT_THRESHOLD_PREFETCH);
        words[i] |= make(samples, step, threshold);
    }
}

/* With `make`, a TautThresholdKernel. */
G_ALWAYS_INLINE static inline void taut_threshold_by_words(TautWordMaker *make,
                                                           const uint8_t *samples, size_t count,
                                                           size_t step, uint8_t threshold,
                                                           uint64_t *words)
{
    /* A wide step loads the bytes after each sample too, and the last sample may have none. */
    size_t n_words = (step == 1 || count == 0 ? count : count - 1) / 64;

    /* Constant steps give a loop of its own to each. */
    if (step == 1)
        taut_make_words(make, samples, n_words, 1, threshold, words);
    else if (step == 2)
        taut_make_words(make, samples, n_words, 2, threshold, words);
    else if (step == 4)
        taut_make_words(make, samples, n_words, 4, threshold, words);
    else
        n_words = 0;

    const size_t done = n_words * 64;
    if (done < count)
        taut_threshold_portable(samples + done * step, count - done, step, threshold,
                                words + n_words);
}
