/* The weighted median of a few measurements. */
#pragma once

#include <stddef.h>

typedef struct {
    double value, weight;
} TautVote;

/* It sorts them. There must be one. */
double taut_votes_find_median(TautVote *votes, size_t count);
