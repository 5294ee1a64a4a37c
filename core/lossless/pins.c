/* Reads the runs of a contour for what is meant: square corners, level sides, the picture's edge.
 */
#include "lossless/pins.h"

#include <string.h>

enum {
    LONG_RUN = 8,    /* no accident of a small curve */
    RUNS_BEHIND = 3, /* that bear on the pins of a run */
    RUNS_AHEAD = 2,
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

/* As many as there is room for, up to the end of the word. Where one ends is as good as random, so
 * this does without a branch. */
static void count_runs(TautPinWalk *walk)
{
    const char *word = walk->sleeve->contour->word;
    const size_t last = walk->sleeve->contour->length - 1;
    size_t step = walk->next_step > last ? 0 : walk->next_step, count = walk->n_runs;
    uint32_t length = 1;
    for (; step < last && count < TAUT_RUNS_AT_HAND; step++) {
        const bool goes_on = word[step + 1] == word[step];
        walk->runs[count].length = length;
        walk->runs[count].letter = word[step];
        count += !goes_on;
        length = length * goes_on + 1;
    }
    if (count < TAUT_RUNS_AT_HAND)
        walk->runs[count++] = (TautStraight){length, word[step++]};
    walk->n_runs = count;
    walk->next_step = step;
}

static void look_ahead(TautPinWalk *walk)
{
    while (walk->current + RUNS_AHEAD >= walk->n_runs) {
        if (walk->n_runs == TAUT_RUNS_AT_HAND) {
            const size_t n_spent = walk->current - RUNS_BEHIND;
            walk->n_runs -= n_spent;
            walk->current -= n_spent;
            memmove(walk->runs, walk->runs + n_spent, walk->n_runs * sizeof *walk->runs);
        }
        if (walk->sleeve->is_open && walk->next_step == walk->sleeve->contour->length)
            walk->runs[walk->n_runs++] = (TautStraight){0};
        else
            count_runs(walk);
    }
}

/* The run that follows a single step on, as on a slope or a curve; 0 if there is none. `side` is 1
 * or -1. */
static size_t measure_next_stair(const TautStraight *run, ptrdiff_t side)
{
    return run[side].length == 1 && run[2 * side].letter == run->letter ? run[2 * side].length : 0;
}

/* A long run is a side, unless it is one stair among like ones. A short one is if it has square
 * ends: on a smooth shape, a run of several steps lies between single ones. */
static inline bool is_level(const TautStraight *run)
{
    if (run->length < LONG_RUN)
        return MIN(run->length - 1, MIN(run[-1].length, run[1].length)) >= 2;
    return 2 * MAX(measure_next_stair(run, -1), measure_next_stair(run, 1)) < run->length;
}

/* A side that goes on as a curve bends before its run ends, where the slope of the next stair meets
 * it. */
static size_t find_setback(const TautStraight *run, ptrdiff_t side)
{
    return run->length < LONG_RUN ? 0 : (measure_next_stair(run, side) + 1) / 2;
}

/* A contour starts at a turn, so no run wraps round. */
void taut_pins_begin(TautPinWalk *walk, const TautSleeve *sleeve, TautPinRule rule)
{
    const TautContour *contour = sleeve->contour;
    walk->sleeve = sleeve;
    walk->rule = rule;
    walk->finder = (TautCornerFinder){.corners = sleeve->corners};
    if (!sleeve->is_open && taut_contour_is_rectangle(contour))
        walk->rule.kind = TAUT_PIN_ALL;
    walk->cell = taut_cell_first(contour);
    walk->n_runs = walk->current = RUNS_BEHIND;
    walk->next_step = walk->n_pins = 0;
    for (size_t i = RUNS_BEHIND, step = contour->length; i-- > 0;) {
        TautStraight run = {0, contour->word[step - 1]};
        for (; !sleeve->is_open && contour->word[step - 1] == run.letter; step--)
            run.length++;
        walk->runs[i] = run;
    }
    look_ahead(walk);
    walk->follows_level = !sleeve->is_open && is_level(&walk->runs[RUNS_BEHIND - 1]);
}

static bool is_pinned(const TautPinWalk *walk, bool starts_level)
{
    const TautStraight *after = &walk->runs[walk->current], *before = after - 1;
    if (walk->rule.kind == TAUT_PIN_ALL || (walk->sleeve->is_open && walk->cell.step == 0))
        return true;
    if (walk->rule.kind == TAUT_PIN_SQUARE)
        return MIN(before->length, after->length) >= LONG_RUN;
    return taut_box_has_on_edge(walk->rule.picture, taut_cell_pixel_corner(walk->cell)) ||
           (walk->follows_level && find_setback(before, 1) == 0) ||
           (starts_level && find_setback(after, -1) == 0);
}

static TautCell go_along(const TautContour *contour, TautCell cell, size_t n_steps)
{
    return (TautCell){cell.step + n_steps,
                      taut_fine_move(cell.corner, taut_cell_way_out(contour, cell),
                                     (int64_t)n_steps * TAUT_FINE_PIXEL)};
}

/* At a corner contact the corner lies on the wall between two cells: only one may have it. */
static TautStation pin_on_corner(TautPinWalk *walk)
{
    const TautCell cell = walk->cell;
    const bool is_junction = walk->sleeve->is_open && cell.step == 0;
    TautStation pin = is_junction || taut_corners_claim(walk->sleeve->corners, &walk->finder,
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
    const TautStraight *run = &walk->runs[walk->current];
    const bool starts_level = walk->rule.kind == TAUT_PIN_MEANT && is_level(run);
    for (ptrdiff_t side = 1; starts_level && side >= -1; side -= 2) {
        const size_t setback = find_setback(run, side);
        const TautCell cell =
            go_along(contour, walk->cell, side > 0 ? run->length - setback : setback);
        if (setback > 0)
            walk->pins[walk->n_pins++] = (TautStation){cell.corner, cell, true};
    }
    if (is_pinned(walk, starts_level))
        walk->pins[walk->n_pins++] = pin_on_corner(walk);
    walk->cell = go_along(contour, walk->cell, run->length);
    walk->follows_level = starts_level;
    walk->current++;
    look_ahead(walk);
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

bool taut_pins_keep_first_run(const TautSleeve *sleeve)
{
    TautPinWalk walk;
    taut_pins_begin(&walk, sleeve, (TautPinRule){.kind = TAUT_PIN_MEANT});
    walk.current++;
    look_ahead(&walk);
    const TautStraight *second = &walk.runs[walk.current];
    return second->length == 0 || is_level(second - 1) ||
           (is_level(second) && find_setback(second, -1) == 0);
}
