/* A word as a path from the origin. */
#pragma once

#include "taut-util.h"

typedef struct {
    bool closed; /* it ends where it starts */
    bool simple; /* it visits no point twice, except to close after four steps or more */
} TautPathTraits;

/* Fails at a character that is not a Freeman letter. */
bool taut_word_get_traits(const char *word, size_t length, TautPathTraits *traits, GError **error);
