/* Reads the start of a stream, or all of it, into memory. */
#include "intake.h"

#include <string.h>

bool intake_read_more(Intake *intake, size_t count, GError **error)
{
    char *bytes = taut_grow(intake->bytes, &intake->capacity, intake->size + count, 1, error);
    if (!bytes)
        return false;
    intake->bytes = bytes;
    intake->size += fread(bytes + intake->size, 1, count, intake->stream);
    return !ferror(intake->stream) || fail_with_errno(error);
}

bool intake_read_rest(Intake *intake, GError **error)
{
    while (!feof(intake->stream)) {
        if (!intake_read_more(intake, INTAKE_BLOCK, error))
            return false;
    }
    return true;
}

bool intake_has_at(const Intake *intake, size_t at, const char *bytes, size_t count)
{
    return intake->size >= at + count && memcmp(intake->bytes + at, bytes, count) == 0;
}

void intake_clear(Intake *intake)
{
    g_clear_pointer(&intake->bytes, g_free);
    intake->size = intake->capacity = 0;
}
