/* Tells the formats apart, and calls the reader of each. */
#include "image.h"

#include "foreign.h"
#include "readers.h"

enum {
    MAGIC_SIZE = 2,
};

typedef enum {
    FORMAT_PNG,
    FORMAT_NETPBM,
    FORMAT_TIFF,
    FORMAT_JPEG,
    FORMAT_GIF,
    FORMAT_BMP,
    FORMAT_WEBP,
    FORMAT_NPY,
    FORMAT_UNMARKED, /* as text is */
} Format;

/* The first two show in MAGIC_SIZE bytes. */
static Format find_format(const Intake *start)
{
    if (intake_has_at(start, 0, "\x89P", 2))
        return FORMAT_PNG;
    if (start->size > 1 && start->bytes[0] == 'P' && start->bytes[1] >= '1' &&
        start->bytes[1] <= '7')
        return FORMAT_NETPBM;
    if (intake_has_at(start, 0, "II*\0", 4) || intake_has_at(start, 0, "MM\0*", 4) ||
        intake_has_at(start, 0, "II+\0", 4) || intake_has_at(start, 0, "MM\0+", 4))
        return FORMAT_TIFF;
    if (intake_has_at(start, 0, "\xff\xd8\xff", 3))
        return FORMAT_JPEG;
    if (intake_has_at(start, 0, "GIF87a", 6) || intake_has_at(start, 0, "GIF89a", 6))
        return FORMAT_GIF;
    /* Text may start with BM too, but lacks the zeros in the size of the header. */
    if (intake_has_at(start, 0, "BM", 2) && intake_has_at(start, 15, "\0\0\0", 3))
        return FORMAT_BMP;
    if (intake_has_at(start, 0, "RIFF", 4) && intake_has_at(start, 8, "WEBP", 4))
        return FORMAT_WEBP;
    return intake_has_at(start, 0, "\x93NUMPY", 6) ? FORMAT_NPY : FORMAT_UNMARKED;
}

static Bytes bytes_of(const Intake *intake)
{
    return (Bytes){(const uint8_t *)intake->bytes, intake->size};
}

bool image_sniff(Intake *intake, bool *is_image, GError **error)
{
    if (!intake_read_more(intake, MAGIC_SIZE, error))
        return false;
    if (intake->size == 0)
        return taut_fail(error, TAUT_ERROR_INPUT, "the file is empty");
    if (find_format(intake) == FORMAT_UNMARKED && !intake_read_more(intake, INTAKE_BLOCK, error))
        return false;
    *is_image = find_format(intake) != FORMAT_UNMARKED;
    if (*is_image)
        return true;
    /* Judged by its start, so that a large file of another kind is not read through. */
    if (!check_not_foreign(intake, error) || !intake_read_rest(intake, error))
        return false;
    *is_image = is_matrix(bytes_of(intake));
    return true;
}

/* A file from a pipe is held in memory. */
static bool read_seeking(SeekingReader *read, Intake *intake, Decoding *decoding, GError **error)
{
    if (ftello(intake->stream) == (off_t)intake->size && fseeko(intake->stream, 0, SEEK_SET) == 0)
        return read(intake->stream, decoding, error);
    if (!intake_read_rest(intake, error))
        return false;
    FILE *copy = fmemopen(intake->bytes, intake->size, "rb");
    if (!copy)
        return fail_with_errno(error);
    const bool done = read(copy, decoding, error);
    fclose(copy);
    return done;
}

static bool read_whole(WholeReader *read, Intake *intake, Decoding *decoding, GError **error)
{
    return intake_read_rest(intake, error) && read(bytes_of(intake), decoding, error);
}

bool image_decode(Intake *intake, Decoding *decoding, GError **error)
{
    switch (find_format(intake)) {
    case FORMAT_PNG:
        return read_png(intake->stream, decoding, error);
    case FORMAT_NETPBM:
        return read_netpbm(intake->stream, intake->bytes[1], decoding, error);
    case FORMAT_TIFF:
        return read_seeking(read_tiff, intake, decoding, error);
    case FORMAT_JPEG:
        return read_jpeg(intake, decoding, error);
    case FORMAT_GIF:
        return read_whole(read_gif, intake, decoding, error);
    case FORMAT_BMP:
        return read_whole(read_bmp, intake, decoding, error);
    case FORMAT_WEBP:
        return read_whole(read_webp, intake, decoding, error);
    case FORMAT_NPY:
        return read_seeking(read_npy, intake, decoding, error);
    case FORMAT_UNMARKED:
        break;
    }
    return read_whole(read_matrix, intake, decoding, error);
}
