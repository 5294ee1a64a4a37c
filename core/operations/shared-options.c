/* The options that belong to no single operation. */
#include "objects/objects.h"
#include "operations/option.h"
#include "reading/sampler.h"

const TautOption taut_option_threshold = {
    .name = "threshold",
    .label = N_("_Threshold"),
    .blurb = N_("A pixel is in the region when its value is at least this, out of 255"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "128",
    .choices = (const TautChoice[]){{"auto", 0, N_("Automatic")}, {0}},
    .step = TAUT_STEP_READING,
    .minimum = 1,
    .maximum = 255,
};

const TautOption taut_option_invert = {
    .name = "invert",
    .label = N_("I_nvert"),
    .blurb = N_("Take the pixels under the threshold as the region"),
    .step = TAUT_STEP_READING,
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

const TautOption taut_option_channel = {
    .name = "channel",
    .blurb = "What makes the region; auto takes alpha if any pixel is not opaque",
    .type = TAUT_OPTION_CHOICE,
    .initial = "auto",
    .step = TAUT_STEP_READING,
    .choices = (const TautChoice[]){{"auto", TAUT_CHANNEL_AUTO, NULL},
                                    {"alpha", TAUT_CHANNEL_ALPHA, NULL},
                                    {"gray", TAUT_CHANNEL_GRAY, NULL},
                                    {0}},
};

const TautOption taut_option_background = {
    .name = "background",
    .label = N_("_Background"),
    .blurb = N_("Take what differs from this colour, or with auto from that of the border"),
    .type = TAUT_OPTION_COLOUR,
    .initial = "none",
    .choices = (const TautChoice[]){{"none", TAUT_COLOUR_NONE, N_("None")},
                                    {"auto", TAUT_COLOUR_OF_BORDER, N_("That of the border")},
                                    {0}},
    .step = TAUT_STEP_READING,
};

const TautOption taut_option_labels = {
    .name = "labels",
    .label = N_("Labels"),
    .blurb = N_("Make an object of each gray, palette index or colour other than 0"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
    .step = TAUT_STEP_READING,
};

const TautOption taut_option_ignore = {
    .name = "ignore",
    .label = N_("Ig_nore"),
    .blurb = N_("More values or colours that are background"),
    .type = TAUT_OPTION_LIST,
    .initial = "",
    .minimum = -0x1p53,
    .maximum = 0x1p53,
    .step = TAUT_STEP_READING,
};

const TautOption taut_option_auto = {
    .name = "auto",
    .label = N_("Automatic"),
    .blurb = N_("Choose how to read the picture, and say how"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
    .step = TAUT_STEP_READING,
};

const TautOption taut_option_fill_holes = {
    .name = "fill-holes",
    .label = N_("_Fill holes"),
    .blurb = N_("Fill holes of fewer pixels than this, with whatever lies in them"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "0",
    .maximum = INT32_MAX,
    .choices = (const TautChoice[]){{"all", INT64_MAX, N_("All")}, {0}},
    .step = TAUT_STEP_OBJECTS,
};

const TautOption taut_option_separate = {
    .name = "separate",
    .label = N_("Sep_arate the pieces of a label"),
    .blurb = N_("With labels, make an object of each connected piece"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
    .step = TAUT_STEP_OBJECTS,
};

const TautOption taut_option_gap = {
    .name = "gap",
    .label = N_("Join across _gaps"),
    .blurb = N_("Make one object of islands with at most this many blank pixels between them"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "none",
    .maximum = INT32_MAX,
    .choices = (const TautChoice[]){{"none", TAUT_NO_GAP, N_("None")}, {0}},
    .step = TAUT_STEP_OBJECTS,
};

const TautOption taut_option_drop_border = {
    .name = "drop-border",
    .label = N_("_Drop those at the border"),
    .blurb = N_("Drop objects that touch the edge of the picture"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
    .step = TAUT_STEP_OBJECTS,
};

const TautOption taut_option_order = {
    .name = "order",
    .label = N_("Nu_mber"),
    .blurb = N_("Number objects by their first pixels, or row by row as a person reads"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "scan",
    .choices =
        (const TautChoice[]){{"scan", 0, N_("By first pixel")}, {"rows", 1, N_("By rows")}, {0}},
    .step = TAUT_STEP_OBJECTS,
};

const TautOption taut_option_scale = {
    .name = "scale",
    .label = N_("Scale"),
    .blurb = N_("The side of a pixel with its unit, such as 0.5um, or file for the picture's own"),
    .type = TAUT_OPTION_TEXT,
    .initial = "",
};

const TautOption taut_option_connectivity = {
    .name = "connectivity",
    .label = N_("_Join at"),
    .blurb = N_("With 8, pixels that touch at a corner are one island; with 4 they are not"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "8",
    .minimum = 4,
    .maximum = 8,
    .only_choices = true,
    .step = TAUT_STEP_READING,
    .choices =
        (const TautChoice[]){{"4", 4, N_("Sides only")}, {"8", 8, N_("Sides and corners")}, {0}},
};

const TautOption taut_option_each = {
    .name = "each",
    .label = N_("_Each island by itself"),
    .blurb = N_("Work object by object; labels always do"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

const TautOption taut_option_min_area = {
    .name = "min-area",
    .label = N_("Smallest _island"),
    .blurb = N_("Drop objects of fewer pixels than this"),
    .step = TAUT_STEP_OBJECTS,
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
