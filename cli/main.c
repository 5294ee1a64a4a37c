/* The command: picks what to run, and sees to it that no failure goes unreported. */
#include "batch.h"
#include "input.h"
#include "label-files.h"
#include "output.h"
#include "pieces.h"
#include "word-command.h"

#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void write_usage(FILE *stream)
{
    fputs("Usage: taut OPERATION [OPTION...] FILE...\n"
          "       taut word WORD\n\n"
          "Exact geometry for masks: images, chain files and point lists.\n\n",
          stream);
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++)
        fprintf(stream, "  %-13s%s\n", taut_operation_get_name(operation),
                taut_operation_get_blurb(operation));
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
    if (!taut_operation_check_inputs(taut_job_get_operation(request->job), count, &error))
        return report_error(NULL, error);

    g_autoptr(GArray) files = g_array_new(FALSE, TRUE, sizeof(InputFile));
    g_array_set_clear_func(files, clear_input_file);
    g_array_set_size(files, (guint)count);
    TautInput *inputs[TAUT_MAX_OPERANDS];
    g_autofree char *names = g_strjoinv(" + ", request->files);
    TautBox canvas = {0};
    Status status = STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        InputFile *file = &g_array_index(files, InputFile, i);
        input_file_read(file, request->files[i], request->job, NULL, &error);
        report_notes(request->files[i], file->notes);
        if (error || !taut_input_check_outline(file->input, &error))
            status = report_error(request->files[i], error);
        g_clear_error(&error);
        inputs[i] = file->input;
        canvas = taut_box_union(canvas, file->canvas);
    }
    if (status != STATUS_OK)
        return status;

    g_autoptr(TautResult) result = taut_job_run_inputs(request->job, inputs, count, NULL, &error);
    if (result)
        format_write_heading(request->format, stream, result);
    *any_result = result && format_write(request->format, stream, result, names, canvas, &error);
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
    bool any_result = false;
    if (request.file_per_input) {
        return label_files_prepare(&request, &error) ? batch_run(&request, stdout, &any_result)
                                                     : report_error(NULL, error);
    }
    g_auto(Output) output = {0};
    if (!output_open(&output, request.output, request.files, &error))
        return report_error(output.name, error);

    const Status worst = taut_operation_get_max_inputs(taut_job_get_operation(request.job)) > 1
                             ? combine_files(&request, output.stream, &any_result)
                             : batch_run(&request, output.stream, &any_result);
    /* Without a single result, an earlier output file is worth more than an empty one. */
    if (any_result && !output_commit(&output, &error))
        return report_error(output.name, error);
    return worst;
}

/* A closed one would go to the next file opened, and messages into that file. Opened the wrong way
 * round, it still fails when it is used. */
static void reserve_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

/* At exit, since GLib's --help does not come back. */
static void check_standard_output(void)
{
    g_autoptr(GError) error = NULL;
    if (!output_flush_standard(&error))
        _exit((int)report_error(STANDARD_OUTPUT, error));
}

int main(int argc, char **argv)
{
    /* The encoding only: numbers and words stay the same everywhere. */
    setlocale(LC_CTYPE, "");
    reserve_standard_descriptors();
    atexit(check_standard_output);
    /* A file size limit should be a write error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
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
