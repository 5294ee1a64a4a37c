/* GIMP does not tell a plug-in of changes. So what is cheap to ask is asked now and then, and the
 * pixels are taken for changed whenever the user comes back from another window. */
#include "watcher.h"

static const guint tick_milliseconds = 400;

/* Asking holds up the dialog, so a busy GIMP is asked rarely. */
static const int64_t rest_per_wait = 10;

struct Watcher {
    GtkWindow *window;
    Ants *ants;
    ImageListener *listen;
    void *data;

    char *state;
    int64_t next_look; /* on the monotonic clock */
    guint timer;
    bool was_here, away;
};

static void append_items(GString *text, void *items, bool with_names)
{
    g_string_append_c(text, '\n');
    for (GimpItem **item = items; item && *item; item++) {
        g_autofree char *name = with_names ? gimp_item_get_name(*item) : NULL;
        g_string_append_printf(text, " %d %s", gimp_item_get_id(*item), name ? name : "");
    }
    g_free(items);
}

static char *describe_state(const Ants *ants)
{
    GimpImage *image = ants->image;
    GString *state = g_string_new(NULL);
    if (gimp_image_is_valid(image)) {
        gboolean any = FALSE;
        gint left = 0, top = 0, right = 0, bottom = 0;
        gimp_selection_bounds(image, &any, &left, &top, &right, &bottom);
        g_string_printf(state, "%d %d %d %d %d", any, left, top, right, bottom);
        append_items(state, (void *)ants_get_selected_layers(ants), false);
        append_items(state, (void *)gimp_image_get_selected_paths(image), false);
        append_items(state, (void *)gimp_image_get_channels(image), true);
    }
    return g_string_free(state, FALSE);
}

static bool state_has_changed(Watcher *watcher)
{
    const int64_t start = g_get_monotonic_time();
    g_autofree char *before = watcher->state;
    watcher->state = describe_state(watcher->ants);
    const int64_t end = g_get_monotonic_time();
    watcher->next_look = end + rest_per_wait * (end - start);
    return g_strcmp0(before, watcher->state) != 0;
}

static gboolean on_tick(void *data)
{
    Watcher *watcher = data;
    /* Deeper than the dialog's own loop, the image is being read or a file chosen. */
    if (g_main_depth() > 1)
        return G_SOURCE_CONTINUE;
    /* An open list of choices has the focus instead of the window. */
    const bool here = gtk_window_is_active(watcher->window) || gtk_grab_get_current();
    const bool came_back = here && watcher->away;
    watcher->was_here |= here;
    watcher->away = watcher->was_here && !here;

    if (watcher->away)
        ants_show(watcher->ants);
    const bool may_look =
        !ants_are_in_the_way(watcher->ants) && g_get_monotonic_time() >= watcher->next_look;
    if ((may_look && state_has_changed(watcher)) || came_back)
        watcher->listen(watcher->data);
    return G_SOURCE_CONTINUE;
}

Watcher *watcher_new(GtkWindow *window, Ants *ants, ImageListener *listen, void *data)
{
    Watcher *watcher = g_new(Watcher, 1);
    *watcher = (Watcher){window, ants, listen, data, .state = describe_state(ants)};
    watcher->timer = g_timeout_add(tick_milliseconds, on_tick, watcher);
    return watcher;
}

void watcher_free(Watcher *watcher)
{
    g_source_remove(watcher->timer);
    g_free(watcher->state);
    g_free(watcher);
}
