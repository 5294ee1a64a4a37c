/* The Lyndon factors along an outer contour, for showing how the convexity test sees it. */
#include "base/lattice.h"
#include "taut-host.h"

/* 0, the steps at which the contour first gets farthest right, down and left, and its end. */
static void find_cuts(TautContour contour, size_t cuts[static 5])
{
    TautPoint at = {0, 0};
    int32_t farthest[4] = {0, INT32_MIN, INT32_MIN, INT32_MIN};
    cuts[0] = cuts[1] = cuts[2] = cuts[3] = 0;
    cuts[4] = contour.length;
    for (size_t step = 1; step <= contour.length; step++) {
        at = taut_point_step(at, contour.word[step - 1]);
        const int32_t reaches[4] = {0, at.x, at.y, -at.x};
        for (size_t side = 1; side < 4; side++) {
            if (reaches[side] > farthest[side]) {
                farthest[side] = reaches[side];
                cuts[side] = step;
            }
        }
    }
}

void taut_contour_visit_factors(TautContour contour, TautFactorVisitor *visit, void *data)
{
    size_t cuts[5];
    find_cuts(contour, cuts);
    TautContour stretch = contour;
    for (size_t side = 0, done = 0; side < 4; side++) {
        const char least = taut_letter_turn(TAUT_DOWN, -(int32_t)side);
        while (done < cuts[side + 1]) {
            const TautFactor factor =
                taut_word_first_lyndon_factor(stretch.word, cuts[side + 1] - done, least);
            const bool christoffel = taut_word_is_christoffel(stretch.word, factor.length, least);
            stretch.length = factor.length;
            for (size_t i = 0; i < factor.power; i++, done += factor.length) {
                visit(stretch, christoffel, data);
                stretch = taut_stretch_advance(stretch);
            }
        }
    }
}
