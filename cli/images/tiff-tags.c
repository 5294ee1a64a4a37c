/* Picks values out of the descriptions that ImageJ and OME write, and out of GDAL's tag. */
#include "tiff-tags.h"

#include "scale.h"

#include <string.h>

enum {
    GDAL_NO_DATA_TAG = 42113,
};

static const char *get_description(TIFF *tiff)
{
    const char *text = NULL;
    return TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &text) && text ? text : "";
}

/* ImageJ has a line `key=value` for each. */
static char *find_imagej_value(TIFF *tiff, const char *key)
{
    const char *text = get_description(tiff);
    g_autofree char *start = g_strdup_printf("\n%s=", key);
    const char *found = g_str_has_prefix(text, "ImageJ=") ? strstr(text, start) : NULL;
    if (!found)
        return NULL;
    found += strlen(start);
    return g_strstrip(g_strndup(found, strcspn(found, "\n")));
}

/* `element` points into an XML tag. */
static char *find_attribute(const char *element, const char *name, const char *fallback)
{
    g_autofree char *start = g_strconcat(name, "=", NULL);
    const char *found = g_strstr_len(element, (gssize)strcspn(element, ">"), start);
    const char *quote = found ? found + strlen(start) : "";
    const char *end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
    return end ? g_strndup(quote + 1, (size_t)(end - quote - 1)) : g_strdup(fallback);
}

static TautScale find_ome_scale(TIFF *tiff)
{
    const char *root = strstr(get_description(tiff), "openmicroscopy.org");
    const char *pixels = root ? strstr(root, "<Pixels") : NULL;
    if (root && !pixels)
        pixels = strstr(root, ":Pixels");
    if (!pixels)
        return (TautScale){0};
    g_autofree char *across = find_attribute(pixels, "PhysicalSizeX", "0");
    g_autofree char *down = find_attribute(pixels, "PhysicalSizeY", "0");
    g_autofree char *across_unit = find_attribute(pixels, "PhysicalSizeXUnit", "um");
    g_autofree char *down_unit = find_attribute(pixels, "PhysicalSizeYUnit", "um");
    return scale_from_sides(g_ascii_strtod(across, NULL), across_unit, g_ascii_strtod(down, NULL),
                            down_unit);
}

static Density find_density(TIFF *tiff)
{
    float across = 0, down = 0;
    uint16_t unit = RESUNIT_NONE;
    TIFFGetField(tiff, TIFFTAG_XRESOLUTION, &across);
    TIFFGetField(tiff, TIFFTAG_YRESOLUTION, &down);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_RESOLUTIONUNIT, &unit);
    return (Density){across, down, mm_per_resolution_unit(unit)};
}

TautScale tiff_find_scale(TIFF *tiff)
{
    const TautScale by_ome = find_ome_scale(tiff);
    if (scale_is_known(by_ome))
        return by_ome;
    const Density density = find_density(tiff);
    g_autofree char *unit = find_imagej_value(tiff, "unit");
    g_autofree char *down_unit = find_imagej_value(tiff, "yunit");
    if (unit && density.across > 0 && density.down > 0)
        return scale_from_sides(1 / density.across, unit, 1 / density.down,
                                down_unit ? down_unit : unit);
    return scale_from_density(density);
}

uint64_t tiff_count_slices(TIFF *tiff)
{
    g_autofree char *count = find_imagej_value(tiff, "images");
    return count ? g_ascii_strtoull(count, NULL, 10) : 1;
}

char *tiff_find_no_data(TIFF *tiff)
{
    const TIFFField *field = TIFFFindField(tiff, GDAL_NO_DATA_TAG, TIFF_ANY);
    if (!field || TIFFFieldDataType(field) != TIFF_ASCII)
        return NULL;
    const char *text = NULL;
    /* A libtiff that does not know the tag gives its length too. */
    if (!TIFFFieldPassCount(field))
        return TIFFGetField(tiff, GDAL_NO_DATA_TAG, &text) ? g_strdup(text) : NULL;
    uint32_t length = 0;
    return TIFFFieldReadCount(field) == TIFF_VARIABLE2 &&
                   TIFFGetField(tiff, GDAL_NO_DATA_TAG, &length, &text)
               ? g_strndup(text, length)
               : NULL;
}

bool tiff_read_metadata(TIFF *tiff, Metadata *metadata, GError **error)
{
    metadata_set_density(metadata, find_density(tiff));
    uint32_t size = 0;
    const uint8_t *profile = NULL;
    return !TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &size, &profile) ||
           metadata_add_profile(metadata, (Bytes){profile, size}, error);
}
