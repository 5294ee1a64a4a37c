/* The picture is cut into tiles, and even tiles of like colour are joined into patches. Each large
 * patch is tried as the lid: a smooth surface is fitted to it, and takes in all tiles that agree.
 * The one that is seen from most of the border wins. There are never more than 256 by 256 tiles. */
#include "reading/lid.h"

#include "reading/surface.h"
#include "reading/tally.h"

#include <math.h>
#include <string.h>

enum {
    MOST_TILES = 256, /* along a side */
    LEAST_TILE = 3,
    N_TRIALS = 8,
    N_ROUNDS = 4,
    BLUR_RADIUS = 6, /* in tiles */
};

static const float near_given = 40; /* how far the lid may be from a colour that the user gave */
static const float dark = 100;
static const float colourful = 48;

/* Shares of the shorter side: how far in the lid is looked for, and how wide a dark rim may be. */
static const double sight = 0.12, widest_rim = 0.06;
static const double least_seen = 0.1, surely_seen = 1;

/* A lid that shows only between the photos still spans the picture. */
static const double worth_of_spread = 0.25;

typedef struct {
    TautColourGrid means;
    int32_t count;
    bool *even;
    int32_t *patches; /* each tile's, named by its first tile; -1 if it is not even */
    float tolerance;  /* between neighbours in a patch */
} Tiles;

static float measure_tile(const TautColourGrid *picture, TautBox box, TautColour *mean)
{
    const float share = 1 / (float)(box.width * box.height);
    double squares = 0, sum = 0;
    for (int32_t y = box.y; y < box.y + box.height; y++) {
        for (int32_t x = box.x; x < box.x + box.width; x++) {
            const TautColour colour = picture->cells[y * picture->width + x];
            const double luma = taut_colour_luma(colour);
            taut_colour_add(mean, colour, share);
            sum += luma;
            squares += luma * luma;
        }
    }
    return (float)sqrt(MAX(squares * share - sum * share * sum * share, 0));
}

static Tiles cut_tiles(const TautColourGrid *picture)
{
    const int32_t side =
        MAX((MAX(picture->width, picture->height) - 1) / MOST_TILES + 1, LEAST_TILE);
    const int32_t width = (picture->width - 1) / side + 1,
                  height = (picture->height - 1) / side + 1;
    const size_t count = (size_t)width * (size_t)height;
    Tiles tiles = {{width, height, side * picture->scale, g_new0(TautColour, count)},
                   (int32_t)count,
                   g_new0(bool, count),
                   g_new0(int32_t, count),
                   0};
    g_autofree float *spreads = g_new0(float, count);
    TautTally tally = {0};
    for (int32_t i = 0; i < tiles.count; i++) {
        const TautBox box =
            taut_box_intersection((TautBox){i % width * side, i / width * side, side, side},
                                  (TautBox){0, 0, picture->width, picture->height});
        spreads[i] = measure_tile(picture, box, &tiles.means.cells[i]);
        taut_tally_add(&tally, spreads[i]);
    }
    const float noise = taut_tally_find(&tally, 0.2);
    for (int32_t i = 0; i < tiles.count; i++)
        tiles.even[i] = spreads[i] <= MAX(6, 2 * noise);
    tiles.tolerance = MAX(2, 4 * noise / (float)side);
    return tiles;
}

static int32_t find_depth(const Tiles *tiles, int32_t tile)
{
    const int32_t x = tile % tiles->means.width, y = tile / tiles->means.width;
    return MIN(MIN(x, tiles->means.width - 1 - x), MIN(y, tiles->means.height - 1 - y));
}

static double find_shorter_side(const Tiles *tiles)
{
    return MIN(tiles->means.width, tiles->means.height);
}

static bool is_outer(const Tiles *tiles, int32_t tile)
{
    return find_depth(tiles, tile) <= sight * find_shorter_side(tiles);
}

/* -1 if there is no even tile there. */
static int32_t find_even(const Tiles *tiles, int32_t x, int32_t y)
{
    const int32_t tile = y * tiles->means.width + x;
    return x >= 0 && y >= 0 && x < tiles->means.width && tile < tiles->count && tiles->even[tile]
               ? tile
               : -1;
}

static bool are_alike(const Tiles *tiles, int32_t a, int32_t b)
{
    return taut_colour_size(taut_colour_subtract(tiles->means.cells[a], tiles->means.cells[b])) <=
           tiles->tolerance;
}

/* Returns how many of the patch's tiles are near the border. A tile on a faint edge is like those
 * on both sides of it, so the one beyond must be alike too. */
static int32_t flood_patch(Tiles *tiles, int32_t first, int32_t *queue)
{
    int32_t n_queued = 1, n_outer = 0;
    queue[0] = tiles->patches[first] = first;
    for (int32_t i = 0; i < n_queued; i++) {
        const int32_t tile = queue[i];
        n_outer += is_outer(tiles, tile);
        for (int32_t turn = 0; turn < 4; turn++) {
            const char letter = taut_letter_turn(TAUT_RIGHT, turn);
            const TautPoint next = taut_point_step(
                (TautPoint){tile % tiles->means.width, tile / tiles->means.width}, letter);
            const TautPoint further = taut_point_step(next, letter);
            const int32_t other = find_even(tiles, next.x, next.y),
                          beyond = find_even(tiles, further.x, further.y);
            if (other >= 0 && tiles->patches[other] < 0 && are_alike(tiles, tile, other) &&
                (beyond < 0 || are_alike(tiles, tile, beyond))) {
                tiles->patches[other] = first;
                queue[n_queued++] = other;
            }
        }
    }
    return n_outer;
}

/* Returns the weight of each patch, at its first tile. */
static int32_t *find_patches(Tiles *tiles)
{
    int32_t *weights = g_new0(int32_t, (size_t)tiles->count);
    g_autofree int32_t *queue = g_new0(int32_t, (size_t)tiles->count);
    for (int32_t i = 0; i < tiles->count; i++)
        tiles->patches[i] = -1;
    for (int32_t i = 0; i < tiles->count; i++) {
        if (tiles->even[i] && tiles->patches[i] < 0)
            weights[i] = flood_patch(tiles, i, queue);
    }
    return weights;
}

/* Leaves as bare the even tiles that are about as near to the lid as those that were. */
static void choose_bare(const Tiles *tiles, const TautColour *lid, bool *bare)
{
    TautTally misfits = {0};
    for (int32_t i = 0; i < tiles->count; i++) {
        if (bare[i])
            taut_tally_add(&misfits,
                           taut_colour_size(taut_colour_subtract(tiles->means.cells[i], lid[i])));
    }
    const float limit = CLAMP(3 * taut_tally_find(&misfits, 0.5), 2, 3 * tiles->tolerance);
    for (int32_t i = 0; i < tiles->count; i++)
        bare[i] = tiles->even[i] &&
                  taut_colour_size(taut_colour_subtract(tiles->means.cells[i], lid[i])) <= limit;
}

static void fit_lid(const Tiles *tiles, int32_t degree, TautColour *lid, bool *bare)
{
    for (int32_t round = 0; round < N_ROUNDS; round++) {
        taut_surface_fit(&tiles->means, bare, degree, lid);
        choose_bare(tiles, lid, bare);
    }
}

static TautColour find_mean(const Tiles *tiles, const bool *bare)
{
    TautColour mean = {0};
    float count = 0;
    for (int32_t i = 0; i < tiles->count; i++) {
        if (bare[i])
            taut_colour_add(&mean, taut_colour_subtract(tiles->means.cells[i], mean), 1 / ++count);
    }
    return mean;
}

/* The share of the border from which a bare tile is in sight; the nearer, the more it counts. */
static double find_share_seen(const Tiles *tiles, const bool *bare)
{
    const int32_t width = tiles->means.width, height = tiles->means.height;
    const int32_t reach = (int32_t)ceil(sight * find_shorter_side(tiles));
    const struct {
        int32_t first, along, inwards, count;
    } sides[] = {{0, 1, width, width},
                 {tiles->count - width, 1, -width, width},
                 {0, width, 1, height},
                 {width - 1, width, -1, height}};
    double seen = 0;
    for (size_t side = 0; side < G_N_ELEMENTS(sides); side++) {
        for (int32_t i = 0; i < sides[side].count; i++) {
            int32_t depth = 0;
            while (depth < reach &&
                   !bare[sides[side].first + i * sides[side].along + depth * sides[side].inwards])
                depth++;
            seen += 1 - (double)depth / reach;
        }
    }
    return seen / (2 * (width + height));
}

/* The share of the picture that the box round the bare tiles takes. */
static double find_spread(const Tiles *tiles, const bool *bare)
{
    TautBox box = {0};
    for (int32_t i = 0; i < tiles->count; i++) {
        if (bare[i])
            box = taut_box_union(box,
                                 (TautBox){i % tiles->means.width, i / tiles->means.width, 1, 1});
    }
    return (double)box.width * box.height / tiles->count;
}

/* A dark rim may be the scanner's own edge, and few lids have a strong colour. */
static double find_likelihood(const Tiles *tiles, const bool *bare, TautColour mean)
{
    int32_t n_bare = 0, n_in_rim = 0;
    for (int32_t i = 0; i < tiles->count; i++) {
        n_bare += bare[i];
        n_in_rim += bare[i] && find_depth(tiles, i) < widest_rim * find_shorter_side(tiles);
    }
    const float *rgb = mean.rgb;
    const float chroma = MAX(MAX(rgb[0], rgb[1]), rgb[2]) - MIN(MIN(rgb[0], rgb[1]), rgb[2]);
    const bool rim = taut_colour_luma(mean) < dark && 10 * n_in_rim > 9 * n_bare;
    return (rim ? 0.25 : 1) * (chroma > colourful ? 0.5 : 1);
}

static int32_t take_heaviest(int32_t *weights, int32_t count)
{
    int32_t heaviest = 0;
    for (int32_t i = 1; i < count; i++)
        heaviest = weights[i] > weights[heaviest] ? i : heaviest;
    const bool any = weights[heaviest] > 0;
    weights[heaviest] = 0;
    return any ? heaviest : -1;
}

/* False if no patch will do. */
static bool choose_patch(Tiles *tiles, const TautColour *given, TautColour *lid, bool *best)
{
    g_autofree int32_t *weights = find_patches(tiles);
    g_autofree bool *bare = g_new0(bool, (size_t)tiles->count);
    double best_score = 0;
    for (int32_t trial = 0, patch = 0; trial < N_TRIALS && best_score < surely_seen &&
                                       (patch = take_heaviest(weights, tiles->count)) >= 0;
         trial++) {
        for (int32_t i = 0; i < tiles->count; i++)
            bare[i] = tiles->patches[i] == patch && is_outer(tiles, i);
        fit_lid(tiles, 2, lid, bare);
        const TautColour mean = find_mean(tiles, bare);
        const double seen =
            find_share_seen(tiles, bare) + (find_spread(tiles, bare) > 0.9 ? worth_of_spread : 0);
        const double score = seen * find_likelihood(tiles, bare, mean);
        if (seen >= least_seen && score > best_score &&
            (!given || taut_colour_size(taut_colour_subtract(mean, *given)) <= near_given)) {
            best_score = score;
            memcpy(best, bare, (size_t)tiles->count * sizeof *bare);
        }
    }
    return best_score > 0;
}

/* Adds to the surface what it misses of the bare tiles nearby. */
static void follow_light(const Tiles *tiles, TautColour *lid, const bool *bare)
{
    const TautBox all = {0, 0, tiles->means.width, tiles->means.height};
    g_autofree TautColour *misfits = g_new0(TautColour, (size_t)tiles->count);
    for (int32_t i = 0; i < tiles->count; i++)
        misfits[i] = taut_colour_subtract(tiles->means.cells[i], lid[i]);
    for (int32_t i = 0; i < tiles->count; i++) {
        const TautBox near = taut_box_intersection(
            all, (TautBox){i % all.width - BLUR_RADIUS, i / all.width - BLUR_RADIUS,
                           2 * BLUR_RADIUS + 1, 2 * BLUR_RADIUS + 1});
        TautColour sum = {0};
        float weight = 2; /* so that a few stray tiles change little */
        for (int32_t y = near.y; y < near.y + near.height; y += 2) {
            for (int32_t x = near.x; x < near.x + near.width; x += 2) {
                taut_colour_add(&sum, misfits[y * all.width + x], bare[y * all.width + x]);
                weight += (float)bare[y * all.width + x];
            }
        }
        taut_colour_add(&lid[i], sum, 1 / weight);
    }
}

bool *taut_scan_find_lid(TautScan *scan, const TautColourGrid *picture, const uint32_t *colour)
{
    Tiles tiles = cut_tiles(picture);
    TautColour *lid = g_new0(TautColour, (size_t)tiles.count);
    bool *bare = g_new0(bool, (size_t)tiles.count);
    TautColour mean = {0};
    for (size_t i = 0; colour && i < 3; i++)
        mean.rgb[i] = (float)(*colour >> (16 - 8 * i) & UINT8_MAX);

    const bool found = choose_patch(&tiles, colour ? &mean : NULL, lid, bare);
    if (found) {
        fit_lid(&tiles, TAUT_SURFACE_MOST_DEGREE, lid, bare);
        for (int32_t round = 0; round < N_ROUNDS; round++) {
            follow_light(&tiles, lid, bare);
            choose_bare(&tiles, lid, bare);
        }
        mean = find_mean(&tiles, bare);
    }
    for (int32_t i = 0; !found && i < tiles.count; i++)
        lid[i] = mean;
    scan->lid = (TautColourGrid){tiles.means.width, tiles.means.height, tiles.means.scale, lid};
    scan->shows_lid = found || colour;
    for (size_t i = 0; i < 3; i++)
        scan->colour = scan->colour << 8 | (uint32_t)lroundf(mean.rgb[i]);
    g_free(tiles.means.cells);
    g_free(tiles.even);
    g_free(tiles.patches);
    return bare;
}
