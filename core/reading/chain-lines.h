/* Chains as DGtal has them, with a line `x y word` for each. */
#pragma once

#include "reading/input.h"
#include "reading/scanner.h"

typedef enum {
    TAUT_CHAIN_FILE,         /* y points up */
    TAUT_CHAIN_FILE_Y_FIRST, /* and its heading puts y before x */
    TAUT_TYPED_CHAINS,       /* y points down */
} TautDialect;

/* How many of the letters 0 to 3 it starts with. */
size_t taut_field_count_letters(TautField field);

/* Whether the line is a word without a start, and the last line of the text. */
bool taut_is_lone_word(TautScanner line);

/* From the first line of data. Paths that are no outline are still an input, for the operations
 * that take any path. */
TautInput *taut_read_chains(TautScanner lines, TautDialect dialect, int32_t connectivity,
                            GError **error);
