/* Runs an operation on every file of a request, several at a time, with the output in order. */
#pragma once

#include "request.h"
#include "status.h"

/* Sets `any_result` if some file gave one. */
Status batch_run(const Request *request, FILE *stream, bool *any_result);
