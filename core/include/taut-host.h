/* What the command and the plug-in need of the core beyond taut.h. It is not installed, and so may
 * change. The structs that it defines are plain values; all others stay opaque. */
#pragma once

#include "taut-util.h"

/* ---- Options ---- */

typedef struct {
    const char *name;
    int64_t value;
    const char *label;
} TautChoice;

/* The step that an option bears on. */
typedef enum {
    TAUT_STEP_OPERATION,
    TAUT_STEP_OBJECTS,
    TAUT_STEP_READING,
} TautStep;

/* An option is declared once: the flag, the argument, the widget and the help follow from this.
 * It is here so that a host can declare options of its own; it reads any through the accessors.
 * Labels and blurbs are in English, marked for translation. An option's label has a mnemonic. */
struct TautOption {
    const char *name, *label, *blurb;
    TautOptionType type;
    const char *initial; /* as it is spelled */
    double minimum, maximum;
    const TautChoice *choices; /* up to one without a name */
    bool only_choices;         /* for an integer: it takes no other */
    TautStep step;
    bool advanced; /* it changes how the result is found, not the result */
};

/* Reading: which pixels are what. */
extern const TautOption taut_option_threshold, taut_option_invert, taut_option_channel,
    taut_option_background, taut_option_labels, taut_option_ignore, taut_option_auto,
    taut_option_connectivity;

/* Objects: what a user counts. They are applied in this order. */
extern const TautOption taut_option_fill_holes, taut_option_separate, taut_option_gap,
    taut_option_min_area, taut_option_drop_border, taut_option_order;

/* What some operations take. */
extern const TautOption taut_option_each, taut_option_open, taut_option_scale,
    taut_option_tolerance, taut_option_effort, taut_option_shape, taut_option_vertices,
    taut_option_pieces, taut_option_inside, taut_option_straighten, taut_option_inset;

TautStep taut_option_get_step(const TautOption *option);
const char *taut_option_get_label(const TautOption *option);
const char *taut_option_get_choice_label(const TautOption *option, size_t index);
bool taut_option_is_advanced(const TautOption *option);

/* The names of the choices, with `separator` between them. */
char *taut_option_join_choices(const TautOption *option, const char *separator);

/* A flag as 0 or 1, a choice as its value, a colour as 0xRRGGBB. NULL stands for the default. */
bool taut_option_parse_integer(const TautOption *option, const char *text, int64_t *value,
                               GError **error);

/* ---- Operations ---- */

typedef enum {
    TAUT_TAKES_REGION,
    TAUT_TAKES_ANY_PATH, /* or a region */
    TAUT_TAKES_REGIONS,  /* up to TAUT_MAX_OPERANDS */
} TautTakes;

TautTakes taut_operation_get_takes(const TautOperation *operation);
bool taut_operation_has_option(const TautOperation *operation, const TautOption *option);

/* Whether the operation takes that many. */
bool taut_operation_check_inputs(const TautOperation *operation, size_t count, GError **error);

/* With a mnemonic. If it ends in "...", the item opens a dialog; if it is NULL, there is none. */
const char *taut_operation_get_menu_label(const TautOperation *operation);

/* Of a path or layer that shows the result. */
const char *taut_operation_get_result_name(const TautOperation *operation);

/* Command lines. */
const char *taut_operation_get_examples(const TautOperation *operation);

/* False for an option of the operation that the job's other options leave without a meaning, such
 * as "inside" for a circle. The job may refuse it then, unless it is at its default. */
bool taut_job_uses_option(const TautJob *job, const TautOption *option);

/* As taut_job_set_threads() allows them: at least 1. */
size_t taut_job_count_threads(const TautJob *job);

/* ---- Pictures, as decoders deliver them ---- */

/* What a pixel's stored value is, which is its label. */
typedef enum {
    TAUT_STORED_IN_SAMPLES, /* its gray, or its colour as 0xRRGGBB */
    TAUT_STORED_NUMBER,     /* one that the samples do not hold: wide, signed or a float */
    TAUT_STORED_INDEX,      /* into a palette, whose colours the samples hold */
} TautStored;

/* The stored value of a float that is no whole number. */
#define TAUT_NO_LABEL INT64_MIN

/* The sides of a pixel, in a unit such as "um" or "mm". They are 0 if they are not known. */
typedef struct {
    double across, down;
    char unit[16];
} TautScale;

/* Pixels are gray or RGB, then alpha if the channels are 2 or 4. A sample is one byte or, if
 * max_value needs it, two with the high one first. */
typedef struct {
    int64_t width, height;
    size_t n_channels;
    uint32_t max_value;
    uint32_t stretch; /* what the decoder makes of a gray of 1, if not 1; else 0 */
    bool zero_is_white;

    TautStored stored;
    bool lossy;         /* compression has changed its values, as JPEG does */
    bool zero_is_blank; /* the file hints that 0 is the background, although it shows as white */
    bool has_no_data;   /* it declares a stored value that stands for nothing */
    int64_t no_data;
    bool alpha_is_doubtful; /* the file has a fourth channel, but does not say that it is alpha */
} TautLayout;

/* The pixels x, x + step, ... of row y. */
typedef struct {
    int32_t y;
    size_t x, step, count;
} TautSpan;

static inline size_t taut_layout_sample_size(const TautLayout *layout)
{
    return layout->max_value > 255 ? 2 : 1;
}

static inline size_t taut_layout_row_size(const TautLayout *layout)
{
    return (size_t)layout->width * layout->n_channels * taut_layout_sample_size(layout);
}

static inline bool taut_layout_has_alpha(const TautLayout *layout)
{
    return layout->n_channels % 2 == 0;
}

static inline TautSpan taut_layout_row(const TautLayout *layout, int32_t y)
{
    return (TautSpan){y, 0, 1, (size_t)layout->width};
}

/* How many of a span's pixels lie left of x. */
static inline size_t taut_span_count_before(TautSpan span, size_t x)
{
    return x <= span.x ? 0 : MIN((x - span.x - 1) / span.step + 1, span.count);
}

static inline uint32_t taut_sample_at(const uint8_t *samples, size_t sample_size, size_t index)
{
    return sample_size == 2 ? (uint32_t)samples[2 * index] << 8 | samples[2 * index + 1]
                            : samples[index];
}

static inline void taut_sample_put(uint8_t *samples, size_t sample_size, size_t index,
                                   uint32_t sample)
{
    if (sample_size == 2)
        samples[2 * index] = (uint8_t)(sample >> 8);
    samples[(index + 1) * sample_size - 1] = (uint8_t)sample;
}

/* An orientation is the tag of TIFF and Exif: 2 to 8 are mirrored or turned, and all others
 * upright. */
bool taut_orientation_swaps_axes(uint32_t orientation);

/* Where a pixel of the upright picture is stored. */
TautPoint taut_orientation_find_stored(uint32_t orientation, TautBox stored, TautPoint pixel);

/* ---- Readers: from a picture's rows to an input, without holding the picture ----
 * The host hands over every pixel, ends the pass, and does so again if it is asked to. */

typedef struct TautReader TautReader;

/* Whether the job's options for reading go together. */
bool taut_job_check_reading(const TautJob *job, GError **error);

/* Whether a reader for the job may ask for a second pass. */
bool taut_job_reads_twice(const TautJob *job);

/* It keeps nothing of the job. `origin` is where the picture's first pixel lies. */
TautReader *taut_reader_new(const TautJob *job, TautLayout layout, TautPoint origin,
                            GError **error);
void taut_reader_free(TautReader *reader);

/* Whether the spans of a row need their stored values, for a layout that has them apart. */
bool taut_reader_wants_values(const TautReader *reader, int32_t y);

/* Each pixel is to come once a pass, in any order. `values` is NULL unless they are wanted. */
void taut_reader_add(TautReader *reader, TautSpan span, const uint8_t *samples,
                     const int64_t *values);

/* Instead, for one channel with a max_value of 1: eight pixels a byte, from the highest bit. */
void taut_reader_add_bits(TautReader *reader, TautSpan span, const uint8_t *bytes);

/* Fails if the threshold misses all that the picture shows. */
bool taut_reader_end_pass(TautReader *reader, uint32_t orientation, bool *again, GError **error);

/* After the last pass. It may be called again, and from any thread. The input's canvas is the
 * picture. */
TautInput *taut_reader_trace(const TautReader *reader, int32_t connectivity,
                             const TautProgress *progress, GError **error);

/* After the last pass: what was taken, as a phrase in the user's language such as "what differs
 * from #ff00ff". To be freed with g_free(). */
char *taut_reader_describe(const TautReader *reader);

/* What the reading came to, whether it was given or found. */
typedef struct {
    enum {
        TAUT_BY_ALPHA,
        TAUT_BY_BRIGHTNESS,
        TAUT_BY_BACKGROUND,
        TAUT_BY_LABELS,
    } by;
    int32_t threshold; /* out of 255, to the nearest */
    bool invert;
    uint32_t background; /* as 0xRRGGBB */
    bool soft;           /* the picture's edges blend into the background; known only with one */
} TautOutcome;

TautOutcome taut_reader_get_outcome(const TautReader *reader);

/* ---- Cutouts: the colours of a region's pixels and of no others, from a second reading ---- */

typedef struct TautCutouts TautCutouts;

/* `region` is upright, and lies within the picture. */
TautCutouts *taut_cutouts_new(const TautRegion *region, TautLayout layout, uint32_t orientation,
                              GError **error);
void taut_cutouts_free(TautCutouts *cutouts);

/* As for a reader. */
void taut_cutouts_add(TautCutouts *cutouts, TautSpan span, const uint8_t *samples);
void taut_cutouts_add_bits(TautCutouts *cutouts, TautSpan span, const uint8_t *bytes);

/* Writes a run of the region as RGBA, in samples of the layout's size and of their full range. */
void taut_cutouts_get(const TautCutouts *cutouts, TautRun run, uint8_t *rgba);

/* ---- Bitmaps and regions ---- */

/* Whether a bitmap may be this large; the error names the limit. */
bool taut_bitmap_check_size(int64_t width, int64_t height, GError **error);
bool taut_bitmap_has_pixel_in(const TautBitmap *bitmap, TautBox box);

TautBox taut_region_get_box(const TautRegion *region);
size_t taut_region_count_steps(const TautRegion *region);

/* The vertices of all its contours as polygons. */
size_t taut_region_count_corners(const TautRegion *region);

/* The index of an island's outer contour; past the last island, the count of the contours. */
size_t taut_region_find_island(const TautRegion *region, size_t island);
uint64_t taut_region_count_island_pixels(const TautRegion *region, size_t island);

/* The verdict alone, which is much less work than finding what is missing. */
bool taut_region_test_convex(const TautRegion *region, bool *convex, const TautProgress *progress,
                             GError **error);

/* Its counts, in the user's language. */
char *taut_region_describe(const TautRegion *region);

/* ---- Masks: pixels as runs, whose cost follows the outline and not the box ---- */

typedef struct TautMask TautMask;

TautMask *taut_mask_new_from_region(const TautRegion *region, GError **error);
void taut_mask_free(TautMask *mask);
TautBox taut_mask_get_box(const TautMask *mask);

/* The runs of one row, from the left. None is empty, and no two touch. */
const TautRun *taut_mask_get_row(const TautMask *mask, int32_t y, size_t *count);

/* For a mask with labels, whose runs may touch: the object of each of a row's runs. */
const uint32_t *taut_mask_get_islands(const TautMask *mask, const TautRun *row);

/* Just large enough. */
TautBitmap *taut_mask_to_bitmap(const TautMask *mask, GError **error);

/* ---- Inputs ---- */

/* A cubic Bézier spline. Each anchor comes as six numbers: x and y of the handle before it, of
 * itself and of the handle after it. The strokes of one path follow each other. */
typedef struct {
    const double *numbers;
    size_t n_anchors;
    bool closed;
    size_t path;
} TautStroke;

/* The pixels whose centres lie on some path or inside it, by the even-odd rule. */
TautBitmap *taut_bitmap_new_from_strokes(const TautStroke *strokes, size_t count, GError **error);

/* The lines themselves, moved to the nearest pixel edges. */
TautInput *taut_input_new_from_strokes(const TautStroke *strokes, size_t count,
                                       int32_t connectivity, GError **error);

/* Like taut_input_new_from_text(), for chains that a user types: y points down, and a word without
 * coordinates starts at (0, 0). */
TautInput *taut_input_new_from_typed_chains(const char *text, int32_t connectivity, GError **error);

/* Without contours if the input's paths bound none. */
const TautRegion *taut_input_get_region(const TautInput *input);

/* Fails with the reason, if the input is paths that bound no region. */
bool taut_input_check_outline(const TautInput *input, GError **error);

/* The paths that bound no region, each as a stretch that may be open. */
size_t taut_input_count_paths(const TautInput *input);
TautContour taut_input_get_path(const TautInput *input, size_t index);

bool taut_input_is_empty(const TautInput *input);
TautBox taut_input_get_box(const TautInput *input);

/* The picture whose edge "drop-border" means. It starts as the box of the bitmap that was traced,
 * and is empty for chains and points. Both setters are for an input that is not yet shared. */
TautBox taut_input_get_canvas(const TautInput *input);
void taut_input_set_canvas(TautInput *input, TautBox canvas);

/* What "scale" means by "file". */
void taut_input_set_scale(TautInput *input, TautScale scale);

/* ---- Results ---- */

/* Whether the polygons are the result, and not its contours or its pixels. */
bool taut_kind_is_polygons(TautResultKind kind);

/* Whether each island of the contours is a thing of its own, to be drawn apart from the others. */
bool taut_kind_is_in_pieces(TautResultKind kind);

/* As the options for objects leave it. NULL past the last. */
const TautInput *taut_result_get_input(const TautResult *result, size_t index);

/* The first input's. */
const TautRegion *taut_result_get_region(const TautResult *result);

/* Round the inputs, and the polygons or the curves. */
TautBox taut_result_get_box(const TautResult *result);

/* Of all the polygons together, and of one. */
size_t taut_result_count_vertices(const TautResult *result);
const TautVertex *taut_result_get_vertices(const TautResult *result, size_t polygon, size_t *count);

/* Of all the curves together. */
size_t taut_result_count_anchors(const TautResult *result);
size_t taut_result_count_corners(const TautResult *result);

/* Those of taut_result_count_wrong_pixels(), in reading order. */
const TautPoint *taut_result_get_wrong_pixels(const TautResult *result, size_t *count);

/* After "enclose": how much more area its shapes have than the objects' pixels, as a share of
 * those. Holes count as excess. */
double taut_result_get_excess(const TautResult *result);

/* A verdict's missing pixels, shape after shape. */
const TautRun *taut_result_get_missing(const TautResult *result, size_t *count);

/* The pixels of taut_result_to_bitmap(). */
TautMask *taut_result_to_mask(const TautResult *result, GError **error);

/* What labels are. */
typedef enum {
    TAUT_LABELS_NONE,
    TAUT_LABELS_NUMBERS,
    TAUT_LABELS_INDICES,
    TAUT_LABELS_COLOURS,
} TautLabelKind;

TautLabelKind taut_result_get_label_kind(const TautResult *result);

/* For an object with a label: how the picture showed it, as 0xRRGGBB. */
uint32_t taut_result_get_label_colour(const TautResult *result, size_t island);

/* As people write it: "#ff0000" or "17". NULL without labels. */
char *taut_result_spell_label(const TautResult *result, size_t island);

/* For a result with labels: its pixels with the object of each. Where objects overlap, each keeps
 * its own pixels and the smaller gets the rest. */
TautMask *taut_result_to_label_mask(const TautResult *result, GError **error);

/* "Dropped: ...", in the user's language; NULL if nothing was. */
char *taut_result_describe_dropped(const TautResult *result);

/* Whether it is a table that leaves lengths out, since its pixels are not square. */
bool taut_result_lacks_lengths(const TautResult *result);

/* One object of a result of contours, pieces or faces, as a new result of contours. */
TautResult *taut_result_copy_piece(const TautResult *result, size_t island, GError **error);

/* In the user's language, without a full stop. */
char *taut_verdict_describe(const TautVerdict *verdict);

/* ---- Tables ---- */

typedef struct TautColumn TautColumn;

typedef enum {
    TAUT_COLUMN_COUNT,
    TAUT_COLUMN_REAL,
    TAUT_COLUMN_BOOLEAN,
} TautColumnType;

/* NULL past the last. Labels and blurbs are in English, marked for translation. */
const TautColumn *taut_column_at(size_t index);
const TautColumn *taut_column_find(const char *name);
const char *taut_column_get_name(const TautColumn *column);
const char *taut_column_get_label(const TautColumn *column);
const char *taut_column_get_blurb(const TautColumn *column);
TautColumnType taut_column_get_type(const TautColumn *column);

/* 1 for a length, 2 for an area, else 0. */
int32_t taut_column_get_dimension(const TautColumn *column);

/* A table has `label` and `parts` only if its job may give labels, or joins islands. */
bool taut_result_has_column(const TautResult *result, const TautColumn *column);

/* For a table, in its unit. NAN where there is no value. */
double taut_result_get_cell(const TautResult *result, size_t island, const TautColumn *column);

/* An object's box in pixels, whatever the unit of the table. */
TautBox taut_result_get_row_box(const TautResult *result, size_t island);

/* Of one column. The deviation is that of a sample, so it is NAN for a single row. The total is NAN
 * for anything but a size, and all but the count are for numbers that only name or place. */
typedef struct {
    size_t count;
    double total, mean, deviation;
} TautSummary;

TautSummary taut_result_summarise(const TautResult *result, const TautColumn *column);

/* One line of CSV each, with the unit last if there is one. */
void taut_write_column_names(FILE *stream, const TautResult *result, char separator);
void taut_write_row(FILE *stream, const TautResult *result, size_t island, char separator);

/* ---- Formats and data sets ---- */

/* Whether the format can hold results of that kind. */
bool taut_format_check_kind(const TautFormat *format, TautResultKind kind, GError **error);

/* Whether it is one of data sets. The two options are for those, and belong to no operation. */
bool taut_format_has_classes(const TautFormat *format);
extern const TautOption taut_option_classes, taut_option_class;

/* taut_data_set_add() in two steps. The first does the work and changes nothing, so that threads
 * may do it while another writes. For "yolo", writing changes nothing either. */
typedef struct TautAnnotations TautAnnotations;

TautAnnotations *taut_data_set_prepare(const TautDataSet *set, const TautResult *result,
                                       const char *file, TautBox canvas, GError **error);
void taut_data_set_write(TautDataSet *set, FILE *stream, const TautAnnotations *annotations);
void taut_annotations_free(TautAnnotations *annotations);

/* ---- Drawing a result ---- */

/* As CSS spells them, from Okabe and Ito's set, which colour-blind people can tell apart. */
#define TAUT_COLOUR_REGION "#c8cdd2"
#define TAUT_COLOUR_RESULT "#0072b2"
#define TAUT_COLOUR_PREVIEW "#56b4e9" /* the result, on a dark ground */
#define TAUT_COLOUR_MISSING "#d55e00"
#define TAUT_COLOUR_CONVEX "#0072b2"
#define TAUT_COLOUR_CONCAVE "#e69f00"
#define TAUT_COLOUR_INFLEXION "#cc79a7"

/* For islands that only need to differ from their neighbours. */
const char *taut_piece_colour(size_t island);

/* For an object with a label: the colour to show it in, as CSS spells it. Numbers look all alike,
 * so they get one of the above. To be freed with g_free(). */
char *taut_result_choose_colour(const TautResult *result, size_t island);

/* Pixels to paint in one colour. NULL leaves the choice of it to the user. */
typedef struct {
    const char *colour;
    TautMask *mask;
} TautInk;

/* What a layer shows of the result, as TautInks. Later ones cover earlier ones. */
GArray *taut_result_paint(const TautResult *result, GError **error);

/* The result's convex pieces, polygons, circles or curves, or else the outline of its pixels. It
 * borrows the result. */
typedef struct TautFigure TautFigure;

TautFigure *taut_figure_new(const TautResult *result, GError **error);
void taut_figure_free(TautFigure *figure);
size_t taut_figure_count_anchors(const TautFigure *figure);

/* As the `d` attribute of one SVG path. */
void taut_figure_write(const TautFigure *figure, FILE *stream);

/* The same object by object, from index 0. With labels, each tells which of the result's it is. */
size_t taut_figure_count_objects(const TautFigure *figure);
size_t taut_figure_get_island(const TautFigure *figure, size_t index);
void taut_figure_write_object(const TautFigure *figure, size_t index, FILE *stream);

/* For a cubic Bézier segment: how many chords, at even steps of t, stay within `tolerance` of it;
 * and its point at a t from 0 to 1. A segment whose handles lie on its anchors is one chord. */
size_t taut_bezier_count_chords(const TautVertex points[static 4], double tolerance);
TautVertex taut_bezier_get_point(const TautVertex points[static 4], double t);

/* ---- Words ---- */

/* `stretch` is one Lyndon word: open, and not NUL-terminated. */
typedef void TautFactorVisitor(TautContour stretch, bool christoffel, void *data);

/* Shows how the convexity test sees an outer contour. Unlike the test, it goes on past a factor
 * that is not a Christoffel word, and past a third letter in a quadrant. */
void taut_contour_visit_factors(TautContour contour, TautFactorVisitor *visit, void *data);

/* All there is to say about one word. Writes nothing if it fails. */
bool taut_write_word_report(FILE *stream, const char *word, bool json, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautReader, taut_reader_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautCutouts, taut_cutouts_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautMask, taut_mask_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautAnnotations, taut_annotations_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautFigure, taut_figure_free)
