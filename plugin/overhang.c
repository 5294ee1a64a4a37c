/* Finds and words what is missing of a photo. */
#include "overhang.h"

#include <math.h>

/* In pixels. A photo that lies against the edge of the glass may be found so far past it. */
static const double harmless_overhang = 2;

bool overhang_is_cut_off(const Capture *capture)
{
    TautOutcome read = {0};
    return capture_get_outcome(capture, &read) && read.by != TAUT_BY_ALPHA;
}

static double measure_overhang(const TautVertex *corners, size_t count, TautBox scan)
{
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        const TautVertex at = {corners[i].x - scan.x, corners[i].y - scan.y};
        most = fmax(most, fmax(fmax(-at.x, at.x - scan.width), fmax(-at.y, at.y - scan.height)));
    }
    return most;
}

char *overhang_describe(const Capture *capture, const TautResult *result)
{
    if (taut_result_get_kind(result) != TAUT_RESULT_PHOTOS || !overhang_is_cut_off(capture))
        return NULL;
    const TautBox scan = taut_input_get_canvas(taut_result_get_input(result, 0));
    g_autoptr(GString) numbers = g_string_new(NULL);
    size_t count = 0;
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        size_t n_corners = 0;
        const TautVertex *corners = taut_result_get_vertices(result, i, &n_corners);
        if (measure_overhang(corners, n_corners, scan) > harmless_overhang)
            g_string_append_printf(numbers, "%s%zu", count++ ? ", " : "", i + 1);
    }
    if (count == 0)
        return NULL;
    return g_strdup_printf(
        PLURAL("Photo %s reaches past the edge of the scan, which is repeated there",
               "Photos %s reach past the edge of the scan, which is repeated there", count),
        numbers->str);
}
