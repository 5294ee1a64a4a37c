#include "jewels/exact.h"

#include <math.h>

#define POWER(exponent) ((TautWide)1 << (exponent))

static void assert_text(TautWide numerator, TautWide denominator, const char *expected)
{
    char text[TAUT_RATIONAL_TEXT_SIZE];
    g_assert_cmpstr(taut_rational_to_text(taut_rational_reduce(numerator, denominator), text), ==,
                    expected);
}

static void test_text(void)
{
    assert_text(0, 7, "0/1");
    assert_text(30, 3, "10/1");
    assert_text(-6, 4, "-3/2");
    assert_text(99, 100, "99/100");
    assert_text(3 * POWER(90), 9 * POWER(60), "1073741824/3");
    assert_text(1 - POWER(101), POWER(68),
                "-2535301200456458802993406410751/295147905179352825856");
}

static void assert_rounds_to(TautWide numerator, TautWide denominator, double expected)
{
    const TautVertex vertex =
        taut_exact_vertex_round((TautExactVertex){taut_rational_reduce(numerator, denominator),
                                                  taut_rational_reduce(-numerator, denominator)});
    g_assert_cmpfloat(vertex.x, ==, expected);
    g_assert_cmpfloat(vertex.y, ==, -expected);
}

/* Numbers that doubles hold exactly have a correctly rounded quotient. */
static void test_rounds_like_division(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 100000; i++) {
        const TautWide above = (TautWide)g_rand_int(random) << g_rand_int_range(random, 0, 69);
        const TautWide below = ((TautWide)g_rand_int(random) + 1)
                               << g_rand_int_range(random, 0, 36);
        assert_rounds_to(above, below, (double)above / (double)below);
    }
}

static void test_rounds_near_ties(void)
{
    const TautWide odd = POWER(40) + 1;
    assert_rounds_to(0, 1, 0);
    assert_rounds_to(POWER(53) + 1, 2, ldexp(1, 52));
    assert_rounds_to(POWER(53) + 3, 2, ldexp(1, 52) + 2);
    assert_rounds_to((POWER(53) + 1) * odd + 1, odd, ldexp(1, 53) + 2);
    assert_rounds_to((POWER(53) + 3) * odd - 1, odd, ldexp(1, 53) + 2);
    assert_rounds_to((POWER(54) + 2) * odd + 1, odd, ldexp(1, 54) + 4);
    assert_rounds_to(1, POWER(68) - 1, ldexp(1, -68));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rationals/text", test_text);
    g_test_add_func("/rationals/rounds-like-division", test_rounds_like_division);
    g_test_add_func("/rationals/rounds-near-ties", test_rounds_near_ties);
    return g_test_run();
}
