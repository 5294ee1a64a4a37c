/* Lists the formats, and writes a result in any of them. */
#include "format.h"

Format format_at(size_t index)
{
    static const Format images[] = {
        {"png", NULL, write_png, write_png_labels, write_png_photo},
        {"pbm", .write_image = write_pbm},
        {"jpg", .write_photo = write_jpeg},
        {"jpeg", .write_photo = write_jpeg},
        {"tif", .write_photo = write_tiff},
        {"tiff", .write_photo = write_tiff},
    };
    size_t n_texts = 0;
    while (taut_format_at(n_texts))
        n_texts++;
    if (index < n_texts)
        return (Format){taut_format_get_name(taut_format_at(index)), .text = taut_format_at(index)};
    return index - n_texts < G_N_ELEMENTS(images) ? images[index - n_texts] : (Format){0};
}

Format format_find(const char *name)
{
    size_t i = 0;
    while (format_at(i).name && g_ascii_strcasecmp(format_at(i).name, name) != 0)
        i++;
    return format_at(i);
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
    if (taut_result_get_label_kind(result) && format.write_labels)
        return format.write_labels(stream, result, canvas, error);
    if (taut_result_get_label(result, 2, &(int64_t){0}))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, "a %s cannot hold labels; write a png",
                         format.name);
    g_autoptr(TautMask) mask = taut_result_to_mask(result, error);
    return mask && format.write_image(stream, mask, canvas, error);
}
