/* Solves the normal equations by elimination. All terms but the constant one are damped, so that
 * there is always a solution, and it stays level far from the chosen cells. */
#include "reading/surface.h"

enum {
    MOST_TERMS = (TAUT_SURFACE_MOST_DEGREE + 1) * (TAUT_SURFACE_MOST_DEGREE + 2) / 2,
};

static const double damping = 0.0005;

/* Returns how many there are. */
static size_t list_terms(const TautColourGrid *grid, int32_t cell, int32_t degree,
                         double terms[static MOST_TERMS])
{
    const int32_t row = cell / grid->width;
    const double x = (2 * (cell % grid->width) + 1.0) / grid->width - 1;
    const double y = (2 * row + 1.0) / grid->height - 1;
    size_t count = 1;
    terms[0] = 1;
    for (size_t order = 1; order <= (size_t)degree; order++) {
        for (size_t i = 0; i < order; i++, count++)
            terms[count] = terms[count - order] * x;
        terms[count] = terms[count - order - 1] * y;
        count++;
    }
    return count;
}

/* Each row ends in the three right-hand sides, which become the solutions. */
static void solve(double rows[MOST_TERMS][MOST_TERMS + 3], size_t count)
{
    for (size_t pivot = 0; pivot < count; pivot++) {
        const double inverse = 1 / rows[pivot][pivot];
        for (size_t j = 0; j < MOST_TERMS + 3; j++)
            rows[pivot][j] *= inverse;
        for (size_t i = 0; i < count; i++) {
            const double factor = i == pivot ? 0 : rows[i][pivot];
            for (size_t j = 0; j < MOST_TERMS + 3; j++)
                rows[i][j] -= factor * rows[pivot][j];
        }
    }
}

void taut_surface_fit(const TautColourGrid *grid, const bool *chosen, int32_t degree,
                      TautColour *surface)
{
    double rows[MOST_TERMS][MOST_TERMS + 3] = {{1e-9}}, terms[MOST_TERMS] = {0};
    const int32_t n_cells = grid->width * grid->height;
    const size_t count = list_terms(grid, 0, degree, terms);
    for (int32_t cell = 0; cell < n_cells; cell++) {
        if (!chosen[cell])
            continue;
        list_terms(grid, cell, degree, terms);
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++)
                rows[i][j] += terms[i] * terms[j];
            for (size_t channel = 0; channel < 3; channel++)
                rows[i][MOST_TERMS + channel] += terms[i] * grid->cells[cell].rgb[channel];
        }
    }
    for (size_t i = 1; i < count; i++)
        rows[i][i] += damping * rows[0][0];
    solve(rows, count);
    for (int32_t cell = 0; cell < n_cells; cell++) {
        list_terms(grid, cell, degree, terms);
        for (size_t channel = 0; channel < 3; channel++) {
            double level = 0;
            for (size_t i = 0; i < count; i++)
                level += terms[i] * rows[i][MOST_TERMS + channel];
            surface[cell].rgb[channel] = (float)CLAMP(level, 0, UINT8_MAX);
        }
    }
}
