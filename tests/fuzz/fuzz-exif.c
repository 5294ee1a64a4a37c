/* Any bytes as Exif. */
#include "exif.h"
#include "target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes block = {data, size};
    exif_find_orientation(block);
    const TautScale scale = scale_from_density(exif_find_density(block));
    g_assert_true((scale.across > 0) == (scale.down > 0));
    return 0;
}
