/* The options that belong to no single operation. */
#include "taut-host.h"

const TautOption taut_option_threshold = {
    .name = "threshold",
    .label = N_("_Threshold"),
    .blurb = N_("A pixel is in the region when its value is at least this, out of 255"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "128",
    .minimum = 1,
    .maximum = 255,
};

const TautOption taut_option_invert = {
    .name = "invert",
    .blurb = "Take the pixels under the threshold as the region",
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

const TautOption taut_option_channel = {
    .name = "channel",
    .blurb = "What makes the region; auto takes alpha if any pixel is not opaque",
    .type = TAUT_OPTION_CHOICE,
    .initial = "auto",
    .choices = (const TautChoice[]){{"auto", TAUT_CHANNEL_AUTO, NULL},
                                    {"alpha", TAUT_CHANNEL_ALPHA, NULL},
                                    {"gray", TAUT_CHANNEL_GRAY, NULL},
                                    {0}},
};

const TautOption taut_option_connectivity = {
    .name = "connectivity",
    .label = N_("_Join at"),
    .blurb = N_("With 8, pixels that touch at a corner are one island; with 4 they are not"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "8",
    .minimum = 4,
    .maximum = 8,
    .choices =
        (const TautChoice[]){{"4", 4, N_("Sides only")}, {"8", 8, N_("Sides and corners")}, {0}},
};

const TautOption taut_option_each = {
    .name = "each",
    .label = N_("_Each island by itself"),
    .blurb = N_("Work island by island"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

const TautOption taut_option_min_area = {
    .name = "min-area",
    .label = N_("Smallest _island"),
    .blurb = N_("Drop islands of fewer pixels than this"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "0",
    .maximum = INT32_MAX,
};

const TautOption taut_option_open = {
    .name = "open",
    .label = N_("_Keep it open"),
    .blurb = N_("Take a chain as it is, even if it stops one step short of its start"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};
