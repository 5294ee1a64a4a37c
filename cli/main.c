#include "batch.h"
#include "input.h"
#include "output.h"
#include "pieces.h"
#include "word-command.h"

#include <locale.h>

static void write_usage(FILE *stream)
{
    fputs("Usage: taut OPERATION [OPTION...] FILE...\n"
          "       taut word WORD\n\n"
          "Exact geometry for masks: images, chain files and point lists.\n\n",
          stream);
    for (const TautOperation *const *operation = taut_operations; *operation; operation++)
        fprintf(stream, "  %-13s%s\n", (*operation)->name, (*operation)->blurb);
    fprintf(stream, "  %-13s%s\n\n", "word", WORD_BLURB);
    fputs("'taut OPERATION --help' lists the options.\n"
          "Exit status: 0, or 1 for \"not convex\", or 2 for an error.\n",
          stream);
}

static void clear_input_file(void *file)
{
    input_file_clear(file);
}

/* For an operation that makes one result of all the files. */
static Status combine_files(const Request *request, FILE *stream, bool *any_result)
{
    g_autoptr(GError) error = NULL;
    const size_t count = g_strv_length(request->files);
    if (!taut_operation_check_inputs(request->job->operation, count, &error))
        return report_error(NULL, error);

    g_autoptr(GArray) files = g_array_new(FALSE, TRUE, sizeof(InputFile));
    g_array_set_clear_func(files, clear_input_file);
    g_array_set_size(files, (guint)count);
    TautInput *inputs[TAUT_MAX_OPERANDS];
    g_autofree char *names = g_strjoinv(" + ", request->files);
    TautOrigin origin = {.file = names};
    Status status = STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        InputFile *file = &g_array_index(files, InputFile, i);
        input_file_read(file, request->files[i], request->rule, request->connectivity, &error);
        report_notes(request->files[i], file->notes);
        const GError *fault = error ? error : file->input->not_outline;
        status = fault ? report_error(request->files[i], fault) : status;
        g_clear_error(&error);
        inputs[i] = file->input;
        origin.canvas = taut_box_union(origin.canvas, file->canvas);
    }
    if (status != STATUS_OK)
        return status;

    g_autoptr(TautResult) result = taut_job_run_inputs(request->job, inputs, count, NULL, &error);
    if (result && request->format->begin)
        request->format->begin(stream, request->job->operation);
    *any_result = result && request->format->write(stream, result, origin, &error);
    return *any_result ? STATUS_OK : report_error(names, error);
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
    if (request.file_per_island)
        return pieces_write(&request);
    g_auto(Output) output = {0};
    if (!output_open(&output, request.output, request.files, &error))
        return report_error(output.name, error);

    bool any_result = false;
    const Status worst = request.job->operation->takes == TAUT_TAKES_REGIONS
                             ? combine_files(&request, output.stream, &any_result)
                             : batch_run(&request, output.stream, &any_result);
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
