/* Runs the job, and words and colours its result. */
#include "scene.h"

#include "effort.h"
#include "overhang.h"
#include "rounding.h"
#include "settings.h"

enum {
    MOST_NUMBERED_ISLANDS = 5000,
    LONGEST_WORD_SHOWN = 24,
    MOST_PHOTOS_LISTED = 12,
};

static const char between_facts[] = "  \u00b7  ";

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
    g_free(scene->caveat);
    g_free(scene->reading);
    g_free(scene->dropped);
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

bool scene_is_of_kind(const Scene *scene, TautResultKind kind)
{
    return scene->result && taut_result_get_kind(scene->result) == kind;
}

const TautRegion *scene_get_contours(const Scene *scene)
{
    if (!scene || !scene->result)
        return NULL;
    return taut_result_get_contours(scene->result) ? taut_result_get_contours(scene->result)
                                                   : taut_result_get_region(scene->result);
}

/* A wash that is too large to make is left out: the lines still show. */
static void add_wash(Scene *scene, const TautMask *mask, Wash wash)
{
    const TautBox box = mask ? taut_mask_get_box(mask) : (TautBox){0};
    wash.bitmap = taut_box_is_empty(box) ? NULL : taut_mask_to_bitmap(mask, NULL);
    if (wash.bitmap) {
        g_array_append_val(scene->washes, wash);
        scene->box = taut_box_union(scene->box, box);
    }
}

/* Not where it would only paint the region again, or numbers that are typeset or too many to read.
 */
static bool is_worth_painting(const TautResult *result)
{
    const TautRegion *region = taut_result_get_region(result);
    switch (taut_result_get_kind(result)) {
    case TAUT_RESULT_CONTOURS:
        return taut_result_get_contours(result) != region;
    case TAUT_RESULT_POLYGONS:
    case TAUT_RESULT_EXACT_POLYGONS:
    case TAUT_RESULT_CURVES:
    case TAUT_RESULT_PHOTOS:
        return false;
    case TAUT_RESULT_TABLE:
        return taut_region_count_islands(region) > MOST_TYPESET_NUMBERS &&
               taut_region_count_islands(region) <= MOST_NUMBERED_ISLANDS;
    default:
        return true;
    }
}

static Wash wash_for(TautResultKind kind, const char *colour)
{
    if (taut_kind_is_in_pieces(kind))
        return (Wash){NULL, colour, 0.6, false};
    return colour ? (Wash){NULL, colour, 1, kind != TAUT_RESULT_TABLE}
                  : (Wash){NULL, TAUT_COLOUR_PREVIEW, 0.4, false};
}

static void add_washes(Scene *scene, const TautProgress *progress)
{
    const TautResult *result = scene->result;
    const TautResultKind kind = taut_result_get_kind(result);
    scene->box = taut_result_get_box(result);
    const TautInput *input = NULL;
    for (size_t i = 0; !taut_kind_is_in_pieces(kind) && (input = taut_result_get_input(result, i));
         i++) {
        if (!taut_progress_report(progress, 1, 1, NULL))
            return;
        g_autoptr(TautMask) mask = taut_mask_new_from_region(taut_input_get_region(input), NULL);
        add_wash(scene, mask, (Wash){.colour = "#ffffff", .opacity = 0.35});
    }
    if (!is_worth_painting(result) || !taut_progress_report(progress, 1, 1, NULL))
        return;
    g_autoptr(GArray) inks = taut_result_paint(result, NULL);
    for (guint i = 0; inks && i < inks->len; i++) {
        const TautInk ink = g_array_index(inks, TautInk, i);
        add_wash(scene, ink.mask, wash_for(kind, ink.colour));
    }
}

/* NULL where convexity would say nothing: of faces, labels and paths. */
static const char *describe_convexity(const Scene *scene, const TautProgress *progress)
{
    bool convex = false;
    if (scene_is_of_kind(scene, TAUT_RESULT_FACES) || scene->has_labels ||
        taut_region_count_contours(taut_result_get_region(scene->result)) == 0 ||
        !taut_region_test_convex(scene_get_contours(scene), &convex, progress, NULL))
        return NULL;
    return convex ? _("convex") : _("not convex");
}

static char *describe_marks(const TautResult *result)
{
    g_autofree char *counts = taut_region_describe(taut_result_get_region(result));
    g_autofree char *region = g_strdup_printf(_("From %s"), counts);
    const bool any_wrong = taut_result_count_wrong_pixels(result) > 0;
    return g_strjoin(between_facts, region, _("circles are smooth, squares are corners"),
                     any_wrong ? _("orange is wrong") : NULL, NULL);
}

static char *describe_enclosures(const TautResult *result)
{
    g_autofree char *counts = taut_region_describe(taut_result_get_region(result));
    g_autofree char *region = g_strdup_printf(_("From %s"), counts);
    const bool cut = taut_result_count_convex_pieces(result, 0) > 1;
    return g_strjoin(between_facts, region, cut ? _("yellow lines part the pieces") : NULL, NULL);
}

static char *describe_photos(const TautResult *result)
{
    g_autoptr(GString) text = g_string_new(NULL);
    TautRectangle photo;
    for (size_t island = 1; taut_result_get_rectangle(result, island, &photo); island++) {
        g_string_append(text, island > 1 ? between_facts : "");
        if (island > MOST_PHOTOS_LISTED) {
            g_string_append(text, "\u2026");
            break;
        }
        g_string_append_printf(text, "%zu:\u00a0%.0f\u00d7%.0f,\u00a0%.1f\u00b0", island,
                               photo.width, photo.height, photo.angle);
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}

/* NULL for what is counted rather than drawn. */
static char *describe_facts(const Scene *scene, const TautProgress *progress)
{
    const TautResult *result = scene->result;
    const TautRegion *contours = scene_get_contours(scene);
    const TautResultKind kind = taut_result_get_kind(result);
    if (kind == TAUT_RESULT_TABLE || kind == TAUT_RESULT_PIECES)
        return NULL;
    if (kind == TAUT_RESULT_CURVES)
        return describe_marks(result);
    if (kind == TAUT_RESULT_PHOTOS)
        return describe_photos(result);
    if (kind_encloses(kind))
        return describe_enclosures(result);
    g_autoptr(GStrvBuilder) facts = g_strv_builder_new();

    /* What the headline says is not said again. */
    const char *convexity =
        kind == TAUT_RESULT_VERDICT ? NULL : describe_convexity(scene, progress);
    g_autofree char *counts = taut_region_describe(contours);
    g_autofree char *region = g_strdup_printf(_("From %s, %s"), counts, convexity ? convexity : "");
    if (kind == TAUT_RESULT_VERDICT)
        g_strv_builder_add(facts, counts);
    else if (convexity)
        g_strv_builder_add(facts, taut_kind_is_polygons(kind) ? region : convexity);

    if (taut_result_count_wrong_pixels(result) > 0)
        g_strv_builder_add(facts, _("orange is wrong"));

    double length = (double)taut_region_count_steps(contours);
    if (taut_kind_is_polygons(kind)) {
        length = 0;
        for (size_t i = 0; i < taut_result_count_polygons(result); i++)
            length += taut_result_get_polygon(result, i).length;
    } else {
        const size_t count = taut_region_count_corners(contours);
        g_autofree char *vertices =
            g_strdup_printf(PLURAL("%zu vertex", "%zu vertices", count), count);
        g_strv_builder_add(facts, vertices);
    }
    g_autofree char *measure =
        g_strdup_printf(_("length %.*f px"), taut_kind_is_polygons(kind) ? 2 : 0, length);
    g_strv_builder_add(facts, measure);
    if (kind == TAUT_RESULT_TAUT_POLYGONS)
        g_strv_builder_add(facts, _("blue bulges, orange dents, pink lies between"));
    g_auto(GStrv) all = g_strv_builder_end(facts);
    return g_strjoinv(between_facts, all);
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
    for (size_t i = 0; !lesson && i < taut_region_count_contours(region); i++) {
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
        g_autoptr(TautJob) check = taut_job_new("check", NULL);
        settings_copy_options(job, check);
        scene->result = capture_run(capture, connectivity, check, progress, NULL);
    } else if (scene->result) {
        drawing_check_size(scene->result, target, &error);
    }
    scene->problem = error ? g_strdup(error->message) : NULL;
    TautOutcome outcome = {0};
    scene->has_labels = capture_get_outcome(capture, &outcome) && outcome.by == TAUT_BY_LABELS;
    if (scene->result) {
        scene->reading = capture_describe(capture);
        scene->dropped = taut_result_describe_dropped(scene->result);
        scene->headline = rounding_describe(capture, scene->result);
        scene->facts = describe_facts(scene, progress);
        scene->caveat = scene_is_of_kind(scene, TAUT_RESULT_PHOTOS)
                            ? overhang_describe(capture, scene->result)
                            : effort_describe_limit(scene->result);
        if (scene_is_of_kind(scene, TAUT_RESULT_VERDICT))
            scene->lesson = describe_factors(taut_result_get_region(scene->result));
        add_washes(scene, progress);
        /* What was not taken of a picture has to be seen as well. */
        if (scene->reading)
            scene->box = taut_box_union(
                scene->box, taut_input_get_canvas(taut_result_get_input(scene->result, 0)));
    }
    return scene;
}

/* A draft has more anchors than what OK will make, so it is not held to GIMP's limits. */
Scene *scene_new_draft(const Capture *capture, int32_t connectivity, const TautJob *job,
                       const TautProgress *progress)
{
    Scene *scene = scene_new(capture, connectivity, job, TARGET_NONE, progress);
    if (scene->result) {
        scene->is_draft = true;
        g_clear_pointer(&scene->caveat, g_free);
        g_free(scene->headline);
        scene->headline = g_strdup(_("A first answer; still smoothing..."));
    }
    return scene;
}
