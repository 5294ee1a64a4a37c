/* What the parts of a path cost, however well they fit. A curve costs 1.
 *
 * There is no corner detector: a corner is where one is cheaper than bending. */
#pragma once

#include "curves/draft.h"

double taut_draft_price(const TautDraft *draft);
