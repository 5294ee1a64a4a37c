/* Passes the core's progress on to GIMP, now and then. */
#include "progress.h"

#include <libgimp/gimp.h>

/* Each update is a round trip to GIMP. */
static const int64_t update_interval = 100 * G_TIME_SPAN_MILLISECOND;

ProgressBar progress_bar_make(const char *text)
{
    return (ProgressBar){text, g_get_monotonic_time() + update_interval, false};
}

static bool report(double fraction, void *data)
{
    ProgressBar *bar = data;
    if (g_get_monotonic_time() < bar->next_update)
        return true;
    if (!bar->shown)
        gimp_progress_init(bar->text);
    bar->shown = true;
    gimp_progress_update(fraction);
    bar->next_update = g_get_monotonic_time() + update_interval;
    return true;
}

TautProgress progress_bar_hook(ProgressBar *bar)
{
    return (TautProgress){report, bar};
}

void progress_bar_hide(ProgressBar *bar)
{
    if (bar->shown)
        gimp_progress_end();
    bar->shown = false;
}
