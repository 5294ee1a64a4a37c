/* Erasing and opening, a word at a time. */
#include "photos/stencil.h"

bool taut_stencil_erase_run(TautBitmap *bitmap, TautRun run)
{
    const TautBox box =
        taut_box_intersection(bitmap->box, (TautBox){run.left, run.y, run.right - run.left, 1});
    if (taut_box_is_empty(box))
        return false;
    uint64_t *row = bitmap->words + taut_bitmap_row_start(bitmap, box.y - bitmap->box.y);
    uint64_t erased = 0;
    for (int32_t x = box.x - bitmap->box.x, end = x + box.width, count; x < end; x += count) {
        count = MIN(64 - x % 64, end - x);
        const uint64_t bits = UINT64_MAX >> (64 - count) << x % 64;
        erased |= row[x / 64] & bits;
        row[x / 64] &= ~bits;
    }
    return erased != 0;
}

bool taut_stencil_erase(TautBitmap *bitmap, const TautFrame *frame, int32_t scale)
{
    TautVertex normals[4];
    for (size_t k = 0; k < 4; k++)
        normals[k] = taut_frame_normal(frame, k);
    bool erased = false;
    for (int32_t y = bitmap->box.y; y < bitmap->box.y + bitmap->box.height; y++) {
        double left = bitmap->box.x, right = left + bitmap->box.width;
        for (size_t k = 0; k < 4; k++) {
            const double room = frame->reach[k] / scale - normals[k].y * (y + 0.5);
            if (normals[k].x > 0)
                right = fmin(right, room / normals[k].x);
            else if (normals[k].x < 0)
                left = fmax(left, room / normals[k].x);
            else if (room < 0)
                right = -INFINITY;
        }
        if (left < right)
            erased |= taut_stencil_erase_run(
                bitmap, (TautRun){y, (int32_t)ceil(left - 0.5), (int32_t)floor(right + 0.5)});
    }
    return erased;
}

/* Each cell takes in its neighbour on the right and below if it shrinks, else on the left and
 * above. The blank frame of a bitmap stays blank, as growing only gives back what was there. */
static void shrink(TautBitmap *bitmap)
{
    const size_t first = taut_bitmap_row_start(bitmap, 0);
    const size_t end = taut_bitmap_row_start(bitmap, bitmap->box.height);
    uint64_t *words = bitmap->words;
    for (size_t i = first; i < end; i++)
        words[i] &= words[i] >> 1 | words[i + 1] << 63;
    for (size_t i = first; i < end; i++)
        words[i] &= words[i + bitmap->stride];
}

static void grow(TautBitmap *bitmap)
{
    const size_t first = taut_bitmap_row_start(bitmap, 0);
    const size_t end = taut_bitmap_row_start(bitmap, bitmap->box.height);
    uint64_t *words = bitmap->words;
    for (size_t i = end; i-- > first;)
        words[i] |= words[i] << 1 | words[i - 1] >> 63;
    for (size_t i = end; i-- > first;)
        words[i] |= words[i - bitmap->stride];
}

void taut_stencil_open(TautBitmap *bitmap, int32_t radius)
{
    for (int32_t i = 0; i < 2 * radius; i++)
        shrink(bitmap);
    for (int32_t i = 0; i < 2 * radius; i++)
        grow(bitmap);
}
