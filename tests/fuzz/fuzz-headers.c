/* Any bytes as Exif, and as the files whose wholeness is checked before they are decoded. */
#include "headers.h"
#include "target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes bytes = {data, size};
    exif_find_orientation(bytes);
    bmp_find_density(bytes, &(uint32_t){0}, &(uint32_t){0});
    bmp_is_whole(bytes);
    gif_is_whole(bytes);
    jpeg_is_whole(bytes);
    return 0;
}
