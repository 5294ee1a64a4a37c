/* Makes nameless files, and puts them in place. */
#define _GNU_SOURCE /* for O_TMPFILE */

#include "draft.h"

#include "status.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum {
    BLOCK_SIZE = 1 << 14,
};

/* For the moments in which a file has a name that it is not to keep. */
static sigset_t hold_signals(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

int draft_open(const char *folder, GError **error)
{
    int draft = -1;
#ifdef O_TMPFILE
    draft = open(folder, O_TMPFILE | O_RDWR, 0666);
    if (draft >= 0)
        return draft;
#endif
    g_autofree char *name = g_build_filename(folder, ".taut-XXXXXX", NULL);
    const sigset_t before = hold_signals();
    draft = g_mkstemp_full(name, O_RDWR, 0666);
    if (draft < 0)
        fail_with_errno(error);
    else
        unlink(name);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return draft;
}

bool copy_descriptor(int from, int to)
{
    char block[BLOCK_SIZE];
    for (ssize_t size; (size = read(from, block, sizeof block)) != 0;) {
        if (size < 0)
            return false;
        for (ssize_t done = 0, more = 0; done < size; done += more) {
            more = write(to, block + done, (size_t)(size - done));
            if (more < 0)
                return false;
        }
    }
    return true;
}

bool draft_equals(int draft, const char *path)
{
    const int file = open(path, O_RDONLY);
    if (file < 0)
        return false;
    char ours[BLOCK_SIZE], theirs[BLOCK_SIZE];
    ssize_t size = 1;
    bool equal = true;
    for (off_t at = 0; equal && size > 0; at += size) {
        size = pread(draft, ours, sizeof ours, at);
        equal = size >= 0 && pread(file, theirs, sizeof theirs, at) == size &&
                memcmp(ours, theirs, (size_t)size) == 0;
    }
    close(file);
    return equal;
}

/* The functions from here on leave the cause of a failure in errno. */

static bool copy_and_close(int draft, int file, off_t size)
{
    const bool copied = lseek(draft, 0, SEEK_SET) == 0 && copy_descriptor(draft, file) &&
                        ftruncate(file, size) == 0;
    const int cause = errno;
    if (close(file) != 0)
        return false;
    errno = cause;
    return copied;
}

static bool link_draft(int draft, const char *name)
{
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", draft);
    return linkat(AT_FDCWD, path, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

/* By a link if the system can make one, else as a copy. */
static bool name_draft(int draft, const char *name)
{
    if (link_draft(draft, name))
        return true;
    struct stat status;
    const int file = fstat(draft, &status) == 0
                         ? open(name, O_WRONLY | O_CREAT | O_EXCL, status.st_mode & 0777)
                         : -1;
    return file >= 0 && copy_and_close(draft, file, status.st_size);
}

/* Access lists are among them. */
static bool have_like_attributes(const char *one, const char *other)
{
#ifdef __linux__
    return listxattr(one, NULL, 0) == listxattr(other, NULL, 0);
#else
    return one && other;
#endif
}

static bool take_over_rights(const char *name, const char *target, const struct stat *old)
{
    struct stat status;
    return stat(name, &status) == 0 &&
           ((status.st_uid == old->st_uid && status.st_gid == old->st_gid) ||
            chown(name, old->st_uid, old->st_gid) == 0) &&
           chmod(name, old->st_mode & 0777) == 0 && have_like_attributes(name, target);
}

/* `old` is the target's status, or NULL if there is no such file yet. */
static bool move_into_place(int draft, const char *target, const struct stat *old)
{
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *name =
        g_strdup_printf("%s/.taut-%08x%08x", folder, g_random_int(), g_random_int());
    /* What is private must not be open to others even for a moment. */
    if (old)
        fchmod(draft, old->st_mode & 0700);
    if (name_draft(draft, name) && (!old || take_over_rights(name, target, old)) &&
        rename(name, target) == 0)
        return true;
    const int cause = errno;
    unlink(name);
    errno = cause;
    return false;
}

static bool write_over(int draft, const char *target, off_t old_size)
{
    struct stat status;
    const int file = fstat(draft, &status) == 0 ? open(target, O_WRONLY) : -1;
    if (file < 0)
        return false;
    /* Any other failure only means that this file system cannot tell ahead. */
    const int cause = posix_fallocate(file, 0, status.st_size);
    if (cause != ENOSPC && cause != EDQUOT && cause != EFBIG)
        return copy_and_close(draft, file, status.st_size);
    const bool restored = ftruncate(file, old_size) == 0;
    close(file);
    errno = restored ? cause : EIO;
    return false;
}

static bool place(int draft, const char *target)
{
    struct stat old;
    if (stat(target, &old) != 0)
        return link_draft(draft, target) || move_into_place(draft, target, NULL);
    return (old.st_nlink == 1 && move_into_place(draft, target, &old)) ||
           write_over(draft, target, old.st_size);
}

bool draft_place(int draft, const char *target, GError **error)
{
    const sigset_t before = hold_signals();
    const bool placed = place(draft, target) || fail_with_errno(error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return placed;
}
