/* `overlay`: one region, or the faces, of several regions laid over one another. */
#include "objects/relabel.h"
#include "operations/operation.h"
#include "paths/dense-overlay.h"

enum {
    FACES = -1,
};

static const TautOption op_option = {
    .name = "op",
    .label = N_("_Keep"),
    .blurb = N_("Which parts of the shapes to keep"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "union",
    .choices =
        (const TautChoice[]){{"union", TAUT_OVERLAY_UNION, N_("Union")},
                             {"intersection", TAUT_OVERLAY_INTERSECTION, N_("Intersection")},
                             {"difference", TAUT_OVERLAY_DIFFERENCE, N_("First minus the others")},
                             {"xor", TAUT_OVERLAY_XOR, N_("Exclusive or")},
                             {"faces", FACES, N_("Every piece apart")},
                             {0}},
};

static const TautOption method_option = TAUT_METHOD_OPTION(
    "auto", {"auto", 0, N_("The fastest")}, {"graph", 1, N_("Graph of the outlines")});

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    TautRegion *operands[TAUT_MAX_OPERANDS];
    for (size_t i = 0; i < result->n_inputs; i++)
        operands[i] = result->inputs[i]->region;

    const int64_t op = taut_job_get_integer(job, &op_option);
    const size_t count = result->n_inputs;
    const bool labelled = taut_regions_find_label_kind(operands, count) != TAUT_LABELS_NONE;
    if (op == FACES) {
        result->kind = TAUT_RESULT_FACES;
        return taut_overlay_faces(operands, count, &result->as.faces, progress, error) &&
               (!labelled ||
                taut_region_take_labels(result->as.faces.pieces, operands, count, error));
    }
    const bool by_graph = taut_job_get_integer(job, &method_option);
    g_autoptr(TautRegion) kept = (by_graph ? taut_overlay_combine : taut_overlay_combine_quickly)(
        operands, count, (TautOverlayOp)op, result->inputs[0]->connectivity, progress, error);
    result->as.contours = kept && labelled ? taut_region_cut_by_labels(kept, operands, count, error)
                                           : g_steal_pointer(&kept);
    return taut_job_arrange(job, &result->as.contours, error);
}

const TautOperation taut_operation_overlay = {
    .name = "overlay",
    .title = N_("Combine shapes"),
    .menu_label = N_("Com_bine Shapes..."),
    .result_name = N_("Combined shapes"),
    .blurb = N_("Unite, intersect or subtract shapes, or cut them into pieces"),
    .help = N_("Lays the outlines of up to 32 regions over one another. They cut the plane into "
               "faces, each covered by some of the regions. Exclusive or keeps what an odd number "
               "of them cover."),
    .examples = "taut overlay --op intersection -o both.png a.png b.png\n"
                "taut overlay --op faces --format json a.png b.png",
    .takes = TAUT_TAKES_REGIONS,
    .gives = TAUT_RESULT_CONTOURS,
    .options = TAUT_OPTIONS(&op_option, &method_option),
    .run = run,
};
