/* Photos as TIFF, through libtiff. It goes back and forth in the file, which a pipe would not
 * allow, so the file is made in memory. */
#include "writers.h"

#include <string.h>
#include <tiffio.h>

enum {
    STRIP_SIZE = 1 << 18,
    DEFLATE_LEVEL = 1, /* on photos, the higher ones gain little for much time */
};

/* Past this many bytes of samples, the file may outgrow the 32 bits of a plain TIFF's offsets. */
#define LARGEST_PLAIN_TIFF UINT64_C(4000000000)

typedef struct {
    uint8_t *bytes;
    size_t size, capacity, at;
    GError *fault; /* the first */
} Sink;

static tmsize_t write_bytes(thandle_t handle, void *bytes, tmsize_t count)
{
    Sink *sink = handle;
    const size_t end = sink->at + (size_t)count;
    uint8_t *grown =
        sink->fault ? NULL : taut_grow(sink->bytes, &sink->capacity, end, 1, &sink->fault);
    if (!grown)
        return -1;
    sink->bytes = grown;
    if (sink->at > sink->size)
        memset(grown + sink->size, 0, sink->at - sink->size);
    memcpy(grown + sink->at, bytes, (size_t)count);
    sink->at = end;
    sink->size = MAX(sink->size, end);
    return count;
}

static tmsize_t read_nothing(thandle_t handle G_GNUC_UNUSED, void *bytes G_GNUC_UNUSED,
                             tmsize_t count G_GNUC_UNUSED)
{
    return 0;
}

static toff_t seek(thandle_t handle, toff_t offset, int whence)
{
    Sink *sink = handle;
    sink->at = offset + (whence == SEEK_END ? sink->size : whence == SEEK_CUR ? sink->at : 0);
    return sink->at;
}

static toff_t get_size(thandle_t handle)
{
    return ((const Sink *)handle)->size;
}

static int leave_open(thandle_t handle G_GNUC_UNUSED)
{
    return 0;
}

G_GNUC_PRINTF(4, 0)
static int on_error(TIFF *tiff G_GNUC_UNUSED, void *data, const char *module G_GNUC_UNUSED,
                    const char *format, va_list arguments)
{
    Sink *sink = data;
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    if (!sink->fault)
        taut_set_error(&sink->fault, TAUT_ERROR_MEMORY, "cannot encode the TIFF: %s", message);
    return 1;
}

static void set_density(TIFF *tiff, Density density)
{
    if (!(density.across > 0 && density.down > 0))
        return;
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, density.across);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, density.down);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT,
                 density.mm > MM_PER_CENTIMETRE ? RESUNIT_INCH
                 : density.mm > 0               ? RESUNIT_CENTIMETER
                                                : RESUNIT_NONE);
}

static void set_tags(TIFF *tiff, const Photo *photo, size_t rows_per_strip)
{
    const TautLayout *layout = &photo->layout;
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)layout->width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)layout->height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8 * (int)taut_layout_sample_size(layout));
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, (int)layout->n_channels);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 layout->n_channels < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    if (taut_layout_has_alpha(layout))
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &(uint16_t){EXTRASAMPLE_UNASSALPHA});
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (uint32_t)rows_per_strip);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    TIFFSetField(tiff, TIFFTAG_ZIPQUALITY, DEFLATE_LEVEL);
    TIFFSetField(tiff, TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
    set_density(tiff, photo->metadata->density);
    const Bytes profile = photo_get_profile(photo);
    if (profile.size)
        TIFFSetField(tiff, TIFFTAG_ICCPROFILE, (uint32_t)profile.size, profile.data);
}

/* libtiff takes samples in the processor's byte order, and may change them. */
static void copy_samples(uint8_t *strip, const uint8_t *samples, size_t size, size_t sample_size)
{
    memcpy(strip, samples, size);
    if (sample_size == 2 && G_BYTE_ORDER == G_LITTLE_ENDIAN)
        TIFFSwabArrayOfShort((uint16_t *)strip, (tmsize_t)(size / 2));
}

static bool encode(TIFF *tiff, const Photo *photo, Sink *sink)
{
    const size_t row_size = taut_layout_row_size(&photo->layout);
    const size_t height = (size_t)photo->layout.height;
    const size_t n_rows = MIN(STRIP_SIZE / row_size + 1, height);
    set_tags(tiff, photo, n_rows);
    g_autofree uint8_t *strip = sink->fault ? NULL : taut_allocate(n_rows, row_size, &sink->fault);
    for (size_t y = 0; strip && y < height; y += n_rows) {
        const size_t size = MIN(n_rows, height - y) * row_size;
        copy_samples(strip, photo_get_row(photo, (int64_t)y), size,
                     taut_layout_sample_size(&photo->layout));
        if (TIFFWriteEncodedStrip(tiff, (uint32_t)(y / n_rows), strip, (tmsize_t)size) < 0)
            return false;
    }
    return strip && TIFFFlush(tiff);
}

bool taut_module_write_tiff(FILE *stream, const Photo *photo, GError **error)
{
    Sink sink = {0};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return taut_fail(error, TAUT_ERROR_MEMORY, "libtiff could not start");
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, &sink);
    const bool big =
        taut_layout_row_size(&photo->layout) * (uint64_t)photo->layout.height > LARGEST_PLAIN_TIFF;
    TIFF *tiff = TIFFClientOpenExt("photo", big ? "wl8" : "wl", &sink, read_nothing, write_bytes,
                                   seek, leave_open, get_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    const bool encoded = tiff && encode(tiff, photo, &sink);
    if (tiff)
        TIFFClose(tiff);
    g_autofree uint8_t *bytes = sink.bytes;
    if (sink.fault) {
        g_propagate_error(error, sink.fault);
        return false;
    }
    if (encoded)
        fwrite(bytes, 1, sink.size, stream);
    return encoded || taut_fail(error, TAUT_ERROR_MEMORY, "cannot encode the TIFF");
}
