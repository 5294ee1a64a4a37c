/* Marks pieces, to know them again at a rerun, and moves any other file out of the way. */
#include "piece-files.h"

#include "draft.h"
#include "status.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

/* An extended attribute, which leaves the bytes as they are. Where the system has none, a piece is
 * like any other file. */
#define MARK "user.taut.piece"

/* Of the input's name and the file's bytes. NULL if it cannot be read. */
static char *find_digest(const char *path, const char *input)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    g_autofree char *name = g_path_get_basename(input);
    if (!file)
        return NULL;
    return g_compute_hmac_for_data(G_CHECKSUM_MD5, (const guchar *)name, strlen(name),
                                   (const guchar *)g_mapped_file_get_contents(file),
                                   g_mapped_file_get_length(file));
}

static void set_mark(const char *path, const char *input)
{
    g_autofree char *digest = find_digest(path, input);
#ifdef __linux__
    if (digest)
        setxattr(path, MARK, digest, strlen(digest), 0);
#endif
}

static bool has_mark(const char *path, const char *input)
{
    char mark[64] = "";
#ifdef __linux__
    getxattr(path, MARK, mark, sizeof mark - 1);
#endif
    g_autofree char *digest = *mark ? find_digest(path, input) : NULL;
    return g_strcmp0(digest, mark) == 0;
}

/* As NAME~ or, so that no earlier copy is lost, as NAME.~2~ and so on. */
static bool keep_as_backup(const char *name, GError **error)
{
    g_autofree char *backup = g_strconcat(name, "~", NULL);
    struct stat status;
    for (uint32_t number = 2; lstat(backup, &status) == 0; number++) {
        g_free(backup);
        backup = g_strdup_printf("%s.~%u~", name, number);
    }
    if (rename(name, backup) != 0)
        return fail_with_errno(error);
    g_autofree char *note = g_strdup_printf("the file that had this name is kept as %s", backup);
    report_note(name, note);
    return true;
}

bool piece_file_commit(Output *output, const char *input, GError **error)
{
    const char *name = output->name;
    if (!output->target)
        return output_commit(output, error);
    const bool taken = g_file_test(name, G_FILE_TEST_EXISTS);
    if (taken && draft_equals(output->draft, name)) {
        /* As new as if it had been written, for the sake of make. */
        utimensat(AT_FDCWD, name, NULL, 0);
    } else if (taken && !has_mark(name, input)) {
        if (!keep_as_backup(name, error) || !draft_place(output->draft, name, error))
            return false;
    } else if (!output_commit(output, error)) {
        return false;
    }
    set_mark(name, input);
    return true;
}
