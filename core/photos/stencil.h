/* Takes parts away from a bitmap of cells. */
#pragma once

#include "photos/frame.h"
#include "raster/bitmap.h"

/* Clears the cells whose centres lie in a frame of pixels. False if none was set. */
bool taut_stencil_erase(TautBitmap *bitmap, const TautFrame *frame, int32_t scale);

/* The run may reach outside the bitmap. False if none was set. */
bool taut_stencil_erase_run(TautBitmap *bitmap, TautRun run);

/* Leaves what a square of 2 * radius + 1 cells can cover without leaving the set ones. */
void taut_stencil_open(TautBitmap *bitmap, int32_t radius);
