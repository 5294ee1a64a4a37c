/* The domain of Taut's errors. */
#include "taut-util.h"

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
