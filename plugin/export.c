/* Writes a result to memory, and from there to its file. */
#include "export.h"

#include "pixels.h"

#include <stdlib.h>

char *export_name_image(GimpImage *image)
{
    /* A data set knows the picture that was opened, and not the XCF that holds the work on it. */
    g_autoptr(GFile) imported = gimp_image_get_imported_file(image);
    g_autoptr(GFile) any = gimp_image_get_file(image);
    return imported || any ? g_file_get_basename(imported ? imported : any) : g_strdup("untitled");
}

static bool write_to_stream(Export export, FILE *stream, const TautResult *result, GimpImage *image,
                            GError **error)
{
    g_autofree char *image_name = export_name_image(image);
    const TautBox canvas = canvas_of(image);
    if (!taut_format_has_classes(export.format) && !export.classes && !export.one_class) {
        taut_format_write_heading(export.format, stream, result);
        return taut_format_write(export.format, stream, result, image_name, canvas, error);
    }
    g_autoptr(TautDataSet) set =
        taut_data_set_new(export.format, export.classes, export.one_class, error);
    if (!set || !taut_data_set_add(set, stream, result, image_name, canvas, error))
        return false;
    taut_data_set_finish(set, stream);
    return true;
}

bool export_write(Export export, const TautResult *result, GimpImage *image, const char *path,
                  GError **error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    const bool refused = stream && !write_to_stream(export, stream, result, image, error);
    bool whole = stream && !ferror(stream);
    whole &= stream && fclose(stream) == 0;
    if (!refused && !whole)
        taut_fail(error, TAUT_ERROR_MEMORY, "%s", g_strerror(ENOMEM));
    const bool written = !refused && whole && g_file_set_contents(path, text, (gssize)size, error);
    free(text);
    return written;
}
