/* `split`: pieces or photos, whose cutting is left to whoever has the source's colours. */
#include "operations/operation.h"

const TautOption taut_option_straighten = {
    .name = "straighten",
    .label = N_("Straight_en"),
    .blurb = N_("Cut out each object's whole rectangle, and turn it upright"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

const TautOption taut_option_inset = {
    .name = "inset",
    .label = N_("Inset b_y"),
    .blurb = N_("With straighten, trim this many pixels from each side"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "0",
    .maximum = TAUT_MAX_SIDE,
};

static bool uses(const TautJob *job, const TautOption *option)
{
    return option != &taut_option_inset || taut_job_get_integer(job, &taut_option_straighten);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const int32_t inset = (int32_t)taut_job_get_integer(job, &taut_option_inset);
    if (!taut_job_get_integer(job, &taut_option_straighten)) {
        result->as.contours = taut_region_ref(result->inputs[0]->region);
        return !inset || taut_fail(error, TAUT_ERROR_ARGUMENT, _("inset needs straighten"));
    }
    result->kind = TAUT_RESULT_PHOTOS;
    const TautInput *input = result->inputs[0];
    return taut_photos_find(&result->as.photos, input, taut_job_get_object_rule(job, input), inset,
                            &result->dropped, progress, error);
}

const TautOperation taut_operation_split = {
    .name = "split",
    .title = N_("Split into islands"),
    .menu_label = N_("Split into _Islands..."),
    .result_name = N_("Islands"),
    .blurb = N_("Take a sprite sheet or a scan apart, piece by piece"),
    .help =
        N_("Each island becomes a layer, a path or a file of its own, in reading order. Pixels "
           "under the threshold belong to no island, so use a threshold of 1 to keep soft edges. "
           "With straighten, each photo of a scan is cut out whole and turned upright, and dust "
           "and the scanner's edges are left out."),
    .examples = "taut split --auto --gap 8 --order rows -o sprite.png sheet.png\n"
                "taut split --auto --straighten -o photo.jpg scan.jpg",
    .gives = TAUT_RESULT_PIECES,
    .options = TAUT_OPTIONS(&taut_option_straighten, &taut_option_inset),
    .uses = uses,
    .run = run,
};
