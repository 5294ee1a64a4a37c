/* Decides in integers whether one edge may replace some of a path, and keeps the books if so. */
#pragma once

#include "base/ranking.h"
#include "borders/flips.h"

/* The caller sets the first two, and zeroes the rest. The network's paths stay as they are. */
typedef struct {
    const TautNetwork *network;
    int64_t tolerance; /* in thousandths */

    bool *is_dropped;   /* for each vertex */
    uint32_t *borders;  /* the same: whose it is */
    size_t *n_edges;    /* that each border has left */
    TautWide *areas;    /* of each ring, twice over and in square thousandths */
    TautRank *by_place; /* the vertices, by strip and then by x */
    size_t n_vertices;
    TautFlips flips;
} TautLedger;

bool taut_ledger_open(TautLedger *ledger, TautPace *pace, GError **error);
void taut_ledger_clear(TautLedger *ledger);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautLedger, taut_ledger_clear)

typedef enum {
    TAUT_SHORTCUT_TAKEN,
    TAUT_SHORTCUT_PUT_OFF, /* it may do once the rest of its own path has changed */
    TAUT_SHORTCUT_BLOCKED, /* by another path */
    TAUT_SHORTCUT_TOO_FAR, /* from some centre */
} TautShortcutOutcome;

/* `chain` is three or more vertices that follow each other on what is left of one path. It drops
 * all but the ends if every centre that the lossless path has on the other side lies within the
 * tolerance of the new edge, if that meets and leaps over nothing, and if no ring is left with
 * under half a pixel. */
bool taut_ledger_try_shortcut(TautLedger *ledger, const size_t *chain, size_t count,
                              TautShortcutOutcome *outcome, TautPace *pace, GError **error);

/* What is left of one path. It may be put back for as long as no other path has changed. */
typedef struct {
    bool *is_dropped; /* the caller's, with room for the path's vertices */
    size_t border, n_edges;
    TautWide area; /* of its own ring */
} TautLedgerPage;

void taut_ledger_copy_page(const TautLedger *ledger, size_t border, TautLedgerPage *page);
void taut_ledger_put_back(TautLedger *ledger, const TautLedgerPage *page);
