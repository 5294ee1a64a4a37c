/* A layer as a picture for the core to read: by brightness, background or labels. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

/* By the job's options for reading. The reader has had its last pass. */
TautReader *picture_read(GimpLayer *layer, const TautJob *job, const TautProgress *progress,
                         GError **error);

/* The channels, gamma and colour space of `like`, with samples of another type. */
const Babl *picture_stored_format(const Babl *like, const char *type);
