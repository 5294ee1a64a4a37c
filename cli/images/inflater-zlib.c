/* The inflater on zlib, for builds without ISA-L. */
#include "inflater.h"

#define ZLIB_CONST
#include <zlib.h>

struct Inflater {
    z_stream stream;
};

Inflater *inflater_new(void)
{
    Inflater *inflater = g_new0(Inflater, 1);
    if (inflateInit(&inflater->stream) != Z_OK)
        g_clear_pointer(&inflater, g_free);
    return inflater;
}

void inflater_free(Inflater *inflater)
{
    if (inflater)
        inflateEnd(&inflater->stream);
    g_free(inflater);
}

Inflated inflater_run(Inflater *inflater, Bytes *input, Room *output)
{
    z_stream *stream = &inflater->stream;
    stream->next_in = input->data;
    stream->avail_in = (uInt)input->size;
    stream->next_out = output->data;
    stream->avail_out = (uInt)output->size;
    const int status = inflate(stream, Z_NO_FLUSH);
    *input = (Bytes){stream->next_in, stream->avail_in};
    *output = (Room){stream->next_out, stream->avail_out};
    switch (status) {
    case Z_OK:
    case Z_BUF_ERROR:
        return INFLATED_SOME;
    case Z_STREAM_END:
        return INFLATED_ALL;
    case Z_MEM_ERROR:
        return INFLATED_NO_MEMORY;
    default:
        /* Only its message tells the two apart. */
        return g_strcmp0(stream->msg, "incorrect data check") == 0 ? INFLATED_WRONG_SUM
                                                                   : INFLATED_NONSENSE;
    }
}

uint32_t crc_add(uint32_t crc, Bytes bytes)
{
    return (uint32_t)crc32_z(crc, bytes.data, bytes.size);
}
