#include "point-lists.h"

#include "definitions.h"
#include "raster/points.h"

GArray *list_new(const TautPoint *points, size_t count)
{
    return g_array_append_vals(g_array_new(false, false, sizeof *points), points, count);
}

GArray *list_of_grid(const Grid *grid)
{
    GArray *list = list_new(NULL, 0);
    FOR_PIXELS (x, y, grid->box) {
        if (grid_get(grid, x, y))
            list_add(list, x, y);
    }
    return list;
}

TautPoint *list_items(const GArray *list)
{
    return (TautPoint *)(void *)list->data;
}

void list_add(GArray *list, int x, int y)
{
    g_array_append_vals(list, &(TautPoint){x, y}, 1);
}

void list_shuffle(GArray *list, GRand *random)
{
    TautPoint *points = list_items(list);
    for (int i = 1; i < (int)list->len; i++) {
        const int other = g_rand_int_range(random, 0, i + 1);
        const TautPoint point = points[i];
        points[i] = points[other];
        points[other] = point;
    }
}

void list_shear(GArray *list, int across, int down)
{
    for (size_t i = 0; i < list->len; i++) {
        TautPoint *point = &list_items(list)[i];
        point->x += across * point->y;
        point->y += down * point->x;
    }
}

TautRegion *list_to_region(const GArray *list, int connectivity)
{
    g_autoptr(GError) error = NULL;
    TautRegion *region =
        taut_region_new_from_points(list_items(list), list->len, connectivity, &error);
    g_assert_no_error(error);
    return region;
}

GArray *list_fill_hull(const GArray *points)
{
    TautBox box = {0};
    for (size_t i = 0; i < points->len; i++) {
        const TautPoint point = list_items(points)[i];
        box = taut_box_union(box, (TautBox){point.x, point.y, 1, 1});
    }
    g_autoptr(GArray) hull = slow_hull_of_points(points);
    g_autoptr(Grid) filled = slow_fill(hull, box);
    return list_of_grid(filled);
}
