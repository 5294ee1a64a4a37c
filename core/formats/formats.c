/* The table of formats. */
#include "formats/formats.h"

struct TautFormat {
    const char *name;
    TautResultWriter *write; /* NULL for those of data sets */
    void (*write_heading)(FILE *stream, const TautResult *result);
    bool holds_many;
};

static const TautFormat formats[] = {
    {"text", taut_write_text, .holds_many = true},
    {"json", taut_write_json, .holds_many = true},
    {"csv", taut_write_csv, taut_write_csv_heading, .holds_many = true},
    {"svg", .write = taut_write_svg},
    {"geojson", .write = taut_write_geojson},
    {"fc", .write = taut_write_fc},
    {.name = "coco"},
    {.name = "yolo"},
};

const TautFormat *taut_format_at(size_t index)
{
    return index < G_N_ELEMENTS(formats) ? &formats[index] : NULL;
}

const TautFormat *taut_format_find(const char *name, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (g_str_equal(formats[i].name, name))
            return &formats[i];
    }
    taut_fail(error, TAUT_ERROR_ARGUMENT, _("there is no format '%s'"), name);
    return NULL;
}

const char *taut_format_get_name(const TautFormat *format)
{
    return format->name;
}

bool taut_format_holds_many(const TautFormat *format)
{
    return format->holds_many;
}

bool taut_format_has_classes(const TautFormat *format)
{
    return !format->write;
}

bool taut_format_check_kind(const TautFormat *format, TautResultKind kind, GError **error)
{
    if (format->write == taut_write_geojson && kind == TAUT_RESULT_CURVES) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("GeoJSON cannot hold curves; write svg or json, or use polygon"));
    }
    return !taut_format_has_classes(format) || kind == TAUT_RESULT_CONTOURS ||
           kind == TAUT_RESULT_POLYGONS || kind == TAUT_RESULT_HULLS ||
           kind == TAUT_RESULT_ENCLOSURES || kind == TAUT_RESULT_CIRCLES ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     _("%s holds the outlines of objects; use trace, polygon, hull or enclose"),
                     format->name);
}

void taut_format_write_heading(const TautFormat *format, FILE *stream, const TautResult *result)
{
    if (format->write_heading)
        format->write_heading(stream, result);
}

bool taut_format_write(const TautFormat *format, FILE *stream, const TautResult *result,
                       const char *file, TautBox canvas, GError **error)
{
    if (!taut_format_check_kind(format, taut_result_get_kind(result), error))
        return false;
    if (format->write)
        return format->write(stream, result, (TautOrigin){file, canvas}, error);
    g_autoptr(TautDataSet) set = taut_data_set_new(format, NULL, NULL, error);
    if (!set || !taut_data_set_add(set, stream, result, file, canvas, error))
        return false;
    taut_data_set_finish(set, stream);
    return true;
}
