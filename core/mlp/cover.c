/* Finds one maximal segment after the other.
 *
 * A segment grows at its end as in Debled-Rennesson and Reveillès, "A linear algorithm for
 * segmentation of digital curves", and shrinks at its start as in Lachaud, Vialard and de
 * Vieilleville, "Fast, accurate and convergent tangent estimation on digital contours".
 *
 * Along a line of slope a / b the remainder ax - by takes each of its a + b values once a period.
 * So a corner's place among the leaning points says as much as its remainder would, and both ends
 * can leap from one change of slope to the next. */
#include "mlp/cover.h"

#include "words/period.h"

static TautBend opposite(TautBend bend)
{
    return bend == TAUT_CONVEX ? TAUT_CONCAVE : TAUT_CONVEX;
}

static char letter_at(const TautCover *cover, int32_t step)
{
    if (step < 0)
        return cover->word[step + cover->length];
    return cover->word[step < cover->length ? step : step - cover->length];
}

/* The whole periods in a distance, as a distance. */
static int32_t whole_periods(int32_t distance, int32_t period)
{
    return distance < period ? 0 : distance - distance % period;
}

/* Steps of one letter, along which every corner leans both ways. */
static void set_row(TautSegment *segment, int32_t start, int32_t end)
{
    segment->start = start;
    segment->end = end;
    segment->period = 1;
    segment->leaning[TAUT_CONVEX] = segment->leaning[TAUT_CONCAVE] = (TautLeaning){start, end};
}

/* Letter by letter where the comparison spans the contour's start, and quickly in between. */
static inline int32_t find_period_end(const TautCover *cover, int32_t step, int32_t period)
{
    for (;; step++) {
        if (step >= period) {
            step = taut_period_end(cover->word, cover->length, step, period);
            if (step < cover->length)
                return step;
        }
        if (letter_at(cover, step) != letter_at(cover, step - period))
            return step;
    }
}

/* Takes all the steps that stay within the strip. */
static void follow_line(const TautCover *cover, TautSegment *segment)
{
    const int32_t period = segment->period;
    const int32_t end = find_period_end(cover, segment->end, period);
    segment->end = end;
    for (size_t side = 0; side < 2; side++)
        segment->leaning[side].last += whole_periods(end - segment->leaning[side].last, period);
}

static bool is_in_quadrant(const TautSegment *segment, char letter)
{
    return ((letter - segment->least) & 3) < 2;
}

/* How the contour bends if this letter leaves the strip. */
static TautBend bend_of(const TautSegment *segment, char letter)
{
    return (letter - segment->least + 1) & 2 ? TAUT_CONCAVE : TAUT_CONVEX;
}

/* Whether a next step that leaves the strip ends only just outside it. It does if the line would
 * have gone to a leaning point on the other edge. */
static bool is_weakly_exterior(const TautSegment *segment, char letter)
{
    return is_in_quadrant(segment, letter) &&
           segment->leaning[bend_of(segment, letter)].last + segment->period == segment->end + 1;
}

/* Takes a weakly exterior step: the strip pivots on the first leaning point of the edge crossed.
 * Each repeat of the last `stride` steps would make it pivot there again, so it takes those too. */
static void pivot(const TautCover *cover, TautSegment *segment, char letter)
{
    const TautBend bend = bend_of(segment, letter);
    TautLeaning *crossed = &segment->leaning[opposite(bend)];
    const int32_t stride = segment->leaning[bend].last - crossed->first;
    const int32_t end = segment->end + 1;
    segment->end = end + whole_periods(find_period_end(cover, end, stride) - end, stride);
    crossed->last = segment->end;
    segment->period = crossed->last - crossed->first;
    segment->leaning[bend].first = segment->leaning[bend].last;
}

/* Takes steps for as long as the segment stays straight, and returns the letter that stops it. */
static char grow(const TautCover *cover, TautSegment *segment)
{
    for (;;) {
        follow_line(cover, segment);
        const char letter = letter_at(cover, segment->end);
        if (segment->period == 1) {
            const char row = letter_at(cover, segment->start);
            segment->least = (char)(letter == taut_letter_turn(row, 1) ? row : letter);
        }
        if (!is_weakly_exterior(segment, letter))
            return letter;
        pivot(cover, segment, letter);
    }
}

/* Drops steps until the slope changes, which is when only two leaning points are left. This undoes
 * a pivot at the start. */
static void drop_slope(TautSegment *segment)
{
    const TautBend latest = segment->leaning[TAUT_CONVEX].last > segment->leaning[TAUT_CONCAVE].last
                                ? TAUT_CONVEX
                                : TAUT_CONCAVE;
    TautLeaning *outer = &segment->leaning[latest];
    TautLeaning *middle = &segment->leaning[opposite(latest)];
    const int32_t dropped = outer->last - segment->period;

    segment->start = dropped + 1;
    segment->period = middle->last - dropped;
    outer->first = outer->last - whole_periods(outer->last - segment->start, segment->period);
    middle->first = middle->last;
    middle->last += whole_periods(segment->end - middle->last, segment->period);
}

/* Drops as few steps as will let a maximal segment take the next one. */
static void shrink(const TautCover *cover, TautSegment *segment)
{
    const int32_t end = segment->end;
    const char letter = letter_at(cover, end);
    if (is_in_quadrant(segment, letter)) {
        do {
            drop_slope(segment);
        } while (letter != letter_at(cover, end - segment->period) &&
                 !is_weakly_exterior(segment, letter));
        return;
    }
    int32_t start = end - 1;
    while (letter_at(cover, start - 1) == letter_at(cover, start))
        start--;
    set_row(segment, start, end);
}

/* No segment reaches across the top row. It opens an outer contour's word and ends a hole's. */
TautCover taut_cover_begin(TautContour contour)
{
    TautCover cover = {
        .word = contour.word,
        .length = (int32_t)contour.length,
        .segment.after = contour.hole ? TAUT_CONCAVE : TAUT_CONVEX,
    };
    while (letter_at(&cover, cover.origin - 1) == TAUT_LEFT)
        cover.origin--;
    return cover;
}

bool taut_cover_next(TautCover *cover)
{
    TautSegment *segment = &cover->segment;
    if (segment->period == 0)
        set_row(segment, cover->origin, cover->origin + 1);
    else
        shrink(cover, segment);
    if (segment->start >= cover->origin + cover->length)
        return false;
    const char obstacle = grow(cover, segment);
    segment->before = segment->after;
    segment->after = bend_of(segment, obstacle);
    return true;
}

bool taut_cover_is_convex(TautContour contour)
{
    for (TautCover cover = taut_cover_begin(contour); taut_cover_next(&cover);) {
        if (cover.segment.after != TAUT_CONVEX)
            return false;
    }
    return true;
}
