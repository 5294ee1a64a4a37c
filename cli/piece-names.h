/* The names that `split` makes up for its files, and the files that already have such names. */
#pragma once

#include "request.h"

typedef struct {
    const Request *request;
    char *folder;      /* as a prefix: empty, or with its slash */
    GHashTable *stems; /* of the inputs that have been split */
    GHashTable *taken; /* by this run */
} PieceNames;

PieceNames piece_names_make(const Request *request);
void piece_names_clear(PieceNames *names);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PieceNames, piece_names_clear)

/* After the output's name or else the input's. The numbers are padded, so that the names sort in
 * reading order. Fails if another input has one of them. */
GPtrArray *piece_names_take(PieceNames *names, const char *input, size_t count, GError **error);

/* Once an input's pieces are in place. */
void piece_names_settle(PieceNames *names, const char *input);

/* Notes the files that look like pieces of the settled inputs, but are not this run's. */
void piece_names_report_stale(const PieceNames *names);
