#include "pieces.h"

#include "input.h"
#include "mask-writer.h"
#include "output.h"

#include <string.h>

/* After the output's name or, without one, after the input's and in the current folder. The numbers
 * are padded, so that the names sort in reading order. */
static char *name_piece(const Request *request, const char *input, uint32_t island,
                        size_t n_islands)
{
    g_autofree char *stem = request->output           ? g_strdup(request->output)
                            : g_str_equal(input, "-") ? g_strdup("island")
                                                      : g_path_get_basename(input);
    char *dot = strrchr(stem, '.');
    if (dot && dot > stem && dot[-1] != '/' && !strchr(dot, '/'))
        *dot = '\0';
    return g_strdup_printf("%s-%0*u.%s", stem, g_snprintf(NULL, 0, "%zu", n_islands), island,
                           request->format->name);
}

static bool write_piece(const Request *request, const InputFile *file, TautShape piece,
                        const char *input, Output *output, GError **error)
{
    g_autoptr(TautResult) result = taut_result_new_for_piece(piece, error);
    const TautOrigin origin = {input, taut_shape_get_box(piece)};
    if (!result)
        return false;
    return file->colours.pixels ? write_png_cutout(output->stream, result, &file->colours, error)
                                : request->format->write(output->stream, result, origin, error);
}

static void free_output(void *output)
{
    output_clear(output);
    g_free(output);
}

/* No piece takes its name until all of them are written. `names` are those taken so far. */
static Status split_file(const Request *request, const char *input, GHashTable *names)
{
    g_autoptr(GError) error = NULL;
    g_auto(InputFile) file = {0};
    input_file_read(&file, input, request->rule, request->connectivity, &error);
    report_notes(input, file.notes);
    if (error)
        return report_error(input, error);
    g_autoptr(TautResult) result = taut_job_run_inputs(request->job, &file.input, 1, NULL, &error);
    if (!result)
        return report_error(input, error);

    const size_t n_islands = taut_region_count_islands(result->contours);
    g_autoptr(GPtrArray) outputs = g_ptr_array_new_with_free_func(free_output);
    for (TautShape piece = {.region = result->contours}; taut_shape_next_island(&piece);) {
        char *name = name_piece(request, input, taut_shape_first_island(piece), n_islands);
        if (g_hash_table_contains(names, name)) {
            taut_fail(&error, TAUT_ERROR_ARGUMENT, "%s is already a piece of another input", name);
            g_free(name);
            return report_error(input, error);
        }
        g_hash_table_add(names, name);
        Output *output = g_new0(Output, 1);
        g_ptr_array_add(outputs, output);
        if (!output_open(output, name, request->files, &error) ||
            !write_piece(request, &file, piece, input, output, &error) ||
            !output_close(output, &error))
            return report_error(name, error);
    }
    for (guint i = 0; i < outputs->len; i++) {
        Output *output = outputs->pdata[i];
        if (!output_commit(output, &error))
            return report_error(output->name, error);
        puts(output->name);
    }
    return STATUS_OK;
}

Status pieces_write(const Request *request)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Status worst = STATUS_OK;
    for (char *const *input = request->files; *input; input++) {
        const Status status = split_file(request, *input, names);
        worst = MAX(worst, status);
    }
    return worst;
}
