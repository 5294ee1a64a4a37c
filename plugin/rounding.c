/* Depth alone would not do: a notch in a rectangle, or the gap between two dots, has none. */
#include "rounding.h"

/* GIMP's own antialiased polygons miss pixels that lie less than 0.06 px deep. */
static const double rounding_depth = 0.1;

static bool holds_run(const TautBitmap *bitmap, TautRun run)
{
    for (int32_t x = run.left; x < run.right; x++) {
        if (!taut_bitmap_has_pixel_in(bitmap, (TautBox){x, run.y, 1, 1}))
            return false;
    }
    return true;
}

bool rounding_explains(const Capture *capture, const TautResult *result)
{
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    const TautBitmap *faint = capture->operands[0].faint;
    if (!verdict || verdict->depth >= rounding_depth || !faint)
        return false;
    size_t count = 0;
    const TautRun *missing = taut_result_get_missing(result, &count);
    for (size_t i = 0; i < count; i++) {
        if (!holds_run(faint, missing[i]))
            return false;
    }
    return count > 0;
}

char *rounding_describe(const Capture *capture, const TautResult *result)
{
    if (!rounding_explains(capture, result))
        return taut_result_describe(result);
    const uint64_t count = taut_result_get_verdict(result, 0)->missing;
    return g_strdup_printf(PLURAL("Convex but for rounding: %" PRIu64 " faint pixel is missing",
                                  "Convex but for rounding: %" PRIu64 " faint pixels are missing",
                                  count),
                           count);
}
