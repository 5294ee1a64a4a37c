/* The few tags of Exif that bear on geometry. */
#pragma once

#include "bytes.h"
#include "scale.h"

/* 0 without one. */
uint32_t exif_find_orientation(Bytes block);

Density exif_find_density(Bytes block);
