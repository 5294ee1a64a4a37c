/* Takes blocks through stages that must each see them in order, and overlaps the stages. */
#pragma once

#include "taut-util.h"

enum {
    RELAY_STAGES = 3,
};

typedef bool RelayStage(size_t block, void *data, GError **error);

typedef struct {
    RelayStage *stages[RELAY_STAGES];
    void *data;
    size_t n_blocks;
    size_t n_slots; /* a block starts only when the one so many before it is through */
    size_t n_threads;
} Relay;

/* A stage has one block at a time, on any thread. The error is that of the first block to have one,
 * as it would be without threads. */
bool relay_run(Relay relay, GError **error);
