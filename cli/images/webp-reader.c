/* WebP through libwebp, which can only decode a frame whole. */
#include "exif.h"
#include "readers.h"

#include <webp/decode.h>
#include <webp/demux.h>

enum {
    FORMAT_LOSSLESS = 2,
};

static bool fail(VP8StatusCode status, GError **error)
{
    if (status == VP8_STATUS_OUT_OF_MEMORY)
        return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the WebP image");
    return taut_fail(error, TAUT_ERROR_INPUT, "bad WebP: %s",
                     status == VP8_STATUS_NOT_ENOUGH_DATA ? "the file is cut short"
                                                          : "it is damaged");
}

/* They lie in the file's own memory. */
static Bytes find_chunk(const WebPDemuxer *parts, const char name[static 4])
{
    WebPChunkIterator found;
    if (!WebPDemuxGetChunk(parts, name, 1, &found))
        return (Bytes){0};
    const Bytes chunk = {found.chunk.bytes, found.chunk.size};
    WebPDemuxReleaseChunkIterator(&found);
    return chunk;
}

static bool read_metadata(const WebPDemuxer *parts, Decoding *decoding, GError **error)
{
    const Bytes exif = find_chunk(parts, "EXIF");
    const Density density = exif_find_density(exif);
    decoding->orientation = exif_find_orientation(exif);
    decoding->scale = scale_from_density(density);
    metadata_set_density(&decoding->metadata, density);
    return !decoding_wants_metadata(decoding) ||
           metadata_add_profile(&decoding->metadata, find_chunk(parts, "ICCP"), error);
}

/* A frame of an animation may leave part of the canvas clear. The demuxer saw that it fits. */
static bool read_frame(const WebPIterator *frame, TautLayout layout, Decoding *decoding,
                       GError **error)
{
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config))
        return taut_fail(error, TAUT_ERROR_INPUT, "libwebp could not start");
    const WebPData data = frame->fragment;
    VP8StatusCode status = WebPGetFeatures(data.bytes, data.size, &config.input);
    if (status != VP8_STATUS_OK)
        return fail(status, error);
    const bool clear = frame->has_alpha || config.input.has_alpha || frame->width < layout.width ||
                       frame->height < layout.height;
    layout.n_channels = clear ? 4 : 3;
    layout.lossy = config.input.format != FORMAT_LOSSLESS;
    const size_t row_size = taut_layout_row_size(&layout);
    g_autofree uint8_t *pixels = taut_allocate((size_t)layout.height, row_size, error);
    if (!pixels || !decoding_start(decoding, layout, error))
        return false;

    const size_t start =
        (size_t)frame->y_offset * row_size + (size_t)frame->x_offset * layout.n_channels;
    config.output.colorspace = clear ? MODE_RGBA : MODE_RGB;
    config.output.is_external_memory = 1;
    config.output.u.RGBA =
        (WebPRGBABuffer){pixels + start, (int)row_size, (size_t)layout.height * row_size - start};
    status = WebPDecode(data.bytes, data.size, &config);
    if (status != VP8_STATUS_OK)
        return fail(status, error);
    for (int32_t y = 0; y < layout.height; y++)
        decoding_add(decoding, taut_layout_row(&layout, y), pixels + (size_t)y * row_size);
    return true;
}

static bool read_parts(const WebPDemuxer *parts, Decoding *decoding, GError **error)
{
    const TautLayout layout = {WebPDemuxGetI(parts, WEBP_FF_CANVAS_WIDTH),
                               WebPDemuxGetI(parts, WEBP_FF_CANVAS_HEIGHT), .max_value = 255};
    if (!check_costly_size(layout.width, layout.height, "WebP", error) ||
        !read_metadata(parts, decoding, error))
        return false;
    WebPIterator frame;
    if (!WebPDemuxGetFrame(parts, 1, &frame))
        return fail(VP8_STATUS_BITSTREAM_ERROR, error);
    if (frame.num_frames > 1)
        decoding_note(decoding, "the file has %d frames; the first was used", frame.num_frames);
    const bool done = read_frame(&frame, layout, decoding, error);
    WebPDemuxReleaseIterator(&frame);
    return done;
}

bool taut_module_read_webp(Bytes file, Decoding *decoding, GError **error)
{
    /* The size that RIFF states leaves out its own eight bytes. */
    if ((uint64_t)bytes_little_at(file, 4, 4) + 8 > file.size)
        return fail(VP8_STATUS_NOT_ENOUGH_DATA, error);
    WebPDemuxer *parts = WebPDemux(&(WebPData){file.data, file.size});
    if (!parts)
        return fail(VP8_STATUS_BITSTREAM_ERROR, error);
    const bool done = read_parts(parts, decoding, error);
    WebPDemuxDelete(parts);
    return done;
}
