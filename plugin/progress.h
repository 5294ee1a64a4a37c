/* GIMP's progress bar, shown only once the work has proved long. */
#pragma once

#include <taut.h>

typedef struct {
    const char *text;
    int64_t next_update; /* on the monotonic clock */
    bool shown;
} ProgressBar;

ProgressBar progress_bar_make(const char *text);
TautProgress progress_bar_hook(ProgressBar *bar);

/* Further long work brings it back. */
void progress_bar_hide(ProgressBar *bar);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ProgressBar, progress_bar_hide)
