/* The operation table. The library, the command, the procedures and the dialog know an operation
 * only by its row, so a new one is a file that defines a row and a line in operation.c. */
#pragma once

#include "objects/objects.h"
#include "operations/option.h"
#include "result/result.h"

/* The texts are in English, marked for translation. */
struct TautOperation {
    const char *name, *title, *menu_label, *result_name, *blurb, *help, *examples;
    TautTakes takes;
    TautResultKind gives;             /* with the options at their defaults */
    const TautOption *const *options; /* its own: any number, from TAUT_OPTIONS() */

    /* As taut_job_uses_option(). NULL if every option always has a meaning. */
    bool (*uses)(const TautJob *job, const TautOption *option);

    /* Fills in a result that has its inputs, and is of the kind that the operation gives. */
    bool (*run)(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error);
};

#define TAUT_OPTIONS(...) ((const TautOption *const[]){__VA_ARGS__, NULL})
#define TAUT_NO_OPTIONS ((const TautOption *const[]){NULL})

/* A choice between algorithms: the name of the default, then the choices. */
#define TAUT_METHOD_OPTION(first, ...)                                                             \
    {                                                                                              \
        .name = "method",                                                                          \
        .label = N_("_Method"),                                                                    \
        .blurb = N_("The algorithm to use; all give the same result"),                             \
        .type = TAUT_OPTION_CHOICE,                                                                \
        .initial = (first),                                                                        \
        .advanced = true,                                                                          \
        .choices = (const TautChoice[]){__VA_ARGS__, {0}},                                         \
    }

extern const TautOperation taut_operation_check, taut_operation_trace, taut_operation_hull,
    taut_operation_outer_hull, taut_operation_mlp, taut_operation_min_polygon,
    taut_operation_overlay, taut_operation_polygon, taut_operation_measure, taut_operation_split,
    taut_operation_curves, taut_operation_enclose;

/* NULL if the job's operation lacks the option. */
const TautValue *taut_job_get_value(const TautJob *job, const TautOption *option);

/* For a flag, an integer, a choice or a colour; 0 if the operation lacks it. */
int64_t taut_job_get_integer(const TautJob *job, const TautOption *option);

TautObjectRule taut_job_get_object_rule(const TautJob *job, const TautInput *input);

/* With "each", and with labels, which would be lost in one result for all. */
bool taut_job_goes_by_object(const TautJob *job, const TautResult *result);

/* For contours that an operation has made anew: joins and orders them as it did its inputs. It
 * replaces the region, on failure by NULL. */
bool taut_job_arrange(const TautJob *job, TautRegion **region, GError **error);
