/* The solver of the fit, against the definition of a minimum: no small step lowers the cost. */
#include "curves/quadratic.h"

#include <math.h>

enum {
    N_ROWS = 60,
    N_LIMITS = 12,
};

static const double STIFFNESS = 1e6;

typedef struct {
    uint8_t unknowns[N_ROWS + N_LIMITS][TAUT_ROW_SIZE];
    TautLimit rows[N_ROWS + N_LIMITS]; /* the residuals, then the limits */
} Problem;

static double find_cost(const Problem *problem, int n_limits, const double *step)
{
    double cost = 0;
    for (int i = 0; i < N_ROWS + n_limits; i++) {
        double value = problem->rows[i].room;
        for (int k = 0; k < TAUT_ROW_SIZE; k++)
            value += problem->rows[i].slopes[k] * step[problem->unknowns[i][k]];
        cost += i < N_ROWS ? value * value : STIFFNESS * MIN(value, 0) * value;
    }
    return cost;
}

static void assert_minimum(const Problem *problem, int n_limits, TautQuadratic *quadratic,
                           double cost)
{
    g_assert_cmpfloat(quadratic->step[0], ==, 0);
    g_assert_cmpfloat_with_epsilon(find_cost(problem, n_limits, quadratic->step), cost, 1e-3);
    for (int i = 1; i < quadratic->size; i++) {
        for (int way = -1; way <= 1; way += 2) {
            quadratic->step[i] += way * 1e-6;
            g_assert_cmpfloat(find_cost(problem, n_limits, quadratic->step), >, cost - 1e-8);
            quadratic->step[i] -= way * 1e-6;
        }
    }
}

static void test_random_problems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_limited = 0;
    for (int round = 0; round < 300; round++) {
        const int size = 2 + round % (TAUT_MAX_UNKNOWNS - 1);
        Problem problem;
        TautQuadratic quadratic;
        taut_quadratic_begin(&quadratic, size);
        for (int i = 0; i < N_ROWS + N_LIMITS; i++) {
            TautLimit *row = &problem.rows[i];
            row->room = g_rand_double_range(random, i < N_ROWS ? -3 : 0, i < N_ROWS ? 3 : 0.2);
            row->unknowns = problem.unknowns[i];
            for (int k = 0; k < TAUT_ROW_SIZE; k++) {
                row->slopes[k] = g_rand_double_range(random, -1, 1);
                problem.unknowns[i][k] = g_rand_int_range(random, 0, size);
            }
            if (i < N_ROWS) {
                taut_quadratic_add(&quadratic, row->room, row->slopes, row->unknowns,
                                   TAUT_ROW_SIZE);
                quadratic.value += row->room * row->room;
            }
        }
        const double cost = taut_quadratic_solve(&quadratic);
        assert_minimum(&problem, 0, &quadratic, cost);

        g_autofree TautLimit *copies = g_memdup2(problem.rows + N_ROWS, N_LIMITS * sizeof *copies);
        const TautLimits limits = {copies, N_LIMITS, N_LIMITS};
        const double added = taut_quadratic_limit(&quadratic, &limits, STIFFNESS, INFINITY);
        assert_minimum(&problem, N_LIMITS, &quadratic, cost + added);
        n_limited += added > 0;
    }
    g_assert_cmpint(n_limited, >, 250);
}

static void test_an_unknown_that_nothing_holds(void)
{
    TautQuadratic quadratic;
    taut_quadratic_begin(&quadratic, 3);
    taut_quadratic_add(&quadratic, 1, (double[]){1}, (uint8_t[]){1}, 1);
    g_assert_true(isinf(taut_quadratic_solve(&quadratic)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quadratic/random", test_random_problems);
    g_test_add_func("/quadratic/singular", test_an_unknown_that_nothing_holds);
    return g_test_run();
}
