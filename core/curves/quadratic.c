/* Cholesky's method, then a dual active set: the limit missed worst joins those that push, and one
 * that would have to pull leaves them. */
#include "curves/quadratic.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ROUNDS = 40,
};

static const double NEGLIGIBLE_MISS = 1e-5;

typedef double Row[TAUT_MAX_UNKNOWNS];

/* Rows are numbered from 1 here too. */
typedef struct {
    int32_t size;
    size_t limits[TAUT_MAX_UNKNOWNS];
    Row pushes[TAUT_MAX_UNKNOWNS]; /* the slopes of each, where the matrix is the identity */
    Row products[TAUT_MAX_UNKNOWNS];
    Row misses, forces;
} ActiveSet;

void taut_quadratic_begin(TautQuadratic *quadratic, int32_t size)
{
    quadratic->size = size;
    quadratic->value = 0;
    memset(quadratic->gradient, 0, (size_t)size * sizeof(double));
    for (int32_t i = 0; i < size; i++)
        memset(quadratic->matrix[i], 0, (size_t)size * sizeof(double));
}

void taut_quadratic_add(TautQuadratic *quadratic, double residual, const double *slopes,
                        const uint8_t *unknowns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        quadratic->gradient[unknowns[i]] += residual * slopes[i];
        for (size_t k = 0; k < count; k++)
            quadratic->matrix[unknowns[i]][unknowns[k]] += slopes[i] * slopes[k];
    }
}

static inline double dot(const double *a, const double *b, int32_t end)
{
    double sum = 0;
    for (int32_t i = 1; i < end; i++)
        sum += a[i] * b[i];
    return sum;
}

/* The diagonal of a factor holds reciprocals. */
static inline void solve_forwards(Row *factor, int32_t size, double *values)
{
    for (int32_t i = 1; i < size; i++)
        values[i] = (values[i] - dot(factor[i], values, i)) * factor[i][i];
}

static inline void solve_backwards(Row *factor, int32_t size, double *values)
{
    for (int32_t i = size - 1; i > 0; i--) {
        const double value = values[i] *= factor[i][i];
        for (int32_t k = 1; k < i; k++)
            values[k] -= value * factor[i][k];
    }
}

static bool factor_row(Row *matrix, int32_t row)
{
    solve_forwards(matrix, row, matrix[row]);
    const double rest = matrix[row][row] - dot(matrix[row], matrix[row], row);
    if (!(rest > 0))
        return false;
    matrix[row][row] = 1 / sqrt(rest);
    return true;
}

double taut_quadratic_solve(TautQuadratic *quadratic)
{
    const int32_t size = quadratic->size;
    for (int32_t i = 1; i < size; i++) {
        if (!factor_row(quadratic->matrix, i))
            return INFINITY;
    }
    solve_forwards(quadratic->matrix, size, quadratic->gradient);
    quadratic->step[0] = 0;
    for (int32_t i = 1; i < size; i++)
        quadratic->step[i] = -quadratic->gradient[i];
    solve_backwards(quadratic->matrix, size, quadratic->step);
    return quadratic->value - dot(quadratic->gradient, quadratic->gradient, size);
}

static size_t find_worst(const TautQuadratic *quadratic, const TautLimits *limits,
                         const ActiveSet *set)
{
    size_t worst = limits->count;
    double least = -NEGLIGIBLE_MISS;
    for (size_t i = 0; i < limits->count; i++) {
        const TautLimit *limit = &limits->items[i];
        double room = limit->room;
        for (size_t k = 0; k < TAUT_ROW_SIZE; k++)
            room += limit->slopes[k] * quadratic->step[limit->unknowns[k]];
        bool is_worst = room < least;
        for (int32_t k = 1; is_worst && k < set->size; k++)
            is_worst = set->limits[k] != i;
        if (is_worst) {
            worst = i;
            least = room;
        }
    }
    return worst;
}

static void activate(TautQuadratic *quadratic, ActiveSet *set, const TautLimit *limit)
{
    double *push = set->pushes[set->size];
    memset(push, 0, (size_t)quadratic->size * sizeof *push);
    for (size_t k = 0; k < TAUT_ROW_SIZE; k++)
        push[limit->unknowns[k]] += limit->slopes[k];
    solve_forwards(quadratic->matrix, quadratic->size, push);
    set->misses[set->size++] = dot(push, quadratic->gradient, quadratic->size) - limit->room;
}

/* The products are known before the row `from`. False if rounding has spoilt them. */
static bool find_forces(ActiveSet *set, int32_t from, int32_t n_unknowns, double stiffness)
{
    for (;;) {
        for (int32_t i = from; i < set->size; i++) {
            for (int32_t k = 1; k <= i; k++)
                set->products[i][k] = dot(set->pushes[i], set->pushes[k], n_unknowns);
            set->products[i][i] += 1 / stiffness;
            if (!factor_row(set->products, i))
                return false;
        }
        memcpy(set->forces, set->misses, (size_t)set->size * sizeof(double));
        solve_forwards(set->products, set->size, set->forces);
        solve_backwards(set->products, set->size, set->forces);
        from = 0;
        for (int32_t i = 1; i < set->size; i++) {
            if (set->forces[i] < (from ? set->forces[from] : 0))
                from = i;
        }
        if (!from)
            return true;
        const int32_t last = --set->size;
        set->limits[from] = set->limits[last];
        set->misses[from] = set->misses[last];
        memmove(set->pushes[from], set->pushes[last], (size_t)n_unknowns * sizeof(double));
    }
}

double taut_quadratic_limit(TautQuadratic *quadratic, const TautLimits *limits, double stiffness,
                            double most)
{
    const int32_t size = quadratic->size;
    ActiveSet set;
    set.size = 1;
    set.misses[0] = 0;
    double added = 0;
    for (int32_t round = 0; round < MOST_ROUNDS && set.size < TAUT_MAX_UNKNOWNS; round++) {
        const size_t worst = find_worst(quadratic, limits, &set);
        if (worst == limits->count)
            break;
        set.limits[set.size] = worst;
        activate(quadratic, &set, &limits->items[worst]);
        if (!find_forces(&set, set.size - 1, size, stiffness))
            return INFINITY;
        added = dot(set.forces, set.misses, set.size);
        if (added > most)
            break;
        for (int32_t i = 1; i < size; i++)
            quadratic->step[i] = -quadratic->gradient[i];
        for (int32_t k = 1; k < set.size; k++) {
            for (int32_t i = 1; i < size; i++)
                quadratic->step[i] += set.forces[k] * set.pushes[k][i];
        }
        solve_backwards(quadratic->matrix, size, quadratic->step);
    }
    return added;
}
