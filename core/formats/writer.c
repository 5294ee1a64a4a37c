/* Numbers and strings, as the formats spell them. */
#include "formats/writer.h"

#include <math.h>

static void write_thousandths(FILE *stream, bool negative, int64_t thousandths)
{
    char text[24];
    char *const end = text + sizeof text;
    char *first = end;
    for (int32_t place = -3; thousandths > 0 || place <= 0; place++, thousandths /= 10) {
        if (place == 0 && first < end)
            *--first = '.';
        if (place >= 0 || first < end || thousandths % 10)
            *--first = (char)('0' + thousandths % 10);
    }
    if (negative)
        *--first = '-';
    fwrite(first, 1, (size_t)(end - first), stream);
}

void taut_write_real(FILE *stream, double number)
{
    /* Nearly every coordinate is a few thousandths, and this way is several times faster. */
    const double thousandths = fabs(number) * 1000;
    const int64_t whole = thousandths < 1e15 ? llround(thousandths) : -1;
    if (whole >= 0 && !islessgreater((double)whole / 1000, fabs(number))) {
        write_thousandths(stream, number < 0, whole);
        return;
    }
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
