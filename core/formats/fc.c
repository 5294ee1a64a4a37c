/* The outline of a result's pixels as a chain file. */
#include "formats/formats.h"

bool taut_write_fc(FILE *stream, const TautResult *result, TautOrigin origin G_GNUC_UNUSED,
                   GError **error)
{
    g_autoptr(TautRegion) region = taut_result_to_region(result, error);
    if (!region)
        return false;
    /* A file of no bytes at all looks like a failure, and is read as one. */
    if (region->n_contours == 0)
        fputs("# no contours\n", stream);
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        if (region->label_kind && (i == 0 || region->contours[i - 1].island != contour.island))
            fprintf(stream, "# label %" PRId64 "\n", region->labels[contour.island - 1].value);
        fprintf(stream, "%d %d %s\n", contour.x, -contour.y, contour.word);
    }
    return true;
}
