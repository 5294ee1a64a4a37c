/* Kinds of result that the plug-in treats alike. */
#pragma once

#include <taut.h>

/* Whether such a result is cut out of a layer. */
static inline bool kind_is_cut(TautResultKind kind)
{
    return kind == TAUT_RESULT_PIECES || kind == TAUT_RESULT_PHOTOS;
}

/* Whether it gives photos. */
static inline bool job_straightens(const TautJob *job)
{
    return g_strcmp0(taut_job_get(job, "straighten"), "true") == 0;
}

static inline bool kind_encloses(TautResultKind kind)
{
    return kind == TAUT_RESULT_ENCLOSURES || kind == TAUT_RESULT_CIRCLES;
}
