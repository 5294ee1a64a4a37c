#include "input.h"
#include "output.h"
#include "request.h"
#include "word-command.h"

#include <locale.h>

static void write_usage(FILE *stream)
{
    fputs("Usage: taut OPERATION [OPTION...] FILE...\n"
          "       taut word WORD\n\n"
          "Exact geometry for masks: PNG and Netpbm images, and .fc chain files.\n\n",
          stream);
    for (const TautOperation *const *operation = taut_operations; *operation; operation++)
        fprintf(stream, "  %-8s%s\n", (*operation)->name, (*operation)->blurb);
    fprintf(stream, "  %-8s%s\n\n", "word", WORD_BLURB);
    fputs("'taut OPERATION --help' lists the options.\n"
          "Exit status: 0, or 1 for \"not convex\", or 2 for an error.\n",
          stream);
}

static Status process_file(const Request *request, const char *file, FILE *stream)
{
    g_autoptr(GError) error = NULL;
    TautOrigin origin = {.file = file};
    g_autoptr(TautRegion) region =
        input_read(file, request->rule, request->connectivity, &origin.canvas, &error);
    g_autoptr(TautResult) result = region ? taut_job_run(request->job, region, NULL, &error) : NULL;
    if (!result || !request->write(stream, result, origin, &error))
        return report_error(file, error);
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    return verdict && !verdict->convex ? STATUS_NOT_CONVEX : STATUS_OK;
}

static Status run_operation(char *const *arguments)
{
    g_autoptr(GError) error = NULL;
    g_auto(Request) request = {0};
    if (!request_parse(&request, arguments, &error)) {
        report_error(NULL, error);
        fprintf(stderr, "Try '%s --help'.\n", request.job ? g_get_prgname() : "taut");
        return STATUS_ERROR;
    }
    g_auto(Output) output = {0};
    if (!output_open(&output, request.output, request.files, &error))
        return report_error(output.name, error);

    Status worst = STATUS_OK;
    bool any_result = false;
    for (char *const *file = request.files; *file && !ferror(output.stream); file++) {
        const Status status = process_file(&request, *file, output.stream);
        worst = MAX(worst, status);
        any_result |= status != STATUS_ERROR;
    }
    /* Without a single result, an earlier output file is worth more than an empty one. */
    if (any_result && !output_commit(&output, &error))
        return report_error(output.name, error);
    return worst;
}

int main(int argc, char **argv)
{
    /* The encoding only: numbers and words stay the same everywhere. */
    setlocale(LC_CTYPE, "");
    if (argc < 2) {
        write_usage(stderr);
        return STATUS_ERROR;
    }
    if (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h")) {
        write_usage(stdout);
        return STATUS_OK;
    }
    if (g_str_equal(argv[1], "--version")) {
        puts("taut " TAUT_VERSION);
        return STATUS_OK;
    }
    return (int)(g_str_equal(argv[1], "word") ? run_word_command(argv + 1)
                                              : run_operation(argv + 1));
}
