#include "operations/input.h"

#include <math.h>

TautInput *taut_input_new(int32_t connectivity)
{
    TautInput *input = g_atomic_rc_box_new0(TautInput);
    input->region = taut_region_new();
    input->connectivity = connectivity;
    return input;
}

TautInput *taut_input_new_from_region(TautRegion *region, int32_t connectivity)
{
    TautInput *input = g_atomic_rc_box_new0(TautInput);
    input->region = taut_region_ref(region);
    input->connectivity = connectivity;
    return input;
}

TautInput *taut_input_ref(TautInput *input)
{
    return g_atomic_rc_box_acquire(input);
}

static void clear_input(void *data)
{
    TautInput *input = data;
    taut_region_unref(input->region);
    g_clear_error(&input->not_outline);
    for (size_t i = 0; i < input->paths.count; i++)
        g_free((char *)input->paths.items[i].word);
    g_free(input->paths.items);
}

void taut_input_unref(TautInput *input)
{
    if (input)
        g_atomic_rc_box_release_full(input, clear_input);
}

char *taut_input_add_path(TautInput *input, TautPoint start, size_t length, size_t line,
                          GError **error)
{
    TautChains *paths = &input->paths;
    if (!taut_check_steps(length, error))
        return NULL;
    TautChain *items =
        taut_grow(paths->items, &paths->capacity, paths->count + 1, sizeof *items, error);
    if (!items)
        return NULL;
    paths->items = items;
    char *word = taut_allocate(length + 1, 1, error);
    if (word)
        items[paths->count++] = (TautChain){start, word, length, line};
    return word;
}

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

bool taut_input_add_polyline(TautInput *input, const TautVertex *vertices, size_t count,
                             bool closed, GError **error)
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
    char *word = taut_input_add_path(input, nearest_corner(vertices[0]), length,
                                     input->paths.count + 1, error);
    for (size_t i = 0; word && i < n_segments; i++) {
        word = write_segment(word, nearest_corner(vertices[i]),
                             nearest_corner(vertices[(i + 1) % count]));
    }
    return word != NULL;
}

TautBox taut_input_get_box(const TautInput *input)
{
    if (input->region->n_contours > 0 || input->paths.count == 0)
        return taut_shape_get_box(taut_region_whole(input->region));
    TautPoint least = input->paths.items[0].start;
    TautPoint greatest = least;
    for (size_t i = 0; i < input->paths.count; i++) {
        const TautChain path = input->paths.items[i];
        TautPoint at = path.start;
        for (size_t step = 0;; at = taut_point_step(at, path.word[step++])) {
            least = (TautPoint){MIN(least.x, at.x), MIN(least.y, at.y)};
            greatest = (TautPoint){MAX(greatest.x, at.x), MAX(greatest.y, at.y)};
            if (step == path.length)
                break;
        }
    }
    return (TautBox){least.x, least.y, MAX(greatest.x - least.x, 1), MAX(greatest.y - least.y, 1)};
}
