/* Taut: exact geometry for sets of pixels.
 *
 *     samples -> TautBitmap -> TautRegion -> TautJob -> TautResult -> TautFormat -> text
 *            picture or text -> TautInput ---^
 *
 * x runs right and y down; pixel (x, y) is the square from (x, y) to (x + 1, y + 1). A word is a
 * string of the Freeman letters '0' right, '1' up, '2' left and '3' down.
 *
 * A function that takes a GError ** returns NULL or false when it fails. The library has no global
 * state, and threads may share any object that none of them changes. */
#ifndef TAUT_H
#define TAUT_H

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

G_BEGIN_DECLS

#define TAUT_API __attribute__((visibility("default")))

#define TAUT_MAX_SIDE 524288
#define TAUT_MAX_PIXELS (INT64_C(1) << 32)
#define TAUT_MAX_STEPS (INT64_C(1) << 30)
#define TAUT_MAX_COORDINATE (INT64_C(1) << 29)
#define TAUT_MAX_OPERANDS 32

#define TAUT_ERROR (taut_error_quark())

typedef enum {
    TAUT_ERROR_ARGUMENT,   /* an unknown operation or option, or a value that it does not take */
    TAUT_ERROR_INPUT,      /* malformed input */
    TAUT_ERROR_LIMIT,      /* past one of the TAUT_MAX_ limits */
    TAUT_ERROR_MEMORY,     /* an allocation sized by the input failed */
    TAUT_ERROR_CANCELLED,  /* the progress callback returned false */
    TAUT_ERROR_NOT_CONVEX, /* the operation needs a convex region */
} TautError;

TAUT_API GQuark taut_error_quark(void);

/* Long work calls report() now and then with a fraction from 0 to 1, and stops if it returns
 * false. Pass NULL in place of a TautProgress to do without. */
typedef struct {
    bool (*report)(double fraction, void *data);
    void *data;
} TautProgress;

/* A rectangle of pixels. */
typedef struct {
    int32_t x, y, width, height;
} TautBox;

/* ---- Bitmaps: one bit a pixel ---- */

typedef struct TautBitmap TautBitmap;

/* A blank bitmap that covers `box`, which may be empty and may lie at negative coordinates. */
TAUT_API TautBitmap *taut_bitmap_new(TautBox box, GError **error);
TAUT_API void taut_bitmap_free(TautBitmap *bitmap);
TAUT_API TautBox taut_bitmap_get_box(const TautBitmap *bitmap);

/* Sets each pixel of `strip` whose sample is at least `threshold`, and leaves the others as they
 * are. `samples` points at the sample of the strip's top left pixel; the next pixel's is `step`
 * bytes on and the next row's `stride` bytes on. What lies outside the bitmap is ignored. */
TAUT_API void taut_bitmap_add_samples(TautBitmap *bitmap, TautBox strip, const uint8_t *samples,
                                      size_t step, size_t stride, uint8_t threshold);

/* Writes 255 for each set pixel of `strip` and 0 for any other, outside the bitmap too. */
TAUT_API void taut_bitmap_get_samples(const TautBitmap *bitmap, TautBox strip, uint8_t *samples,
                                      size_t step, size_t stride);

/* ---- Regions: islands and holes as contours ---- */

typedef struct TautRegion TautRegion;

/* A closed path on pixel corners with the region on its right: clockwise round an island, the
 * other way round a hole. It starts at the top left corner of the first pixel that it encloses. */
typedef struct {
    int32_t x, y;
    const char *word; /* NUL-terminated, owned by the region */
    size_t length;
    uint32_t island; /* its object, from 1 */
    bool hole;
} TautContour;

/* Traces every contour in linear time. Islands have the given connectivity, 4 or 8, and holes the
 * other. A blank bitmap gives a region without contours. */
TAUT_API TautRegion *taut_region_new_from_bitmap(const TautBitmap *bitmap, int32_t connectivity,
                                                 const TautProgress *progress, GError **error);

/* Reads the text of a chain file: lines of `x y word`, with y pointing up. Chains may run either
 * way and must be closed, or one step short of it. A chain inside an island is a hole. */
TAUT_API TautRegion *taut_region_new_from_fc(const char *text, size_t size, GError **error);

TAUT_API TautRegion *taut_region_ref(TautRegion *region);
TAUT_API void taut_region_unref(TautRegion *region);

TAUT_API uint64_t taut_region_count_pixels(const TautRegion *region);
TAUT_API size_t taut_region_count_islands(const TautRegion *region);
TAUT_API size_t taut_region_count_contours(const TautRegion *region);

/* Contours come island by island: the outer one, then its holes in reading order.
 *
 * An object is an island, and they are numbered by their first pixels, unless labels or a job's
 * options say otherwise. Then an object may be several islands, which follow each other and share
 * a number. Wherever this header counts or numbers islands, it means objects. */
TAUT_API TautContour taut_region_get_contour(const TautRegion *region, size_t index);

/* ---- Inputs: regions and paths ---- */

typedef struct TautInput TautInput;

/* `connectivity` is the region's. The outline of a result's pixels has it too. */
TAUT_API TautInput *taut_input_new_from_region(TautRegion *region, int32_t connectivity);

/* Reads a list of pixels, a line `x y` each, or a chain file. The chains may be open or cross, and
 * then only "hull" and "outer-hull" take them. A chain that stops one step short of its start gets
 * that step, unless the job has "open". Nothing is rasterised. */
TAUT_API TautInput *taut_input_new_from_text(const char *text, size_t size, int32_t connectivity,
                                             GError **error);

TAUT_API TautInput *taut_input_ref(TautInput *input);
TAUT_API void taut_input_unref(TautInput *input);

/* ---- Operations and their options ----
 * They are constant, and so are their texts, which are in English. */

typedef struct TautOperation TautOperation;
typedef struct TautOption TautOption;

/* What a result is. Later releases may add kinds, and types of option. */
typedef enum {
    TAUT_RESULT_VERDICT,  /* verdicts, and as polygons the hulls of what is not convex */
    TAUT_RESULT_CONTOURS, /* the contours of one set of pixels */
    TAUT_RESULT_PIECES,   /* contours, each island of which is to be cut out of the source */
    TAUT_RESULT_FACES,    /* contours, each island of which is a face with its cover */
    TAUT_RESULT_TABLE,    /* measurements */
    TAUT_RESULT_HULLS,    /* convex polygons that stand for the pixels in them */
    TAUT_RESULT_POLYGONS, /* polygons that give the region back when they are filled, within any
                             tolerance */
    TAUT_RESULT_TAUT_POLYGONS,  /* the minimum length polygon of each contour */
    TAUT_RESULT_EXACT_POLYGONS, /* polygons whose vertices are fractions */
    TAUT_RESULT_CURVES,         /* a closed cubic Bézier spline for each contour */
    TAUT_RESULT_ENCLOSURES,     /* for each object, a polygon round the squares of its pixels */
    TAUT_RESULT_CIRCLES,        /* the same with circles */
    TAUT_RESULT_PHOTOS,         /* rectangles to cut out and turn, and as contours their pixels */
} TautResultKind;

/* How an option's value is spelled. Besides, any may be one of its choices, such as "auto". */
typedef enum {
    TAUT_OPTION_FLAG,    /* "true" or "false" */
    TAUT_OPTION_INTEGER, /* "20": within its range */
    TAUT_OPTION_REAL,    /* "0.5", with a point in every locale: within its range */
    TAUT_OPTION_CHOICE,  /* one of its choices */
    TAUT_OPTION_COLOUR,  /* "#rrggbb" */
    TAUT_OPTION_LIST,    /* "3,255,#ff00ff" or "": whole numbers within its range, or colours */
    TAUT_OPTION_TEXT,    /* any UTF-8 */
} TautOptionType;

/* NULL past the last. Later releases may put others in between. */
TAUT_API const TautOperation *taut_operation_at(size_t index);
TAUT_API const TautOperation *taut_operation_find(const char *name, GError **error);

TAUT_API const char *taut_operation_get_name(const TautOperation *operation);
TAUT_API const char *taut_operation_get_title(const TautOperation *operation); /* a few words */
TAUT_API const char *taut_operation_get_blurb(const TautOperation *operation); /* a line */
TAUT_API const char *taut_operation_get_help(const TautOperation *operation);  /* a paragraph */
TAUT_API size_t taut_operation_get_max_inputs(const TautOperation *operation);

/* With the options at their defaults. */
TAUT_API TautResultKind taut_operation_get_kind(const TautOperation *operation);

/* Its own, then those for objects and for reading, which all have. NULL past the last. */
TAUT_API const TautOption *taut_operation_get_option(const TautOperation *operation, size_t index);

TAUT_API const char *taut_option_get_name(const TautOption *option);
TAUT_API const char *taut_option_get_blurb(const TautOption *option);
TAUT_API TautOptionType taut_option_get_type(const TautOption *option);
TAUT_API const char *taut_option_get_default(const TautOption *option);

/* The range of an integer, of a real, or of the numbers in a list. */
TAUT_API double taut_option_get_minimum(const TautOption *option);
TAUT_API double taut_option_get_maximum(const TautOption *option);

/* NULL past the last. */
TAUT_API const char *taut_option_get_choice(const TautOption *option, size_t index);
TAUT_API bool taut_option_takes_only_choices(const TautOption *option);

/* ---- Jobs: an operation with a value for each option ---- */

typedef struct TautJob TautJob;
typedef struct TautResult TautResult;

/* `operation` is a name, such as "hull". Every option starts at its default. */
TAUT_API TautJob *taut_job_new(const char *operation, GError **error);
TAUT_API void taut_job_free(TautJob *job);

TAUT_API const TautOperation *taut_job_get_operation(const TautJob *job);

/* Options are spelled as on the command line: ("min-area", "20"), ("each", "true"). */
TAUT_API bool taut_job_set(TautJob *job, const char *option, const char *value, GError **error);

/* As it was set, and valid until it is set again. NULL if there is no such option. */
TAUT_API const char *taut_job_get(const TautJob *job, const char *option);

/* How many threads one run may use: 1 at first, and 0 for one a processor. It changes no result,
 * and progress is still reported from the caller's thread alone. */
TAUT_API void taut_job_set_threads(TautJob *job, size_t count);

/* The result keeps what it needs of the region, so the caller may let go of region and job. */
TAUT_API TautResult *taut_job_run(const TautJob *job, TautRegion *region,
                                  const TautProgress *progress, GError **error);

/* The same for one input or, with "overlay", for up to TAUT_MAX_OPERANDS. */
TAUT_API TautResult *taut_job_run_inputs(const TautJob *job, TautInput *const *inputs, size_t count,
                                         const TautProgress *progress, GError **error);

/* ---- Pictures ---- */

typedef enum {
    TAUT_SAMPLE_UINT8,
    TAUT_SAMPLE_UINT16,
    TAUT_SAMPLE_INT32, /* one channel, as a rule of labels */
} TautSampleType;

/* Pixels of gray or RGB, then alpha if the channels are 2 or 4, in the processor's byte order. */
typedef struct {
    const void *samples;
    TautSampleType type;
    int32_t width, height, n_channels;
    size_t stride; /* bytes from row to row */
} TautPicture;

/* Reads it as the command reads an image, by the job's "threshold", "invert", "channel",
 * "background", "labels", "ignore", "auto" and "connectivity". Those apply only here. */
TAUT_API TautInput *taut_input_new_from_picture(const TautPicture *picture, const TautJob *job,
                                                const TautProgress *progress, GError **error);

/* What "auto" chose, or why the picture may not be meant as it was read. NULL past the last. */
TAUT_API const char *taut_input_get_note(const TautInput *input, size_t index);

/* ---- Results ---- */

/* Pixels are convex when the hull of their centres holds no other pixel centre. No pixels at all
 * are convex too. */
typedef struct {
    bool convex;
    uint64_t pixels, islands, holes;
    uint64_t missing; /* the other centres in the hull */
    double depth;     /* the greatest distance from one of them to the hull's boundary */
} TautVerdict;

/* A closed polygon. One vertex is a point, and two are a segment, measured there and back. */
typedef struct {
    size_t n_vertices;
    double length;
    uint32_t island;
    bool hole;
} TautPolygon;

typedef struct {
    double x, y;
} TautVertex;

/* A closed spline of cubic Bézier segments, one from each anchor to the next. */
typedef struct {
    size_t n_anchors;
    const TautVertex *points; /* anchor, handle, handle, anchor, ...: 3 for each anchor */
    const bool *is_corner;    /* for each anchor; at all others the spline is smooth */
    uint32_t island;
    bool hole;
} TautCurve;

/* `angle` is its tilt in degrees, counterclockwise on the screen: over -45, and at most 45. `width`
 * is the side that is tilted so from the x axis. */
typedef struct {
    TautVertex centre;
    double width, height, angle;
} TautRectangle;

typedef struct {
    TautVertex centre;
    double radius;
} TautCircle;

TAUT_API void taut_result_free(TautResult *result);
TAUT_API TautResultKind taut_result_get_kind(const TautResult *result);

/* One sentence without a full stop, to be freed with g_free(). */
TAUT_API char *taut_result_describe(const TautResult *result);

/* After "hull" or "outer-hull": the chains that got a last step, which "open" would leave off. */
TAUT_API size_t taut_result_count_completed_chains(const TautResult *result);

/* False if the objects have no labels, or there is no such object. */
TAUT_API bool taut_result_get_label(const TautResult *result, size_t island, int64_t *label);

/* The objects that "min-area" and "drop-border" left out. "straighten" adds dust to the first, and
 * the scanner's own edges to the second. */
typedef struct {
    size_t small, at_border;
} TautDropped;

TAUT_API TautDropped taut_result_count_dropped(const TautResult *result);

/* After "measure" with "scale": the unit of its lengths. Else NULL. */
TAUT_API const char *taut_result_get_unit(const TautResult *result);

/* The verdict on everything for island 0 and, after a job with "each" or labels, on one island from
 * 1 on. NULL if there is no such verdict. Owned by the result. */
TAUT_API const TautVerdict *taut_result_get_verdict(const TautResult *result, size_t island);

/* NULL unless the operation gives contours. Owned by the result. The outer hull of a path may have
 * spurs without area, and faces share edges: neither is fit to be the input of another job. */
TAUT_API TautRegion *taut_result_get_contours(const TautResult *result);

/* After "overlay" with op "faces", each island of the contours is a face. Bit i of this is set if
 * input i covers it. */
TAUT_API uint32_t taut_result_get_cover(const TautResult *result, size_t island);

/* After "measure": one column, by its JSON key, for an island from 1 on. Counts are exact, and a
 * boolean is 0 or 1. NAN if there is no such column or island, or if it is a length that pixels
 * which are not square leave undefined. */
TAUT_API double taut_result_get_measurement(const TautResult *result, size_t island,
                                            const char *column);

/* After "check", the polygons are the hulls of whatever is not convex. Those of photos are their
 * rectangles. */
TAUT_API size_t taut_result_count_polygons(const TautResult *result);
TAUT_API TautPolygon taut_result_get_polygon(const TautResult *result, size_t index);
TAUT_API TautVertex taut_result_get_vertex(const TautResult *result, size_t polygon, size_t index);

/* After "min-polygon": the same vertex exactly, as "p/q p/q", to be freed with g_free(). NULL after
 * any other operation. */
TAUT_API char *taut_result_get_exact_vertex(const TautResult *result, size_t polygon, size_t index);

/* After "curves": one for each contour, with arrays that the result owns. The handles of a straight
 * segment lie on its anchors. */
TAUT_API size_t taut_result_count_curves(const TautResult *result);
TAUT_API TautCurve taut_result_get_curve(const TautResult *result, size_t index);

/* The pixel centres that "tolerance" has let fall on the wrong side of a curve or a polygon. */
TAUT_API size_t taut_result_count_wrong_pixels(const TautResult *result);

/* The curves on which the work limit ended the search. They keep every promise, but have more
 * anchors and corners than they need; a greater "effort" goes on. */
TAUT_API size_t taut_result_count_unfinished_curves(const TautResult *result);

/* After "enclose", the polygons come one for each object. This is the area of one. */
TAUT_API double taut_result_get_area(const TautResult *result, size_t polygon);

/* With "pieces": the convex pieces of a polygon, as vertices that the result owns. */
TAUT_API size_t taut_result_count_convex_pieces(const TautResult *result, size_t polygon);
TAUT_API const TautVertex *taut_result_get_convex_piece(const TautResult *result, size_t polygon,
                                                        size_t index, size_t *n_vertices);

/* For an island from 1 on, after "enclose" with that shape. False if there is no such thing.
 *
 * "split" with "straighten" gives rectangles too, whose sides are whole numbers: the size of the
 * upright picture, after "inset". */
TAUT_API bool taut_result_get_rectangle(const TautResult *result, size_t island,
                                        TautRectangle *rectangle);
TAUT_API bool taut_result_get_circle(const TautResult *result, size_t island, TautCircle *circle);

/* Where a point of the upright rectangle lies in the picture. (0, 0) is its top left corner, and
 * (width, height) its bottom right. */
TAUT_API TautVertex taut_rectangle_locate(const TautRectangle *rectangle, double x, double y);

/* A new bitmap, just large enough, of the pixels that the result stands for: the missing ones,
 * those inside its contours or curves, those whose centres lie in or on a hull or an enclosing
 * shape, or else the region's own. */
TAUT_API TautBitmap *taut_result_to_bitmap(const TautResult *result, GError **error);

/* ---- Formats: results as text, the same in every locale but for the sentences ---- */

typedef struct TautFormat TautFormat;

/* NULL past the last. Among them are "text", "json", "csv", "svg", "geojson", "fc", "coco" and
 * "yolo". */
TAUT_API const TautFormat *taut_format_at(size_t index);
TAUT_API const TautFormat *taut_format_find(const char *name, GError **error);
TAUT_API const char *taut_format_get_name(const TautFormat *format);

/* Whether the results of one job can follow each other in one file. */
TAUT_API bool taut_format_holds_many(const TautFormat *format);

/* What goes before the first result of a file: the heading of a CSV, and for most nothing. */
TAUT_API void taut_format_write_heading(const TautFormat *format, FILE *stream,
                                        const TautResult *result);

/* `file` names the input. `canvas` is the extent of a picture; if it is empty, the box round the
 * inputs is. A refusal comes before anything is written. Write errors stay on the stream, for
 * ferror() and fclose() to find. */
TAUT_API bool taut_format_write(const TautFormat *format, FILE *stream, const TautResult *result,
                                const char *file, TautBox canvas, GError **error);

/* ---- Data sets: the objects of many pictures with their classes, as "coco" or "yolo" ----
 * taut_format_write() gives such a set of one picture, with each label as its class. */

typedef struct TautDataSet TautDataSet;

/* `classes` and `one_class` are spelled as the command's --classes and --class, or are NULL. */
TAUT_API TautDataSet *taut_data_set_new(const TautFormat *format, const char *classes,
                                        const char *one_class, GError **error);
TAUT_API void taut_data_set_free(TautDataSet *set);

/* As taut_format_write(), but an empty `canvas` stands for the input's own picture. For "coco" the
 * stream is the same each time, and for "yolo" it is that of the picture's own file. After a
 * refusal the set can go on. */
TAUT_API bool taut_data_set_add(TautDataSet *set, FILE *stream, const TautResult *result,
                                const char *file, TautBox canvas, GError **error);

/* Ends a "coco" file. For "yolo" it writes nothing. */
TAUT_API void taut_data_set_finish(const TautDataSet *set, FILE *stream);

/* ---- Words ----
 * `least` is the smallest letter, and the others follow it counterclockwise: '3' stands for the
 * order 3 < 0 < 1 < 2. */

/* A Lyndon word of `length` letters, `power` times over. */
typedef struct {
    size_t length, power;
} TautFactor;

/* The first factor of the Lyndon factorization, in time linear in length * power. The empty word
 * gives {0, 0}. */
TAUT_API TautFactor taut_word_first_lyndon_factor(const char *word, size_t length, char least);

/* Whether the word is a primitive Christoffel word on `least` and the letter after it. */
TAUT_API bool taut_word_is_christoffel(const char *word, size_t length, char least);

/* Writes the Christoffel word in which `least` occurs `run` times and the letter after it `rise`
 * times: run + rise letters, without a NUL. It is primitive if the two are coprime. */
TAUT_API void taut_word_write_christoffel(char *word, size_t run, size_t rise, char least);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautBitmap, taut_bitmap_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautRegion, taut_region_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautInput, taut_input_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautJob, taut_job_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautResult, taut_result_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautDataSet, taut_data_set_free)

G_END_DECLS

#endif
