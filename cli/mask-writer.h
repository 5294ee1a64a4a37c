/* The pixels of a result as a 1-bit image of the canvas, white on black. */
#pragma once

#include "formats/formats.h"

TautResultWriter write_png, write_pbm;
