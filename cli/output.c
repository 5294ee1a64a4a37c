#include "output.h"

#include "base/base.h"
#include "status.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A signal handler can only find them here. */
static Output *volatile newest_unfinished;

static void remove_and_die(int signal_number)
{
    for (const Output *output = newest_unfinished; output; output = output->older)
        unlink(output->temporary);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void remove_on_signals(Output *output)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    output->older = newest_unfinished;
    if (output->older)
        output->older->newer = output;
    newest_unfinished = output;
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        if (signal(signals[i], remove_and_die) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    }
    /* A file size limit should be a write error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

static void forget_temporary(Output *output)
{
    *(output->newer ? &output->newer->older : &newest_unfinished) = output->older;
    if (output->older)
        output->older->newer = output->newer;
    g_clear_pointer(&output->temporary, g_free);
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
    remove_on_signals(output);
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

bool output_close(Output *output, GError **error)
{
    if (!output->stream)
        return true;
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return fail_with_errno(error);
    return output->stream == stdout || fclose(g_steal_pointer(&output->stream)) == 0 ||
           fail_with_errno(error);
}

bool output_commit(Output *output, GError **error)
{
    if (!output_close(output, error))
        return false;
    if (!output->temporary)
        return true;
    if (rename(output->temporary, output->target) != 0)
        return fail_with_errno(error);
    forget_temporary(output);
    return true;
}

void output_clear(Output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary) {
        unlink(output->temporary);
        forget_temporary(output);
    }
    g_free(output->target);
}
