#include "operations/operation.h"

const TautOperation *const taut_operations[] = {
    &taut_operation_check,
    &taut_operation_trace,
    &taut_operation_polygon,
    &taut_operation_hull,
    &taut_operation_outer_hull,
    &taut_operation_measure,
    &taut_operation_split,
    &taut_operation_overlay,
    &taut_operation_mlp,
    &taut_operation_min_polygon,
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

bool taut_operation_has_option(const TautOperation *operation, const TautOption *option)
{
    const TautOption *const *next = operation->options;
    while (*next && *next != option)
        next++;
    return *next != NULL;
}

bool taut_operation_check_inputs(const TautOperation *operation, size_t count, GError **error)
{
    if (operation->takes != TAUT_TAKES_REGIONS)
        return count == 1 ||
               taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s takes one input"), operation->name);
    return (count >= 1 && count <= TAUT_MAX_OPERANDS) ||
           taut_fail(error, TAUT_ERROR_LIMIT, _("%s takes 1 to %d inputs, not %zu"),
                     operation->name, TAUT_MAX_OPERANDS, count);
}
