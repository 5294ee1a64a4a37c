#include "operations/operation.h"

const TautOperation *const taut_operations[] = {
    &taut_operation_check,
    &taut_operation_trace,
    &taut_operation_hull,
    NULL,
};

const TautOperation *taut_operation_find(const char *name, GError **error)
{
    for (const TautOperation *const *operation = taut_operations; *operation; operation++) {
        if (g_str_equal((*operation)->name, name))
            return *operation;
    }
    taut_fail(error, TAUT_ERROR_ARGUMENT, _("there is no operation '%s'"), name);
    return NULL;
}
