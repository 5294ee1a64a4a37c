/* The table of formats. */
#include "formats/formats.h"

struct TautFormat {
    const char *name;
    TautResultWriter *write;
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

void taut_format_write_heading(const TautFormat *format, FILE *stream, const TautResult *result)
{
    if (format->write_heading)
        format->write_heading(stream, result);
}

bool taut_format_write(const TautFormat *format, FILE *stream, const TautResult *result,
                       const char *file, TautBox canvas, GError **error)
{
    return format->write(stream, result, (TautOrigin){file, canvas}, error);
}
