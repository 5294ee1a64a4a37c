/* `split` to files: sheet.png becomes sheet-1.png, sheet-2.png and so on. */
#pragma once

#include "request.h"
#include "status.h"

/* Prints the name of each file that it writes. */
Status pieces_write(const Request *request);
