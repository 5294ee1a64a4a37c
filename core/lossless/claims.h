/* The pixel corners on which some ring already has a vertex. */
#pragma once

#include "base/base.h"
#include "base/lattice.h"

typedef struct {
    uint64_t *slots; /* open addressing; 0 is free */
    uint32_t bits;   /* there are 2^bits slots */
} TautClaims;

/* Makes room for at most `count` claims. */
bool taut_claims_init(TautClaims *claims, size_t count, GError **error);
void taut_claims_clear(TautClaims *claims);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautClaims, taut_claims_clear)

/* True for the first to ask for a corner. */
bool taut_claims_take(TautClaims *claims, TautPoint corner);
