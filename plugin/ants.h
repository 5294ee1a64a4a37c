/* Keeps GIMP's marching ants from starving the plug-in.
 *
 * Round a grainy selection one frame of ants takes GIMP seconds, and the next begins at once. A
 * plug-in gets a few calls through between two frames, and a call that shows progress never
 * returns, since it waits for GIMP to be idle. No call hides the ants. But GIMP draws none while no
 * layer or channel is selected, and to select those is neither a change nor an undo step. */
#pragma once

#include <libgimp/gimp.h>
#include <stdbool.h>

typedef struct {
    GimpImage *image;
    bool heavy;             /* when last looked at */
    GimpLayer **layers;     /* while the ants are hidden: what was selected; else NULL */
    GimpChannel **channels; /* likewise, if no layer was */
} Ants;

/* To be called before the first call to GIMP. */
void ants_note_launch(void);

/* Whether GIMP is drawing without a pause, in any window. */
bool ants_swamp_gimp(void);

void ants_hide_if_heavy(Ants *ants);
bool ants_are_hidden(const Ants *ants);

/* Whether any call to GIMP would now have to wait for them. */
bool ants_are_in_the_way(const Ants *ants);

/* Selects again what was selected, unless something else now is. */
void ants_show(Ants *ants);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ants, ants_show)

/* What the user selected, whether the ants are hidden or not. To be freed with g_free(). */
GimpLayer **ants_get_selected_layers(const Ants *ants);
GimpChannel **ants_get_selected_channels(const Ants *ants);
