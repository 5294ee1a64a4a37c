/* Numbers objects as a person reads them: row by row, and from left to right. */
#include "objects/objects.h"

/* The sums of the tops and the bottoms of the boxes in a row. */
typedef struct {
    int64_t count, tops, bottoms;
} Row;

/* All is `count` times its size, so that the means are whole numbers. */
static bool belongs_to_row(TautBox box, Row row)
{
    const int64_t top = box.y * row.count;
    const int64_t bottom = ((int64_t)box.y + box.height) * row.count;
    const int64_t shared = MIN(bottom, row.bottoms) - MAX(top, row.tops);
    return 2 * shared >= MIN(bottom - top, row.bottoms - row.tops);
}

/* The ranks come by height, and leave with their row and their place in it as the key. */
static void find_rows(TautRank *ranks, const TautBox *boxes, size_t count)
{
    Row row = {0};
    int32_t number = 0;
    for (size_t i = 0; i < count; i++) {
        const TautBox box = boxes[ranks[i].item];
        if (!belongs_to_row(box, row)) {
            row = (Row){0};
            number++;
        }
        row = (Row){row.count + 1, row.tops + box.y, row.bottoms + box.y + box.height};
        ranks[i].key = taut_rank_key(number, 2 * box.x + box.width);
    }
}

bool taut_boxes_rank_by_rows(const TautBox *boxes, TautRank *ranks, size_t count, TautPace *pace,
                             GError **error)
{
    for (size_t i = 0; i < count; i++)
        ranks[i] = (TautRank){taut_rank_key(0, 2 * boxes[i].y + boxes[i].height), i};
    if (!taut_ranks_sort(ranks, count, pace, error))
        return false;
    find_rows(ranks, boxes, count);
    return taut_ranks_sort(ranks, count, pace, error);
}

TautRegion *taut_objects_order_by_rows(TautRegion *region, TautPace *pace, GError **error)
{
    const size_t count = taut_region_count_islands(region);
    g_autofree TautBox *boxes = taut_allocate(count, sizeof *boxes, error);
    g_autofree TautRank *ranks = boxes ? taut_allocate(count, sizeof *ranks, error) : NULL;
    if (!ranks)
        return NULL;
    for (TautShape object = {.region = region}; taut_shape_next_island(&object);) {
        const size_t i = taut_shape_first_island(object) - 1;
        if (!taut_shape_find_box(object, &boxes[i], pace, error))
            return NULL;
    }
    if (!taut_boxes_rank_by_rows(boxes, ranks, count, pace, error))
        return NULL;

    g_autoptr(TautRegion) ordered = taut_region_new_like(region);
    ordered->n_pixels = region->n_pixels;
    for (size_t i = 0; i < count; i++) {
        if (!taut_region_add_shape(ordered, taut_region_island(region, ranks[i].item + 1), false,
                                   pace, error) ||
            !taut_pace_item(pace, i, count, error))
            return NULL;
    }
    return g_steal_pointer(&ordered);
}
