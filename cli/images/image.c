/* Tells the formats apart, and calls the reader of each. */
#include "image.h"

#include "readers.h"

enum {
    MAGIC_SIZE = 2,
};

typedef struct {
    const char *name;
    bool (*is_whole)(Bytes file);
} PixbufFormat;

/* `start` is what has been read: MAGIC_SIZE bytes for these two, and more for the others. */
static bool is_png(const Intake *start)
{
    return intake_has_at(start, 0, "\x89P", 2);
}

static bool is_netpbm(const Intake *start)
{
    return start->size > 1 && start->bytes[0] == 'P' && start->bytes[1] >= '1' &&
           start->bytes[1] <= '7';
}

static bool is_tiff(const Intake *start)
{
    return intake_has_at(start, 0, "II*\0", 4) || intake_has_at(start, 0, "MM\0*", 4) ||
           intake_has_at(start, 0, "II+\0", 4) || intake_has_at(start, 0, "MM\0+", 4);
}

static const PixbufFormat *find_pixbuf_format(const Intake *start)
{
    static const PixbufFormat jpeg = {"JPEG", jpeg_is_whole}, gif = {"GIF", gif_is_whole},
                              bmp = {"BMP", bmp_is_whole};
    if (intake_has_at(start, 0, "\xff\xd8\xff", 3))
        return &jpeg;
    if (intake_has_at(start, 0, "GIF87a", 6) || intake_has_at(start, 0, "GIF89a", 6))
        return &gif;
    /* Text may start with BM too, but lacks the zeros in the size of the header. */
    return intake_has_at(start, 0, "BM", 2) && intake_has_at(start, 15, "\0\0\0", 3) ? &bmp : NULL;
}

bool image_sniff(Intake *intake, bool *is_image, GError **error)
{
    if (!intake_read_more(intake, MAGIC_SIZE, error))
        return false;
    if (intake->size == 0)
        return taut_fail(error, TAUT_ERROR_INPUT, "the file is empty");
    const bool streams = is_png(intake) || is_netpbm(intake);
    if (!streams && !intake_read_more(intake, INTAKE_BLOCK, error))
        return false;
    *is_image = streams || is_tiff(intake) || find_pixbuf_format(intake);
    return true;
}

/* A TIFF is not stored in reading order, so one from a pipe is held in memory. */
static bool read_any_tiff(Intake *intake, Decoding *decoding, GError **error)
{
    if (ftello(intake->stream) == (off_t)intake->size && fseeko(intake->stream, 0, SEEK_SET) == 0)
        return read_tiff(intake->stream, decoding, error);
    if (!intake_read_rest(intake, error))
        return false;
    FILE *copy = fmemopen(intake->bytes, intake->size, "rb");
    if (!copy)
        return fail_with_errno(error);
    const bool done = read_tiff(copy, decoding, error);
    fclose(copy);
    return done;
}

bool image_decode(Intake *intake, Decoding *decoding, GError **error)
{
    if (is_png(intake))
        return read_png(intake->stream, decoding, error);
    if (is_netpbm(intake))
        return read_netpbm(intake->stream, intake->bytes[1], decoding, error);
    const PixbufFormat *format = find_pixbuf_format(intake);
    if (!format)
        return read_any_tiff(intake, decoding, error);
    if (!intake_read_rest(intake, error))
        return false;
    const Bytes file = {(const uint8_t *)intake->bytes, intake->size};
    return format->is_whole(file)
               ? read_pixbuf(file, format->name, decoding, error)
               : taut_fail(error, TAUT_ERROR_INPUT, "bad %s: the file is cut short", format->name);
}
