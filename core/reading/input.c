/* The life of an input, and what hosts may ask of one. */
#include "reading/input.h"

#include <string.h>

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
    input->canvas = region->canvas;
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
    taut_scan_unref(input->scan);
    g_clear_error(&input->not_outline);
    g_clear_pointer(&input->notes, g_ptr_array_unref);
    for (size_t i = 0; i < input->paths.count; i++)
        g_free((char *)input->paths.items[i].word);
    g_free(input->paths.items);
}

void taut_input_unref(TautInput *input)
{
    if (input)
        g_atomic_rc_box_release_full(input, clear_input);
}

char *taut_input_add_path(TautInput *input, TautChain chain, GError **error)
{
    TautChains *paths = &input->paths;
    if (!taut_check_steps(chain.length, error))
        return NULL;
    TautChain *items =
        taut_grow(paths->items, &paths->capacity, paths->count + 1, sizeof *items, error);
    if (!items)
        return NULL;
    paths->items = items;
    char *word = taut_allocate(chain.length + 1, 1, error);
    chain.word = word;
    if (word)
        items[paths->count++] = chain;
    return word;
}

void taut_input_enclose(TautInput *input)
{
    TautRegion *region =
        taut_region_new_from_chains(input->paths.items, input->paths.count, &input->not_outline);
    if (region) {
        taut_region_unref(input->region);
        input->region = region;
    }
}

size_t taut_input_count_completed(const TautInput *input)
{
    /* A single step and the way back cover the same ground. */
    size_t count = 0;
    for (size_t i = 0; i < input->paths.count; i++)
        count += input->paths.items[i].completed && input->paths.items[i].length > 2;
    return count;
}

TautInput *taut_input_reopen(TautInput *input, GError **error)
{
    if (taut_input_count_completed(input) == 0)
        return taut_input_ref(input);
    g_autoptr(TautInput) open = taut_input_new(input->connectivity);
    for (size_t i = 0; i < input->paths.count; i++) {
        TautChain chain = input->paths.items[i];
        chain.length -= chain.completed;
        chain.completed = false;
        char *word = taut_input_add_path(open, chain, error);
        if (!word)
            return NULL;
        memcpy(word, chain.word, chain.length);
    }
    return g_steal_pointer(&open);
}

const TautRegion *taut_input_get_region(const TautInput *input)
{
    return input->region;
}

bool taut_input_check_outline(const TautInput *input, GError **error)
{
    if (input->not_outline)
        g_propagate_error(error, g_error_copy(input->not_outline));
    return !input->not_outline;
}

size_t taut_input_count_paths(const TautInput *input)
{
    return taut_input_is_lines(input) ? input->paths.count : 0;
}

TautContour taut_input_get_path(const TautInput *input, size_t index)
{
    const TautChain path = input->paths.items[index];
    return (TautContour){path.start.x, path.start.y, path.word, path.length, 0, false};
}

bool taut_input_is_empty(const TautInput *input)
{
    return input->region->n_contours == 0 && input->paths.count == 0;
}

TautBox taut_input_get_box(const TautInput *input)
{
    if (!taut_input_is_lines(input))
        return taut_region_get_box(input->region);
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

TautBox taut_input_get_canvas(const TautInput *input)
{
    return input->canvas;
}

void taut_input_set_canvas(TautInput *input, TautBox canvas)
{
    input->canvas = canvas;
}

void taut_input_set_scale(TautInput *input, TautScale scale)
{
    input->scale = scale;
}

const char *taut_input_get_note(const TautInput *input, size_t index)
{
    return input->notes && index < input->notes->len ? input->notes->pdata[index] : NULL;
}
