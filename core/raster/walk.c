/* Walks a contour from crack to crack: a stretch along the line between two rows, which may be
 * empty, then one step up or down. Counting bits gives a whole stretch at once.
 *
 * The region is on the walker's right, so on the way down a crack has its set pixel to the west. On
 * the way up the pixels are read inverted, and the same rules hold:
 *
 *     behind   # #|. . . .      # # #|. .      # #|. .|# #
 *                 +---+          +---+            +---+
 *     ahead    # # # #|. .      #|. . . .      # # # # # #
 *                 east            west         east, and back
 */
#include "raster/walk.h"

#include "raster/region.h"

#include <string.h>

enum {
    WINDOW = 32, /* pixels of a row that are read at once, from a whole byte on */
    MARGIN = 12, /* so many of them lie west of the walker, or up to 7 more */
    RIM = 2,     /* a stretch that comes this near to an end goes on in the next window */
    PREFETCH_ROWS = 24,
};

G_STATIC_ASSERT((int)WINDOW <= TAUT_SPARE_LETTERS);

/* Rows and columns count in bytes. */
typedef struct {
    const uint8_t *bytes;
    int64_t stride;
    int64_t top_row; /* of the contour */
    int64_t row, x;  /* the crack that was walked last */
    char *next;
} Walker;

typedef struct {
    uint32_t behind, ahead;
    int64_t x; /* of bit 0 */
} Window;

static inline uint32_t read_pixels(const uint8_t *bytes, int64_t first)
{
    uint32_t pixels = 0;
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN) {
        memcpy(&pixels, bytes + first, sizeof pixels);
    } else {
        for (int64_t i = first + 3; i >= first; i--)
            pixels = pixels << 8 | bytes[i ^ 7];
    }
    return pixels;
}

static inline int64_t forward(const Walker *walker, bool up)
{
    return up ? -walker->stride : walker->stride;
}

static inline int64_t column_round(int64_t x)
{
    return (x - MARGIN) >> 3;
}

/* Where x lies in the window at that column. */
static inline uint32_t place_of(int64_t x)
{
    return MARGIN + (uint32_t)(x - MARGIN) % 8;
}

static inline Window look(const Walker *walker, bool up, int64_t column)
{
    const uint32_t invert = up ? UINT32_MAX : 0;
    const int64_t behind = walker->row + column;
    return (Window){read_pixels(walker->bytes, behind) ^ invert,
                    read_pixels(walker->bytes, behind + forward(walker, up)) ^ invert, 8 * column};
}

/* By less than a window. Writing more letters than that saves a loop. */
static inline void move_to(Walker *walker, int64_t x)
{
    static const char stretches[2][WINDOW + 1] = {"00000000000000000000000000000000",
                                                  "22222222222222222222222222222222"};
    const int64_t shift = x - walker->x;
    memcpy(walker->next, stretches[shift < 0], WINDOW);
    walker->next += ABS(shift);
    walker->x = x;
}

/* The first two cases of the figure: each row has one crack, and that behind is the walker's. Both
 * need a pixel on either side within the window, or a corner contact could pass for one. */
static inline bool is_plain_slope(Window window, int64_t x)
{
    const uint32_t past_ahead = window.ahead + 1;
    const int64_t place = x - window.x;
    return (window.ahead & past_ahead) == 0 && past_ahead > 1 && place > 0 && place < WINDOW &&
           window.behind + 1 == UINT32_C(1) << place;
}

/* Any case. Returns whether the contour then goes on into the row ahead. The pixels that read as
 * set are one piece across a corner if it `joins`. */
G_ALWAYS_INLINE static inline bool follow_stretch(Walker *walker, bool up, bool joins)
{
    Window window = look(walker, up, column_round(walker->x));
    /* A branch on the way would be a guess, so a mask of all ones or all zeros picks it. */
    const uint32_t leads_east = joins ? window.ahead : window.ahead & window.ahead << 1;
    const uint32_t east = -(leads_east >> place_of(walker->x) & 1);
    for (;; window = look(walker, up, column_round(walker->x))) {
        const uint32_t to_west = (UINT32_C(1) << place_of(walker->x)) - 1;
        const uint32_t east_edges = window.ahead & ~window.behind & UINT32_MAX >> RIM;
        const uint32_t west_edges = window.behind & ~window.ahead & UINT32_MAX << RIM;
        const uint32_t east_end = (uint32_t)__builtin_ctz(~east_edges & ~to_west);
        const uint32_t west_end = WINDOW - (uint32_t)__builtin_clz(~west_edges & to_west);
        const uint32_t end = (east_end & east) | (west_end & ~east);
        move_to(walker, window.x + end);
        if (G_LIKELY(end > RIM && end < WINDOW - RIM)) {
            /* One pixel past the end tells: the one that would decide a corner contact. */
            const uint32_t on_from_east = joins ? ~window.behind : ~window.ahead;
            const uint32_t on_from_west = (joins ? window.ahead : window.behind) << 1;
            return ((on_from_east & east) | (on_from_west & ~east)) >> end & 1;
        }
    }
}

/* Goes one way until the contour turns back, reaches its top row, or is due to be counted. Returns
 * whether the last step was up. */
G_ALWAYS_INLINE static inline bool follow_slope(Walker *walker, bool up, bool corners_join)
{
    const char *first = walker->next;
    int64_t column = column_round(walker->x);
    do {
        __builtin_prefetch(walker->bytes + walker->row + PREFETCH_ROWS * forward(walker, up) +
                           column);
        const Window window = look(walker, up, column);
        if (is_plain_slope(window, walker->x)) {
            /* The window lags by a row, so that its loads need not wait for this one's answer. */
            column = column_round(walker->x);
            move_to(walker, window.x + __builtin_ctz(~window.ahead));
        } else if (follow_stretch(walker, up, corners_join != up)) {
            column = column_round(walker->x);
        } else {
            *walker->next++ = up ? TAUT_DOWN : TAUT_UP;
            return !up;
        }
        *walker->next++ = up ? TAUT_UP : TAUT_DOWN;
        walker->row += forward(walker, up);
    } while (walker->next - first < TAUT_ITEMS_PER_COUNT &&
             !(up && walker->row == walker->top_row));
    return up;
}

G_ALWAYS_INLINE static inline size_t walk(const TautBitmap *bitmap, bool corners_join,
                                          TautPoint from, bool hole, char *word, TautPace *pace,
                                          GError **error)
{
    const int64_t top_row = (int64_t)taut_bitmap_row_start(bitmap, from.y) * 8;
    Walker walker = {
        .bytes = (const uint8_t *)bitmap->words,
        .stride = (int64_t)bitmap->stride * 8,
        .top_row = top_row,
        .row = top_row,
        .x = from.x,
        .next = word + hole,
    };
    /* The walk ends with the crack under the start. A hole's word has that first instead. */
    *word = TAUT_DOWN;
    bool up = !hole;
    do {
        const char *before = walker.next;
        up = up ? follow_slope(&walker, true, corners_join)
                : follow_slope(&walker, false, corners_join);
        if (!taut_pace_advance(pace, (uint64_t)(walker.next - before), error))
            return 0;
    } while (walker.row != top_row || walker.x != from.x);
    return (size_t)(walker.next - word) - hole;
}

size_t taut_walk(const TautBitmap *bitmap, bool corners_join, TautPoint from, bool hole, char *word,
                 TautPace *pace, GError **error)
{
    /* Constants give a loop of its own to each connectivity and each way. */
    return corners_join ? walk(bitmap, true, from, hole, word, pace, error)
                        : walk(bitmap, false, from, hole, word, pace, error);
}
