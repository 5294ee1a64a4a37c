#include "scene.h"

#include "formats/formats.h"
#include "formats/palette.h"
#include "raster/bitmap.h"
#include "words/factors.h"

enum {
    N_PIECE_COLOURS = 6,
    MOST_NUMBERED_ISLANDS = 5000,
    LONGEST_WORD_SHOWN = 24,
};

static void clear_wash(void *wash)
{
    taut_bitmap_free(((Wash *)wash)->bitmap);
}

static Scene *new_scene(void)
{
    Scene *scene = g_atomic_rc_box_new0(Scene);
    scene->washes = g_array_new(FALSE, FALSE, sizeof(Wash));
    g_array_set_clear_func(scene->washes, clear_wash);
    return scene;
}

Scene *scene_ref(Scene *scene)
{
    return g_atomic_rc_box_acquire(scene);
}

static void clear_scene(void *data)
{
    Scene *scene = data;
    g_free(scene->problem);
    taut_result_free(scene->result);
    g_free(scene->headline);
    g_free(scene->facts);
    g_free(scene->lesson);
    g_array_unref(scene->washes);
}

void scene_unref(Scene *scene)
{
    if (scene)
        g_atomic_rc_box_release_full(scene, clear_scene);
}

Scene *scene_new_for_problem(const char *problem)
{
    Scene *scene = new_scene();
    scene->problem = g_strdup(problem);
    return scene;
}

const TautRegion *scene_get_contours(const Scene *scene)
{
    if (!scene || !scene->result)
        return NULL;
    return scene->result->contours ? scene->result->contours : scene->result->region;
}

/* A wash that is too large to make is left out: the lines still show. */
static void add_wash(Scene *scene, const TautRuns *runs, Wash wash)
{
    wash.bitmap = runs->count ? taut_runs_to_bitmap(runs, NULL) : NULL;
    if (wash.bitmap) {
        g_array_append_val(scene->washes, wash);
        scene->box = taut_box_union(scene->box, wash.bitmap->box);
    }
}

static void wash_pieces(Scene *scene)
{
    const TautResult *result = scene->result;
    for (size_t colour = 0; colour < N_PIECE_COLOURS; colour++) {
        g_auto(TautRuns) runs = {0};
        for (TautShape piece = {.region = result->contours}; taut_shape_next_island(&piece);) {
            const size_t index = taut_shape_first_island(piece) - 1;
            if (index % N_PIECE_COLOURS == colour && (!result->covers || result->covers[index]))
                taut_runs_add_shape(&runs, piece, NULL);
        }
        add_wash(scene, &runs, (Wash){.colour = taut_piece_colour(colour), .opacity = 0.6});
    }
}

static void wash_result(Scene *scene)
{
    const TautResult *result = scene->result;
    const TautOperation *operation = result->operation;
    const bool is_the_region =
        !operation->paint && !operation->add_pixels && scene_get_contours(scene) == result->region;
    if (is_the_region ||
        (result->rows && taut_region_count_islands(result->region) > MOST_NUMBERED_ISLANDS))
        return;
    g_auto(TautInks) inks = {0};
    const bool painted = taut_result_paint(result, &inks, NULL);
    for (size_t i = 0; painted && i < inks.count; i++) {
        const char *colour = inks.items[i].colour;
        add_wash(scene, &inks.items[i].runs,
                 colour ? (Wash){NULL, colour, 1, !result->rows}
                        : (Wash){NULL, TAUT_COLOUR_PREVIEW, 0.4, false});
    }
}

static void add_washes(Scene *scene, const TautProgress *progress)
{
    const TautResult *result = scene->result;
    const bool in_pieces = taut_result_is_in_pieces(result);
    for (size_t i = 0; i < result->n_inputs && taut_progress_report(progress, 1, 1, NULL); i++) {
        g_auto(TautRuns) runs = {0};
        scene->box = taut_box_union(scene->box, taut_input_get_box(result->inputs[i]));
        if (!in_pieces &&
            taut_runs_add_shape(&runs, taut_region_whole(result->inputs[i]->region), NULL))
            add_wash(scene, &runs, (Wash){.colour = "#ffffff", .opacity = 0.35});
    }
    scene->box = taut_box_union(scene->box, taut_polygons_get_box(&result->polygons));
    if (taut_progress_report(progress, 1, 1, NULL))
        (in_pieces ? wash_pieces : wash_result)(scene);
}

/* NULL where convexity would say nothing: of faces, and of paths. */
static const char *describe_convexity(const TautResult *result, const TautProgress *progress)
{
    if (result->covers || result->region->n_contours == 0)
        return NULL;
    g_autoptr(TautJob) job = taut_job_new(taut_operation_check.name, NULL);
    g_autoptr(TautResult) check =
        taut_job_run(job, result->contours ? result->contours : result->region, progress, NULL);
    if (!check)
        return NULL;
    return check->verdict.convex ? _("convex") : _("not convex");
}

static char *describe_facts(const Scene *scene, const TautProgress *progress)
{
    const TautResult *result = scene->result;
    const TautRegion *contours = scene_get_contours(scene);
    const TautGives gives = result->operation->gives;
    g_autoptr(GStrvBuilder) facts = g_strv_builder_new();

    /* What the headline says is not said again. */
    const char *convexity =
        gives == TAUT_GIVES_VERDICT ? NULL : describe_convexity(result, progress);
    g_autofree char *counts = taut_region_describe(contours);
    g_autofree char *region = g_strdup_printf(_("From %s, %s"), counts, convexity ? convexity : "");
    if (gives == TAUT_GIVES_VERDICT)
        g_strv_builder_add(facts, counts);
    else if (convexity)
        g_strv_builder_add(facts, gives == TAUT_GIVES_POLYGONS ? region : convexity);

    double length = (double)(contours->n_letters - contours->n_contours);
    if (gives == TAUT_GIVES_POLYGONS) {
        length = 0;
        for (size_t i = 0; i < result->polygons.count; i++)
            length += taut_result_get_polygon(result, i).length;
    } else {
        const size_t count = taut_region_count_corners(contours);
        g_autofree char *vertices =
            g_strdup_printf(PLURAL("%zu vertex", "%zu vertices", count), count);
        g_strv_builder_add(facts, vertices);
    }
    g_autofree char *measure =
        g_strdup_printf(_("length %.*f px"), gives == TAUT_GIVES_POLYGONS ? 2 : 0, length);
    g_strv_builder_add(facts, measure);
    if (result->shows_zones)
        g_strv_builder_add(facts, _("blue bulges, orange dents, pink lies between"));
    g_auto(GStrv) all = g_strv_builder_end(facts);
    return g_strjoinv("  \u00b7  ", all);
}

static void note_first_fault(TautContour factor, bool christoffel, void *data)
{
    char **lesson = data;
    if (christoffel || *lesson)
        return;
    g_autofree char *word =
        g_strdup_printf("%.*s%s", (int)MIN(factor.length, LONGEST_WORD_SHOWN), factor.word,
                        factor.length > LONGEST_WORD_SHOWN ? "\u2026" : "");
    *lesson = g_strdup_printf(_("Each stretch of colour is a Lyndon word. The first that is not a "
                                "straight line, or Christoffel word, is %s at (%d, %d)."),
                              word, factor.x, factor.y);
}

static char *describe_factors(const TautRegion *region)
{
    char *lesson = NULL;
    for (size_t i = 0; !lesson && i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        if (!contour.hole)
            taut_contour_visit_factors(contour, note_first_fault, (void *)&lesson);
    }
    return lesson
               ? lesson
               : g_strdup(_("Each stretch of colour is a Lyndon word. All are straight lines, or "
                            "Christoffel words, so no outer contour has a dent."));
}

Scene *scene_new(const Capture *capture, int32_t connectivity, const TautJob *job, Target target,
                 const TautProgress *progress)
{
    Scene *scene = new_scene();
    g_autoptr(GError) error = NULL;
    scene->result = capture_run(capture, connectivity, job, progress, &error);
    if (g_error_matches(error, TAUT_ERROR, TAUT_ERROR_NOT_CONVEX)) {
        g_autoptr(TautJob) check = taut_job_new(taut_operation_check.name, NULL);
        taut_job_put(check, &taut_option_each, taut_job_get(job, &taut_option_each));
        taut_job_put(check, &taut_option_min_area, taut_job_get(job, &taut_option_min_area));
        scene->result = capture_run(capture, connectivity, check, progress, NULL);
    } else if (scene->result) {
        drawing_check_size(scene->result, target, &error);
    }
    scene->problem = error ? g_strdup(error->message) : NULL;
    if (scene->result) {
        scene->headline = taut_result_describe(scene->result);
        scene->facts = describe_facts(scene, progress);
        scene->lesson = describe_factors(scene->result->region);
        add_washes(scene, progress);
    }
    return scene;
}
