/* Passes GIMP's errors on. */
#include "failure.h"

#include <libgimp/gimp.h>

bool fail_in_gimp(GError **error)
{
    g_set_error(error, GIMP_PLUG_IN_ERROR, 0, _("GIMP reported an error: %s"),
                gimp_pdb_get_last_error(gimp_get_pdb()));
    return false;
}
