/* A region's contours, cut into borders where objects meet, so that each border is drawn once and
 * neighbours share it.
 *
 *     +-----o-----+
 *     |  A  |  B  |      o  a junction: three or four borders end there
 *     o-----+     |      A has two borders. One it shares with B, and that one has a twin.
 *     |           |
 *     +-----------+
 */
#pragma once

#include "lossless/lossless.h"
#include "lossless/sight.h"

#define TAUT_NO_TWIN UINT32_MAX

/* There are many, and TAUT_MAX_STEPS keeps its numbers within 32 bits. */
typedef struct {
    TautPoint start, end;
    uint32_t first_letter, length;
    uint32_t ring;
    uint32_t twin;    /* the same border in the ring on its other side */
    int64_t swept;    /* the area between its word and the upright through its start, clockwise */
    double allowance; /* its share of the area by which its rings may be off */

    /* Its path; of two twins, only the earlier has one. */
    uint32_t first_vertex, n_vertices;
    uint8_t places[2]; /* of its first and last, round their corners */

    bool is_open;   /* then it runs forwards in reading order; else it is a whole contour, and runs
                       clockwise */
    bool runs_back; /* its ring goes against its word */
} TautBorder;

/* It is simple: it passes no junction twice. */
typedef struct {
    size_t first_border, n_borders, n_steps;
    uint32_t island;
    double area; /* of its pixels, and negative for a hole */
} TautBorderRing;

/* It starts zeroed. Rings come object by object, and each outer one before its holes. */
typedef struct {
    TautBox picture;
    bool pins_all; /* every path has a vertex wherever its steps turn */
    TautCorners corners;
    char *letters;
    size_t n_letters, letters_capacity;
    TautBorder *borders;
    size_t n_borders, borders_capacity;
    TautBorderRing *rings;
    size_t n_rings, rings_capacity;
    TautStations vertices; /* of the paths, in any order and with gaps */
} TautNetwork;

/* All but the paths. It needs clearing even after a failure. */
bool taut_network_build(TautNetwork *network, const TautRegion *region, TautPace *pace,
                        GError **error);
void taut_network_clear(TautNetwork *network);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautNetwork, taut_network_clear)

/* Appends a path down the border's sleeve, from one of its places to the other, and makes that its
 * own. */
bool taut_network_draw(const TautNetwork *network, TautBorder *border, const TautSleeve *sleeve,
                       bool pins_all, TautStations *vertices, TautPace *pace, GError **error);

static inline bool taut_border_has_path(const TautNetwork *network, size_t index)
{
    return index < network->borders[index].twin;
}

/* Its word does not end in a NUL. */
static inline TautContour taut_border_get_contour(const TautNetwork *network,
                                                  const TautBorder *border)
{
    return (TautContour){border->start.x, border->start.y, network->letters + border->first_letter,
                         .length = border->length};
}
