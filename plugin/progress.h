/* A progress bar with a Cancel button, shown only once the work has proved long. */
#pragma once

#include "taut-util.h"

#include <gtk/gtk.h>

typedef enum {
    PROGRESS_HIDDEN,
    PROGRESS_IN_STATUS_BAR, /* GIMP's own, whose Cancel kills the plug-in */
    PROGRESS_IN_WINDOW,     /* ours, whose Cancel lets it tidy up */
    PROGRESS_NOWHERE,
} ProgressPlace;

typedef struct {
    const char *text;
    bool may_open_window;
    bool must_tidy_up; /* set it while the bar is hidden */

    ProgressPlace place;
    int64_t next_update; /* on the monotonic clock */
    GtkWidget *window, *meter;
    bool cancelled;
} ProgressBar;

ProgressBar progress_bar_make(const char *text, bool may_open_window);
TautProgress progress_bar_hook(ProgressBar *bar);

/* Further long work brings it back. */
void progress_bar_hide(ProgressBar *bar);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ProgressBar, progress_bar_hide)

/* For one of `count` equal parts of some work. It lives as long as `stage`. */
TautProgress progress_share(TautStage *stage, const TautProgress *whole, size_t index,
                            size_t count);
