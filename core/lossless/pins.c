/* Reads the runs of a contour for what is meant: square corners, level sides, the picture's edge.
 */
#include "lossless/pins.h"

enum {
    LONG_RUN = 8, /* no accident of a small curve */
    MIDDLE = TAUT_PIN_WINDOW / 2,
};

size_t taut_contour_count_run(const TautContour *contour, size_t step)
{
    size_t end = step + 1;
    while (end < contour->length && contour->word[end] == contour->word[step])
        end++;
    return end - step;
}

bool taut_contour_is_rectangle(const TautContour *contour)
{
    size_t step = 0;
    for (int32_t side = 0; side < 4 && step < contour->length; side++)
        step += taut_contour_count_run(contour, step);
    return step == contour->length;
}

static void shift_window(TautPinWalk *walk)
{
    const TautContour *contour = walk->sleeve->contour;
    for (size_t i = 1; i < TAUT_PIN_WINDOW; i++)
        walk->runs[i - 1] = walk->runs[i];
    if (walk->next_step == contour->length && walk->sleeve->is_open) {
        walk->runs[TAUT_PIN_WINDOW - 1] = (TautStraight){0};
        return;
    }
    const size_t step = walk->next_step < contour->length ? walk->next_step : 0;
    const size_t length = taut_contour_count_run(contour, step);
    walk->runs[TAUT_PIN_WINDOW - 1] = (TautStraight){length, contour->word[step]};
    walk->next_step = step + length;
}

/* A contour starts at a turn, so no run wraps round. */
TautPinWalk taut_pins_begin(const TautSleeve *sleeve, TautPinRule rule)
{
    const TautContour *contour = sleeve->contour;
    TautPinWalk walk = {sleeve, rule, .cell = taut_cell_first(contour),
                        .next_step = contour->length};
    if (!sleeve->is_open && taut_contour_is_rectangle(contour))
        walk.rule.kind = TAUT_PIN_ALL;
    for (size_t n_runs = 0; !sleeve->is_open && n_runs < MIDDLE; n_runs++) {
        const char letter = contour->word[--walk.next_step];
        while (contour->word[walk.next_step - 1] == letter)
            walk.next_step--;
    }
    if (sleeve->is_open)
        walk.next_step = 0;
    for (size_t i = sleeve->is_open ? MIDDLE : 0; i < TAUT_PIN_WINDOW; i++)
        shift_window(&walk);
    return walk;
}

/* The run that follows a single step on, as on a slope or a curve; 0 if there is none. `side` is 1
 * or -1. */
static size_t measure_next_stair(const TautStraight *run, ptrdiff_t side)
{
    return run[side].length == 1 && run[2 * side].letter == run->letter ? run[2 * side].length : 0;
}

/* A long run is a side, unless it is one stair among like ones. A short one is if it has square
 * ends: on a smooth shape, a run of several steps lies between single ones. */
static bool is_level(const TautStraight *run)
{
    if (run->length < LONG_RUN)
        return run->length >= 3 && run[-1].length >= 2 && run[1].length >= 2;
    return 2 * MAX(measure_next_stair(run, -1), measure_next_stair(run, 1)) < run->length;
}

/* A side that goes on as a curve bends before its run ends, where the slope of the next stair meets
 * it. */
static size_t find_setback(const TautStraight *run, ptrdiff_t side)
{
    return run->length < LONG_RUN ? 0 : (measure_next_stair(run, side) + 1) / 2;
}

static bool is_pinned(const TautPinWalk *walk)
{
    const TautStraight *after = &walk->runs[MIDDLE], *before = after - 1;
    if (walk->rule.kind == TAUT_PIN_ALL || (walk->sleeve->is_open && walk->cell.step == 0))
        return true;
    if (walk->rule.kind == TAUT_PIN_SQUARE)
        return MIN(before->length, after->length) >= LONG_RUN;
    return taut_box_has_on_edge(walk->rule.picture, taut_cell_pixel_corner(walk->cell)) ||
           (is_level(before) && find_setback(before, 1) == 0) ||
           (is_level(after) && find_setback(after, -1) == 0);
}

static TautCell go_along(const TautContour *contour, TautCell cell, size_t n_steps)
{
    return (TautCell){cell.step + n_steps,
                      taut_fine_move(cell.corner, taut_cell_way_out(contour, cell),
                                     (int64_t)n_steps * TAUT_FINE_PIXEL)};
}

/* At a corner contact the corner lies on the wall between two cells: only one may have it. */
static TautStation pin_on_corner(const TautPinWalk *walk)
{
    const TautCell cell = walk->cell;
    TautStation pin = walk->rule.is_trial || taut_corners_claim(walk->sleeve->corners,
                                                                taut_cell_pixel_corner(cell))
                          ? (TautStation){cell.corner, .cell = cell}
                          : taut_station_beside_corner(walk->sleeve->contour, cell);
    pin.is_pinned = true;
    return pin;
}

/* Finds the pins of the next run, the last first. */
static void read_run(TautPinWalk *walk)
{
    const TautContour *contour = walk->sleeve->contour;
    const TautStraight *run = &walk->runs[MIDDLE];
    for (ptrdiff_t side = 1; side >= -1 && walk->rule.kind == TAUT_PIN_MEANT && is_level(run);
         side -= 2) {
        const size_t setback = find_setback(run, side);
        const TautCell cell =
            go_along(contour, walk->cell, side > 0 ? run->length - setback : setback);
        if (setback > 0)
            walk->pins[walk->n_pins++] = (TautStation){cell.corner, cell, true};
    }
    if (is_pinned(walk))
        walk->pins[walk->n_pins++] = pin_on_corner(walk);
    walk->cell = go_along(contour, walk->cell, run->length);
    shift_window(walk);
}

bool taut_pins_next(TautPinWalk *walk, TautStation *pin)
{
    while (walk->n_pins == 0 && walk->cell.step < walk->sleeve->contour->length)
        read_run(walk);
    if (walk->n_pins == 0)
        return false;
    *pin = walk->pins[--walk->n_pins];
    return true;
}
