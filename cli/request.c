#include "request.h"

#include "flags.h"
#include "mask-writer.h"
#include "operations/job.h"

#include <unistd.h>

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_SVG,
    FORMAT_FC,
    FORMAT_PNG,
    FORMAT_PBM,
} Format;

static const struct {
    TautResultWriter *write;
    bool holds_many, binary;
} formats[] = {
    [FORMAT_TEXT] = {taut_write_text, .holds_many = true},
    [FORMAT_JSON] = {taut_write_json, .holds_many = true},
    [FORMAT_SVG] = {.write = taut_write_svg},
    [FORMAT_FC] = {.write = taut_write_fc},
    [FORMAT_PNG] = {write_png, .binary = true},
    [FORMAT_PBM] = {write_pbm, .binary = true},
};

static const TautOption format_option = {
    .name = "format",
    .blurb = "What to write; if not given, the extension of the output file decides",
    .kind = TAUT_OPTION_CHOICE,
    .choices = (const TautChoice[]){{.name = "text", .value = FORMAT_TEXT},
                                    {.name = "json", .value = FORMAT_JSON},
                                    {.name = "svg", .value = FORMAT_SVG},
                                    {.name = "fc", .value = FORMAT_FC},
                                    {.name = "png", .value = FORMAT_PNG},
                                    {.name = "pbm", .value = FORMAT_PBM},
                                    {0}},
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

static bool choose_writer(Request *request, int64_t format, GError **error)
{
    g_autofree char *name = taut_option_spell(&format_option, format);
    if (request->files[1] && !formats[format].holds_many) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "%s output holds one result; give one input, or use text or json", name);
    }
    if (formats[format].binary && !request->output && isatty(STDOUT_FILENO)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "%s output is not for a terminal; name a file with -o", name);
    }
    request->write = formats[format].write;
    return true;
}

bool request_parse(Request *request, char *const *arguments, GError **error)
{
    request->job = taut_job_new(arguments[0], error);
    if (!request->job)
        return false;
    const TautOperation *operation = request->job->operation;

    int64_t threshold, invert, channel, connectivity, format;
    g_autoptr(Flags) flags = flags_new(operation->name, "FILE...", operation->blurb,
                                       operation->help, &format_option, &format);
    flags_add(flags, &taut_option_threshold, &threshold);
    flags_add(flags, &invert_option, &invert);
    flags_add(flags, &channel_option, &channel);
    flags_add(flags, &taut_option_connectivity, &connectivity);
    for (size_t i = 0; operation->options[i]; i++)
        flags_add(flags, operation->options[i], &request->job->values[i]);
    if (!flags_parse(flags, arguments, &request->files, &request->output, error))
        return false;

    if (!request->files[0])
        return taut_fail(error, TAUT_ERROR_ARGUMENT, "name a file, or - for standard input");
    request->rule = (SampleRule){(uint8_t)threshold, (Channel)channel, invert != 0};
    request->connectivity = (int32_t)connectivity;
    return choose_writer(request, format, error);
}

void request_clear(Request *request)
{
    taut_job_free(request->job);
    g_free(request->output);
    g_strfreev(request->files);
}
