/* Parses the command line of an operation, and checks that its parts fit together. */
#include "request.h"

#include "flags.h"

#include <string.h>
#include <unistd.h>

static const TautOption jobs_option = {
    .name = "jobs",
    .blurb = "Work on this many files, or parts of one file, at a time; 0 takes every processor, "
             "as the parts of a file do if it is not given",
    .type = TAUT_OPTION_INTEGER,
    .initial = "1",
    .maximum = 1024,
};

static bool check_photo_format(const Request *request, GError **error)
{
    const Format format = request->format;
    if (request->cuts_photos)
        return format.write_photo ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "a %s cannot hold a photo; write png, jpg or tif", format.name);
    return !format_is_only_for_photos(format) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     "cannot write a .%s file; the formats are: png and pbm for pieces of any "
                     "shape, and also jpg and tif for whole photos, which --straighten cuts out",
                     format.name);
}

static bool check_format(const Request *request, GError **error)
{
    if (!check_photo_format(request, error))
        return false;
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
    if (request->file_per_input && request->output && !request->into_folder) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "yolo has a file for each input; name a folder with -o, such as labels/");
    }
    if (several && !format_holds_many(request->format) && !request->data_set) {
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
    const bool yolo = g_strcmp0(name, "yolo") == 0;
    request->into_folder = (pieces || yolo) && request->output &&
                           (g_str_has_suffix(request->output, G_DIR_SEPARATOR_S) ||
                            g_file_test(request->output, G_FILE_TEST_IS_DIR));
    request->format = format_find(name ? name : request->into_folder ? "png" : "text");
    /* Of two names for one format, the files get that of the output. */
    const char *dot = request->output ? strrchr(request->output, '.') : NULL;
    const Format spelled = format_find(dot ? dot + 1 : "");
    if (spelled.write_photo && spelled.write_photo == request->format.write_photo)
        request->format = spelled;
    request->file_per_input = yolo && (request->into_folder || request->files[1]);
    request->file_per_island = pieces && !format_holds_many(request->format);
    request->cuts_photos = pieces && !request->format.text &&
                           g_strcmp0(taut_job_get(request->job, "straighten"), "true") == 0;
}

static bool check_for_data_set(const TautFormat *format, const TautOperation *operation,
                               GError **error)
{
    return taut_format_check_kind(format, taut_operation_get_kind(operation), error) &&
           (taut_operation_get_max_inputs(operation) == 1 ||
            taut_fail(error, TAUT_ERROR_ARGUMENT,
                      "%s holds one picture for each input; write a png, and trace that",
                      taut_format_get_name(format)));
}

static bool make_data_set(Request *request, const Flags *flags, GError **error)
{
    const TautFormat *format = request->format.text;
    const char *classes = flags_get(flags, &taut_option_classes);
    const char *one_class = flags_get(flags, &taut_option_class);
    if (!format || !taut_format_has_classes(format))
        return (!classes && !one_class) ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "--class and --classes need --format coco or --format yolo");
    if (check_for_data_set(format, taut_job_get_operation(request->job), error))
        request->data_set = taut_data_set_new(format, classes, one_class, error);
    return request->data_set != NULL;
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
    const bool has_classes = check_for_data_set(taut_format_find("coco", NULL), operation, NULL);
    (has_classes ? flags_add : flags_add_hidden)(flags, &taut_option_classes);
    (has_classes ? flags_add : flags_add_hidden)(flags, &taut_option_class);
    flags_add(flags, &jobs_option);
    return flags;
}

static bool read_flags(Request *request, const Flags *flags, GError **error)
{
    const int64_t jobs = flags_get_integer(flags, &jobs_option);
    request->n_threads = jobs ? (size_t)jobs : g_get_num_processors();
    request->n_photo_threads =
        flags_get(flags, &jobs_option) ? request->n_threads : g_get_num_processors();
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
    const bool may_cut_photos =
        taut_operation_get_kind(taut_job_get_operation(request->job)) == TAUT_RESULT_PIECES;
    for (size_t i = 0; format_at(i).name; i++) {
        if (may_cut_photos || !format_is_only_for_photos(format_at(i)))
            g_array_append_vals(formats, &(TautChoice){.name = format_at(i).name}, 1);
    }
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
    return make_data_set(request, flags, error) && check_format(request, error);
}

void request_clear(Request *request)
{
    taut_job_free(request->job);
    taut_data_set_free(request->data_set);
    g_free(request->output);
    g_strfreev(request->files);
}
