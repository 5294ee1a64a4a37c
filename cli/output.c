/* Finds out what the name of an output stands for, and opens that. */
#include "output.h"

#include "draft.h"
#include "status.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
};

static bool is_among(const struct stat *file, char *const *paths)
{
    for (; *paths; paths++) {
        struct stat other;
        const int status =
            g_str_equal(*paths, "-") ? fstat(STDIN_FILENO, &other) : stat(*paths, &other);
        if (status == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino)
            return true;
    }
    return false;
}

static char *resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    char *copy = g_strdup(resolved ? resolved : "");
    free(resolved);
    return copy;
}

typedef enum {
    NO_DESCRIPTOR,
    OWN_DESCRIPTOR,
    OTHERS_DESCRIPTOR,
} Owner;

static Owner find_descriptor(const char *path, int *descriptor)
{
    g_autofree char *name = g_path_get_basename(path);
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(name, 10, 0, INT_MAX, &number, NULL))
        return NO_DESCRIPTOR;
    *descriptor = (int)number;
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *folder = resolve(parent);
    g_autofree char *own = resolve("/dev/fd");
    if (*own && g_str_equal(folder, own))
        return OWN_DESCRIPTOR;
    return g_pattern_match_simple("/proc/*/fd", folder) ? OTHERS_DESCRIPTOR : NO_DESCRIPTOR;
}

/* Link by link, since the last may lead to nothing yet, and one on the way may be a descriptor. */
static char *follow_links(const char *start)
{
    char *path = g_strdup(start);
    for (int32_t i = 0; i < MOST_LINKS && find_descriptor(path, &(int){0}) == NO_DESCRIPTOR; i++) {
        g_autofree char *link = g_file_read_link(path, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return path;
}

static bool open_descriptor(Output *output, int descriptor, GError **error)
{
    const int mode = fcntl(descriptor, F_GETFL);
    if (mode < 0 || (mode & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return fail_with_errno(error);
    }
    const int copy = dup(descriptor);
    output->stream = copy >= 0 ? fdopen(copy, "wb") : NULL;
    if (output->stream)
        return true;
    fail_with_errno(error);
    if (copy >= 0)
        close(copy);
    return false;
}

static bool open_draft(Output *output, const char *target, bool exists, GError **error)
{
    if (exists && access(target, W_OK) != 0)
        return fail_with_errno(error);
    g_autofree char *folder = g_path_get_dirname(target);
    /* A file may be writable in a folder that is not. */
    output->draft =
        draft_open(exists && access(folder, W_OK) != 0 ? g_get_tmp_dir() : folder, error);
    if (output->draft < 0)
        return false;
    output->target = g_strdup(target);
    return open_descriptor(output, output->draft, error);
}

bool output_open(Output *output, const char *path, char *const *inputs, GError **error)
{
    if (!path || g_str_equal(path, "-")) {
        *output = (Output){.stream = stdout, .name = STANDARD_OUTPUT};
        return true;
    }
    *output = (Output){.name = path};
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    if (!exists && errno != ENOENT)
        return fail_with_errno(error);
    if (exists && S_ISREG(existing.st_mode) && is_among(&existing, inputs))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "this is also an input; write to another file");

    g_autofree char *target = follow_links(path);
    int descriptor = -1;
    const Owner owner = find_descriptor(target, &descriptor);
    if (owner == OWN_DESCRIPTOR)
        return open_descriptor(output, descriptor, error);
    if (owner == NO_DESCRIPTOR && (!exists || S_ISREG(existing.st_mode)))
        return open_draft(output, target, exists, error);
    /* Devices and pipes cannot be replaced, and what another process is writing must not be. */
    output->stream = fopen(path, owner == OTHERS_DESCRIPTOR ? "ab" : "wb");
    return output->stream || fail_with_errno(error);
}

static bool flush(FILE *stream, GError **error)
{
    const bool whole = (fflush(stream) == 0 && !ferror(stream)) || fail_with_errno(error);
    clearerr(stream);
    return whole;
}

bool output_flush_standard(GError **error)
{
    return flush(stdout, error);
}

bool output_close(Output *output, GError **error)
{
    if (!output->stream)
        return true;
    return flush(output->stream, error) &&
           (output->stream == stdout || fclose(g_steal_pointer(&output->stream)) == 0 ||
            fail_with_errno(error));
}

bool output_commit(Output *output, GError **error)
{
    return output_close(output, error) &&
           (!output->target || draft_place(output->draft, output->target, error));
}

void output_clear(Output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->target)
        close(output->draft);
    g_free(output->target);
}
