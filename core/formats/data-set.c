/* Writes annotations as COCO's JSON or as YOLO's lines.
 *
 * COCO's annotations come first and its lists of images and categories last, so that a batch need
 * not be held in memory. */
#include "formats/annotations.h"
#include "formats/formats.h"

#include <math.h>

typedef struct {
    char *file;
    TautBox picture;
} Image;

struct TautDataSet {
    const TautFormat *format;
    bool coco;
    TautClasses *classes;
    GArray *images;
    GTree *categories; /* names by number */
    uint64_t n_annotations;
};

static void clear_image(void *image)
{
    g_free(((Image *)image)->file);
}

static gint compare_numbers(const void *a, const void *b, void *data G_GNUC_UNUSED)
{
    const int64_t first = *(const int64_t *)a;
    const int64_t second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

/* Takes the name over. A category keeps its first. */
static void add_category(TautDataSet *set, int64_t number, char *name)
{
    if (g_tree_lookup(set->categories, &number))
        g_free(name);
    else
        g_tree_insert(set->categories, g_memdup2(&number, sizeof number), name);
}

TautDataSet *taut_data_set_new(const TautFormat *format, const char *classes, const char *one_class,
                               GError **error)
{
    if (!taut_format_has_classes(format)) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, _("only coco and yolo have classes"));
        return NULL;
    }
    TautClasses *read = taut_classes_new(classes, one_class, error);
    if (!read)
        return NULL;
    TautDataSet *set = g_new(TautDataSet, 1);
    *set = (TautDataSet){format, g_str_equal(taut_format_get_name(format), "coco"), read,
                         g_array_new(FALSE, FALSE, sizeof(Image)),
                         .categories = g_tree_new_full(compare_numbers, NULL, g_free, g_free)};
    g_array_set_clear_func(set->images, clear_image);
    for (int64_t number = 1; taut_classes_get_name(read, number); number++)
        add_category(set, number, g_strdup(taut_classes_get_name(read, number)));
    return set;
}

void taut_data_set_free(TautDataSet *set)
{
    if (!set)
        return;
    taut_classes_free(set->classes);
    g_array_unref(set->images);
    g_tree_unref(set->categories);
    g_free(set);
}

/* ---- YOLO ---- */

/* Without the zeros at its end. */
static void write_share(FILE *stream, double share, int32_t n_digits)
{
    int64_t unit = 1;
    for (int32_t i = 0; i < n_digits; i++)
        unit *= 10;
    int64_t digits = llround(share * (double)unit);
    if (digits % unit == 0) {
        fputs(digits ? " 1" : " 0", stream);
        return;
    }
    for (; digits % 10 == 0; digits /= 10)
        n_digits--;
    fprintf(stream, " 0.%0*" PRId64, n_digits, digits);
}

static void write_lines(FILE *stream, const TautAnnotations *annotations)
{
    const TautBox picture = annotations->picture;
    /* No vertex moves by more than 0.00005 pixels, so a lossless polygon stays so. */
    const int32_t n_digits = 4 + g_snprintf(NULL, 0, "%d", MAX(picture.width, picture.height));
    for (size_t i = 0; i < annotations->count; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(&annotations->rings, i, &count);
        fprintf(stream, "%" PRId64, annotations->items[i].class_number - 1);
        for (size_t k = 0; k < count; k++) {
            write_share(stream, vertices[k].x / picture.width, n_digits);
            write_share(stream, vertices[k].y / picture.height, n_digits);
        }
        fputc('\n', stream);
    }
}

/* ---- COCO ---- */

static void write_opening(FILE *stream)
{
    fputs("{\"info\": {\"description\": \"Written by Taut\"}, \"licenses\": [], \"annotations\": [",
          stream);
}

static void write_numbers(FILE *stream, const TautVertex *pairs, size_t count)
{
    fputc('[', stream);
    for (size_t k = 0; k < count; k++) {
        fputs(taut_json_comma(k), stream);
        taut_write_vertex(
            stream, (TautVertex){round(pairs[k].x * 1e6) / 1e6, round(pairs[k].y * 1e6) / 1e6},
            ", ");
    }
    fputc(']', stream);
}

static void write_annotation(TautDataSet *set, FILE *stream, const TautAnnotations *annotations,
                             size_t index)
{
    const TautAnnotation *item = &annotations->items[index];
    fputs(set->n_annotations++ ? ",\n" : "\n", stream);
    fprintf(stream,
            "{\"id\": %" PRIu64 ", \"image_id\": %u, \"category_id\": %" PRId64
            ", \"island\": %" PRIu32,
            set->n_annotations, set->images->len, item->class_number, item->island);
    if (annotations->label_kind)
        fprintf(stream, ", \"label\": %" PRId64, item->label);
    fputs(", \"iscrowd\": 0, \"area\": ", stream);
    taut_write_real(stream, round(item->area * 1000) / 1000);
    fputs(", \"bbox\": ", stream);
    write_numbers(stream, (const TautVertex[]){item->corner, item->size}, 2);
    fputs(", \"segmentation\": [", stream);
    const size_t first = index ? annotations->items[index - 1].end : 0;
    for (size_t i = first; i < item->end; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(&annotations->rings, i, &count);
        fputs(taut_json_comma(i - first), stream);
        write_numbers(stream, vertices, count);
    }
    fputs("]}", stream);
}

static void write_image(TautDataSet *set, FILE *stream, const TautAnnotations *annotations)
{
    if (set->images->len == 0)
        write_opening(stream);
    g_array_append_vals(set->images, &(Image){g_strdup(annotations->file), annotations->picture},
                        1);
    if (!annotations->label_kind)
        add_category(set, 1, g_strdup("object"));
    for (size_t i = 0; i < annotations->count; i++) {
        const int64_t number = annotations->items[i].class_number;
        add_category(set, number,
                     annotations->label_kind == TAUT_LABELS_COLOURS
                         ? g_strdup_printf("#%06" PRIx64, (uint64_t)number)
                         : g_strdup_printf("%" PRId64, number));
        write_annotation(set, stream, annotations, i);
    }
}

void taut_data_set_finish(const TautDataSet *set, FILE *stream)
{
    if (!set->coco)
        return;
    if (set->images->len == 0)
        write_opening(stream);
    fputs("\n], \"images\": [", stream);
    for (guint i = 0; i < set->images->len; i++) {
        const Image *image = &g_array_index(set->images, Image, i);
        fprintf(stream, "%s\n{\"id\": %u, \"file_name\": ", i ? "," : "", i + 1);
        taut_write_json_string(stream, image->file);
        fprintf(stream, ", \"width\": %d, \"height\": %d}", image->picture.width,
                image->picture.height);
    }
    fputs("\n], \"categories\": [", stream);
    GTreeNode *first = g_tree_node_first(set->categories);
    for (GTreeNode *node = first; node; node = g_tree_node_next(node)) {
        fprintf(stream, "%s\n{\"id\": %" PRId64 ", \"name\": ", node == first ? "" : ",",
                *(const int64_t *)g_tree_node_key(node));
        taut_write_json_string(stream, g_tree_node_value(node));
        fputs(", \"supercategory\": \"\"}", stream);
    }
    fputs("\n]}\n", stream);
}

/* ---- Both ---- */

TautAnnotations *taut_data_set_prepare(const TautDataSet *set, const TautResult *result,
                                       const char *file, TautBox canvas, GError **error)
{
    return taut_format_check_kind(set->format, taut_result_get_kind(result), error)
               ? taut_annotations_new(result, set->classes, set->coco, file, canvas, error)
               : NULL;
}

void taut_data_set_write(TautDataSet *set, FILE *stream, const TautAnnotations *annotations)
{
    if (set->coco)
        write_image(set, stream, annotations);
    else
        write_lines(stream, annotations);
}

bool taut_data_set_add(TautDataSet *set, FILE *stream, const TautResult *result, const char *file,
                       TautBox canvas, GError **error)
{
    g_autoptr(TautAnnotations) annotations =
        taut_data_set_prepare(set, result, file, canvas, error);
    if (annotations)
        taut_data_set_write(set, stream, annotations);
    return annotations != NULL;
}
