#pragma once

#include <taut.h>

G_BEGIN_DECLS

const char *opencv_version(void);

/* findContours with RETR_LIST and CHAIN_APPROX_NONE, on one thread; returns how many it finds. */
size_t opencv_count_contours(const uint8_t *mask, int side);

G_END_DECLS
