/* JPEG, GIF and BMP, through GdkPixbuf. It can only decode an image whole. */
#include "readers.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

enum {
    MOST_PIXELS = 1 << 28, /* a gibibyte when decoded */
    BYTES_PER_PIXEL = 6,   /* RGBA, an index, and its share of the codes */
    PIECE_SIZE = 1 << 16,
};

static bool check_room(int64_t width, int64_t height, GError **error)
{
    if (!taut_bitmap_check_size(width, height, error))
        return false;
    if (width * height > MOST_PIXELS) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         "%" PRId64 " by %" PRId64 " pixels is past the limit of 2^28 for JPEG, "
                         "GIF and BMP; save it as PNG or TIFF",
                         width, height);
    }
    /* The GIF loader aborts if memory runs out, so see first that there is enough. */
    g_autofree void *trial = taut_allocate((size_t)(width * height), BYTES_PER_PIXEL, error);
    return trial != NULL;
}

static void check_size(GdkPixbufLoader *loader, int width, int height, GError **refusal)
{
    /* This is how a loader is told to stop. */
    if (*refusal || !check_room(width, height, refusal))
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static bool feed(GdkPixbufLoader *loader, Bytes file, const char *format, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    g_autoptr(GError) fault = NULL;
    const gulong watch =
        g_signal_connect(loader, "size-prepared", G_CALLBACK(check_size), &refusal);
    for (size_t at = 0; at < file.size && !fault && !refusal; at += PIECE_SIZE)
        gdk_pixbuf_loader_write(loader, file.data + at, MIN(PIECE_SIZE, file.size - at), &fault);
    gdk_pixbuf_loader_close(loader, fault ? NULL : &fault);
    g_signal_handler_disconnect(loader, watch);

    if (refusal) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    if (g_error_matches(fault, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY))
        return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the %s image", format);
    return !fault || taut_fail(error, TAUT_ERROR_INPUT, "bad %s: %s", format, fault->message);
}

static double number_option(GdkPixbuf *pixbuf, const char *name)
{
    const char *text = gdk_pixbuf_get_option(pixbuf, name);
    return text ? g_ascii_strtod(text, NULL) : 0;
}

static Density find_density(GdkPixbuf *pixbuf)
{
    return (Density){number_option(pixbuf, "x-dpi"), number_option(pixbuf, "y-dpi"), MM_PER_INCH};
}

static bool read_metadata(GdkPixbuf *pixbuf, Metadata *metadata, GError **error)
{
    metadata_set_density(metadata, find_density(pixbuf));
    const char *text = gdk_pixbuf_get_option(pixbuf, "icc-profile");
    gsize size = 0;
    g_autofree uint8_t *profile = text ? g_base64_decode(text, &size) : NULL;
    return metadata_add_profile(metadata, (Bytes){profile, size}, error);
}

static bool add_pixels(GdkPixbuf *pixbuf, bool lossy, Decoding *decoding, GError **error)
{
    const TautLayout layout = {gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
                               (size_t)gdk_pixbuf_get_n_channels(pixbuf), .max_value = 255,
                               .lossy = lossy};
    if (!decoding_start(decoding, layout, error))
        return false;
    const uint8_t *pixels = gdk_pixbuf_read_pixels(pixbuf);
    const size_t stride = (size_t)gdk_pixbuf_get_rowstride(pixbuf);
    for (int32_t y = 0; y < layout.height; y++)
        decoding_add(decoding, taut_layout_row(&layout, y), pixels + (size_t)y * stride);

    decoding->scale = scale_from_density(find_density(pixbuf));
    decoding->orientation = (uint32_t)number_option(pixbuf, "orientation");
    return !decoding->region || read_metadata(pixbuf, &decoding->metadata, error);
}

bool taut_module_read_pixbuf(Bytes file, const char *format, Decoding *decoding, GError **error)
{
    g_autofree char *type = g_ascii_strdown(format, -1);
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, error);
    if (!loader || !feed(loader, file, format, error))
        return false;
    GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    if (!pixbuf) {
        return taut_fail(error, TAUT_ERROR_INPUT, "the %s holds no image, or memory ran out for it",
                         format);
    }
    if (!gdk_pixbuf_animation_is_static_image(gdk_pixbuf_loader_get_animation(loader)))
        decoding_note(decoding, "the file has several frames; the first was used");
    bmp_find_density(file, &decoding->metadata.across, &decoding->metadata.down);
    decoding->metadata.per_metre = true;
    return add_pixels(pixbuf, g_str_equal(format, "JPEG"), decoding, error);
}
