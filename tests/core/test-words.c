#include "definitions.h"
#include "families.h"
#include "paths/traits.h"
#include "words/period.h"
#include "words/quadrants.h"
#include "words/spitzer.h"

#include <string.h>

static char *turned(const char *word, int quarters)
{
    char *result = g_strdup(word);
    for (char *letter = result; *letter; letter++)
        *letter = taut_letter_turn(*letter, quarters);
    return result;
}

/* Algorithm 3 as it is printed: whether every Lyndon factor is a Christoffel word. */
static bool quadrant_is_convex(TautQuadrant quadrant)
{
    const int32_t length = (int32_t)quadrant.length;
    return taut_word_skip_christoffel_factors(quadrant.word, length, quadrant.least) == length;
}

/* Smaller than each of its rotations. */
static bool slow_is_lyndon(const char *word, size_t length)
{
    g_autofree char *twice = g_strdup_printf("%.*s%.*s", (int)length, word, (int)length, word);
    for (size_t cut = 1; cut < length; cut++) {
        if (strncmp(word, twice + cut, length) >= 0)
            return false;
    }
    return true;
}

/* The first factor is the longest prefix that is a Lyndon word. */
static void check_lyndon(const char *word)
{
    size_t length = strlen(word);
    while (!slow_is_lyndon(word, length))
        length--;
    size_t power = 1;
    while (strncmp(word, word + power * length, length) == 0)
        power++;
    for (int quarters = 0; quarters < 4; quarters++) {
        g_autofree char *other = turned(word, quarters);
        const TautFactor factor =
            taut_word_first_lyndon_factor(other, strlen(word), (char)('0' + quarters));
        g_assert_cmpuint(factor.length, ==, length);
        g_assert_cmpuint(factor.power, ==, power);
    }
}

static void test_lyndon(void)
{
    for_all_words(2, 14, check_lyndon);
    for_all_words(4, 8, check_lyndon);
    g_assert_cmpuint(taut_word_first_lyndon_factor("", 0, '0').length, ==, 0);
}

/* The path that climbs whenever it can without rising above the line. */
static char *slow_christoffel(size_t run, size_t rise)
{
    char *word = g_malloc0(run + rise + 1);
    for (size_t x = 0, y = 0; x + y < run + rise;) {
        const bool climb = y < rise && (y + 1) * run <= x * rise;
        word[x + y] = climb ? '1' : '0';
        *(climb ? &y : &x) += 1;
    }
    return word;
}

static bool is_primitive(const char *word)
{
    g_autofree char *twice = g_strconcat(word, word, NULL);
    return strstr(twice + 1, word) == twice + strlen(word);
}

static void check_christoffel(const char *word)
{
    size_t counts[4] = {0};
    for (const char *letter = word; *letter; letter++)
        counts[*letter - '0']++;
    g_autofree char *line = slow_christoffel(counts[0], counts[1]);
    const bool expected = g_str_equal(word, line) && is_primitive(word);
    for (int quarters = 0; quarters < 4; quarters++) {
        g_autofree char *other = turned(word, quarters);
        g_assert_cmpint(taut_word_is_christoffel(other, strlen(word), (char)('0' + quarters)), ==,
                        expected);
    }
}

static void test_christoffel_recognition(void)
{
    for_all_words(2, 16, check_christoffel);
    for_all_words(4, 7, check_christoffel);
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 2000; round++) {
        const int run = g_rand_int_range(random, 1, 300);
        g_autofree char *word = slow_christoffel(run, g_rand_int_range(random, 1, 300));
        check_christoffel(word);
        char *pair = word + g_rand_int_range(random, 0, (int)strlen(word) - 1);
        const char first = pair[0];
        pair[0] = pair[1];
        pair[1] = first;
        check_christoffel(word);
    }
}

static void test_christoffel_generation(void)
{
    FOR_PIXELS (run, rise, ((TautBox){0, 0, 60, 60})) {
        char word[120] = "";
        taut_word_write_christoffel(word, run, rise, '3');
        g_autofree char *expected = slow_christoffel(run, rise);
        g_autofree char *actual = turned(word, 1);
        g_assert_cmpstr(actual, ==, expected);
    }
}

/* A word on 0 and 1 is closed into a shape by all that lies below and to the right of it. */
static void check_north_west(const char *word)
{
    g_autoptr(GArray) points = points_of(word);
    const TautPoint end = g_array_index(points, TautPoint, points->len - 1);
    g_autoptr(Grid) shape = grid_new((TautBox){0, end.y, end.x + 2, 2 - end.y});
    TautPoint stack[32] = {0};
    size_t height = 0;
    for (size_t i = 0; i < points->len; i++) {
        const TautPoint at = g_array_index(points, TautPoint, i);
        FOR_PIXELS (x, y, ((TautBox){at.x, at.y, end.x + 2 - at.x, 2 - at.y}))
            grid_set(shape, x, y, true);
        height = taut_spitzer_push(stack, height, at);
    }

    g_autoptr(Grid) missing = NULL;
    g_assert_cmpint(quadrant_is_convex((TautQuadrant){word, strlen(word), '0'}), ==,
                    slow_verdict(shape, 4, &missing).convex);

    /* With a far corner added, the hull is the stack and that corner. */
    g_array_append_val(points, ((TautPoint){end.x + 1, 1}));
    g_autoptr(GArray) hull = slow_hull_of_points(points);
    g_assert_cmpuint(height + 1, ==, hull->len);
    size_t origin = 0;
    while (!taut_point_equal(g_array_index(hull, TautPoint, origin), stack[0]))
        origin++;
    for (size_t i = 0; i < height; i++) {
        g_assert_true(
            taut_point_equal(stack[i], g_array_index(hull, TautPoint, (origin + i) % hull->len)));
    }
}

static void test_north_west(void)
{
    for_all_words(2, 14, check_north_west);
}

/* Algorithm 3 as printed: factor the word, then test each factor. */
static bool slow_quadrant_is_convex(const char *word)
{
    while (*word) {
        const TautFactor factor = taut_word_first_lyndon_factor(word, strlen(word), '0');
        if (!taut_word_is_christoffel(word, factor.length, '0'))
            return false;
        word += factor.length * factor.power;
    }
    return true;
}

static void check_quadrant(const char *word)
{
    const bool expected = slow_quadrant_is_convex(word);
    for (int quarters = 0; quarters < 4; quarters++) {
        g_autofree char *other = turned(word, quarters);
        const TautQuadrant quadrant = {other, strlen(other), (char)('0' + quarters)};
        g_assert_cmpint(quadrant_is_convex(quadrant), ==, expected);
    }
}

/* Edges of falling slope, which are convex until a letter is changed. */
static void test_long_quadrants(void)
{
    for_all_words(4, 8, check_quadrant);
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int round = 0; round < 2000; round++) {
        g_autoptr(GString) word = g_string_new(NULL);
        for (int run = g_rand_int_range(random, 0, 40), rise = g_rand_int_range(random, 1, 60);
             rise >= 0;
             run += g_rand_int_range(random, 1, 9), rise -= g_rand_int_range(random, 0, 9)) {
            g_autofree char *edge = slow_christoffel(run, rise);
            g_string_append(word, edge);
        }
        g_assert_true(slow_quadrant_is_convex(word->str));
        check_quadrant(word->str);
        word->str[g_rand_int_range(random, 0, (int)word->len)] ^= round % 4 ? 1 : 2;
        check_quadrant(word->str);
    }
}

static void test_blocks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 2000; round++) {
        char a[TAUT_BLOCK];
        char b[TAUT_BLOCK];
        uint32_t differences = 0;
        uint32_t bits[2] = {0, 0};
        for (int i = 0; i < TAUT_BLOCK; i++) {
            a[i] = (char)g_rand_int_range(random, '0', '4');
            b[i] = (char)g_rand_int_range(random, '0', '4');
            differences |= (uint32_t)(a[i] != b[i]) << i;
            bits[0] |= (uint32_t)(a[i] == TAUT_UP || a[i] == TAUT_DOWN) << i;
            bits[1] |= (uint32_t)(a[i] == TAUT_LEFT || a[i] == TAUT_DOWN) << i;
        }
        g_assert_cmphex(taut_block_differences(a, b), ==, differences);
        g_assert_cmphex(taut_block_differences_portably(a, b), ==, differences);
        g_assert_cmphex(taut_block_bits(a, round % 2), ==, bits[round % 2]);
        g_assert_cmphex(taut_block_bits_portably(a, round % 2), ==, bits[round % 2]);
    }
}

static void test_period_end(void)
{
    for (int length = 3; length < 110; length++) {
        for (int fault = 3; fault <= length; fault++) {
            g_autofree char *word = g_malloc(length);
            for (int i = 0; i < length; i++)
                word[i] = "012"[i % 3];
            if (fault < length)
                word[fault] = '3';
            g_assert_cmpint(taut_period_end(word, length, 3, 3), ==, fault);
        }
    }
}

/* The cut that ends each part is the first point farthest right, down or left. */
static void check_decomposition(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    if (taut_region_count_contours(region) == 0)
        return;
    const TautContour contour = taut_region_get_contour(region, 0);
    g_autoptr(GArray) array = points_of(contour.word);
    const TautPoint *points = &g_array_index(array, TautPoint, 0);
    size_t cuts[5] = {0, 0, 0, 0, contour.length};
    for (size_t i = 0; i < contour.length; i++) {
        cuts[1] = points[i].x > points[cuts[1]].x ? i : cuts[1];
        cuts[2] = points[i].y > points[cuts[2]].y ? i : cuts[2];
        cuts[3] = points[i].x < points[cuts[3]].x || (points[i].x == 0 && !cuts[3]) ? i : cuts[3];
    }
    static const char *const alphabets[4] = {"30", "23", "12", "01"};
    bool two_letters = true;
    for (size_t i = 0; i < 4; i++)
        two_letters &= cuts[i] + strspn(contour.word + cuts[i], alphabets[i]) >= cuts[i + 1];

    TautQuadrant quadrants[4];
    g_assert_cmpint(taut_word_decompose(contour.word, contour.length, quadrants), ==, two_letters);
    for (size_t i = 0; two_letters && i < 4; i++) {
        g_assert_true(quadrants[i].word == contour.word + cuts[i]);
        g_assert_cmpuint(quadrants[i].length, ==, cuts[i + 1] - cuts[i]);
        g_assert_cmpint(quadrants[i].least, ==, alphabets[i][0]);
    }
}

static void check_traits(const char *word)
{
    g_autoptr(GArray) array = points_of(word);
    const TautPoint *points = &g_array_index(array, TautPoint, 0);
    const size_t length = strlen(word);
    bool simple = true;
    for (size_t j = 0; j <= length; j++) {
        for (size_t i = 0; i < j; i++)
            simple &= !taut_point_equal(points[i], points[j]) || (!i && j == length && j > 2);
    }
    TautPathTraits traits;
    g_assert_true(taut_word_get_traits(word, length, &traits, NULL));
    g_assert_cmpint(traits.closed, ==, taut_point_equal(points[0], points[length]));
    g_assert_cmpint(traits.simple, ==, simple);
}

static void test_traits(void)
{
    for_all_words(4, 8, check_traits);
}

static void assert_factors(const char *word, const char *expected)
{
    g_autoptr(GString) actual = g_string_new(NULL);
    while (*word) {
        const TautFactor factor = taut_word_first_lyndon_factor(word, strlen(word), '0');
        g_string_append_printf(actual, "(%.*s)%zu", (int)factor.length, word, factor.power);
        word += factor.length * factor.power;
    }
    g_assert_cmpstr(actual->str, ==, expected);
}

static void test_examples_of_the_paper(void)
{
    assert_factors("101101001", "(1)1(011)1(01)1(001)1");
    assert_factors("1011010100010", "(1)1(011)1(01)2(0001)1(0)1");
    g_assert_true(quadrant_is_convex((TautQuadrant){"1011010100010", 13, '0'}));
    char word[16] = "";
    taut_word_write_christoffel(word, 3, 5, '0');
    g_assert_cmpstr(word, ==, "01011011");
    taut_word_write_christoffel(word, 10, 4, '0');
    g_assert_cmpstr(word, ==, "00010010001001");
}

static void test_faults_of_the_paper(void)
{
    g_assert_true(taut_word_is_christoffel("0", 1, '0'));
    g_assert_true(taut_word_is_christoffel("1", 1, '0'));
    g_assert_false(taut_word_is_christoffel("010011", 6, '0'));
    g_assert_true(taut_word_is_christoffel("001", 3, '0'));
    g_assert_false(taut_word_is_christoffel("011011", 6, '0'));
    g_assert_true(taut_word_is_convex("003221", 6));
    g_assert_false(quadrant_is_convex((TautQuadrant){"0011", 4, '0'}));
}

/* The share of 1s in the one stretch, less that in the other, in sign. */
static int compare_slopes(const char *a, size_t a_length, const char *b, size_t b_length)
{
    int difference = 0;
    for (size_t i = 0; i < a_length; i++)
        difference += (a[i] == '1') * (int)b_length;
    for (size_t i = 0; i < b_length; i++)
        difference -= (b[i] == '1') * (int)a_length;
    return difference;
}

/* By Theorem 10 only one factorization has these two properties. */
static void check_spitzer_factors(const char *word)
{
    size_t count = 0;
    g_autofree size_t *ends = taut_word_find_spitzer_factors(word, strlen(word), '0', &count, NULL);
    g_assert_cmpuint(ends[count - 1], ==, strlen(word));
    for (size_t i = 0, start = 0; i < count; start = ends[i++]) {
        const size_t length = ends[i] - start;
        g_assert_cmpuint(ends[i], >, start);
        for (size_t prefix = 1; prefix < length; prefix++)
            g_assert_cmpint(compare_slopes(word + start, prefix, word + start, length), <, 0);
        if (i + 1 < count)
            g_assert_cmpint(
                compare_slopes(word + start, length, word + ends[i], ends[i + 1] - ends[i]), >=, 0);
    }
}

static void test_spitzer_factors(void)
{
    for_all_words(2, 14, check_spitzer_factors);
    g_autoptr(GRand) random = g_rand_new_with_seed(10);
    for (int round = 0; round < 300; round++) {
        char word[200] = "";
        for (int i = g_rand_int_range(random, 1, sizeof word); i-- > 0;)
            word[i] = g_rand_int_range(random, 0, 300) < round ? '1' : '0';
        check_spitzer_factors(word);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/words/lyndon", test_lyndon);
    g_test_add_func("/words/christoffel-recognition", test_christoffel_recognition);
    g_test_add_func("/words/christoffel-generation", test_christoffel_generation);
    g_test_add_func("/words/north-west-convexity-and-spitzer", test_north_west);
    g_test_add_func("/words/spitzer-factors", test_spitzer_factors);
    g_test_add_func("/words/long-quadrants", test_long_quadrants);
    g_test_add_func("/words/blocks", test_blocks);
    g_test_add_func("/words/period-end", test_period_end);
    add_family_tests("/words/decomposition", check_decomposition);
    g_test_add_func("/words/closed-and-simple", test_traits);
    g_test_add_func("/words/examples-of-the-paper", test_examples_of_the_paper);
    g_test_add_func("/words/faults-of-the-paper", test_faults_of_the_paper);
    return g_test_run();
}
