/* Declares and fills in the return values of each family of results. */
#include "returns.h"

#include "kinds.h"
#include "returns-parts.h"

typedef enum {
    BOOLEAN,
    COUNT,
    REAL,
    TEXT,
    ITEMS,
    IMAGES,
    INTEGERS,
    REALS,
    TEXTS,
} Type;

typedef struct {
    const char *name;
    Type type;
    const char *blurb;
} Return;

/* Scripts find these by position: add new ones at the end. */

static const Return verdict_returns[] = {
    {"convex", BOOLEAN, "Whether the region is convex; with each, whether every island is"},
    {"missing", COUNT, "The number of missing pixels"},
    {"depth", REAL, "The greatest distance from a missing pixel's centre to the hull's edge"},
    {"islands", COUNT, "The number of islands"},
    {"holes", COUNT, "The number of holes"},
    {"pixels", COUNT, "The number of pixels in the region"},
    {"answer", TEXT, "The verdict in words"},
    {"items", ITEMS, "The paths or layers that were made"},
    {"island-missing", REALS, "With each: the missing pixels of every island; 0 if it is convex"},
    {"island-depths", REALS, "With each: the depth of every island"},
    {0},
};

static const Return contour_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {"starts", INTEGERS, "x and y of the corner at which each contour starts"},
    {"words", TEXTS, "The Freeman word of each contour"},
    {"ring-islands", INTEGERS, "The island of each contour, from 1"},
    {"ring-holes", INTEGERS, "1 for each contour that is a hole, 0 for the others"},
    {"areas", REALS, "The number of pixels of each island"},
    {"covers", INTEGERS, "For faces: the operands that cover each, as bits from the lowest"},
    {0},
};

static const Return polygon_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {"points", REALS, "x and y of every vertex, polygon after polygon"},
    {"sizes", INTEGERS, "The number of vertices of each polygon"},
    {"lengths", REALS, "The length of each polygon"},
    {"ring-islands", INTEGERS, "The island of each polygon, from 1"},
    {"ring-holes", INTEGERS, "1 for each polygon that is a hole, 0 for the others"},
    {"exact", TEXTS, "For min-polygon: the numbers of points exactly, as p/q"},
    {0},
};

static const Return curve_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {"anchors", COUNT, "The number of anchors"},
    {"corners", COUNT, "The number of anchors that are corners"},
    {"wrong", COUNT, "The number of pixels that the tolerance let fall on the wrong side"},
    {"unfinished", COUNT, "The number of curves on which the work limit ended the search"},
    {"controls", REALS, "x and y of the handle before, the anchor and the handle after, for each"},
    {"sizes", INTEGERS, "The number of anchors of each curve"},
    {"ring-islands", INTEGERS, "The island of each curve, from 1"},
    {"ring-holes", INTEGERS, "1 for each curve that is a hole, 0 for the others"},
    {"anchor-corners", INTEGERS, "1 for each anchor that is a corner, 0 for a smooth one"},
    {"wrong-pixels", INTEGERS, "x and y of each wrong pixel, in reading order"},
    {0},
};

static const Return enclosure_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {"points", REALS, "x and y of every vertex, polygon after polygon; none for circles"},
    {"sizes", INTEGERS, "The number of vertices of each polygon"},
    {"areas", REALS, "The area of each island's polygon, rectangle or circle"},
    {"island-areas", REALS, "The number of pixels of each island"},
    {"piece-points", REALS, "With pieces: x and y of every vertex, piece after piece"},
    {"piece-sizes", INTEGERS, "With pieces: the number of vertices of each"},
    {"piece-islands", INTEGERS, "With pieces: the island of each, from 1"},
    {"centres", REALS, "x and y of the centre of each rectangle or circle"},
    {"widths", REALS, "The width of each rectangle"},
    {"heights", REALS, "The height of each rectangle"},
    {"angles", REALS, "The tilt of each rectangle in degrees, counterclockwise"},
    {"radii", REALS, "The radius of each circle"},
    {0},
};

/* Followed by an array for each column, and one in the unit for each of integer lengths. */
static const Return table_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {0},
};

static const Return dialog_returns[] = {
    {"items", ITEMS, "The paths or layers that were made"},
    {"answer", TEXT, "The result in words"},
    {0},
};

/* After those of any family. */
static const Return object_returns[] = {
    {"labels", REALS, "With labels: that of each island; a colour is 0xRRGGBB"},
    {"dropped-small", COUNT, "The number of objects that min-area dropped, or straighten as dust"},
    {"dropped-at-border", COUNT,
     "The number of objects that drop-border dropped, or straighten as edges"},
    {"reading", TEXT, "What was taken of the layer, in words; empty unless its colours were read"},
    {0},
};

/* What came later still, and so follows those. The table's later columns do too. */
static const char first_later_column[] = "rectangle_length";

static const Return later_split_returns[] = {
    {"images", IMAGES, "The images that were made"},
    {"centres", REALS, "With straighten: x and y of the centre of each photo"},
    {"widths", REALS, "With straighten: the width of each photo"},
    {"heights", REALS, "With straighten: the height of each photo"},
    {"angles", REALS, "With straighten: the tilt of each photo in degrees, counterclockwise"},
    {0},
};

static const Return later_dialog_returns[] = {
    {"images", IMAGES, "The images that were made"},
    {0},
};

static GValue *slot(const Filler *filler, const char *name)
{
    gint count = 0;
    GParamSpec **specs = gimp_procedure_get_return_values(filler->procedure, &count);
    gint index = 0;
    while (index + 1 < count && !g_str_equal(specs[index]->name, name))
        index++;
    /* The status comes first. */
    return gimp_value_array_index(filler->values, index + 1);
}

/* GIMP has no wider integers. */
static void set_count(const Filler *filler, const char *name, uint64_t count)
{
    g_value_set_uint(slot(filler, name), (guint)MIN(count, G_MAXUINT));
}

/* GIMP insists that an empty array be NULL. */
static void *allocate(Filler *filler, size_t count, size_t item_size)
{
    return filler->error || count == 0 || !filler->with_arrays
               ? NULL
               : taut_allocate(count, item_size, &filler->error);
}

int32_t *filler_new_integers(Filler *filler, const char *name, size_t count)
{
    int32_t *integers = allocate(filler, count, sizeof *integers);
    gimp_value_take_int32_array(slot(filler, name), integers, integers ? count : 0);
    return integers;
}

double *filler_new_reals(Filler *filler, const char *name, size_t count)
{
    double *reals = allocate(filler, count, sizeof *reals);
    gimp_value_take_double_array(slot(filler, name), reals, reals ? count : 0);
    return reals;
}

static char **filler_new_texts(Filler *filler, const char *name, size_t count)
{
    char **texts = allocate(filler, count + 1, sizeof *texts);
    g_value_take_boxed(slot(filler, name), (void *)(texts ? texts : g_new0(char *, 1)));
    return texts;
}

static void fill_verdict(Filler *filler, const TautResult *result)
{
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    g_value_set_boolean(slot(filler, "convex"), verdict->convex);
    set_count(filler, "missing", verdict->missing);
    g_value_set_double(slot(filler, "depth"), verdict->depth);
    set_count(filler, "islands", verdict->islands);
    set_count(filler, "holes", verdict->holes);
    set_count(filler, "pixels", verdict->pixels);
    g_value_take_string(slot(filler, "answer"), taut_result_describe(result));

    const size_t count = taut_result_get_verdict(result, 1) ? verdict->islands : 0;
    double *missing = filler_new_reals(filler, "island-missing", count);
    double *depths = filler_new_reals(filler, "island-depths", count);
    for (size_t i = 0; missing && depths && i < count; i++) {
        missing[i] = (double)taut_result_get_verdict(result, i + 1)->missing;
        depths[i] = taut_result_get_verdict(result, i + 1)->depth;
    }
}

static void fill_islands(Filler *filler, const TautResult *result)
{
    const TautRegion *contours = taut_result_get_contours(result);
    const size_t count = taut_region_count_islands(contours);
    const bool faces = taut_result_get_kind(result) == TAUT_RESULT_FACES;
    double *areas = filler_new_reals(filler, "areas", count);
    int32_t *covers = filler_new_integers(filler, "covers", faces ? count : 0);
    for (size_t i = 0; areas && i < count; i++)
        areas[i] = (double)taut_region_count_island_pixels(contours, i + 1);
    for (size_t i = 0; covers && i < count; i++)
        covers[i] = (int32_t)taut_result_get_cover(result, i + 1);
}

static void fill_contours(Filler *filler, const TautResult *result)
{
    fill_islands(filler, result);
    const size_t count = taut_region_count_contours(taut_result_get_contours(result));
    int32_t *starts = filler_new_integers(filler, "starts", 2 * count);
    int32_t *islands = filler_new_integers(filler, "ring-islands", count);
    int32_t *holes = filler_new_integers(filler, "ring-holes", count);
    char **words = filler_new_texts(filler, "words", count);
    for (size_t i = 0; starts && islands && holes && words && i < count; i++) {
        const TautContour contour = taut_region_get_contour(taut_result_get_contours(result), i);
        starts[2 * i] = contour.x;
        starts[2 * i + 1] = contour.y;
        islands[i] = (int32_t)contour.island;
        holes[i] = contour.hole;
        words[i] = allocate(filler, contour.length + 1, 1);
        if (words[i])
            memcpy(words[i], contour.word, contour.length);
    }
}

static void fill_split(Filler *filler, const TautResult *result)
{
    fill_contours(filler, result);
    fill_rectangles_and_circles(filler, result);
}

static void fill_exact(Filler *filler, const TautResult *result)
{
    const bool exact = taut_result_get_kind(result) == TAUT_RESULT_EXACT_POLYGONS;
    char **texts =
        filler_new_texts(filler, "exact", exact ? 2 * taut_result_count_vertices(result) : 0);
    for (size_t i = 0; exact && texts && i < taut_result_count_polygons(result); i++) {
        const size_t count = taut_result_get_polygon(result, i).n_vertices;
        for (size_t k = 0; k < count; k++) {
            g_autofree char *pair = taut_result_get_exact_vertex(result, i, k);
            const size_t x_length = strcspn(pair, " ");
            *texts++ = g_strndup(pair, x_length);
            *texts++ = g_strdup(pair + x_length + 1);
        }
    }
}

static void fill_polygons(Filler *filler, const TautResult *result)
{
    fill_exact(filler, result);
    const size_t count = taut_result_count_polygons(result);
    double *points = filler_new_reals(filler, "points", 2 * taut_result_count_vertices(result));
    int32_t *sizes = filler_new_integers(filler, "sizes", count);
    double *lengths = filler_new_reals(filler, "lengths", count);
    int32_t *islands = filler_new_integers(filler, "ring-islands", count);
    int32_t *holes = filler_new_integers(filler, "ring-holes", count);
    for (size_t i = 0; points && sizes && lengths && islands && holes && i < count; i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        sizes[i] = (int32_t)polygon.n_vertices;
        lengths[i] = polygon.length;
        islands[i] = (int32_t)polygon.island;
        holes[i] = polygon.hole;
        for (size_t k = 0; k < polygon.n_vertices; k++) {
            const TautVertex vertex = taut_result_get_vertex(result, i, k);
            *points++ = vertex.x;
            *points++ = vertex.y;
        }
    }
}

/* In the order in which GIMP takes the points of a stroke. */
static void fill_anchors(Filler *filler, const TautResult *result)
{
    double *controls = filler_new_reals(filler, "controls", 6 * taut_result_count_anchors(result));
    int32_t *corners =
        filler_new_integers(filler, "anchor-corners", taut_result_count_anchors(result));
    for (size_t i = 0; controls && corners && i < taut_result_count_curves(result); i++) {
        const TautCurve curve = taut_result_get_curve(result, i);
        const size_t n_points = 3 * curve.n_anchors;
        for (size_t k = 0; k < n_points; k++) {
            const TautVertex point = curve.points[(k + n_points - 1) % n_points];
            *controls++ = point.x;
            *controls++ = point.y;
        }
        for (size_t k = 0; k < curve.n_anchors; k++)
            *corners++ = curve.is_corner[k];
    }
}

static void fill_wrong_pixels(Filler *filler, const TautResult *result)
{
    size_t count = 0;
    const TautPoint *wrong = taut_result_get_wrong_pixels(result, &count);
    set_count(filler, "wrong", count);
    int32_t *coordinates = filler_new_integers(filler, "wrong-pixels", 2 * count);
    for (size_t i = 0; coordinates && i < count; i++) {
        coordinates[2 * i] = wrong[i].x;
        coordinates[2 * i + 1] = wrong[i].y;
    }
}

static void fill_curves(Filler *filler, const TautResult *result)
{
    set_count(filler, "anchors", taut_result_count_anchors(result));
    set_count(filler, "corners", taut_result_count_corners(result));
    set_count(filler, "unfinished", taut_result_count_unfinished_curves(result));
    fill_anchors(filler, result);
    fill_wrong_pixels(filler, result);
    const size_t count = taut_result_count_curves(result);
    int32_t *sizes = filler_new_integers(filler, "sizes", count);
    int32_t *islands = filler_new_integers(filler, "ring-islands", count);
    int32_t *holes = filler_new_integers(filler, "ring-holes", count);
    for (size_t i = 0; sizes && islands && holes && i < count; i++) {
        const TautCurve curve = taut_result_get_curve(result, i);
        sizes[i] = (int32_t)curve.n_anchors;
        islands[i] = (int32_t)curve.island;
        holes[i] = curve.hole;
    }
}

static char *column_name(const TautColumn *column)
{
    return g_strdelimit(g_strdup(taut_column_get_name(column)), "_", '-');
}

/* An area or a label can be too large for GIMP's integers. */
static Type column_type(const TautColumn *column)
{
    return taut_column_get_type(column) == TAUT_COLUMN_REAL ||
                   taut_column_get_dimension(column) == 2 || column == taut_column_find("label")
               ? REALS
               : INTEGERS;
}

/* Lengths that scripts get as integers stay in pixels, and come again under this name; else NULL.
 */
static char *scaled_name(const TautColumn *column)
{
    g_autofree char *name = column_name(column);
    return column_type(column) == INTEGERS && taut_column_get_dimension(column) == 1
               ? g_strconcat("scaled-", name, NULL)
               : NULL;
}

static int32_t cell_in_pixels(const TautResult *result, size_t island, const TautColumn *column)
{
    if (taut_column_get_dimension(column) == 0 || !taut_result_get_unit(result))
        return (int32_t)taut_result_get_cell(result, island, column);
    static const char *const sides[] = {"x", "y", "width", "height"};
    const TautBox box = taut_result_get_row_box(result, island);
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        if (g_str_equal(taut_column_get_name(column), sides[i]))
            return (const int32_t[]){box.x, box.y, box.width, box.height}[i];
    }
    const TautRegion *region = taut_result_get_region(result);
    const size_t end = taut_region_find_island(region, island + 1);
    size_t outline_length = 0;
    for (size_t i = taut_region_find_island(region, island); i < end; i++)
        outline_length += taut_region_get_contour(region, i).length;
    return (int32_t)outline_length;
}

static void fill_column(Filler *filler, const TautResult *result, const TautColumn *column)
{
    const bool absent = column == taut_column_find("label") && !taut_result_get_label_kind(result);
    const size_t count = absent ? 0 : taut_region_count_islands(taut_result_get_region(result));
    g_autofree char *name = column_name(column);
    g_autofree char *scaled = scaled_name(column);
    const bool whole = column_type(column) == INTEGERS;
    int32_t *integers = whole ? filler_new_integers(filler, name, count) : NULL;
    double *reals = !whole ? filler_new_reals(filler, name, count)
                    : scaled
                        ? filler_new_reals(filler, scaled, taut_result_get_unit(result) ? count : 0)
                        : NULL;
    for (size_t i = 0; reals && i < count; i++)
        reals[i] = taut_result_get_cell(result, i + 1, column);
    for (size_t i = 0; integers && i < count; i++)
        integers[i] = cell_in_pixels(result, i + 1, column);
}

static void fill_table(Filler *filler, const TautResult *result)
{
    for (size_t i = 0; taut_column_at(i); i++)
        fill_column(filler, result, taut_column_at(i));
    const char *unit = taut_result_get_unit(result);
    g_value_set_string(slot(filler, "unit"), unit ? unit : "");
}

static void fill_answer(Filler *filler, const TautResult *result)
{
    g_value_take_string(slot(filler, "answer"), taut_result_describe(result));
}

static size_t count_labels(const TautResult *result)
{
    const TautRegion *contours = taut_result_get_contours(result);
    return taut_result_get_label_kind(result)
               ? taut_region_count_islands(contours ? contours : taut_result_get_region(result))
               : 0;
}

static void fill_objects(Filler *filler, const TautResult *result, const char *reading)
{
    const size_t count = count_labels(result);
    double *labels = filler_new_reals(filler, "labels", count);
    for (size_t i = 0; labels && i < count; i++) {
        int64_t label = 0;
        taut_result_get_label(result, i + 1, &label);
        labels[i] = (double)label;
    }
    set_count(filler, "dropped-small", taut_result_count_dropped(result).small);
    set_count(filler, "dropped-at-border", taut_result_count_dropped(result).at_border);
    g_value_set_string(slot(filler, "reading"), reading ? reading : "");
}

/* The kinds of result that return the same values. */
typedef struct {
    const Return *returns;
    void (*fill)(Filler *filler, const TautResult *result);
    const Return *later_returns; /* or NULL */
} Family;

static Family family_of(const TautOperation *operation)
{
    if (!operation)
        return (Family){dialog_returns, fill_answer, later_dialog_returns};
    const TautResultKind kind = taut_operation_get_kind(operation);
    if (kind == TAUT_RESULT_VERDICT)
        return (Family){verdict_returns, fill_verdict, NULL};
    if (kind == TAUT_RESULT_TABLE)
        return (Family){table_returns, fill_table, NULL};
    if (kind == TAUT_RESULT_CURVES)
        return (Family){curve_returns, fill_curves, NULL};
    if (kind == TAUT_RESULT_ENCLOSURES)
        return (Family){enclosure_returns, fill_enclosures, NULL};
    if (kind == TAUT_RESULT_PIECES)
        return (Family){contour_returns, fill_split, later_split_returns};
    return taut_kind_is_polygons(kind) ? (Family){polygon_returns, fill_polygons, NULL}
                                       : (Family){contour_returns, fill_contours, NULL};
}

static void declare(GimpProcedure *procedure, const char *name, Type type, const char *blurb)
{
    const GParamFlags flags = G_PARAM_READWRITE;
    switch (type) {
    case BOOLEAN:
        gimp_procedure_add_boolean_return_value(procedure, name, name, blurb, FALSE, flags);
        break;
    case COUNT:
        gimp_procedure_add_uint_return_value(procedure, name, name, blurb, 0, G_MAXUINT, 0, flags);
        break;
    case REAL:
        gimp_procedure_add_double_return_value(procedure, name, name, blurb, 0, G_MAXDOUBLE, 0,
                                               flags);
        break;
    case TEXT:
        gimp_procedure_add_string_return_value(procedure, name, name, blurb, "", flags);
        break;
    case ITEMS:
    case IMAGES:
        gimp_procedure_add_core_object_array_return_value(
            procedure, name, name, blurb, type == ITEMS ? GIMP_TYPE_ITEM : GIMP_TYPE_IMAGE, flags);
        break;
    case INTEGERS:
        gimp_procedure_add_int32_array_return_value(procedure, name, name, blurb, flags);
        break;
    case REALS:
        gimp_procedure_add_double_array_return_value(procedure, name, name, blurb, flags);
        break;
    case TEXTS:
        gimp_procedure_add_string_array_return_value(procedure, name, name, blurb, flags);
        break;
    }
}

static void declare_all(GimpProcedure *procedure, const Return *returns)
{
    for (const Return *value = returns; value && value->name; value++)
        declare(procedure, value->name, value->type, value->blurb);
}

static void declare_columns(GimpProcedure *procedure, bool later)
{
    size_t first_later = 0;
    while (taut_column_at(first_later) != taut_column_find(first_later_column))
        first_later++;
    const size_t first = later ? first_later : 0;
    const size_t end = later ? SIZE_MAX : first_later;
    const TautColumn *column = NULL;
    for (size_t i = first; i < end && (column = taut_column_at(i)); i++) {
        g_autofree char *name = column_name(column);
        declare(procedure, name, column_type(column), taut_column_get_blurb(column));
    }
    if (!later)
        declare(procedure, "unit", TEXT, "The unit of the scale; empty for pixels");
    for (size_t i = first; i < end && (column = taut_column_at(i)); i++) {
        g_autofree char *name = scaled_name(column);
        if (name)
            declare(procedure, name, REALS, "With a scale: that column in the unit");
    }
}

void returns_declare(GimpProcedure *procedure, const TautOperation *operation)
{
    const Family family = family_of(operation);
    declare_all(procedure, family.returns);
    if (family.returns == table_returns)
        declare_columns(procedure, false);
    declare_all(procedure, object_returns);
    if (family.returns == table_returns)
        declare_columns(procedure, true);
    declare_all(procedure, family.later_returns);
}

size_t returns_longest_array(const TautResult *result)
{
    if (taut_result_get_kind(result) == TAUT_RESULT_CURVES)
        return MAX(6 * taut_result_count_anchors(result),
                   2 * taut_result_count_wrong_pixels(result));
    if (kind_encloses(taut_result_get_kind(result)))
        return measure_enclosure_arrays(result);
    if (taut_result_get_contours(result))
        return 2 * taut_region_count_contours(taut_result_get_contours(result));
    if (taut_kind_is_polygons(taut_result_get_kind(result)))
        return 2 * taut_result_count_vertices(result);
    const bool by_island =
        taut_result_get_kind(result) == TAUT_RESULT_TABLE || taut_result_get_verdict(result, 1);
    return by_island ? taut_region_count_islands(taut_result_get_region(result)) : 0;
}

GimpValueArray *returns_make(GimpProcedure *procedure, const TautOperation *operation,
                             const char *reading, const TautResult *result, bool with_arrays,
                             GError **error)
{
    g_autoptr(Returns) values = gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, NULL);
    Filler filler = {procedure, values, NULL, with_arrays};
    family_of(operation).fill(&filler, result);
    fill_objects(&filler, result, reading);
    if (!filler.error)
        return g_steal_pointer(&values);
    g_propagate_error(error, filler.error);
    return NULL;
}

void returns_set_items(GimpProcedure *procedure, GimpValueArray *values, GimpItem *const *items)
{
    g_value_set_boxed(slot(&(Filler){procedure, values, NULL, false}, "items"),
                      (const void *)items);
}

void returns_set_images(GimpProcedure *procedure, GimpValueArray *values, GimpImage *const *images)
{
    g_value_set_boxed(slot(&(Filler){procedure, values, NULL, false}, "images"),
                      (const void *)images);
}
