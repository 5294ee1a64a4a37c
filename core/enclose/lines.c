/* Lists of lines. */
#include "enclose/lines.h"

#include <stdlib.h>

/* In sizes of the object. No turn that is worth taking lies farther off. */
static const double longest_reach = 3;

bool taut_lines_append(TautLines *lines, TautLine line, GError **error)
{
    TautLine *items =
        taut_grow(lines->items, &lines->capacity, lines->count + 1, sizeof *items, error);
    if (!items)
        return false;
    lines->items = items;
    items[lines->count++] = line;
    return true;
}

bool taut_lines_add(TautLines *lines, const TautGround *ground, size_t corner, TautVertex way,
                    TautVertex middle, GError **error)
{
    const TautRim *rim = ground->rim;
    const double unit = taut_ways_dot(way, way);
    if (unit <= 0)
        return true;
    const TautVertex at = rim->corners[corner];
    const double reach = longest_reach * ground->size / sqrt(unit);
    TautLine line = {corner,
                     at,
                     way,
                     -reach,
                     reach,
                     taut_ways_dot(taut_way(at, middle), way) / unit,
                     .swept = rim->swept[corner]};
    taut_rim_cast(rim, corner, way, &line.back, &line.ahead);
    return line.middle <= line.back || line.middle >= line.ahead ||
           taut_lines_append(lines, line, error);
}

static int compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

/* No two that differ are equal, so the order is the same with any qsort(). */
static int compare_lines(const void *one, const void *other)
{
    const TautLine *a = one, *b = other;
    if (a->corner != b->corner)
        return a->corner < b->corner ? -1 : 1;
    /* Of two on one corner, the one that arrives there has its middle before it. */
    int order = compare_numbers(a->middle, b->middle);
    order = order ? order : compare_numbers(a->way.x, b->way.x);
    order = order ? order : compare_numbers(a->way.y, b->way.y);
    return order ? order : b->is_held - a->is_held;
}

bool taut_lines_coincide(const TautLine *a, const TautLine *b)
{
    return a->corner == b->corner && !islessgreater(taut_ways_cross(a->way, b->way), 0);
}

TautLine *taut_lines_seek(const TautLines *lines, size_t corner)
{
    size_t first = 0;
    for (size_t end = lines->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (lines->items[middle].corner < corner)
            first = middle + 1;
        else
            end = middle;
    }
    return lines->items + first;
}

void taut_lines_sort(TautLines *lines)
{
    qsort(lines->items, lines->count, sizeof *lines->items, compare_lines);
    size_t count = 0;
    for (size_t i = 0; i < lines->count; i++) {
        TautLine line = lines->items[i];
        line.is_held = count > 0 && lines->items[count - 1].is_held;
        if (count == 0 || compare_lines(&lines->items[count - 1], &line) != 0)
            lines->items[count++] = lines->items[i];
    }
    lines->count = count;
}

void taut_lines_clear(TautLines *lines)
{
    g_free(lines->items);
    *lines = (TautLines){0};
}
