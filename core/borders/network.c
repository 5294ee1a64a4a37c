/* Cuts contours at junctions, closes a ring wherever one comes back to a junction, and pairs the
 * twins.
 *
 * Two objects cannot both pass through a corner that they touch at, as an 8-connected outline would
 * have them do. So an object at such a crossing is traced again as 4-connected. Its pieces then
 * touch only at points, and each has a connected interior, which is what makes a polygon valid in a
 * GIS. */
#include "borders/network.h"

#include "base/ranking.h"
#include "raster/outline.h"

#include <math.h>
#include <string.h>

enum {
    FEW_CROSSINGS = 16, /* past these, it is quicker to trace again than to compare them */
};

typedef struct {
    TautPoint at;
    size_t step;
    int64_t swept;  /* the area between the steps before it and the upright through the first */
    size_t earlier; /* the cut at the same corner; SIZE_MAX if there is none before it */
    size_t below;   /* on the stack of those whose borders are in no ring yet */
} Cut;

typedef struct {
    TautNetwork *network;
    TautPace *pace;
    bool has_junctions;
    Cut *cuts; /* of the contour in hand */
    size_t n_cuts, capacity;
    int64_t area; /* that the whole contour sweeps */

    /* Of the object in hand. */
    TautPoint crossings[FEW_CROSSINGS];
    size_t n_crossings;
    bool may_touch_itself;
} Cutter;

static bool begin_ring(TautNetwork *network, uint32_t island, GError **error)
{
    TautBorderRing *rings = taut_grow(network->rings, &network->rings_capacity,
                                      network->n_rings + 1, sizeof *rings, error);
    if (!rings)
        return false;
    network->rings = rings;
    rings[network->n_rings++] = (TautBorderRing){network->n_borders, .island = island};
    return true;
}

static bool make_room(TautNetwork *network, size_t n_letters, GError **error)
{
    char *letters = taut_grow(network->letters, &network->letters_capacity,
                              network->n_letters + n_letters, 1, error);
    if (!letters)
        return false;
    network->letters = letters;
    TautBorder *borders = taut_grow(network->borders, &network->borders_capacity,
                                    network->n_borders + 1, sizeof *borders, error);
    if (borders)
        network->borders = borders;
    return borders != NULL;
}

/* The same steps from the other end. */
static void reverse_word(char *restrict to, const char *restrict from, size_t length)
{
    for (size_t i = 0; i < length; i++)
        to[i] = taut_letter_turn(from[length - 1 - i], 2);
}

/* Adds some steps of a contour to the last ring. A whole hole is turned round, and so gets the path
 * that an island of its shape would. */
static bool add_border(Cutter *cutter, const TautContour *contour, Cut from, Cut to, GError **error)
{
    TautNetwork *network = cutter->network;
    const size_t length = to.step - from.step;
    if (!make_room(network, length, error))
        return false;
    const bool is_open = cutter->n_cuts > 0;
    const bool runs_back = is_open ? taut_point_compare(from.at, to.at) > 0 : contour->hole;
    char *word = network->letters + network->n_letters;
    for (size_t done = 0, count = 0; done < length; done += count) {
        const size_t step =
            from.step + done - (from.step + done < contour->length ? 0 : contour->length);
        count = MIN(MIN(length - done, contour->length - step), TAUT_WORK_PER_REPORT);
        if (runs_back)
            reverse_word(word + length - done - count, contour->word + step, count);
        else
            memcpy(word + done, contour->word + step, count);
        if (!taut_pace_advance(cutter->pace, count / 8, error))
            return false;
    }
    const int64_t swept = to.swept - from.swept;
    const TautPoint start = runs_back ? to.at : from.at;
    const int64_t beside = swept - (int64_t)(start.x - contour->x) * (to.at.y - from.at.y);
    network->borders[network->n_borders++] = (TautBorder){
        .start = start,
        .end = runs_back ? from.at : to.at,
        .first_letter = (uint32_t)network->n_letters,
        .length = (uint32_t)length,
        .twin = TAUT_NO_TWIN,
        .swept = runs_back ? -beside : beside,
        .places = {TAUT_MIDDLE_PLACE, TAUT_MIDDLE_PLACE},
        .is_open = is_open,
        .runs_back = runs_back,
    };
    network->n_letters += length;
    TautBorderRing *ring = &network->rings[network->n_rings - 1];
    ring->n_borders++;
    ring->n_steps += length;
    ring->area += (double)swept;
    return true;
}

/* ---- Junctions ---- */

static bool add_cut(Cutter *cutter, Cut cut, GError **error)
{
    Cut *cuts = taut_grow(cutter->cuts, &cutter->capacity, cutter->n_cuts + 1, sizeof *cuts, error);
    if (!cuts)
        return false;
    cutter->cuts = cuts;
    cuts[cutter->n_cuts++] = cut;
    return true;
}

static void note_crossing(Cutter *cutter, TautPoint at)
{
    cutter->may_touch_itself |= cutter->n_crossings == FEW_CROSSINGS;
    for (size_t i = 0; i < cutter->n_crossings; i++)
        cutter->may_touch_itself |= taut_point_equal(cutter->crossings[i], at);
    if (!cutter->may_touch_itself)
        cutter->crossings[cutter->n_crossings++] = at;
}

static bool find_cuts(Cutter *cutter, const TautContour *contour, GError **error)
{
    TautPoint at = {contour->x, contour->y};
    TautCornerFinder finder = {.corners = &cutter->network->corners};
    const bool has_junctions = cutter->has_junctions;
    int64_t swept = 0;
    cutter->n_cuts = 0;
    for (size_t step = 0; step < contour->length; step++) {
        const TautCornerUse use =
            has_junctions ? taut_corners_get(&finder, at) : TAUT_CORNER_PASSED;
        if (use == TAUT_CORNER_CROSSING)
            note_crossing(cutter, at);
        if (!taut_pace_item(cutter->pace, step, contour->length, error) ||
            (use >= TAUT_CORNER_FORK &&
             !add_cut(cutter, (Cut){at, step, swept, SIZE_MAX, SIZE_MAX}, error)))
            return false;
        const TautPoint next = taut_point_step(at, contour->word[step]);
        swept += (int64_t)(at.x - contour->x) * (next.y - at.y);
        at = next;
    }
    cutter->area = swept;
    return true;
}

static bool find_returns(Cutter *cutter, GError **error)
{
    g_autofree TautRank *ranks = taut_allocate(cutter->n_cuts, sizeof *ranks, error);
    for (size_t i = 0; ranks && i < cutter->n_cuts; i++)
        ranks[i] = (TautRank){taut_rank_key(cutter->cuts[i].at.y, cutter->cuts[i].at.x), i};
    if (!ranks || !taut_ranks_sort(ranks, cutter->n_cuts, cutter->pace, error))
        return false;
    for (size_t i = 1; i < cutter->n_cuts; i++) {
        if (ranks[i].key == ranks[i - 1].key)
            cutter->cuts[ranks[i].item].earlier = ranks[i - 1].item;
    }
    return true;
}

/* Takes the borders from cut `first` up to the top of the stack. They come off it backwards. */
static bool close_ring(Cutter *cutter, const TautContour *contour, size_t first, size_t *top,
                       GError **error)
{
    TautNetwork *network = cutter->network;
    if (!begin_ring(network, contour->island, error))
        return false;
    for (; *top != SIZE_MAX && *top >= first; *top = cutter->cuts[*top].below) {
        const Cut *cut = &cutter->cuts[*top];
        const Cut end = *top + 1 < cutter->n_cuts
                            ? cut[1]
                            : (Cut){cutter->cuts[0].at, cutter->cuts[0].step + contour->length,
                                    .swept = cutter->cuts[0].swept + cutter->area};
        if (!add_border(cutter, contour, *cut, end, error))
            return false;
    }
    const TautBorderRing *ring = &network->rings[network->n_rings - 1];
    TautBorder *borders = network->borders + ring->first_border;
    for (size_t i = 0; i < ring->n_borders / 2; i++) {
        const TautBorder border = borders[i];
        borders[i] = borders[ring->n_borders - 1 - i];
        borders[ring->n_borders - 1 - i] = border;
    }
    return true;
}

static bool add_contour(Cutter *cutter, const TautContour *contour, GError **error)
{
    TautNetwork *network = cutter->network;
    const TautPoint start = {contour->x, contour->y};
    if (cutter->n_cuts == 0)
        return begin_ring(network, contour->island, error) &&
               add_border(cutter, contour, (Cut){.at = start},
                          (Cut){start, contour->length, .swept = cutter->area}, error);
    if (cutter->may_touch_itself && !find_returns(cutter, error))
        return false;
    const size_t first_ring = network->n_rings;
    size_t top = SIZE_MAX;
    for (size_t i = 0; i < cutter->n_cuts; i++) {
        const size_t earlier = cutter->cuts[i].earlier;
        if (earlier != SIZE_MAX && !close_ring(cutter, contour, earlier, &top, error))
            return false;
        cutter->cuts[i].below = top;
        top = i;
    }
    if (!close_ring(cutter, contour, 0, &top, error))
        return false;
    for (size_t i = first_ring + 1; i < network->n_rings; i++) {
        const TautBorderRing ring = network->rings[i];
        if (ring.area > 0) {
            network->rings[i] = network->rings[first_ring];
            network->rings[first_ring] = ring;
        }
    }
    return true;
}

static bool add_contours(Cutter *cutter, TautShape shape, uint32_t island, GError **error)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        TautContour contour = taut_region_get_contour(shape.region, i);
        contour.island = island;
        if (!find_cuts(cutter, &contour, error) || !add_contour(cutter, &contour, error))
            return false;
    }
    return true;
}

static bool add_labelled(Cutter *cutter, TautShape object, GError **error)
{
    TautNetwork *network = cutter->network;
    const TautNetwork before = *network;
    const uint32_t island = taut_shape_first_island(object);
    cutter->n_crossings = 0;
    cutter->may_touch_itself = false;
    if (!add_contours(cutter, object, island, error))
        return false;
    if (!cutter->may_touch_itself || object.region->connectivity == 4)
        return true;
    network->n_letters = before.n_letters;
    network->n_borders = before.n_borders;
    network->n_rings = before.n_rings;
    g_auto(TautRuns) runs = {0};
    g_autoptr(TautRegion) pieces = taut_runs_add_shape(&runs, object, cutter->pace, error)
                                       ? taut_runs_outline(&runs, 4, error)
                                       : NULL;
    return pieces && add_contours(cutter, taut_region_whole(pieces), island, error);
}

/* ---- Twins ---- */

static uint64_t key_of_step(TautPoint corner, char letter)
{
    const uint64_t x = (uint64_t)(corner.x + TAUT_MAX_COORDINATE),
                   y = (uint64_t)(corner.y + TAUT_MAX_COORDINATE);
    return y << 33 | x << 2 | (uint64_t)(letter & 3);
}

/* The same from either end. */
static uint64_t key_of_border(const TautNetwork *network, const TautBorder *border)
{
    const TautContour contour = taut_border_get_contour(network, border);
    return MIN(key_of_step(border->start, contour.word[0]),
               key_of_step(border->end, taut_letter_turn(contour.word[contour.length - 1], 2)));
}

static bool pair_twins(TautNetwork *network, TautPace *pace, GError **error)
{
    g_autofree TautRank *ranks = taut_allocate(network->n_borders, sizeof *ranks, error);
    for (size_t i = 0; ranks && i < network->n_borders; i++) {
        ranks[i] = (TautRank){key_of_border(network, &network->borders[i]), i};
        if (!taut_pace_item(pace, i, network->n_borders, error))
            return false;
    }
    if (!ranks || !taut_ranks_sort(ranks, network->n_borders, pace, error))
        return false;
    for (size_t i = 1; i < network->n_borders; i++) {
        if (ranks[i].key == ranks[i - 1].key) {
            TautBorder *one = &network->borders[ranks[i - 1].item],
                       *other = &network->borders[ranks[i].item];
            one->twin = (uint32_t)ranks[i].item;
            other->twin = (uint32_t)ranks[i - 1].item;
            one->allowance = other->allowance = MIN(one->allowance, other->allowance);
        }
    }
    return true;
}

static void share_out(TautNetwork *network, size_t index)
{
    const TautBorderRing *ring = &network->rings[index];
    const double for_a_step = (0.1 * fabs(ring->area) + 0.25) / (double)ring->n_steps;
    for (size_t i = ring->first_border; i < ring->first_border + ring->n_borders; i++) {
        network->borders[i].ring = (uint32_t)index;
        network->borders[i].allowance = for_a_step * (double)network->borders[i].length;
    }
}

bool taut_network_build(TautNetwork *network, const TautRegion *region, TautPace *pace,
                        GError **error)
{
    Cutter cutter = {network, pace, .has_junctions = region->label_kind != TAUT_LABELS_NONE};
    bool ok = make_room(network, taut_region_count_steps(region), error) &&
              taut_corners_find(&network->corners, taut_region_whole(region), pace, error);
    for (TautShape object = {.region = region};
         ok && region->label_kind && taut_shape_next_island(&object);)
        ok = add_labelled(&cutter, object, error);
    for (size_t i = 0; ok && !region->label_kind && i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        ok = find_cuts(&cutter, &contour, error) && add_contour(&cutter, &contour, error);
    }
    g_free(cutter.cuts);
    for (size_t i = 0; ok && i < network->n_rings; i++)
        share_out(network, i);
    return ok && (!region->label_kind || pair_twins(network, pace, error));
}

void taut_network_clear(TautNetwork *network)
{
    taut_corners_clear(&network->corners);
    g_free(network->letters);
    g_free(network->borders);
    g_free(network->rings);
    g_free(network->vertices.items);
}

bool taut_network_draw(const TautNetwork *network, TautBorder *border, const TautSleeve *sleeve,
                       bool pins_all, TautStations *vertices, TautPace *pace, GError **error)
{
    const TautPinRule rule = {
        pins_all ? TAUT_PIN_ALL : TAUT_PIN_MEANT,
        network->picture,
        {taut_place_get_shift(border->places[0]), taut_place_get_shift(border->places[1])}};
    border->first_vertex = (uint32_t)vertices->count;
    const bool is_drawn = taut_lossless_add_path(vertices, sleeve, rule, pace, error);
    border->n_vertices = (uint32_t)vertices->count - border->first_vertex;
    return is_drawn;
}
