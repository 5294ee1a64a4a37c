/* Shows the core's progress in GIMP's status bar or, where that is not safe, in a window. */
#include "progress.h"

#include "ants.h"

#include <libgimp/gimpui.h>

/* Each update is a round trip to GIMP. */
static const int64_t update_interval = 100 * G_TIME_SPAN_MILLISECOND;

/* A window that comes and goes at once is worse than none. */
static const int64_t window_delay = 500 * G_TIME_SPAN_MILLISECOND;

ProgressBar progress_bar_make(const char *text, bool may_open_window)
{
    return (ProgressBar){text, may_open_window,
                         .next_update = g_get_monotonic_time() + update_interval};
}

static void on_cancel(ProgressBar *bar)
{
    bar->cancelled = true;
}

static void open_window(ProgressBar *bar)
{
    gimp_ui_init("taut");
    bar->window = gimp_dialog_new(bar->text, "taut-progress", NULL, 0, NULL, NULL, _("_Cancel"),
                                  GTK_RESPONSE_CANCEL, NULL);
    bar->meter = g_object_new(GTK_TYPE_PROGRESS_BAR, "text", _("Working..."), "show-text", TRUE,
                              "margin", 18, "width-request", 300, NULL);
    gtk_container_add(GTK_CONTAINER(gtk_dialog_get_content_area(GTK_DIALOG(bar->window))),
                      bar->meter);
    g_signal_connect_swapped(bar->window, "response", G_CALLBACK(on_cancel), bar);
    gimp_window_set_transient(GTK_WINDOW(bar->window));
    gtk_widget_show_all(bar->window);
}

static void update_window(ProgressBar *bar, double fraction)
{
    if (!bar->window)
        open_window(bar);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar->meter), fraction);
    const int64_t deadline = g_get_monotonic_time() + update_interval;
    while (g_get_monotonic_time() < deadline && g_main_context_iteration(NULL, FALSE))
        continue;
}

static ProgressPlace choose_place(const ProgressBar *bar)
{
    if (bar->must_tidy_up || ants_swamp_gimp())
        return bar->may_open_window ? PROGRESS_IN_WINDOW : PROGRESS_NOWHERE;
    gimp_progress_init(bar->text);
    return PROGRESS_IN_STATUS_BAR;
}

static bool report(double fraction, void *data)
{
    ProgressBar *bar = data;
    if (g_get_monotonic_time() < bar->next_update)
        return !bar->cancelled;
    if (bar->place == PROGRESS_HIDDEN)
        bar->place = choose_place(bar);
    else if (bar->place == PROGRESS_IN_WINDOW)
        update_window(bar, fraction);
    if (bar->place == PROGRESS_IN_STATUS_BAR)
        gimp_progress_update(fraction);
    const bool window_is_next = bar->place == PROGRESS_IN_WINDOW && !bar->window;
    bar->next_update = g_get_monotonic_time() + (window_is_next ? window_delay : update_interval);
    return !bar->cancelled;
}

TautProgress progress_bar_hook(ProgressBar *bar)
{
    return (TautProgress){report, bar};
}

TautProgress progress_share(TautStage *stage, const TautProgress *whole, size_t index, size_t count)
{
    *stage = (TautStage){whole, (double)index / (double)count, (double)(index + 1) / (double)count};
    return taut_stage_progress(stage);
}

void progress_bar_hide(ProgressBar *bar)
{
    if (bar->place == PROGRESS_IN_STATUS_BAR)
        gimp_progress_end();
    if (bar->window) {
        gtk_widget_destroy(g_steal_pointer(&bar->window));
        gdk_display_flush(gdk_display_get_default());
    }
    bar->place = PROGRESS_HIDDEN;
}
