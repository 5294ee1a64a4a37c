/* By sorting, as there are never more than a few hundred. */
#include "photos/median.h"

#include <stdlib.h>

static int compare_votes(const void *a, const void *b)
{
    const TautVote *one = a, *other = b;
    return (one->value > other->value) - (one->value < other->value);
}

double taut_votes_find_median(TautVote *votes, size_t count)
{
    qsort(votes, count, sizeof *votes, compare_votes);
    double rest = 0;
    for (size_t i = 0; i < count; i++)
        rest += votes[i].weight / 2;
    size_t i = 0;
    for (; i + 1 < count && votes[i].weight < rest; i++)
        rest -= votes[i].weight;
    return votes[i].value;
}
