/* Checks the sides of a pixel, and gives each unit one spelling. */
#include "scale.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *spelling, *name;
    double mm;
} Unit;

double mm_per_resolution_unit(uint64_t unit)
{
    return unit == 2 ? MM_PER_INCH : unit == 3 ? MM_PER_CENTIMETRE : 0;
}

static TautScale checked(double across, double down, const char *unit)
{
    TautScale scale = {across, down, ""};
    const bool sound = isnormal(across) && isnormal(down) && across > 0 && down > 0 &&
                       g_strlcpy(scale.unit, unit, sizeof scale.unit) < sizeof scale.unit;
    return sound ? scale : (TautScale){0};
}

TautScale scale_from_density(Density density)
{
    if (density.across > 0 && density.down > 0)
        return checked(density.mm / density.across, density.mm / density.down, "mm");
    return (TautScale){0};
}

/* Without a name, if it is no length. */
static Unit find_unit(const char *spelling)
{
    static const Unit units[] = {
        {"um", "um", 1e-3},
        {"micron", "um", 1e-3},
        {"microns", "um", 1e-3},
        {"micrometer", "um", 1e-3},
        {"micrometre", "um", 1e-3},
        {"\u00b5m", "um", 1e-3},
        {"\u03bcm", "um", 1e-3},
        {"\xb5m", "um", 1e-3},
        {"\\u00b5m", "um", 1e-3},
        {"&#181;m", "um", 1e-3},
        {"&#xb5;m", "um", 1e-3},
        {"nm", "nm", 1e-6},
        {"nanometer", "nm", 1e-6},
        {"mm", "mm", 1},
        {"millimeter", "mm", 1},
        {"cm", "cm", 10},
        {"centimeter", "cm", 10},
        {"m", "m", 1000},
        {"meter", "m", 1000},
        {"in", "in", MM_PER_INCH},
        {"inch", "in", MM_PER_INCH},
        {"inches", "in", MM_PER_INCH},
        {"pixel", NULL, 0},
        {"pixels", NULL, 0},
        {"px", NULL, 0},
        {"", NULL, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_ascii_strcasecmp(spelling, units[i].spelling) == 0)
            return units[i];
    }
    /* Another unit keeps its name, if that is safe in any output. */
    const char *end = spelling;
    while (g_ascii_isalpha(*end))
        end++;
    return (Unit){spelling, *end ? NULL : spelling, 0};
}

TautScale scale_from_sides(double across, const char *across_unit, double down,
                           const char *down_unit)
{
    const Unit first = find_unit(across_unit), second = find_unit(down_unit);
    if (!first.name || !second.name)
        return (TautScale){0};
    if (g_str_equal(first.name, second.name))
        return checked(across, down, first.name);
    return first.mm > 0 ? checked(across, down * second.mm / first.mm, first.name) : (TautScale){0};
}
