/* Cuts a shrunk hull into slabs, and counts the pixels of each in closed form. */
#include "convex/slabs.h"

/* The sum of a bound's reaches in some rows, by Euclid's algorithm: take the whole parts out of
 * slope and offset, and count the points under what is left of the line by columns instead. The
 * line stays within the hull in these rows, so no term outgrows the hull's box. */
static int64_t sum_reaches(const TautBound *bound, int64_t top, int64_t n_rows)
{
    int64_t slope = bound->slope;
    int64_t offset = bound->offset + slope * top;
    int64_t width = bound->width;
    int64_t sum = 0;
    while (n_rows > 0 && width > 0) {
        const int64_t whole_slope = taut_floor_divide(slope, width);
        const int64_t whole_offset = taut_floor_divide(offset, width);
        sum += whole_slope * (n_rows * (n_rows - 1) / 2) + whole_offset * n_rows;

        const int64_t rest = slope - whole_slope * width;
        const int64_t far_end = rest * n_rows + offset - whole_offset * width;
        n_rows = far_end / width;
        offset = far_end % width;
        slope = width;
        width = rest;
    }
    return sum;
}

static int64_t count_down_to(const TautSlab *slab, int64_t y)
{
    const int64_t n_rows = CLAMP(y, slab->top, slab->end) - slab->top;
    return slab->pixels_above + n_rows + sum_reaches(slab->left, slab->top, n_rows) +
           sum_reaches(slab->right, slab->top, n_rows);
}

/* Drops the rows in which the bounds have crossed, as they would count for less than nothing. */
static void trim_crossed_rows(TautSlab *slab)
{
    const TautBound *left = slab->left;
    const TautBound *right = slab->right;
    /* In proportion to the room between the bounds in the top row, and to what each row adds. */
    const int64_t opening = left->slope * right->width + right->slope * left->width;
    const TautWide room = (TautWide)left->offset * right->width +
                          (TautWide)right->offset * left->width + (TautWide)opening * slab->top;
    const int64_t n_rows = slab->end - slab->top;
    if (room < 0 && opening <= 0)
        slab->end = slab->top;
    else if (room < 0)
        slab->top += (int64_t)MIN((opening - 1 - room) / opening, n_rows);
    else if (opening < 0)
        slab->end = slab->top + (int64_t)MIN(room / -opening + 1, n_rows);
}

static int64_t end_of_rule(TautBounds side, const TautBound *bound, int64_t latest)
{
    return bound + 1 < side.bounds + side.count ? MIN(bound[1].first_row, latest) : latest;
}

void taut_slabs_cut(TautSlabs *slabs, const TautShrunkHull *shrunk)
{
    *slabs = (TautSlabs){.items = slabs->items};
    const TautBound *left = shrunk->left.bounds;
    const TautBound *right = shrunk->right.bounds;
    for (int64_t y = shrunk->top; y <= shrunk->bottom;) {
        left = taut_bounds_seek(shrunk->left, left, y);
        right = taut_bounds_seek(shrunk->right, right, y);
        const int64_t left_end = end_of_rule(shrunk->left, left, shrunk->bottom + 1);
        TautSlab slab = {left, right, y, end_of_rule(shrunk->right, right, left_end),
                         slabs->n_pixels};
        y = slab.end;
        trim_crossed_rows(&slab);
        if (slab.top < slab.end) {
            slabs->items[slabs->count++] = slab;
            slabs->n_pixels = count_down_to(&slab, slab.end);
        }
    }
}

const TautSlab *taut_slabs_find(const TautSlabs *slabs, int64_t y)
{
    size_t low = 0;
    for (size_t high = slabs->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(slabs->items[middle].top <= y ? &low : &high) = middle;
    }
    return &slabs->items[low];
}

int64_t taut_slabs_count_above(const TautSlabs *slabs, int64_t y)
{
    return count_down_to(taut_slabs_find(slabs, y), y);
}
