#include "request.h"

#include "flags.h"
#include "mask-writer.h"

#include <unistd.h>

static const Format formats[] = {
    {"text", taut_write_text, .holds_many = true},
    {"json", taut_write_json, .holds_many = true},
    {"csv", taut_write_csv, .begin = taut_write_csv_heading, .holds_many = true},
    {"svg", .write = taut_write_svg},
    {"geojson", .write = taut_write_geojson},
    {"fc", .write = taut_write_fc},
    {"png", write_png, .binary = true},
    {"pbm", write_pbm, .binary = true},
};

static const TautOption jobs_option = {
    .name = "jobs",
    .blurb = "Work on this many files at a time; 0 takes every processor",
    .kind = TAUT_OPTION_NUMBER,
    .initial = 1,
    .maximum = 1024,
};

static const TautOption channel_option = {
    .name = "channel",
    .blurb = "What makes the region; auto takes alpha if any pixel is not opaque",
    .kind = TAUT_OPTION_CHOICE,
    .choices = (const TautChoice[]){{.name = "auto", .value = CHANNEL_AUTO},
                                    {.name = "alpha", .value = CHANNEL_ALPHA},
                                    {.name = "gray", .value = CHANNEL_GRAY},
                                    {0}},
};

static const TautOption invert_option = {
    .name = "invert",
    .blurb = "Take the pixels under the threshold as the region",
    .kind = TAUT_OPTION_FLAG,
};

static bool choose_format(Request *request, const Format *format, GError **error)
{
    const TautOperation *operation = request->job->operation;
    const bool several = request->files[1] && operation->takes != TAUT_TAKES_REGIONS;
    request->format = format;
    request->file_per_island = operation->gives == TAUT_GIVES_CUTOUTS && !format->holds_many;
    request->rule.keep_colours = request->file_per_island && format->write == write_png;

    if (request->file_per_island) {
        if (request->output && g_str_equal(request->output, "-"))
            return taut_fail(error, TAUT_ERROR_ARGUMENT, "the pieces cannot go to standard output");
        return !several || !request->output ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "-o names the pieces of one input; with --format alone, each input's are "
                         "named after it");
    }
    if (several && !format->holds_many) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "%s output holds one result; give one input, or use text, json or csv",
                         format->name);
    }
    return !format->binary || request->output || !isatty(STDOUT_FILENO) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     "%s output is not for a terminal; name a file with -o", format->name);
}

bool request_parse(Request *request, char *const *arguments, GError **error)
{
    request->job = taut_job_new(arguments[0], error);
    if (!request->job)
        return false;
    const TautOperation *operation = request->job->operation;

    TautChoice format_names[G_N_ELEMENTS(formats) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        format_names[i] = (TautChoice){.name = formats[i].name, .value = (int64_t)i};
    const TautOption format_option = {
        .name = "format",
        .blurb = "What to write; if not given, the extension of the output file decides",
        .kind = TAUT_OPTION_CHOICE,
        .choices = format_names,
    };

    int64_t threshold, invert, channel, connectivity, format, jobs, ignored;
    const CommandHelp help = {operation->name, "FILE...", operation->blurb, operation->help,
                              operation->examples};
    g_autoptr(Flags) flags = flags_new(help, &format_option, &format);
    flags_add(flags, &taut_option_threshold, &threshold);
    flags_add(flags, &invert_option, &invert);
    flags_add(flags, &channel_option, &channel);
    flags_add(flags, &taut_option_connectivity, &connectivity);
    for (size_t i = 0; operation->options[i]; i++)
        flags_add(flags, operation->options[i], &request->job->values[i]);
    /* The other operations always go island by island. */
    if (!taut_operation_has_option(operation, &taut_option_each))
        flags_add_hidden(flags, &taut_option_each, &ignored);
    flags_add(flags, &jobs_option, &jobs);
    if (!flags_parse(flags, arguments, &request->files, &request->output, error))
        return false;

    if (!request->files[0])
        return taut_fail(error, TAUT_ERROR_ARGUMENT, "name a file, or - for standard input");
    request->rule = (SampleRule){(uint8_t)threshold, (Channel)channel, invert != 0, false};
    request->connectivity = (int32_t)connectivity;
    request->n_threads = jobs ? (size_t)jobs : g_get_num_processors();
    return choose_format(request, &formats[format], error);
}

void request_clear(Request *request)
{
    taut_job_free(request->job);
    g_free(request->output);
    g_strfreev(request->files);
}
