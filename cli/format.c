/* Lists the formats, and writes a result in any of them. */
#include "format.h"

Format format_at(size_t index)
{
    static const Format images[] = {{"png", NULL, write_png}, {"pbm", NULL, write_pbm}};
    size_t n_texts = 0;
    while (taut_format_at(n_texts))
        n_texts++;
    if (index < n_texts)
        return (Format){taut_format_get_name(taut_format_at(index)), taut_format_at(index), NULL};
    return index - n_texts < G_N_ELEMENTS(images) ? images[index - n_texts] : (Format){0};
}

bool format_holds_many(Format format)
{
    return format.text && taut_format_holds_many(format.text);
}

void format_write_heading(Format format, FILE *stream, const TautResult *result)
{
    if (format.text)
        taut_format_write_heading(format.text, stream, result);
}

bool format_write(Format format, FILE *stream, const TautResult *result, const char *file,
                  TautBox canvas, GError **error)
{
    if (format.text)
        return taut_format_write(format.text, stream, result, file, canvas, error);
    g_autoptr(TautMask) mask = taut_result_to_mask(result, error);
    return mask && format.write_image(stream, mask, canvas, error);
}
