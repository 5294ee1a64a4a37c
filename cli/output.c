#include "output.h"

#include "base/base.h"
#include "status.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A signal handler can only find it here. */
static const char *volatile unfinished_file;

static void remove_and_die(int signal_number)
{
    if (unfinished_file)
        unlink(unfinished_file);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void remove_on_signals(const char *path)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    unfinished_file = path;
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        if (signal(signals[i], remove_and_die) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    }
    /* A file size limit should be a write error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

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

/* `existing` is NULL for a new file. Otherwise its permissions are kept, and links to it too. */
static bool open_temporary(Output *output, const char *path, const struct stat *existing,
                           GError **error)
{
    if (existing && access(path, W_OK) != 0)
        return fail_with_errno(error);
    char *resolved = realpath(path, NULL);
    output->target = g_strdup(resolved ? resolved : path);
    free(resolved);

    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".taut-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY, 0666);
    if (descriptor < 0)
        return fail_with_errno(error);
    output->temporary = g_steal_pointer(&temporary);
    remove_on_signals(output->temporary);
    if (existing)
        fchmod(descriptor, existing->st_mode & 0777);
    output->stream = fdopen(descriptor, "wb");
    return output->stream || fail_with_errno(error);
}

bool output_open(Output *output, const char *path, char *const *inputs, GError **error)
{
    if (!path || g_str_equal(path, "-")) {
        *output = (Output){.stream = stdout, .name = "standard output"};
        return true;
    }
    *output = (Output){.name = path};
    struct stat existing;
    if (stat(path, &existing) != 0)
        return open_temporary(output, path, NULL, error);

    /* Devices and pipes cannot be replaced. */
    if (!S_ISREG(existing.st_mode)) {
        output->stream = fopen(path, "wb");
        return output->stream || fail_with_errno(error);
    }
    if (is_among(&existing, inputs))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "this is also an input; write to another file");
    return open_temporary(output, path, &existing, error);
}

bool output_commit(Output *output, GError **error)
{
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return fail_with_errno(error);
    if (!output->temporary)
        return true;
    if (fclose(g_steal_pointer(&output->stream)) != 0 ||
        rename(output->temporary, output->target) != 0)
        return fail_with_errno(error);
    unfinished_file = NULL;
    g_clear_pointer(&output->temporary, g_free);
    return true;
}

void output_clear(Output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    unfinished_file = NULL;
    g_free(output->temporary);
    g_free(output->target);
}
