#include "base/base.h"

GQuark taut_error_quark(void)
{
    return g_quark_from_static_string("taut-error-quark");
}

void taut_set_error(GError **error, TautError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(TAUT_ERROR, (gint)code, format, arguments));
    va_end(arguments);
}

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

bool taut_progress_report(const TautProgress *progress, double done, double total, GError **error)
{
    if (!progress || progress->report(total > 0 ? done / total : 1, progress->data))
        return true;
    return taut_fail(error, TAUT_ERROR_CANCELLED, _("cancelled"));
}

static bool report_stage(double fraction, void *data)
{
    const TautStage *stage = data;
    const double overall = stage->from + fraction * (stage->to - stage->from);
    return taut_progress_report(stage->whole, overall, 1, NULL);
}

TautProgress taut_stage_progress(TautStage *stage)
{
    return (TautProgress){report_stage, stage};
}
