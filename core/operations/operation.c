/* The list of operations, and what may be asked of each. */
#include "operations/operation.h"

/* In the order of lists and help. */
static const TautOperation *const operations[] = {
    &taut_operation_check,   &taut_operation_trace,   &taut_operation_curves,
    &taut_operation_polygon, &taut_operation_hull,    &taut_operation_outer_hull,
    &taut_operation_enclose, &taut_operation_measure, &taut_operation_split,
    &taut_operation_overlay, &taut_operation_mlp,     &taut_operation_min_polygon,
};

const TautOperation *taut_operation_at(size_t index)
{
    return index < G_N_ELEMENTS(operations) ? operations[index] : NULL;
}

const TautOperation *taut_operation_find(const char *name, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++) {
        if (g_str_equal(operations[i]->name, name))
            return operations[i];
    }
    taut_fail(error, TAUT_ERROR_ARGUMENT, _("there is no operation '%s'"), name);
    return NULL;
}

const char *taut_operation_get_name(const TautOperation *operation)
{
    return operation->name;
}

const char *taut_operation_get_title(const TautOperation *operation)
{
    return operation->title;
}

const char *taut_operation_get_menu_label(const TautOperation *operation)
{
    return operation->menu_label;
}

const char *taut_operation_get_result_name(const TautOperation *operation)
{
    return operation->result_name;
}

const char *taut_operation_get_blurb(const TautOperation *operation)
{
    return operation->blurb;
}

const char *taut_operation_get_help(const TautOperation *operation)
{
    return operation->help;
}

const char *taut_operation_get_examples(const TautOperation *operation)
{
    return operation->examples;
}

TautTakes taut_operation_get_takes(const TautOperation *operation)
{
    return operation->takes;
}

TautResultKind taut_operation_get_kind(const TautOperation *operation)
{
    return operation->gives;
}

size_t taut_operation_get_max_inputs(const TautOperation *operation)
{
    return operation->takes == TAUT_TAKES_REGIONS ? TAUT_MAX_OPERANDS : 1;
}

const TautOption *taut_operation_get_option(const TautOperation *operation, size_t index)
{
    static const TautOption *const shared[] = {
        &taut_option_fill_holes, &taut_option_separate,     &taut_option_gap,
        &taut_option_min_area,   &taut_option_drop_border,  &taut_option_order,
        &taut_option_auto,       &taut_option_threshold,    &taut_option_invert,
        &taut_option_channel,    &taut_option_background,   &taut_option_labels,
        &taut_option_ignore,     &taut_option_connectivity,
    };
    const TautOption *const *option = operation->options;
    for (; *option && index > 0; index--)
        option++;
    return *option ? *option : index < G_N_ELEMENTS(shared) ? shared[index] : NULL;
}

bool taut_operation_has_option(const TautOperation *operation, const TautOption *option)
{
    const TautOption *next = NULL;
    for (size_t i = 0; (next = taut_operation_get_option(operation, i)) && next != option;)
        i++;
    return next != NULL;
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
