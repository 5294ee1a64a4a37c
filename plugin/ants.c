/* Finds out whether the marching ants swamp GIMP, and hides them for a while. */
#include "ants.h"

/* GIMP begins a frame every 200 ms, so only frames longer than that leave it no pause. */
static const int64_t gap_between_frames = 40 * G_TIME_SPAN_MILLISECOND;
static const int64_t suspicious_wait = 120 * G_TIME_SPAN_MILLISECOND;
static const int64_t conclusive_wait = 1000 * G_TIME_SPAN_MILLISECOND;
static const int64_t conclusive_launch = 2000 * G_TIME_SPAN_MILLISECOND;

enum {
    MOST_PROBES = 3,
    LEAST_HEAVY_AREA = 200 * 200,
};

/* When the process began, on the monotonic clock; 0 once that has been weighed. */
static int64_t launch_time;

void ants_note_launch(void)
{
    launch_time = g_get_monotonic_time();
}

/* A probe waits for a whole frame, which is saved if libgimp's first calls have already done so. */
static bool launch_was_slow(void)
{
    const bool slow = launch_time && g_get_monotonic_time() - launch_time >= conclusive_launch;
    launch_time = 0;
    return slow;
}

static bool has_windows(void)
{
    const char *display = gimp_display_name();
    return display && *display;
}

/* The call before this one was answered in a gap, so after the sleep a new frame has just begun. */
static int64_t time_a_call(void)
{
    g_usleep(gap_between_frames);
    const int64_t start = g_get_monotonic_time();
    gimp_image_id_is_valid(0);
    return g_get_monotonic_time() - start;
}

bool ants_swamp_gimp(void)
{
    if (!has_windows())
        return false;
    gimp_image_id_is_valid(0);
    int64_t total = 0;
    for (size_t i = 0; i < MOST_PROBES && total < conclusive_wait; i++) {
        const int64_t wait = time_a_call();
        if (wait < suspicious_wait)
            return false;
        total += wait;
    }
    return true;
}

static bool has_large_selection(GimpImage *image)
{
    gboolean any = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    return gimp_selection_bounds(image, &any, &left, &top, &right, &bottom) && any &&
           (int64_t)(right - left) * (bottom - top) >= LEAST_HEAVY_AREA;
}

bool ants_are_hidden(const Ants *ants)
{
    return ants->layers != NULL;
}

bool ants_are_in_the_way(const Ants *ants)
{
    return ants->heavy && !ants_are_hidden(ants);
}

/* GIMP refuses an empty list, but drops from a list what is not in the image. */
static void select_no_layer(GimpImage *image)
{
    GimpLayer *outsider =
        gimp_layer_new(image, "", 1, 1, GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
    if (!outsider)
        return;
    gimp_image_set_selected_layers(image, (const GimpLayer *[]){outsider, NULL});
    gimp_item_delete(GIMP_ITEM(outsider));
}

void ants_hide_if_heavy(Ants *ants)
{
    if (ants_are_hidden(ants) || !has_windows())
        return;
    const bool large = has_large_selection(ants->image);
    const bool slow = launch_was_slow();
    ants->heavy = large && (slow || ants_swamp_gimp());
    if (!ants->heavy)
        return;
    GimpLayer **layers = gimp_image_get_selected_layers(ants->image);
    ants->layers = layers ? layers : g_new0(GimpLayer *, 1);
    if (!ants->layers[0]) {
        ants->channels = gimp_image_get_selected_channels(ants->image);
        gimp_image_unset_active_channel(ants->image);
    }
    select_no_layer(ants->image);
}

/* Those that still exist. */
static void *copy_items(void *items)
{
    GPtrArray *copy = g_ptr_array_new();
    for (GimpItem **item = items; item && *item; item++) {
        if (gimp_item_is_valid(*item))
            g_ptr_array_add(copy, *item);
    }
    g_ptr_array_add(copy, NULL);
    return (void *)g_ptr_array_free(copy, FALSE);
}

static bool has_selected_drawable(GimpImage *image)
{
    g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables(image);
    return selected && selected[0];
}

void ants_show(Ants *ants)
{
    if (!ants_are_hidden(ants))
        return;
    if (gimp_image_is_valid(ants->image) && !has_selected_drawable(ants->image)) {
        g_autofree const GimpLayer **layers = copy_items((void *)ants->layers);
        g_autofree const GimpChannel **channels = copy_items((void *)ants->channels);
        if (channels[0])
            gimp_image_set_selected_channels(ants->image, channels);
        else if (layers[0])
            gimp_image_set_selected_layers(ants->image, layers);
        /* Else the menus would stay gray. */
        gimp_displays_flush();
    }
    g_free((void *)g_steal_pointer(&ants->layers));
    g_free((void *)g_steal_pointer(&ants->channels));
}

GimpLayer **ants_get_selected_layers(const Ants *ants)
{
    return ants_are_hidden(ants) ? copy_items((void *)ants->layers)
                                 : gimp_image_get_selected_layers(ants->image);
}

GimpChannel **ants_get_selected_channels(const Ants *ants)
{
    return ants_are_hidden(ants) ? copy_items((void *)ants->channels)
                                 : gimp_image_get_selected_channels(ants->image);
}
