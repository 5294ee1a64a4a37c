/* A second search for a path of few edges, on which one more or less matters. */
#pragma once

#include "borders/knots.h"

/* The path is as `before` has it, and is left so; `knots` are its knots. If it can do with fewer
 * edges than in `best`, that is replaced. */
bool taut_refit(TautLedger *ledger, const TautKnots *knots, const TautLedgerPage *before,
                TautLedgerPage *best, TautPace *pace, GError **error);
