/* The draft is rounded as it will be printed, and judged in integers from there on. */
#include "curves/change.h"

#include "certify/contact.h"
#include "certify/crossings.h"

enum {
    USUAL_GRID = TAUT_SPOT_PIXEL / 1000,
    FINE_GRID = 10, /* for a long segment, which may have less room than the usual one */
};

typedef struct {
    TautJudge *judge;
    TautSpline *spline;
    const uint32_t *old; /* the segments that go */
    size_t n_old, count;
    bool is_whole;
    TautSegment segments[TAUT_MAX_KNOTS];
    bool holds; /* so far */
} Change;

/* ---- Rounding ---- */

static TautSpot add_rounded(TautSpot from, TautVector offset, int64_t grid)
{
    const double scale = (double)TAUT_SPOT_PIXEL / (double)grid;
    return (TautSpot){from.x + grid * (int64_t)floor(offset.x * scale + 0.5),
                      from.y + grid * (int64_t)floor(offset.y * scale + 0.5)};
}

/* What shares a coordinate with an end of the draft shares it exactly, on whichever grid. */
static TautSpot round_anchor(const TautWindow *window, const TautDraft *draft, int32_t index,
                             int64_t grid)
{
    const TautVector at = taut_draft_get(draft, index)->at;
    const TautSpot exact = add_rounded(taut_window_origin(window), at, 1);
    TautSpot spot = add_rounded(taut_window_origin(window), at, grid);
    for (int32_t end = 0; !draft->lap && end <= draft->count; end += draft->count) {
        const TautSpot held = add_rounded(taut_window_origin(window), draft->knots[end].at, 1);
        spot.x = exact.x == held.x ? held.x : spot.x;
        spot.y = exact.y == held.y ? held.y : spot.y;
    }
    return spot;
}

static TautSegment round_segment(const TautWindow *window, const TautDraft *draft, int32_t index,
                                 int64_t grid)
{
    const TautKnot *from = &draft->knots[index], *to = taut_draft_get(draft, index + 1);
    TautCubic cubic = taut_cubic_straight(round_anchor(window, draft, index, grid),
                                          round_anchor(window, draft, index + 1, grid));
    if (from->track == TAUT_TRACK_CURVE) {
        cubic.at[1] =
            add_rounded(cubic.at[0], taut_vector_scale(from->out, from->out_length), grid);
        cubic.at[2] = add_rounded(cubic.at[3], taut_vector_scale(to->in, -to->in_length), grid);
    }
    const TautSpline *spline = window->spline;
    const size_t step = spline->segments[window->segments[0]].step + (size_t)from->gate;
    const TautVector corner =
        taut_vector_move(taut_gate_middle(&window->gates, from->gate),
                         taut_vector_right(taut_gate_inward(&window->gates, from->gate)), 0.5);
    return (TautSegment){
        .cubic = cubic,
        .leave = from->out,
        .arrive = to->in,
        .misfit = from->misfit,
        .strain = from->strain,
        .step = (uint32_t)(step % spline->contour.length),
        .n_gates = (uint32_t)(taut_draft_gate(draft, index + 1) - from->gate),
        .corner = {window->origin.x + (int32_t)corner.x, window->origin.y + (int32_t)corner.y},
        .is_corner = from->is_corner,
    };
}

/* ---- Centres ---- */

static bool follow(Change *change, const TautCubic *cubic, GError **error)
{
    const TautCrossingsOutcome outcome =
        taut_crossings_add(&change->judge->crossings, cubic, error);
    change->holds = change->holds && outcome == TAUT_CROSSINGS_ADDED;
    return outcome != TAUT_CROSSINGS_FAILED;
}

/* Out along the old segments and back along the new: what that encloses changes sides. */
static bool follow_both(Change *change, GError **error)
{
    TautJudge *judge = change->judge;
    judge->crossings.count = judge->runs.count = 0;
    for (size_t i = 0; i < change->n_old; i++) {
        if (!follow(change, &change->spline->segments[change->old[i]].cubic, error))
            return false;
    }
    for (size_t i = change->count; change->holds && i-- > 0;) {
        const TautCubic backwards = taut_cubic_reverse(&change->segments[i].cubic);
        if (!follow(change, &backwards, error))
            return false;
    }
    return true;
}

/* Takes the pixels that the crossings enclose. */
static bool list_flipped(Change *change, GError **error)
{
    TautJudge *judge = change->judge;
    judge->runs.count = judge->flipped.count = 0;
    if (judge->crossings.count && !taut_crossings_to_runs(&judge->crossings, &judge->runs, error))
        return false;
    change->holds = judge->tolerance || judge->runs.count == 0;
    for (size_t i = 0; change->holds && i < judge->runs.count; i++) {
        const TautRun run = judge->runs.items[i];
        if (!taut_points_reserve(&judge->flipped, (size_t)(run.right - run.left), error))
            return false;
        for (int32_t x = run.left; x < run.right; x++)
            judge->flipped.items[judge->flipped.count++] = (TautPoint){x, run.y};
    }
    return true;
}

/* Leaves as flipped the centres that the new segments must answer for. */
static bool find_strays(Change *change, GError **error)
{
    TautJudge *judge = change->judge;
    const TautSpline *spline = change->spline;
    if (!follow_both(change, error))
        return false;
    for (size_t i = 0; change->holds && i < change->n_old; i++) {
        const TautSegment *old = &spline->segments[change->old[i]];
        for (uint32_t k = 0; k < old->n_strays; k++) {
            if (!taut_crossings_flip(&judge->crossings, spline->strays.items[old->first_stray + k],
                                     error))
                return false;
        }
    }
    return !change->holds || list_flipped(change, error);
}

/* Each segment takes those within the tolerance of it, and none may be left. */
static bool share_strays(Change *change, GError **error)
{
    TautJudge *judge = change->judge;
    TautPoints *strays = &change->spline->strays, *left = &judge->flipped;
    judge->n_strays_seen += left->count;
    change->holds = strays->count + left->count < UINT32_MAX;
    if (left->count && !taut_points_reserve(strays, left->count, error))
        return false;
    for (size_t i = 0; change->holds && i < left->count; i++) {
        if (!taut_field_may_flip(judge->field, change->spline->ring, left->items[i], &judge->near,
                                 &change->holds, error))
            return false;
    }
    for (size_t i = 0; change->holds && i < change->count; i++) {
        TautSegment *segment = &change->segments[i];
        segment->first_stray = (uint32_t)strays->count;
        for (size_t k = left->count; k-- > 0;) {
            if (taut_cubic_comes_within(&segment->cubic, taut_spot_of_centre(left->items[k]),
                                        judge->tolerance)) {
                strays->items[strays->count++] = left->items[k];
                left->items[k] = left->items[--left->count];
            }
        }
        segment->n_strays = (uint32_t)strays->count - segment->first_stray;
    }
    change->holds = change->holds && left->count == 0;
    return true;
}

/* ---- Contacts ---- */

static bool is_apart_from_new(const Change *change, size_t index)
{
    const TautCubic *cubic = &change->segments[index].cubic;
    for (size_t k = 0; k < index; k++) {
        const TautJoints joints = {k + 1 == index,
                                   change->is_whole && k == 0 && index + 1 == change->count};
        if (!taut_cubics_are_apart(&change->segments[k].cubic, cubic, joints))
            return false;
    }
    return taut_cubic_is_simple(cubic);
}

static bool is_apart_from_kept(const Change *change, size_t index, uint32_t other)
{
    const TautSegment *segments = change->spline->segments;
    bool goes = segments[other].is_replaced;
    for (size_t i = 0; !goes && i < change->n_old; i++)
        goes = change->old[i] == other;
    if (goes)
        return true;
    const TautJoints joints = {
        .first_leads = index == 0 && segments[other].next == change->old[0],
        .second_leads = index + 1 == change->count &&
                        segments[other].previous == change->old[change->n_old - 1],
    };
    return taut_cubics_are_apart(&segments[other].cubic, &change->segments[index].cubic, joints);
}

static bool check_contacts(Change *change, size_t index, GError **error)
{
    TautJudge *judge = change->judge;
    const TautEdge edge = {.cubic = change->segments[index].cubic, .ring = change->spline->ring};
    if (!taut_tiles_find(&change->spline->tiles, 0, &edge.cubic, &judge->near, error))
        return false;
    change->holds = is_apart_from_new(change, index);
    for (size_t i = 0; change->holds && i < judge->near.count; i++)
        change->holds = is_apart_from_kept(change, index, judge->near.items[i]);
    return !change->holds ||
           taut_field_admits(judge->field, &edge, 0, &judge->near, &change->holds, error);
}

/* ---- The change ---- */

static TautWide measure_area(const Change *change)
{
    const TautSpline *spline = change->spline;
    TautWide area = spline->area;
    for (size_t i = 0; i < change->n_old; i++)
        area -= taut_cubic_sweep(&spline->segments[change->old[i]].cubic);
    for (size_t i = 0; i < change->count; i++)
        area += taut_cubic_sweep(&change->segments[i].cubic);
    return area;
}

/* A tolerance larger than a ring would let it shrivel, or turn inside out. */
static bool keeps_area(const Change *change)
{
    const TautWide area = measure_area(change), half = change->spline->polygon_area / 2;
    return half > 0 ? area > half : area < half;
}

/* All the other tests take it for granted that the ring stays closed. */
static bool keeps_ends(const Change *change)
{
    const TautSegment *segments = change->spline->segments;
    return change->is_whole ||
           (taut_spot_equal(change->segments[0].cubic.at[0],
                            segments[change->old[0]].cubic.at[0]) &&
            taut_spot_equal(change->segments[change->count - 1].cubic.at[3],
                            segments[change->old[change->n_old - 1]].cubic.at[3]));
}

static bool link_in(Change *change, GError **error)
{
    TautSpline *spline = change->spline;
    const uint32_t first = (uint32_t)spline->n_segments, last = first + (uint32_t)change->count - 1;
    const uint32_t before = change->is_whole ? last : spline->segments[change->old[0]].previous;
    const uint32_t after =
        change->is_whole ? first : spline->segments[change->old[change->n_old - 1]].next;
    spline->area = measure_area(change);
    for (uint32_t number = first; number <= last; number++) {
        TautSegment *segment = &change->segments[number - first];
        segment->previous = number == first ? before : number - 1;
        segment->next = number == last ? after : number + 1;
        if (!taut_spline_add(spline, segment, error))
            return false;
    }
    for (size_t i = 0; i < change->n_old; i++)
        spline->segments[change->old[i]].is_replaced = true;
    spline->segments[before].next = spline->head = first;
    spline->segments[after].previous = last;
    spline->count = (uint32_t)(spline->count + change->count - change->n_old);
    return true;
}

bool taut_change_try(TautJudge *judge, TautSpline *spline, const TautWindow *window,
                     const TautDraft *draft, bool *made, GError **error)
{
    static const int64_t grids[] = {USUAL_GRID, FINE_GRID};
    Change change = {judge,
                     spline,
                     &window->segments[draft->first_replaced],
                     (size_t)draft->n_replaced,
                     (size_t)draft->count,
                     .is_whole = draft->lap > 0};
    const size_t n_strays = spline->strays.count;
    for (size_t k = 0; !change.holds && k < G_N_ELEMENTS(grids); k++) {
        for (int32_t i = 0; i < draft->count; i++)
            change.segments[i] = round_segment(window, draft, i, grids[k]);
        change.holds = keeps_ends(&change) && keeps_area(&change);
        if (change.holds && !find_strays(&change, error))
            return false;
    }
    if (change.holds && !share_strays(&change, error))
        return false;
    for (size_t i = 0; change.holds && i < change.count; i++) {
        if (!check_contacts(&change, i, error))
            return false;
    }
    *made = change.holds;
    if (!change.holds)
        spline->strays.count = n_strays;
    return !change.holds || link_in(&change, error);
}

void taut_judge_clear(TautJudge *judge)
{
    g_free(judge->near.items);
    taut_points_clear(&judge->crossings);
    taut_points_clear(&judge->flipped);
    taut_runs_clear(&judge->runs);
}
