/* Names and writes YOLO's files. */
#include "label-files.h"

#include "piece-files.h"
#include "status.h"

#include <string.h>
#include <sys/stat.h>

static char *find_name(const Request *request, const char *input)
{
    g_autofree char *base = g_path_get_basename(input);
    char *dot = strrchr(base, '.');
    if (dot && dot > base)
        *dot = '\0';
    g_autofree char *name = g_strconcat(base, ".txt", NULL);
    return g_build_filename(request->output ? request->output : "", name, NULL);
}

/* The same for all the names of one file; NULL if there is none. */
static char *identify(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0
               ? g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)
               : NULL;
}

bool label_files_prepare(const Request *request, GError **error)
{
    g_autoptr(GHashTable) inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (char **input = request->files; *input; input++) {
        if (g_str_equal(*input, "-"))
            return taut_fail(error, TAUT_ERROR_ARGUMENT,
                             "standard input has no name for its file; give it alone, with a file "
                             "for -o");
        char *identity = identify(*input);
        if (identity)
            g_hash_table_add(inputs, identity);
    }
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (char **input = request->files; *input; input++) {
        g_autofree char *name = find_name(request, *input);
        g_autofree char *identity = identify(name);
        const char *other = g_hash_table_lookup(taken, name);
        if (other)
            return taut_fail(error, TAUT_ERROR_ARGUMENT,
                             "%s and %s would both be written to %s; give each a folder of its own",
                             other, *input, name);
        if (identity && g_hash_table_contains(inputs, identity))
            return taut_fail(error, TAUT_ERROR_ARGUMENT,
                             "%s is also an input; write to another folder", name);
        g_hash_table_insert(taken, g_steal_pointer(&name), *input);
    }
    if (!request->output || g_mkdir_with_parents(request->output, 0777) == 0)
        return true;
    fail_with_errno(error);
    g_prefix_error(error, "%s: ", request->output);
    return false;
}

bool label_file_write(const Request *request, const char *input, const TautAnnotations *annotations,
                      GError **error)
{
    g_autofree char *name = find_name(request, input);
    g_auto(Output) output = {0};
    /* That it is no input was checked for all at once. */
    if (output_open(&output, name, (char *[]){NULL}, error)) {
        taut_data_set_write(request->data_set, output.stream, annotations);
        if (output_close(&output, error) && piece_file_commit(&output, input, error))
            return true;
    }
    g_prefix_error(error, "%s: ", name);
    return false;
}
