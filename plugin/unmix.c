/* A pixel on a soft edge is a mix of the background and of some colour of the piece. That colour is
 * sought among the pixels nearby that lie deeper in the piece: it is the one that the mix fits
 * best. The pixel then gets that colour, and its share as alpha. Some programs mix values as they
 * are stored and others, like GIMP, in linear light, so both are tried.
 *
 * A drawn outline can pass for a soft edge in the picture as a whole. So a piece is left as it is
 * unless a fair part of its rim is plainly mixed. */
#include "unmix.h"

#include <math.h>

enum {
    EDGE = 2,  /* the depth of the pixels that may be mixed */
    REACH = 3, /* how far their colour is sought */
    MARGIN = EDGE + REACH,
    TILE = 128,
    SIDE = TILE + 2 * MARGIN,
    N_GAMMAS = 2,
    RIM_PER_MIXED = 5, /* the most pixels of a soft rim for each that is plainly mixed */
};

/* In a colour cube of side 1: a mix that misses by less than this fits. */
static const float tolerance = 0.03F;
static const float nearly_opaque = 0.98F;

/* Loose enough for JPEG. */
static const float plain_miss = 0.12F, plain_share = 0.9F;

typedef struct {
    float rgb[3], alpha;
} Colour;

/* A tile with its margin. */
typedef struct {
    const Babl *formats[N_GAMMAS];
    Colour backgrounds[N_GAMMAS];
    TautBox box;
    uint8_t depths[SIDE][SIDE]; /* 0 outside the piece, and at most EDGE + 1 */
    Colour colours[N_GAMMAS][SIDE][SIDE];
    Surface to;
    size_t n_rim, n_mixed;
} Window;

typedef void EdgeVisitor(Window *window, int32_t x, int32_t y);

typedef struct {
    size_t gamma;
    Colour pure;
    float share, miss;
} Mix;

static uint8_t least_depth_around(const Window *window, int32_t x, int32_t y)
{
    uint8_t least = UINT8_MAX;
    for (int32_t row = MAX(y - 1, 0); row <= MIN(y + 1, window->box.height - 1); row++) {
        for (int32_t column = MAX(x - 1, 0); column <= MIN(x + 1, window->box.width - 1); column++)
            least = MIN(least, window->depths[row][column]);
    }
    return least;
}

/* False if the window holds no edge. Where the layer ends, nothing was mixed. */
static bool find_depths(Window *window, const TautMask *mask)
{
    const TautBox box = window->box;
    int32_t n_inside = 0;
    memset(window->depths, 0, sizeof window->depths);
    for (int32_t y = 0; y < box.height; y++) {
        size_t count = 0;
        const TautRun *runs = taut_mask_get_row(mask, box.y + y, &count);
        for (size_t i = 0; i < count; i++) {
            const int32_t left = CLAMP(runs[i].left - box.x, 0, box.width);
            const int32_t right = CLAMP(runs[i].right - box.x, 0, box.width);
            memset(&window->depths[y][left], EDGE + 1, (size_t)(right - left));
            n_inside += right - left;
        }
    }
    if (n_inside == 0 || n_inside == box.width * box.height)
        return false;
    for (int32_t depth = 1; depth <= EDGE; depth++) {
        for (int32_t y = 0; y < box.height; y++) {
            for (int32_t x = 0; x < box.width; x++) {
                if (window->depths[y][x] > depth && least_depth_around(window, x, y) < depth)
                    window->depths[y][x] = (uint8_t)depth;
            }
        }
    }
    return true;
}

/* The point nearest to `mixed` on the way from the background to `pure`. */
static Mix fit_mix(const Window *window, size_t gamma, Colour mixed, Colour pure)
{
    const float *ground = window->backgrounds[gamma].rgb;
    float along = 0, length = 0, miss = 0;
    for (size_t i = 0; i < 3; i++) {
        along += (mixed.rgb[i] - ground[i]) * (pure.rgb[i] - ground[i]);
        length += (pure.rgb[i] - ground[i]) * (pure.rgb[i] - ground[i]);
    }
    const float share = length > 0 ? CLAMP(along / length, 0, 1) : 1;
    for (size_t i = 0; i < 3; i++) {
        const float off = mixed.rgb[i] - ground[i] - share * (pure.rgb[i] - ground[i]);
        miss += off * off;
    }
    return (Mix){gamma, pure, share, sqrtf(miss)};
}

/* Of those that fit alike, the one with the purest colour, which has the least share. */
static float rate_mix(Mix mix)
{
    return mix.miss + 2 * tolerance * mix.share;
}

/* With one of the other pixels of at least that depth. Its miss is infinite if there are none. */
static Mix find_mix(const Window *window, int32_t x, int32_t y, int32_t depth)
{
    Mix best[N_GAMMAS] = {{.share = 1, .miss = INFINITY}, {.share = 1, .miss = INFINITY}};
    for (int32_t row = MAX(y - REACH, 0); row <= MIN(y + REACH, window->box.height - 1); row++) {
        for (int32_t column = MAX(x - REACH, 0); column <= MIN(x + REACH, window->box.width - 1);
             column++) {
            const bool apt = window->depths[row][column] >= depth && (row != y || column != x);
            for (size_t gamma = 0; apt && gamma < N_GAMMAS; gamma++) {
                const Mix mix = fit_mix(window, gamma, window->colours[gamma][y][x],
                                        window->colours[gamma][row][column]);
                best[gamma] = rate_mix(mix) < rate_mix(best[gamma]) ? mix : best[gamma];
            }
        }
    }
    /* Grays fit either way, and most programs mix stored values. */
    return best[best[1].miss + tolerance / 4 < best[0].miss];
}

/* For a colour that no neighbour has: takes out as much of the background as the mix says, but no
 * more than leaves a colour. */
static Mix take_out(Mix mix, Colour mixed, const float ground[static 3])
{
    for (size_t i = 0; i < 3; i++) {
        const float step = mixed.rgb[i] - ground[i];
        const float room = step > 0 ? 1 - ground[i] : ground[i];
        mix.share = fmaxf(mix.share, fabsf(step) / fmaxf(room, tolerance));
    }
    for (size_t i = 0; i < 3 && mix.share > 0; i++)
        mix.pure.rgb[i] = CLAMP(ground[i] + (mixed.rgb[i] - ground[i]) / mix.share, 0, 1);
    return mix;
}

static Mix explain_pixel(const Window *window, int32_t x, int32_t y)
{
    const Mix deeper = find_mix(window, x, y, window->depths[y][x] + 1);
    if (deeper.miss <= tolerance)
        return deeper;
    /* A thin line has nothing deeper, and a drawn outline has its colour only along itself. */
    const Mix along = find_mix(window, x, y, 1);
    return deeper.miss <= plain_miss && deeper.share < along.share ? deeper : along;
}

static void count_pixel(Window *window, int32_t x, int32_t y)
{
    if (window->depths[y][x] > 1)
        return;
    const Mix mix = explain_pixel(window, x, y);
    window->n_rim++;
    window->n_mixed += mix.miss <= plain_miss && mix.share <= plain_share;
}

static void unmix_pixel(Window *window, int32_t x, int32_t y)
{
    const Surface to = window->to;
    Mix mix = explain_pixel(window, x, y);
    const Colour mixed = window->colours[mix.gamma][y][x];
    /* Under the rim, two colours of the piece are likelier to have met. */
    if (mix.miss > tolerance && window->depths[y][x] > 1)
        return;
    if (mix.miss > plain_miss)
        mix = take_out(mix, mixed, window->backgrounds[mix.gamma].rgb);
    if (mix.share >= nearly_opaque)
        return;
    mix.pure.alpha = mixed.alpha * mix.share;
    const GeglRectangle pixel = {window->box.x + x - to.offset.x, window->box.y + y - to.offset.y,
                                 1, 1};
    gegl_buffer_set(to.buffer, &pixel, 0, window->formats[mix.gamma], &mix.pure,
                    GEGL_AUTO_ROWSTRIDE);
}

static void visit_tile(Window *window, TautBox tile, Surface from, const TautMask *mask,
                       EdgeVisitor *visit)
{
    const TautBox wider = {tile.x - MARGIN, tile.y - MARGIN, tile.width + 2 * MARGIN,
                           tile.height + 2 * MARGIN};
    const TautBox box = window->box = taut_box_intersection(wider, surface_get_box(from));
    if (!find_depths(window, mask))
        return;
    const GeglRectangle wanted = {box.x - from.offset.x, box.y - from.offset.y, box.width,
                                  box.height};
    for (size_t gamma = 0; gamma < N_GAMMAS; gamma++) {
        gegl_buffer_get(from.buffer, &wanted, 1, window->formats[gamma], window->colours[gamma],
                        sizeof window->colours[gamma][0], GEGL_ABYSS_NONE);
    }
    for (int32_t y = tile.y - box.y; y < tile.y + tile.height - box.y; y++) {
        for (int32_t x = tile.x - box.x; x < tile.x + tile.width - box.x; x++) {
            if (window->depths[y][x] > 0 && window->depths[y][x] <= EDGE)
                visit(window, x, y);
        }
    }
}

static void visit_edge(Window *window, Surface from, const TautMask *mask, EdgeVisitor *visit)
{
    const TautBox area = taut_box_intersection(taut_mask_get_box(mask), surface_get_box(from));
    for (int32_t y = area.y; y < area.y + area.height; y += TILE) {
        for (int32_t x = area.x; x < area.x + area.width; x += TILE)
            visit_tile(window, taut_box_intersection((TautBox){x, y, TILE, TILE}, area), from, mask,
                       visit);
    }
}

void unmix_edge(Surface from, Surface to, const TautMask *mask, uint32_t background)
{
    g_autofree Window *window = g_new(Window, 1);
    window->to = to;
    window->n_rim = window->n_mixed = 0;
    const uint8_t bytes[] = {(uint8_t)(background >> 16), (uint8_t)(background >> 8),
                             (uint8_t)background};
    for (size_t gamma = 0; gamma < N_GAMMAS; gamma++) {
        const Babl *format = window->formats[gamma] =
            babl_format_with_space(gamma ? "RGBA float" : "R'G'B'A float", from.format);
        babl_process(babl_fish(babl_format_with_space("R'G'B' u8", from.format), format), bytes,
                     &window->backgrounds[gamma], 1);
    }
    visit_edge(window, from, mask, count_pixel);
    if (window->n_rim > RIM_PER_MIXED * window->n_mixed)
        return;
    visit_edge(window, from, mask, unmix_pixel);
    gegl_buffer_flush(to.buffer);
}
