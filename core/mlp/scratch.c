/* The working memory that both methods share. */
#include "mlp/mlp.h"

void taut_mlp_scratch_clear(TautMlpScratch *scratch)
{
    g_free(scratch->letters);
    taut_points_clear(&scratch->envelope);
    *scratch = (TautMlpScratch){0};
}
