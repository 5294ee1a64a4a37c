#include "formats/writer.h"

void taut_write_real(FILE *stream, double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    fputs(g_ascii_formatd(digits, sizeof digits, "%.15g", number), stream);
}

void taut_write_vertex(FILE *stream, TautVertex vertex, const char *separator)
{
    taut_write_real(stream, vertex.x);
    fputs(separator, stream);
    taut_write_real(stream, vertex.y);
}

void taut_write_json_string(FILE *stream, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    fputc('"', stream);
    for (const char *byte = valid; *byte; byte++) {
        if (*byte == '"' || *byte == '\\')
            fprintf(stream, "\\%c", *byte);
        else if (g_ascii_iscntrl(*byte))
            fprintf(stream, "\\u%04x", (unsigned)*byte);
        else
            fputc(*byte, stream);
    }
    fputc('"', stream);
}
