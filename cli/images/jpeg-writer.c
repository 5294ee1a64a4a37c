/* Photos as JPEG, through libjpeg-turbo. */
#include "intake.h"
#include "writers.h"

#include <jpeglib.h>
#include <math.h>
#include <setjmp.h>

enum {
    QUALITY = 95,
    LARGEST_PROFILE = 255 * 65519, /* in as many markers as can be numbered */
};

enum {
    JFIF_RATIO,
    JFIF_INCH,
    JFIF_CENTIMETRE,
};

typedef struct {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    jmp_buf escape;
    FILE *stream;
    GError **error;
    uint8_t block[INTAKE_BLOCK];
} Writer;

static void on_error(j_common_ptr jpeg)
{
    Writer *writer = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    taut_set_error(writer->error, TAUT_ERROR_MEMORY, "cannot encode the JPEG: %s", message);
    longjmp(writer->escape, 1);
}

static void start_block(j_compress_ptr jpeg)
{
    Writer *writer = jpeg->client_data;
    jpeg->dest->next_output_byte = writer->block;
    jpeg->dest->free_in_buffer = sizeof writer->block;
}

static boolean write_block(j_compress_ptr jpeg)
{
    Writer *writer = jpeg->client_data;
    fwrite(writer->block, 1, sizeof writer->block, writer->stream);
    start_block(jpeg);
    return TRUE;
}

static void write_last_block(j_compress_ptr jpeg)
{
    Writer *writer = jpeg->client_data;
    fwrite(writer->block, 1, sizeof writer->block - jpeg->dest->free_in_buffer, writer->stream);
}

/* JFIF has whole numbers of 16 bits. Of those, dots an inch are the finer. */
static void set_density(j_compress_ptr jpeg, Density density)
{
    const bool metric = density.mm > 0 && density.mm < MM_PER_INCH &&
                        fmod(density.across, 1) + fmod(density.down, 1) < 1e-6;
    const double factor = density.mm > 0 && !metric ? MM_PER_INCH / density.mm : 1;
    const double across = round(density.across * factor), down = round(density.down * factor);
    if (fmin(across, down) >= 1 && fmax(across, down) <= UINT16_MAX) {
        jpeg->density_unit = metric ? JFIF_CENTIMETRE : density.mm > 0 ? JFIF_INCH : JFIF_RATIO;
        jpeg->X_density = (UINT16)across;
        jpeg->Y_density = (UINT16)down;
    }
}

/* The library leaves this by longjmp on an error, so nothing here may need cleaning up. */
G_NO_INLINE
static void encode(Writer *writer, const Photo *photo)
{
    j_compress_ptr jpeg = &writer->jpeg;
    jpeg_create_compress(jpeg);
    jpeg->dest = &writer->destination;
    jpeg->image_width = (JDIMENSION)photo->layout.width;
    jpeg->image_height = (JDIMENSION)photo->layout.height;
    jpeg->input_components = (int)photo->layout.n_channels;
    jpeg->in_color_space = photo->layout.n_channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, QUALITY, TRUE);
    /* Colour as fine as brightness. */
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
    set_density(jpeg, photo->metadata->density);
    jpeg_start_compress(jpeg, TRUE);
    const Bytes profile = photo_get_profile(photo);
    if (profile.size)
        jpeg_write_icc_profile(jpeg, profile.data, (unsigned int)profile.size);
    for (int64_t y = 0; y < photo->layout.height; y++)
        jpeg_write_scanlines(jpeg, &(JSAMPROW){photo_get_row(photo, y)}, 1);
    jpeg_finish_compress(jpeg);
}

static bool encode_guarded(Writer *writer, const Photo *photo)
{
    if (setjmp(writer->escape))
        return false;
    encode(writer, photo);
    return true;
}

bool taut_module_write_jpeg(FILE *stream, const Photo *photo, GError **error)
{
    if (MAX(photo->layout.width, photo->layout.height) > JPEG_MAX_DIMENSION)
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         "the sides of a JPEG are limited to %ld pixels; write PNG or TIFF",
                         JPEG_MAX_DIMENSION);
    if (photo_get_profile(photo).size > LARGEST_PROFILE)
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         "the colour profile is too large for a JPEG; write PNG or TIFF");
    g_autofree Writer *writer = taut_allocate(1, sizeof *writer, error);
    if (!writer)
        return false;
    writer->stream = stream;
    writer->error = error;
    writer->jpeg.client_data = writer;
    writer->jpeg.err = jpeg_std_error(&writer->errors);
    writer->errors.error_exit = on_error;
    writer->destination = (struct jpeg_destination_mgr){.init_destination = start_block,
                                                        .empty_output_buffer = write_block,
                                                        .term_destination = write_last_block};
    const bool done = encode_guarded(writer, photo);
    jpeg_destroy_compress(&writer->jpeg);
    return done;
}
