/* What to say when one of GIMP's own procedures fails. */
#pragma once

#include "taut-util.h"

/* Fails with GIMP's last error. */
bool fail_in_gimp(GError **error);
