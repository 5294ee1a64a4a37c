/* Paths of Bézier strokes as input: the pixels that they enclose, or the lines themselves. */
#include "polygon/bezier.h"
#include "polygon/fill.h"
#include "reading/input.h"

#include <math.h>

static TautPoint nearest_corner(TautVertex vertex)
{
    return (TautPoint){(int32_t)floor(vertex.x + 0.5), (int32_t)floor(vertex.y + 0.5)};
}

/* Takes each step along the axis whose next half-way line the segment crosses first. */
static char *write_segment(char *word, TautPoint from, TautPoint to)
{
    const int64_t width = ABS((int64_t)to.x - from.x);
    const int64_t height = ABS((int64_t)to.y - from.y);
    for (int64_t x = 0, y = 0; x < width || y < height;) {
        const bool across = (2 * x + 1) * height < (2 * y + 1) * width;
        if (across)
            *word++ = to.x > from.x ? TAUT_RIGHT : TAUT_LEFT;
        else
            *word++ = to.y > from.y ? TAUT_DOWN : TAUT_UP;
        x += across;
        y += !across;
    }
    return word;
}

/* Adds the chain that follows a polyline most closely along pixel edges. */
static bool add_polyline(TautInput *input, const TautVertex *vertices, size_t count, bool closed,
                         GError **error)
{
    if (count == 0 || !taut_check_vertices(vertices, count, error))
        return count == 0;
    const size_t n_segments = closed ? count : count - 1;
    size_t length = 0;
    for (size_t i = 0; i < n_segments; i++) {
        const TautPoint from = nearest_corner(vertices[i]);
        const TautPoint to = nearest_corner(vertices[(i + 1) % count]);
        length += (size_t)ABS(to.x - from.x) + (size_t)ABS(to.y - from.y);
    }
    const TautChain chain = {nearest_corner(vertices[0]), .length = length,
                             .line = input->paths.count + 1};
    char *word = taut_input_add_path(input, chain, error);
    for (size_t i = 0; word && i < n_segments; i++) {
        word = write_segment(word, nearest_corner(vertices[i]),
                             nearest_corner(vertices[(i + 1) % count]));
    }
    return word != NULL;
}

TautInput *taut_input_new_from_strokes(const TautStroke *strokes, size_t count,
                                       int32_t connectivity, GError **error)
{
    g_autoptr(TautInput) input = taut_input_new(connectivity);
    for (size_t i = 0; i < count; i++) {
        g_auto(TautPolygons) line = {0};
        if (!taut_polygons_add_bezier(&line, strokes[i].numbers, strokes[i].n_anchors,
                                      strokes[i].closed, error) ||
            !add_polyline(input, line.vertices, line.n_vertices, strokes[i].closed, error))
            return NULL;
    }
    return g_steal_pointer(&input);
}

TautBitmap *taut_bitmap_new_from_strokes(const TautStroke *strokes, size_t count, GError **error)
{
    g_auto(TautRuns) runs = {0};
    for (size_t i = 0; i < count;) {
        g_auto(TautPolygons) polygons = {0};
        for (const size_t path = strokes[i].path; i < count && strokes[i].path == path; i++) {
            if (!taut_polygons_add_bezier_to_fill(&polygons, strokes[i].numbers,
                                                  strokes[i].n_anchors, strokes[i].closed, error))
                return NULL;
        }
        if (!taut_polygons_fill(&polygons, &runs, error))
            return NULL;
    }
    return taut_runs_to_bitmap(&runs, error);
}
