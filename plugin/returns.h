/* A result as typed return values, chosen by what the operation gives. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

/* A name of our own, since GIMP gives the type no g_autoptr support but one day may. */
typedef GimpValueArray Returns;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Returns, gimp_value_array_unref)

/* `operation` is NULL for the dialog's procedure, which returns only items and a sentence. */
void returns_declare(GimpProcedure *procedure, const TautOperation *operation);

size_t returns_longest_array(const TautResult *result);

/* Everything but the items and the images, which do not exist yet. `reading` may be NULL. */
GimpValueArray *returns_make(GimpProcedure *procedure, const TautOperation *operation,
                             const char *reading, const TautResult *result, bool with_arrays,
                             GError **error);

/* The items and the images end at NULL. */
void returns_set_items(GimpProcedure *procedure, GimpValueArray *values, GimpItem *const *items);
void returns_set_images(GimpProcedure *procedure, GimpValueArray *values, GimpImage *const *images);
