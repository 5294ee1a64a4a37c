/* So near a strong edge, one side alone cannot tell a border from a shadow or from the ripples of
 * JPEG. But a border is level, ends in a step, and does so at one width on all sides. */
#include "photos/margin.h"

#include "photos/section.h"

enum {
    /* In rows, which run along a side. The row on either side of an edge is blurred by it. */
    FIRST_CLEAR = 2,
    LEAST_WIDTH = 5,
    N_BEYOND = 5,
    MOST_WIDTH = TAUT_SECTION_ROWS - 1 - N_BEYOND,
};

static const double least_step = 2.5;  /* levels */
static const double most_ripple = 0.3; /* of the step */
static const double least_kept = 0.7;  /* of its level, to its end; a shadow fades */

static double find_step(const TautSection *section, int32_t width)
{
    return taut_section_find_mean(section, FIRST_CLEAR, width) -
           taut_section_find_mean(section, width, width + 1 + N_BEYOND);
}

/* By how much the rows stray from two levels with a blurred step between, as a share of it. */
static double find_ripple(const TautSection *section, int32_t width)
{
    const double inner = taut_section_find_mean(section, FIRST_CLEAR, width - 1);
    const double outer = taut_section_find_mean(section, width + 1, width + 1 + N_BEYOND);
    double most = 0;
    for (int32_t row = FIRST_CLEAR; row <= width + N_BEYOND; row++) {
        const double share = CLAMP(0.5 + 0.35 * (width - 0.5 - row), 0, 1);
        most = fmax(most, fabs(section->lumas[row] - outer - share * (inner - outer)));
    }
    return most / fmax(fabs(inner - outer), least_step);
}

/* Of the sides that step that way, down to the lid; a shadow or a neighbour may spoil one.
 * Returns their number. */
static size_t pool_sides(const TautSection sections[static 4], int32_t width, double sign,
                         TautSection *pool)
{
    size_t count = 0;
    *pool = (TautSection){0};
    for (size_t k = 0; k < 4; k++) {
        const double step = sign * find_step(&sections[k], width);
        const double lid = taut_section_find_mean(&sections[k], width + 1, width + 1 + N_BEYOND);
        if (step < least_step / 2 || fabs(lid) > fmin(step / 2, least_step))
            continue;
        count++;
        for (int32_t row = 0; row < TAUT_SECTION_ROWS; row++)
            pool->lumas[row] += (sections[k].lumas[row] - pool->lumas[row]) / (double)count;
    }
    return count;
}

double taut_margin_find(const TautGlass *glass, const TautFrame *frame)
{
    TautSection sections[4], pool;
    for (size_t k = 0; k < 4; k++)
        sections[k] = taut_section_take(glass, frame, k, 0);
    double best = 0, least_ripple = most_ripple;
    for (int32_t width = LEAST_WIDTH; width <= MOST_WIDTH; width++) {
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            if (pool_sides(sections, width, sign, &pool) < 3 ||
                sign * find_step(&pool, width) < least_step ||
                sign * pool.lumas[width - 2] < least_kept * sign * pool.lumas[FIRST_CLEAR])
                continue;
            const double ripple = find_ripple(&pool, width);
            if (ripple < least_ripple) {
                least_ripple = ripple;
                best = width * taut_glass_get_pitch(glass);
            }
        }
    }
    return best;
}
