/* Machine-read text, the same in every locale. Write errors stay on the stream for its owner to
 * find, as stdio has it. */
#pragma once

#include <stdio.h>
#include <taut.h>

/* With 15 significant digits. */
void taut_write_real(FILE *stream, double number);

void taut_write_vertex(FILE *stream, TautVertex vertex, const char *separator);

/* Quoted. Bytes that are not UTF-8 become U+FFFD. */
void taut_write_json_string(FILE *stream, const char *text);

static inline const char *taut_json_boolean(bool value)
{
    return value ? "true" : "false";
}

/* What goes before item `index` of a list. */
static inline const char *taut_json_comma(size_t index)
{
    return index ? ", " : "";
}
