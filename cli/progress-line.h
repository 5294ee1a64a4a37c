/* "120 of 1000 files" on standard error, if that is a terminal and the batch proves long. */
#pragma once

#include <stdio.h>
#include <taut.h>

typedef struct {
    size_t total;
    int64_t next_update; /* on the monotonic clock */
    bool wanted, shown, shares_terminal;
} ProgressLine;

ProgressLine progress_line_make(size_t total, FILE *output);
void progress_line_update(ProgressLine *line, size_t done);

/* Erases the line if it is in the way of the output, or of a message. */
void progress_line_make_room(ProgressLine *line, bool for_message);
