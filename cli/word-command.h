/* The one command that is no operation. */
#pragma once

#include "status.h"

#define WORD_BLURB "Describe a Freeman word and its Lyndon and Christoffel factors"

/* `taut word`; arguments[0] is "word". */
Status run_word_command(char *const *arguments);
