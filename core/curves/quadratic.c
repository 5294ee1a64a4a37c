/* Inverts the matrix, then keeps a dual active set: the limit missed worst joins those that push,
 * and one that would have to pull leaves them. */
#include "curves/quadratic.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ROUNDS = 40,
};

static const double NEGLIGIBLE_MISS = 1e-5, NEGLIGIBLE_FORCE = 2;

typedef double Row[TAUT_MAX_UNKNOWNS];
typedef double Pair __attribute__((vector_size(2 * sizeof(double))));

/* Rows are numbered from 1 here too. */
typedef struct {
    int32_t size;
    TautLimit *limits[TAUT_MAX_UNKNOWNS];
    Row pushes[TAUT_MAX_UNKNOWNS];   /* how the step changes under a force of 1 from each */
    Row products[TAUT_MAX_UNKNOWNS]; /* the Cholesky factor of how they ease each other */
    Row rooms, misses, forces;
} ActiveSet;

void taut_quadratic_begin(TautQuadratic *quadratic, int32_t size)
{
    quadratic->size = size;
    quadratic->value = 0;
    memset(quadratic->gradient, 0, sizeof(Row));
    memset(quadratic->matrix, 0, (size_t)size * sizeof(Row));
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

static inline Pair load(const double *from)
{
    Pair pair;
    memcpy(&pair, from, sizeof pair);
    return pair;
}

/* It runs on to a multiple of four, over zeros. */
static inline void add_times(double *sum, const double *row, double times, int32_t size)
{
    for (int32_t i = 0; i < size; i += 4) {
        const Pair first = load(sum + i) + times * load(row + i);
        const Pair second = load(sum + i + 2) + times * load(row + i + 2);
        memcpy(sum + i, &first, sizeof first);
        memcpy(sum + i + 2, &second, sizeof second);
    }
}

/* Gauss-Jordan, in place. A knot is tied only to its neighbours, so many rows can be passed over.
 */
static bool invert(Row *matrix, int32_t size)
{
    for (int32_t i = 1; i < size; i++) {
        matrix[i][0] = matrix[0][i] = 0;
        for (int32_t k = 1; k < i; k++)
            matrix[k][i] = matrix[i][k];
    }
    matrix[0][0] = 0;
    for (int32_t k = 1; k < size; k++) {
        if (!(matrix[k][k] > 0))
            return false;
        const double reciprocal = 1 / matrix[k][k];
        for (int32_t i = 1; i < size; i++) {
            const double times = -matrix[i][k] * reciprocal;
            if (i != k && fabs(times) > 0) {
                add_times(matrix[i], matrix[k], times, size);
                matrix[i][k] = times;
            }
        }
        for (int32_t i = 0; i < size; i++)
            matrix[k][i] *= reciprocal;
        matrix[k][k] = reciprocal;
    }
    return true;
}

double taut_quadratic_solve(TautQuadratic *quadratic)
{
    const int32_t size = quadratic->size;
    if (!invert(quadratic->matrix, size))
        return INFINITY;
    memset(quadratic->step, 0, sizeof(Row));
    for (int32_t i = 1; i < size; i++)
        add_times(quadratic->step, quadratic->matrix[i], -quadratic->gradient[i], size);
    return quadratic->value + dot(quadratic->gradient, quadratic->step, size);
}

static inline void gather(const double *step, const uint8_t *unknowns, Pair *own)
{
    for (size_t k = 0; k < TAUT_ROW_SIZE; k += 2)
        own[k / 2] = (Pair){step[unknowns[k]], step[unknowns[k + 1]]};
}

static inline double find_gain(const TautLimit *limit, const Pair *own)
{
    const Pair sum = (load(limit->slopes) * own[0] + load(limit->slopes + 2) * own[1]) +
                     (load(limit->slopes + 4) * own[2] + load(limit->slopes + 6) * own[3]);
    return sum[0] + sum[1];
}

static double find_gain_from(const TautLimit *limit, const double *step)
{
    Pair own[TAUT_ROW_SIZE / 2];
    gather(step, limit->unknowns, own);
    return find_gain(limit, own);
}

static TautLimit *find_worst(const double *step, const TautLimits *limits, double negligible)
{
    TautLimit *worst = NULL;
    double least = -negligible;
    Pair own[TAUT_ROW_SIZE / 2] = {0};
    const uint8_t *unknowns = NULL;
    for (TautLimit *limit = limits->items; limit < limits->items + limits->count; limit++) {
        if (limit->unknowns != unknowns)
            gather(step, unknowns = limit->unknowns, own);
        const double room = limit->room + find_gain(limit, own);
        worst = room < least ? limit : worst;
        least = MIN(room, least);
    }
    return worst;
}

/* An active limit is given endless room, so that it is not found again. */
static void activate(const TautQuadratic *quadratic, ActiveSet *set, TautLimit *limit,
                     const double *free_step)
{
    const int32_t place = set->size++;
    memset(set->pushes[place], 0, sizeof(Row));
    for (size_t k = 0; k < TAUT_ROW_SIZE; k++)
        add_times(set->pushes[place], quadratic->matrix[limit->unknowns[k]], limit->slopes[k],
                  quadratic->size);
    set->limits[place] = limit;
    set->forces[place] = 0;
    set->rooms[place] = limit->room;
    set->misses[place] = -limit->room - find_gain_from(limit, free_step);
    limit->room = INFINITY;
}

/* Changes the forces towards those wanted, until one of them is down to 0. Returns which, or 0 if
 * they all got there. So the cost only ever rises, and no set comes twice. */
static int32_t approach(ActiveSet *set, const double *wanted)
{
    int32_t spent = 0;
    double part = 1;
    for (int32_t i = 1; i < set->size; i++) {
        if (wanted[i] < 0 && set->forces[i] <= part * (set->forces[i] - wanted[i])) {
            spent = i;
            part = set->forces[i] / (set->forces[i] - wanted[i]);
        }
    }
    for (int32_t i = 1; i < set->size; i++)
        set->forces[i] += part * (wanted[i] - set->forces[i]);
    return spent;
}

/* The products are known before the row `from`. False if rounding has spoilt them. */
static bool find_forces(ActiveSet *set, int32_t from, double stiffness)
{
    for (;;) {
        for (int32_t i = from; i < set->size; i++) {
            for (int32_t k = 1; k <= i; k++)
                set->products[i][k] = find_gain_from(set->limits[k], set->pushes[i]);
            set->products[i][i] += 1 / stiffness;
            if (!factor_row(set->products, i))
                return false;
        }
        Row wanted;
        memcpy(wanted, set->misses, (size_t)set->size * sizeof(double));
        solve_forwards(set->products, set->size, wanted);
        solve_backwards(set->products, set->size, wanted);
        from = approach(set, wanted);
        if (!from)
            return true;
        const int32_t last = --set->size;
        set->limits[from]->room = set->rooms[from];
        set->limits[from] = set->limits[last];
        set->rooms[from] = set->rooms[last];
        set->forces[from] = set->forces[last];
        set->misses[from] = set->misses[last];
        memmove(set->pushes[from], set->pushes[last], sizeof(Row));
    }
}

double taut_quadratic_limit(TautQuadratic *quadratic, const TautLimits *limits, double stiffness,
                            double most)
{
    const int32_t size = quadratic->size;
    ActiveSet set;
    set.size = 1;
    set.misses[0] = 0;
    const double enough = MAX(NEGLIGIBLE_MISS, NEGLIGIBLE_FORCE / stiffness);
    Row free_step;
    memcpy(free_step, quadratic->step, sizeof free_step);
    double added = 0;
    for (int32_t round = 0; round < MOST_ROUNDS && set.size < TAUT_MAX_UNKNOWNS; round++) {
        TautLimit *worst = find_worst(quadratic->step, limits, enough);
        if (!worst)
            break;
        activate(quadratic, &set, worst, free_step);
        if (!find_forces(&set, set.size - 1, stiffness))
            return INFINITY;
        added = dot(set.forces, set.misses, set.size);
        if (added > most)
            break;
        memcpy(quadratic->step, free_step, sizeof free_step);
        for (int32_t k = 1; k < set.size; k++)
            add_times(quadratic->step, set.pushes[k], set.forces[k], size);
    }
    return added;
}
