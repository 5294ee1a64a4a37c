/* What "auto" makes of a picture. */
#pragma once

#include "reading/census.h"
#include "reading/reading.h"

typedef struct {
    TautReading reading;
    const char *cause; /* in English; NULL if the picture is an ordinary mask or sprite */
} TautChoiceOfReading;

/* Keeps the ignored values of `given`. */
TautChoiceOfReading taut_census_choose(const TautPictureCensus *census, const TautReading *given);

/* False if transparency or stored numbers say more than its colours do. */
bool taut_census_may_be_scan(const TautPictureCensus *census, const TautReading *given);
