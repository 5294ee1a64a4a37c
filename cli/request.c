/* Parses the command line of an operation, and checks that its parts fit together. */
#include "request.h"

#include "flags.h"

#include <unistd.h>

static const TautOption jobs_option = {
    .name = "jobs",
    .blurb = "Work on this many files, or curves of one file, at a time; 0 takes every processor, "
             "as curves do if it is not given",
    .type = TAUT_OPTION_INTEGER,
    .initial = "1",
    .maximum = 1024,
};

static bool check_format(const Request *request, GError **error)
{
    const bool several = request->files[1] &&
                         taut_operation_get_max_inputs(taut_job_get_operation(request->job)) == 1;
    if (request->file_per_island) {
        if (request->output && g_str_equal(request->output, "-"))
            return taut_fail(error, TAUT_ERROR_ARGUMENT, "the pieces cannot go to standard output");
        return !several || !request->output || request->into_folder ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "-o names the pieces of one input; with a folder for -o, or with --format "
                         "alone, each input's are named after it");
    }
    if (several && !format_holds_many(request->format)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "%s output holds one result; give one input, or use text, json or csv",
                         request->format.name);
    }
    return request->format.text || request->output || !isatty(STDOUT_FILENO) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     "%s output is not for a terminal; name a file with -o", request->format.name);
}

/* `name` is NULL if the user gave none. */
static void choose_format(Request *request, const char *name)
{
    const bool pieces =
        taut_operation_get_kind(taut_job_get_operation(request->job)) == TAUT_RESULT_PIECES;
    request->into_folder = pieces && request->output &&
                           (g_str_has_suffix(request->output, G_DIR_SEPARATOR_S) ||
                            g_file_test(request->output, G_FILE_TEST_IS_DIR));
    const char *wanted = name ? name : request->into_folder ? "png" : "text";
    for (size_t i = 0; g_strcmp0(request->format.name, wanted) != 0; i++)
        request->format = format_at(i);
    request->file_per_island = pieces && !format_holds_many(request->format);
}

static Flags *declare_flags(const TautOperation *operation, const TautOption *format_option)
{
    const CommandHelp help = {
        taut_operation_get_name(operation), "FILE...", taut_operation_get_blurb(operation),
        taut_operation_get_help(operation), taut_operation_get_examples(operation)};
    Flags *flags = flags_new(help, format_option);
    for (size_t i = 0; taut_operation_get_option(operation, i); i++)
        flags_add(flags, taut_operation_get_option(operation, i));
    /* The other operations always go island by island. */
    if (!taut_operation_has_option(operation, &taut_option_each))
        flags_add_hidden(flags, &taut_option_each);
    flags_add(flags, &jobs_option);
    return flags;
}

static bool read_flags(Request *request, const Flags *flags, GError **error)
{
    const int64_t jobs = flags_get_integer(flags, &jobs_option);
    request->n_threads = jobs ? (size_t)jobs : g_get_num_processors();
    /* What the files leave over goes to the work on each. */
    const size_t n_files = MAX(g_strv_length(request->files), 1);
    taut_job_set_threads(request->job,
                         flags_get(flags, &jobs_option) ? MAX(request->n_threads / n_files, 1) : 0);

    const TautOperation *operation = taut_job_get_operation(request->job);
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        const char *value = flags_get(flags, option);
        if (value && !taut_job_set(request->job, taut_option_get_name(option), value, error))
            return false;
    }
    return taut_job_check_reading(request->job, error);
}

bool request_parse(Request *request, char *const *arguments, GError **error)
{
    request->job = taut_job_new(arguments[0], error);
    if (!request->job)
        return false;

    g_autoptr(GArray) formats = g_array_new(TRUE, FALSE, sizeof(TautChoice));
    for (size_t i = 0; format_at(i).name; i++)
        g_array_append_vals(formats, &(TautChoice){.name = format_at(i).name}, 1);
    const TautOption format_option = {
        .name = "format",
        .blurb = "What to write; if not given, the extension of the output file decides",
        .type = TAUT_OPTION_CHOICE,
        .initial = "text",
        .choices = &g_array_index(formats, TautChoice, 0),
    };
    g_autoptr(Flags) flags = declare_flags(taut_job_get_operation(request->job), &format_option);
    if (!flags_parse(flags, arguments, &request->files, &request->output, error) ||
        !read_flags(request, flags, error))
        return false;
    if (!request->files[0])
        return taut_fail(error, TAUT_ERROR_ARGUMENT, "name a file, or - for standard input");
    choose_format(request, flags_get(flags, &format_option));
    return check_format(request, error);
}

void request_clear(Request *request)
{
    taut_job_free(request->job);
    g_free(request->output);
    g_strfreev(request->files);
}
