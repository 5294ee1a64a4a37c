/* JPEG through libjpeg-turbo, a row at a time. */
#include "exif.h"
#include "readers.h"

#include <jpeglib.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* Its codes depend on what jpeglib.h defines. */
#include <jerror.h>

enum {
    MOST_SCANS = 500,      /* each goes over the whole picture, and encoders write about ten */
    HARMLESS_SURPLUS = 64, /* bytes; some cameras leave a few after the pixels */
    EXIF_MARKER = JPEG_APP0 + 1,
    PROFILE_MARKER = JPEG_APP0 + 2,
    LONGEST_MARKER = 0xffff,
};

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    FILE *stream;
    GError **error;
    bool has_surplus;
    uint8_t block[INTAKE_BLOCK];
} Reader;

G_NORETURN static void give_up(Reader *reader, const char *cause)
{
    taut_set_error(reader->error, TAUT_ERROR_INPUT, "bad JPEG: %s", cause);
    longjmp(reader->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
    Reader *reader = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) {
        taut_set_error(reader->error, TAUT_ERROR_MEMORY, "out of memory for the JPEG image");
        longjmp(reader->escape, 1);
    }
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    give_up(reader, message);
}

/* After some of its warnings, the library would go on with pixels that it makes up. */
static void on_message(j_common_ptr jpeg, int level G_GNUC_UNUSED)
{
    Reader *reader = jpeg->client_data;
    switch (jpeg->err->msg_code) {
    case JWRN_HIT_MARKER:
        give_up(reader, "its pixels are cut short, or fewer than the header says");
    case JWRN_ARITH_BAD_CODE:
    case JWRN_HUFF_BAD_CODE:
    case JWRN_MUST_RESYNC:
        give_up(reader, "its pixels are damaged");
    case JWRN_EXTRANEOUS_DATA:
        reader->has_surplus |=
            reader->jpeg.input_scan_number > 0 && jpeg->err->msg_parm.i[0] > HARMLESS_SURPLUS;
        break;
    default:
        break;
    }
}

static void on_progress(j_common_ptr jpeg)
{
    Reader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MOST_SCANS) {
        taut_set_error(reader->error, TAUT_ERROR_LIMIT, "the JPEG is past the limit of %d scans",
                       MOST_SCANS);
        longjmp(reader->escape, 1);
    }
}

static boolean read_block(j_decompress_ptr jpeg)
{
    Reader *reader = jpeg->client_data;
    jpeg->src->next_input_byte = reader->block;
    jpeg->src->bytes_in_buffer = fread(reader->block, 1, sizeof reader->block, reader->stream);
    if (jpeg->src->bytes_in_buffer == 0)
        give_up(reader, ferror(reader->stream) ? g_strerror(errno) : "the file is cut short");
    return TRUE;
}

static void skip_bytes(j_decompress_ptr jpeg, long count)
{
    size_t n_left = (size_t)MAX(count, 0);
    while (n_left > jpeg->src->bytes_in_buffer) {
        n_left -= jpeg->src->bytes_in_buffer;
        read_block(jpeg);
    }
    jpeg->src->next_input_byte += n_left;
    jpeg->src->bytes_in_buffer -= n_left;
}

static void leave_source(j_decompress_ptr jpeg G_GNUC_UNUSED)
{
}

static Bytes find_exif(j_decompress_ptr jpeg)
{
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        if (marker->marker == EXIF_MARKER && marker->data_length >= 4 &&
            memcmp(marker->data, "Exif", 4) == 0)
            return (Bytes){marker->data, marker->data_length};
    }
    return (Bytes){0};
}

static bool read_metadata(j_decompress_ptr jpeg, Decoding *decoding, GError **error)
{
    const Bytes exif = find_exif(jpeg);
    /* JFIF numbers its units from 0, and Exif from 1. */
    const Density by_jfif = {jpeg->X_density, jpeg->Y_density,
                             mm_per_resolution_unit(jpeg->density_unit + 1U)};
    const Density by_exif = exif_find_density(exif);
    const Density density = by_jfif.mm > 0 || !(by_exif.across > 0) ? by_jfif : by_exif;
    decoding->orientation = exif_find_orientation(exif);
    decoding->scale = scale_from_density(density);
    if (!decoding_wants_metadata(decoding))
        return true;
    metadata_set_density(&decoding->metadata, density);
    JOCTET *profile = NULL;
    unsigned int size = 0;
    const bool done = !jpeg_read_icc_profile(jpeg, &profile, &size) ||
                      metadata_add_profile(&decoding->metadata, (Bytes){profile, size}, error);
    free(profile);
    return done;
}

/* Inks are stored as Photoshop does it: 0 is full. */
static void mix_inks(const uint8_t *cmyk, size_t count, uint8_t *rgb)
{
    for (size_t x = 0; x < count; x++) {
        for (size_t channel = 0; channel < 3; channel++)
            rgb[3 * x + channel] = (uint8_t)(cmyk[4 * x + channel] * cmyk[4 * x + 3] / 255);
    }
}

static void read_rows(j_decompress_ptr jpeg, Decoding *decoding)
{
    const bool inks = jpeg->out_color_space == JCS_CMYK;
    JSAMPROW row = decoding->row;
    if (inks)
        row =
            jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->output_width, 1)[0];
    for (int32_t y = 0; y < decoding->layout.height; y++) {
        jpeg_read_scanlines(jpeg, &row, 1);
        if (inks)
            mix_inks(row, jpeg->output_width, decoding->row);
        decoding_add(decoding, taut_layout_row(&decoding->layout, y), decoding->row);
    }
}

/* The library leaves this by longjmp on an error, so nothing here may need cleaning up. */
G_NO_INLINE
static bool decode(Reader *reader, Decoding *decoding, GError **error)
{
    j_decompress_ptr jpeg = &reader->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->src = &reader->source;
    jpeg->progress = &reader->progress;
    jpeg_save_markers(jpeg, EXIF_MARKER, LONGEST_MARKER);
    if (decoding_wants_metadata(decoding))
        jpeg_save_markers(jpeg, PROFILE_MARKER, LONGEST_MARKER);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->out_color_space == JCS_UNKNOWN)
        give_up(reader, "its channels are neither gray, colour nor CMYK");
    const TautLayout layout = {jpeg->image_width, jpeg->image_height,
                               jpeg->out_color_space == JCS_GRAYSCALE ? 1 : 3, 255, .lossy = true};
    /* The library holds all the coefficients of such a file. */
    if (jpeg_has_multiple_scans(jpeg) &&
        !check_costly_size(layout.width, layout.height, "a progressive JPEG", error))
        return false;
    if (!read_metadata(jpeg, decoding, error) || !decoding_start(decoding, layout, error))
        return false;
    jpeg->do_block_smoothing = FALSE;
    jpeg_start_decompress(jpeg);
    read_rows(jpeg, decoding);
    jpeg_finish_decompress(jpeg);
    if (reader->has_surplus)
        decoding_note(decoding, "bytes after the last row were ignored; the file may be damaged");
    return true;
}

static bool decode_guarded(Reader *reader, Decoding *decoding, GError **error)
{
    if (setjmp(reader->escape))
        return false;
    return decode(reader, decoding, error);
}

bool taut_module_read_jpeg(const Intake *intake, Decoding *decoding, GError **error)
{
    g_autofree Reader *reader = taut_allocate(1, sizeof *reader, error);
    if (!reader)
        return false;
    reader->stream = intake->stream;
    reader->error = error;
    reader->jpeg.client_data = reader;
    reader->jpeg.err = jpeg_std_error(&reader->errors);
    reader->errors.error_exit = on_error;
    reader->errors.emit_message = on_message;
    reader->progress.progress_monitor = on_progress;
    reader->source = (struct jpeg_source_mgr){
        .next_input_byte = (const JOCTET *)intake->bytes,
        .bytes_in_buffer = intake->size,
        .init_source = leave_source,
        .fill_input_buffer = read_block,
        .skip_input_data = skip_bytes,
        .resync_to_restart = jpeg_resync_to_restart,
        .term_source = leave_source,
    };
    const bool done = decode_guarded(reader, decoding, error);
    jpeg_destroy_decompress(&reader->jpeg);
    return done;
}
