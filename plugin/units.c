/* Lists the units, and turns a resolution into the size of a pixel. */
#include "units.h"

static const Unit units[] = {
    {"nm", N_("Nanometres"), 25.4e6}, {"um", N_("Micrometres"), 25.4e3},
    {"mm", N_("Millimetres"), 25.4},  {"cm", N_("Centimetres"), 2.54},
    {"m", N_("Metres"), 25.4e-3},     {"km", N_("Kilometres"), 25.4e-6},
    {"in", N_("Inches"), 1},
};

const Unit *unit_at(size_t index)
{
    return index < G_N_ELEMENTS(units) ? &units[index] : NULL;
}

const Unit *unit_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_str_equal(units[i].name, name))
            return &units[i];
    }
    return NULL;
}

TautScale unit_scale_of(GimpImage *image, const Unit *unit)
{
    double across = 1, down = 1;
    gimp_image_get_resolution(image, &across, &down);
    GimpUnit *own = unit ? NULL : gimp_image_get_unit(image);
    const Unit chosen = unit ? *unit
                        : own && gimp_unit_get_factor(own) > 0
                            ? (Unit){gimp_unit_get_abbreviation(own), "", gimp_unit_get_factor(own)}
                            : *unit_find("in");
    TautScale scale = {chosen.per_inch / across, chosen.per_inch / down, ""};
    g_strlcpy(scale.unit, chosen.name, sizeof scale.unit);
    return scale;
}
