/* Allocation that fails with an error, for sizes that the input decides. */
#include "taut-util.h"

static void *check_allocation(void *memory, size_t count, size_t item_size, GError **error)
{
    if (!memory) {
        g_autofree char *size = g_format_size((guint64)count * item_size);
        taut_fail(error, TAUT_ERROR_MEMORY, _("out of memory: could not get %s more"), size);
    }
    return memory;
}

void *taut_allocate(size_t count, size_t item_size, GError **error)
{
    return check_allocation(g_try_malloc0_n(MAX(count, 1), item_size), count, item_size, error);
}

void *taut_reallocate(void *items, size_t *capacity, size_t wanted, size_t item_size,
                      GError **error)
{
    const size_t count = MAX(wanted, *capacity + *capacity / 2 + 8);
    void *grown = g_try_realloc_n(items, count, item_size);
    if (grown)
        *capacity = count;
    return check_allocation(grown, count, item_size, error);
}
