/* Labels and the options for objects, against definitions on pixels. */
#include "definitions.h"
#include "raster/region.h"

#include <math.h>

enum {
    MOST_PIXELS = 32 * 32,
    NO_GAP = -1,
};

typedef struct {
    TautBox box;
    int32_t values[MOST_PIXELS];
} Picture;

typedef struct {
    bool labels, separate, drop_border, by_rows;
    int connectivity, fill_holes, gap, min_area;
} Rule;

typedef struct {
    int32_t label;
    Grid *pixels;
    TautBox box;
    int row;
} Object;

static void clear_object(void *object)
{
    g_free(((Object *)object)->pixels);
}

static TautBox find_box(const Grid *grid)
{
    int left = INT_MAX, top = INT_MAX, right = INT_MIN, bottom = INT_MIN;
    FOR_PIXELS (x, y, grid->box) {
        if (grid_get(grid, x, y)) {
            left = MIN(left, x);
            top = MIN(top, y);
            right = MAX(right, x + 1);
            bottom = MAX(bottom, y + 1);
        }
    }
    return (TautBox){left, top, right - left, bottom - top};
}

/* An object for each owner other than 0, in the order of their first pixels. */
static GArray *list_objects(const Picture *picture, const int32_t *owners)
{
    GArray *objects = g_array_new(false, false, sizeof(Object));
    g_array_set_clear_func(objects, clear_object);
    bool listed[MOST_PIXELS] = {0};
    for (int first = 0; first < picture->box.width * picture->box.height; first++) {
        if (!owners[first] || listed[first])
            continue;
        Object object = {picture->values[first], .pixels = grid_new(picture->box)};
        FOR_PIXELS (x, y, picture->box) {
            const size_t at = box_index(picture->box, x, y);
            grid_set(object.pixels, x, y, owners[at] == owners[first]);
            listed[at] |= owners[at] == owners[first];
        }
        object.box = find_box(object.pixels);
        g_array_append_val(objects, object);
    }
    return objects;
}

static int by_area(const void *a, const void *b)
{
    return (int)grid_count(((const Object *)a)->pixels) -
           (int)grid_count(((const Object *)b)->pixels);
}

/* A hole is what one island encloses, as if it were alone. The larger covers the smaller. */
static void fill_holes(Picture *picture, Rule rule)
{
    g_autoptr(GArray) objects = list_objects(picture, picture->values);
    g_autoptr(GArray) holes = g_array_new(false, false, sizeof(Object));
    g_array_set_clear_func(holes, clear_object);
    for (guint i = 0; i < objects->len; i++) {
        const Object object = g_array_index(objects, Object, i);
        g_autoptr(Labels) islands = slow_labels(object.pixels, rule.connectivity);
        for (int island = 1; island <= islands->n_islands; island++) {
            g_autoptr(Grid) alone = labelled_pixels(islands, island);
            g_autoptr(Labels) around = slow_labels(alone, rule.connectivity);
            for (int k = 1; k <= around->n_holes; k++) {
                const Object hole = {object.label, .pixels = labelled_pixels(around, -k)};
                g_array_append_val(holes, hole);
            }
        }
    }
    g_array_sort(holes, by_area);
    for (guint i = 0; i < holes->len; i++) {
        const Object hole = g_array_index(holes, Object, i);
        const bool is_small = (int)grid_count(hole.pixels) < rule.fill_holes;
        FOR_PIXELS (x, y, picture->box) {
            if (is_small && grid_get(hole.pixels, x, y))
                picture->values[box_index(picture->box, x, y)] = hole.label;
        }
    }
}

static bool are_joined(int dx, int dy, Rule rule)
{
    if (rule.gap != NO_GAP)
        return MAX(ABS(dx), ABS(dy)) <= rule.gap + 1;
    return rule.connectivity == 8 ? MAX(ABS(dx), ABS(dy)) <= 1 : ABS(dx) + ABS(dy) <= 1;
}

static GArray *group(const Picture *picture, Rule rule)
{
    if (rule.labels && !rule.separate)
        return list_objects(picture, picture->values);
    const int width = picture->box.width, count = width * picture->box.height;
    int32_t owners[MOST_PIXELS] = {0};
    for (int seed = 0; seed < count; seed++) {
        if (!picture->values[seed] || owners[seed])
            continue;
        int queue[MOST_PIXELS], end = 0;
        queue[end++] = seed;
        owners[seed] = seed + 1;
        for (int next = 0; next < end; next++) {
            for (int at = 0; at < count; at++) {
                if (!owners[at] && picture->values[at] == picture->values[seed] &&
                    are_joined(at % width - queue[next] % width, at / width - queue[next] / width,
                               rule)) {
                    owners[at] = seed + 1;
                    queue[end++] = at;
                }
            }
        }
    }
    return list_objects(picture, owners);
}

static TautDropped filter(GArray *objects, TautBox picture, Rule rule)
{
    TautDropped dropped = {0};
    for (guint i = objects->len; i-- > 0;) {
        const Grid *pixels = g_array_index(objects, Object, i).pixels;
        bool at_border = false;
        FOR_PIXELS (x, y, picture)
            at_border |= grid_get(pixels, x, y) && !box_holds(box_grow(picture, -1), x, y);
        const bool small = (int)grid_count(pixels) < rule.min_area;
        at_border &= rule.drop_border && !small;
        dropped.small += small;
        dropped.at_border += at_border;
        if (small || at_border)
            g_array_remove_index(objects, i);
    }
    return dropped;
}

static int by_height(const void *a, const void *b)
{
    const TautBox one = ((const Object *)a)->box, other = ((const Object *)b)->box;
    return 2 * one.y + one.height - 2 * other.y - other.height;
}

static int by_place(const void *a, const void *b)
{
    const Object *one = a, *other = b;
    return one->row != other->row
               ? one->row - other->row
               : 2 * one->box.x + one->box.width - 2 * other->box.x - other->box.width;
}

static void order_by_rows(GArray *objects)
{
    g_array_sort(objects, by_height);
    Object *items = (Object *)(void *)objects->data;
    for (guint i = 1, first = 0; i < objects->len; i++) {
        double top = 0, bottom = 0;
        for (guint k = first; k < i; k++) {
            top += items[k].box.y / (double)(i - first);
            bottom += (items[k].box.y + items[k].box.height) / (double)(i - first);
        }
        const TautBox box = items[i].box;
        const double shared = fmin(bottom, box.y + box.height) - fmax(top, box.y);
        first = shared + 1e-9 >= fmin(bottom - top, box.height) / 2 ? first : i;
        items[i].row = (int)first;
    }
    g_array_sort(objects, by_place);
}

static void set_number(TautJob *job, const char *name, int number)
{
    g_autofree char *text = g_strdup_printf("%d", number);
    g_assert_true(taut_job_set(job, name, text, NULL));
}

static TautResult *run(const char *operation, const Picture *picture, Rule rule)
{
    g_autoptr(TautJob) job = taut_job_new(operation, NULL);
    taut_job_set(job, "labels", rule.labels ? "true" : "false", NULL);
    taut_job_set(job, "separate", rule.separate ? "true" : "false", NULL);
    taut_job_set(job, "drop-border", rule.drop_border ? "true" : "false", NULL);
    taut_job_set(job, "order", rule.by_rows ? "rows" : "scan", NULL);
    set_number(job, "connectivity", rule.connectivity);
    set_number(job, "fill-holes", rule.fill_holes);
    set_number(job, "min-area", rule.min_area);
    if (rule.gap != NO_GAP)
        set_number(job, "gap", rule.gap);

    const TautBox box = picture->box;
    const TautPicture samples = {picture->values,      TAUT_SAMPLE_INT32, box.width, box.height, 1,
                                 (size_t)box.width * 4};
    g_autoptr(GError) error = NULL;
    g_autoptr(TautInput) input = taut_input_new_from_picture(&samples, job, NULL, &error);
    g_assert_no_error(error);
    TautResult *result = taut_job_run_inputs(job, &input, 1, NULL, &error);
    g_assert_no_error(error);
    return result;
}

/* Each upright step turns over the pixels to its right. */
static void turn_inside(Grid *grid, TautContour contour)
{
    TautPoint at = {contour.x, contour.y};
    for (const char *step = contour.word; *step; at = taut_point_step(at, *step++)) {
        const int y = at.y - (*step == '1');
        for (int x = at.x; (*step == '1' || *step == '3') && x < grid->box.width; x++)
            grid_set(grid, x, y, !grid_get(grid, x, y));
    }
}

/* They are those that tracing the object alone gives. */
static void check_contours(const TautRegion *region, size_t *next, const Object *object, Rule rule)
{
    g_autoptr(TautRegion) alone = grid_trace(object->pixels, rule.connectivity);
    g_autoptr(Grid) inside = grid_new(object->pixels->box);
    const uint32_t number = taut_region_get_contour(region, *next).island;
    for (size_t i = 0; i < taut_region_count_contours(alone); i++) {
        const TautContour actual = taut_region_get_contour(region, (*next)++);
        const TautContour expected = taut_region_get_contour(alone, i);
        g_assert_cmpstr(actual.word, ==, expected.word);
        g_assert_true(actual.x == expected.x && actual.y == expected.y &&
                      actual.hole == expected.hole && actual.island == number);
        turn_inside(inside, actual);
    }
    assert_grids_equal(inside, object->pixels);
}

static void check_row(const TautResult *table, size_t number, const Object *object, Rule rule)
{
    g_autoptr(Labels) parts = slow_labels(object->pixels, rule.connectivity);
    const double area = (double)grid_count(object->pixels);
    double across = 0, down = 0;
    FOR_PIXELS (x, y, object->box) {
        across += grid_get(object->pixels, x, y) * (x + 0.5);
        down += grid_get(object->pixels, x, y) * (y + 0.5);
    }
    g_autoptr(GArray) hull = slow_hull(object->pixels);
    g_autoptr(Grid) filled = slow_fill(hull, object->box);
    const struct {
        const char *column;
        double value;
    } cells[] = {
        {"area", area},
        {"parts", parts->n_islands},
        {"holes", parts->n_holes},
        {"x", object->box.x},
        {"y", object->box.y},
        {"width", object->box.width},
        {"height", object->box.height},
        {"centroid_x", across / area},
        {"centroid_y", down / area},
        {"solidity", area / (double)grid_count(filled)},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        g_assert_cmpfloat_with_epsilon(taut_result_get_measurement(table, number, cells[i].column),
                                       cells[i].value, 1e-9);
    int64_t label = 0;
    g_assert_true(taut_result_get_label(table, number, &label) == rule.labels);
    g_assert_cmpint(label, ==, rule.labels ? object->label : 0);
}

static void check(Picture picture, Rule rule)
{
    rule.separate = rule.labels && (rule.separate || rule.gap != NO_GAP);
    g_autoptr(TautResult) traced = run("trace", &picture, rule);
    g_autoptr(TautResult) table = run("measure", &picture, rule);
    if (rule.fill_holes)
        fill_holes(&picture, rule);
    g_autoptr(GArray) objects = group(&picture, rule);
    const TautDropped dropped = filter(objects, picture.box, rule);
    if (rule.by_rows)
        order_by_rows(objects);

    const TautRegion *region = taut_result_get_contours(traced);
    g_assert_cmpuint(taut_region_count_islands(region), ==, objects->len);
    g_assert_cmpuint(taut_result_count_dropped(traced).small, ==, dropped.small);
    g_assert_cmpuint(taut_result_count_dropped(traced).at_border, ==, dropped.at_border);
    size_t next = 0, area = 0;
    for (guint i = 0; i < objects->len; i++) {
        const Object *object = &g_array_index(objects, Object, i);
        g_assert_cmpuint(taut_region_get_contour(region, next).island, ==, i + 1);
        check_contours(region, &next, object, rule);
        check_row(table, i + 1, object, rule);
        area += grid_count(object->pixels);
    }
    g_assert_cmpuint(taut_region_count_contours(region), ==, next);
    g_assert_cmpuint(taut_region_count_pixels(region), ==, area);
}

static void check_every_picture(int width, int height, int n_values, Rule rule)
{
    for (int code = 0; code < (int)pow(n_values, width * height); code++) {
        Picture picture = {.box = {0, 0, width, height}};
        for (int i = 0, rest = code; rest; i++, rest /= n_values)
            picture.values[i] = rest % n_values;
        for (rule.connectivity = 4; rule.connectivity <= 8; rule.connectivity += 4)
            check(picture, rule);
    }
}

static void test_small_labels(void)
{
    check_every_picture(3, 3, 3, (Rule){.labels = true, .gap = NO_GAP});
    check_every_picture(3, 3, 3, (Rule){true, true, .fill_holes = 2, .gap = NO_GAP});
    check_every_picture(4, 2, 3, (Rule){true, true, .gap = 1});
}

static void test_small_masks(void)
{
    check_every_picture(4, 3, 2, (Rule){.fill_holes = 2, .gap = NO_GAP, .by_rows = true});
    check_every_picture(4, 3, 2, (Rule){.gap = 0, .drop_border = true, .min_area = 2});
    check_every_picture(4, 3, 2, (Rule){.gap = 1});
    check_every_picture(3, 4, 2, (Rule){.gap = 1});
}

/* Noise under frames, which nest, cross and touch. */
static Picture draw(GRand *random, bool labels)
{
    static const int32_t values[] = {1, -1, 70000, 2, INT32_MAX, INT32_MIN, 256};
    const int n_values = labels ? g_rand_int_range(random, 1, G_N_ELEMENTS(values) + 1) : 1;
    Picture picture = {
        .box = {0, 0, g_rand_int_range(random, 1, 33), g_rand_int_range(random, 1, 33)}};
    const double density = pow(g_rand_double(random), 4);
    for (int i = 0; i < picture.box.width * picture.box.height; i++)
        picture.values[i] =
            g_rand_double(random) < density ? values[g_rand_int_range(random, 0, n_values)] : 0;
    for (int n_frames = g_rand_int_range(random, 0, 9); n_frames > 0; n_frames--) {
        const TautBox frame = {g_rand_int_range(random, -2, 24), g_rand_int_range(random, -2, 24),
                               g_rand_int_range(random, 1, 18), g_rand_int_range(random, 1, 18)};
        const int32_t value = values[g_rand_int_range(random, 0, n_values)];
        FOR_PIXELS (x, y, frame) {
            if (box_holds(picture.box, x, y) && !box_holds(box_grow(frame, -1), x, y))
                picture.values[box_index(picture.box, x, y)] = value;
        }
    }
    return picture;
}

static int pick(GRand *random, int none, int end)
{
    return g_rand_boolean(random) ? none : g_rand_int_range(random, 0, end);
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    for (int i = 0; i < 1500; i++) {
        Rule rule = {.labels = i % 2, .connectivity = i / 2 % 2 ? 4 : 8};
        rule.separate = g_rand_boolean(random);
        rule.drop_border = pick(random, 0, 2);
        rule.by_rows = g_rand_boolean(random);
        rule.fill_holes = pick(random, 0, i % 3 ? 12 : 300);
        rule.gap = pick(random, NO_GAP, i % 3 ? 3 : 12);
        rule.min_area = pick(random, 0, 9);
        check(draw(random, rule.labels), rule);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/objects/small-labels", test_small_labels);
    g_test_add_func("/objects/small-masks", test_small_masks);
    g_test_add_func("/objects/random", test_random);
    return g_test_run();
}
