/* The combinatorial MLP: Algorithms 2 to 4 of Provençal and Lachaud. Each edge is the first Lyndon
 * factor of what is left of the word, in an alphabet that turns and flips with the contour. */
#include "mlp/mlp.h"
#include "mlp/polyline.h"
#include "words/duval.h"

/* The order a1 < a2 < a3 < a4. Edges are words on a2 and a3 that start with a2; a1 shows that the
 * quadrant changes, and a4 that the contour bends the other way. */
typedef struct {
    char a1, a2, a3, a4;
    int32_t sense; /* the quarter turn from each letter to the next: 1 if convex, -1 if concave */
    TautPoint run, rise; /* the steps a2 and a3 */
} Alphabet;

static inline Alphabet make_alphabet(char a2, int32_t sense)
{
    const TautPoint origin = {0, 0};
    const char a3 = taut_letter_turn(a2, sense);
    return (Alphabet){
        .a1 = taut_letter_turn(a3, 2),
        .a2 = a2,
        .a3 = a3,
        .a4 = taut_letter_turn(a2, 2),
        .sense = sense,
        .run = taut_point_step(origin, a2),
        .rise = taut_point_step(origin, a3),
    };
}

typedef struct {
    char *word; /* what is left of it */
    int32_t length;
    Alphabet alphabet;
    TautDuval duval;
    TautPoint vertex; /* beside the word's first step, on the side to which the contour bends */
} Reader;

/* nextEdge: moves on to the next vertex, which may be the same pixel. */
static void read_edge(Reader *reader)
{
    Alphabet *alphabet = &reader->alphabet;
    TautSlope edge;
    while (!taut_duval_next(&reader->duval, reader->word, reader->length, alphabet->a3,
                            alphabet->a4, &edge)) {
        /* The edge crosses the contour. With the other letter for its first step, the vertex lies
         * on the side where the edge will end. */
        *alphabet = make_alphabet(alphabet->a3, -alphabet->sense);
        reader->word[0] = alphabet->a2;
        reader->duval = taut_duval_begin();
    }
    reader->word += edge.length;
    reader->length -= edge.length;

    /* A row of a2 ends its quadrant, and is one step longer than the way between its pixels. */
    const bool ends_quadrant = edge.rise == 0;
    const int32_t run = edge.length - edge.rise - ends_quadrant;
    reader->vertex.x += run * alphabet->run.x + edge.rise * alphabet->rise.x;
    reader->vertex.y += run * alphabet->run.y + edge.rise * alphabet->rise.y;
    if (ends_quadrant)
        *alphabet = make_alphabet(alphabet->a1, alphabet->sense);
}

bool taut_mlp_by_words(TautContour contour, TautMlpScratch *scratch, TautPoints *vertices,
                       TautPace *pace, GError **error)
{
    const size_t length = contour.length + 2;
    char *word = taut_grow(scratch->letters, &scratch->letters_capacity, length, 1, error);
    if (!word)
        return false;
    scratch->letters = word;

    /* The contour is convex at its first pixel, or concave if that is a hole's. Two more steps
     * round that pixel make the last edge end on it. */
    const Alphabet alphabet = make_alphabet(contour.word[0], contour.hole ? -1 : 1);
    if (!taut_pace_copy(pace, word, contour.word, contour.length, error))
        return false;
    word[length - 2] = alphabet.a2;
    word[length - 1] = alphabet.a1;

    Reader reader = {word, (int32_t)length, alphabet, taut_duval_begin(), {contour.x, contour.y}};
    vertices->count = 0;
    while (taut_polyline_add(vertices, reader.vertex, error)) {
        if (reader.length <= 2) {
            taut_polyline_close(vertices);
            return true;
        }
        const int32_t before = reader.length;
        read_edge(&reader);
        if (!taut_pace_advance(pace, (uint64_t)(before - reader.length), error))
            break;
    }
    return false;
}
