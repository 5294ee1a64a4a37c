/* A region as the core sees it: how one is built, and shapes, which are some of its islands. */
#pragma once

#include "base/lattice.h"
#include "base/pace.h"
#include "taut-host.h"

enum {
    TAUT_SPARE_LETTERS = 32, /* after those reserved, so that a builder may write whole blocks */
};

typedef struct {
    TautPoint start;
    uint32_t word_end; /* in the region's letters, past the NUL; the next word starts there */
    uint32_t island : 31;
    uint32_t hole : 1;
} TautStoredContour;

typedef struct {
    int64_t value;
    uint32_t colour; /* that the picture showed it in, as 0xRRGGBB */
} TautLabel;

/* All the words share one block, so a contour costs no allocation. */
struct TautRegion {
    gatomicrefcount references;
    TautStoredContour *contours;
    size_t n_contours, contours_capacity;
    char *letters;
    size_t n_letters, letters_capacity;
    uint64_t n_pixels;
    size_t n_holes;
    int32_t connectivity; /* that it was traced with; else 8 */
    TautBox canvas;       /* of the picture that it comes from; else empty */

    /* Objects with labels may share edges. */
    TautLabelKind label_kind;
    TautLabel *labels; /* one for each object, if there is a kind */
    size_t labels_capacity;
};

/* Some whole objects of a region, or whole islands of one object: its contours from `first` up to
 * but not including `end`. */
typedef struct {
    const TautRegion *region;
    size_t first, end;
} TautShape;

bool taut_check_steps(uint64_t n_steps, GError **error);
bool taut_check_connectivity(int32_t connectivity, GError **error);

/* A region is built by reserving room, then for each contour writing its word at
 * taut_region_next_word() and calling taut_region_add_contour(). The builder sets n_pixels. */
TautRegion *taut_region_new(void);
bool taut_region_reserve(TautRegion *region, size_t more_contours, uint64_t more_steps,
                         GError **error);
char *taut_region_next_word(TautRegion *region);

/* A hole belongs to the island added last. */
void taut_region_add_contour(TautRegion *region, TautPoint start, size_t length, bool hole);

/* Makes the outer contour added last another island of the object before it. */
void taut_region_join_last(TautRegion *region);

/* For the object added last. */
bool taut_region_set_label(TautRegion *region, TautLabel label, GError **error);

/* Without contours, but of the same picture, connectivity and kind of labels. */
TautRegion *taut_region_new_like(const TautRegion *model);

/* Reserves room and adds copies of the contours, with their labels. If it `joins`, the shape's
 * first object becomes a part of the region's last. */
bool taut_region_add_shape(TautRegion *region, TautShape shape, bool joins, TautPace *pace,
                           GError **error);

TautShape taut_region_whole(const TautRegion *region);
TautShape taut_region_island(const TautRegion *region, size_t island);

/* Walks the objects: start with (TautShape){.region = region} and stop at false. */
bool taut_shape_next_island(TautShape *island);

/* Walks the islands within a shape: start with an empty shape at its first contour. */
bool taut_shape_next_part(TautShape *part, TautShape whole);

/* The same as the first if `each` is set. If not, the only shape is the whole region, unless that
 * is empty. */
bool taut_shape_next(TautShape *shape, bool each);

static inline uint32_t taut_shape_first_island(TautShape shape)
{
    return shape.region->contours[shape.first].island;
}

size_t taut_shape_count_islands(TautShape shape);
size_t taut_shape_count_holes(TautShape shape);
size_t taut_shape_count_steps(TautShape shape);

/* Both walk the contours. */
uint64_t taut_shape_count_pixels(TautShape shape);
TautBox taut_shape_get_box(TautShape shape);

/* The same at a pace. */
bool taut_shape_sum_pixels(TautShape shape, uint64_t *n_pixels, TautPace *pace, GError **error);
bool taut_shape_find_box(TautShape shape, TautBox *box, TautPace *pace, GError **error);
