/* `enclose`: a polygon, rectangle or circle round the whole pixels of each object. */
#include "operations/operation.h"

const TautOption taut_option_shape = {
    .name = "shape",
    .label = N_("Shap_e"),
    .blurb = N_("What to put round each object"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "polygon",
    .choices = (const TautChoice[]){{"polygon", TAUT_SHAPE_POLYGON, N_("Polygon")},
                                    {"convex", TAUT_SHAPE_CONVEX, N_("Convex polygon")},
                                    {"rectangle", TAUT_SHAPE_RECTANGLE, N_("Rectangle")},
                                    {"circle", TAUT_SHAPE_CIRCLE, N_("Circle")},
                                    {0}},
};

const TautOption taut_option_vertices = {
    .name = "vertices",
    .label = N_("Vertex co_unt"),
    .blurb = N_("The most vertices that a polygon may have"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "16",
    .minimum = 3,
    .maximum = 10000,
};

const TautOption taut_option_pieces = {
    .name = "pieces",
    .label = N_("_Vertices per piece"),
    .blurb = N_("Cut the polygon into convex pieces of at most this many vertices; 0 cuts none"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "0",
    .maximum = 10000,
};

const TautOption taut_option_inside = {
    .name = "inside",
    .label = N_("_Keep it inside the picture"),
    .blurb = N_("Keep the polygon within the picture, as a sprite's mesh must be"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

static bool uses(const TautJob *job, const TautOption *option)
{
    const int64_t shape = taut_job_get_integer(job, &taut_option_shape);
    if (option == &taut_option_vertices || option == &taut_option_inside)
        return shape == TAUT_SHAPE_POLYGON || shape == TAUT_SHAPE_CONVEX;
    return option != &taut_option_pieces || shape != TAUT_SHAPE_CIRCLE;
}

static bool check_rule(const TautJob *job, TautEncloseRule rule, GError **error)
{
    if (rule.piece_vertices > 0 && rule.piece_vertices < 3)
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("pieces is the most vertices of each piece, and so at least 3"));
    if (rule.piece_vertices > 0 && !uses(job, &taut_option_pieces))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("a circle cannot be cut into pieces"));
    if (rule.shape == TAUT_SHAPE_RECTANGLE && rule.most_vertices < 4)
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("a rectangle has 4 vertices"));
    return uses(job, &taut_option_inside) || !taut_job_get_integer(job, &taut_option_inside) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("inside needs the shape polygon or convex"));
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautInput *input = result->inputs[0];
    const bool inside = taut_job_get_integer(job, &taut_option_inside);
    const TautEncloseRule rule = {
        .shape = (TautEnclosingShape)taut_job_get_integer(job, &taut_option_shape),
        .most_vertices = (size_t)taut_job_get_integer(job, &taut_option_vertices),
        .piece_vertices = (size_t)taut_job_get_integer(job, &taut_option_pieces),
        .frame = inside ? input->canvas : (TautBox){0},
        .n_threads = taut_job_count_threads(job),
    };
    if (!check_rule(job, rule, error))
        return false;
    if (inside && taut_box_is_empty(rule.frame) && !taut_input_is_empty(input))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("inside needs a picture: chains and points have no border"));
    /* In GIMP, a layer or a path may leave the canvas. */
    const TautBox reach = taut_box_union(rule.frame, taut_input_get_box(input));
    if (inside && (reach.width > rule.frame.width || reach.height > rule.frame.height))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("no polygon can stay inside the picture, since an object leaves it"));
    if (rule.shape == TAUT_SHAPE_CIRCLE)
        result->kind = TAUT_RESULT_CIRCLES;
    return taut_enclosures_find(&result->as.enclosures, input->region, rule, progress, error);
}

const TautOperation taut_operation_enclose = {
    .name = "enclose",
    .title = N_("Enclose"),
    .menu_label = N_("E_nclose..."),
    .result_name = N_("Enclosure"),
    .blurb = N_("Put a polygon, rectangle or circle round each object, and cut no pixel"),
    .help = N_("The shape holds the whole square of every pixel. A polygon has few vertices and "
               "little excess area, and can be cut into convex pieces for a physics engine. The "
               "rectangle and the circle are the smallest there are."),
    .examples = "taut enclose --threshold 1 --vertices 24 --pieces 8 -o collider.json ship.png\n"
                "taut enclose --threshold 1 --vertices 8 --inside -o mesh.svg ship.png\n"
                "taut enclose --labels --shape rectangle -o boxes.csv grains.tif",
    .gives = TAUT_RESULT_ENCLOSURES,
    .options = TAUT_OPTIONS(&taut_option_shape, &taut_option_vertices, &taut_option_pieces,
                            &taut_option_inside),
    .uses = uses,
    .run = run,
};
