/* A file that has no name until it is whole. However the command ends before that, even killed,
 * nothing of it stays. */
#pragma once

#include <taut.h>

/* A descriptor to write and read, or -1. In the target's folder it can be placed without a copy. */
int draft_open(const char *folder, GError **error);

/* Whether a file holds just the same bytes. */
bool draft_equals(int draft, const char *path);

/* Puts it at `target`, which is no symbolic link. A file that is there keeps its owner, its
 * permissions and its other names. It is replaced at a stroke where that allows, and else written
 * over, with the room for that set aside first. Signals wait until it is done. */
bool draft_place(int draft, const char *target, GError **error);

/* All of `from` that is left to read. On failure errno tells why. */
bool copy_descriptor(int from, int to);
