#include "definitions.h"
#include "families.h"

#include <string.h>

static TautRegion *parse(const char *text, GError **error)
{
    return taut_region_new_from_fc(text, strlen(text), error);
}

/* From any start, in either direction, and perhaps a step short. */
static char *disguise(TautContour contour, GRand *random)
{
    const size_t first = g_rand_int_range(random, 0, (int)contour.length);
    const bool reversed = g_rand_boolean(random);
    TautPoint start = {contour.x, contour.y};
    for (size_t i = 0; i < first; i++)
        start = taut_point_step(start, contour.word[i]);
    g_autofree char *word =
        g_strdup_printf("%s%.*s", contour.word + first, (int)first, contour.word);
    for (char *letter = reversed ? g_strreverse(word) : ""; *letter; letter++)
        *letter = taut_letter_turn(*letter, 2);
    word[contour.length - g_rand_boolean(random)] = '\0';
    return g_strdup_printf("%d %d %s\n", start.x, -start.y, word);
}

static void check_round_trip(const Grid *grid, int connectivity)
{
    static GRand *random;
    random = random ? random : g_rand_new_with_seed(5);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < taut_region_count_contours(region); i++) {
        g_autofree char *line = disguise(taut_region_get_contour(region, i), random);
        g_string_insert(text, g_rand_boolean(random) ? 0 : -1, line);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(TautRegion) read = parse(text->str, &error);
    g_assert_no_error(error);
    assert_regions_equal(read, region);
}

/* A closed word is an outline if it takes no edge twice and winds round no pixel twice, nor round
 * some pixels one way and others the other. */
static void check_closed_word(const char *word)
{
    g_autoptr(GArray) array = points_of(word);
    const TautPoint *points = &g_array_index(array, TautPoint, 0);
    const size_t length = strlen(word);
    if (!taut_point_equal(points[0], points[length]))
        return;
    bool outline = true;
    for (size_t j = 0; j < length; j++) {
        for (size_t i = 0; i < j; i++) {
            outline &= points[i].x + points[i + 1].x != points[j].x + points[j + 1].x ||
                       points[i].y + points[i + 1].y != points[j].y + points[j + 1].y;
        }
    }
    g_autoptr(Grid) inside = grid_new((TautBox){-5, -5, 10, 10});
    int least = 0;
    int greatest = 0;
    FOR_PIXELS (x, y, inside->box) {
        int winding = 0;
        for (size_t i = 0; i < length; i++) {
            if (points[i].x <= x && MIN(points[i].y, points[i + 1].y) == y)
                winding += points[i + 1].y - points[i].y;
        }
        grid_set(inside, x, y, winding != 0);
        least = MIN(least, winding);
        greatest = MAX(greatest, winding);
    }

    g_autofree char *line = g_strconcat("0 0 ", word, NULL);
    g_autoptr(TautRegion) region = parse(line, NULL);
    g_assert_cmpint(region != NULL, ==, outline && greatest - least == 1);
    if (region) {
        g_autoptr(TautResult) result = run_on(region, "trace", NULL);
        assert_result_pixels(result, inside);
    }
}

static void test_all_closed_words(void)
{
    for_all_words(4, 10, check_closed_word);
}

static void test_spellings(void)
{
    static const char *const spellings[] = {
        "-3 4 0321",
        "\xef\xbb\xbf-3 4 0321\r\n",
        "# a pixel\r\r  -3\t4  0321  # here\r",
        "-3,4,0321\n,,\n",
        "\"-3\";\"4\";\"0321\"\n",
        "-3.0 +4.00 0321\n",
        "-3.000000000000000000e+00 0.4E1 0321\n",
        "\u22123\u00a04 0321\n",
    };
    g_autoptr(Grid) pixel = grid_new((TautBox){-3, -4, 1, 1});
    grid_set(pixel, -3, -4, true);
    g_autoptr(TautRegion) expected = grid_trace(pixel, 8);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
        static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
        for (size_t k = 0; k < G_N_ELEMENTS(encodings); k++) {
            gsize size = 0;
            g_autofree char *text =
                g_convert(spellings[i], -1, encodings[k], "UTF-8", NULL, &size, NULL);
            /* Without a mark, UTF-16 is known only by ASCII at its start. */
            if (k > 0 && spellings[i][0] == '\xe2')
                continue;
            g_autoptr(GError) error = NULL;
            g_autoptr(TautRegion) region = taut_region_new_from_fc(text, size, &error);
            g_assert_no_error(error);
            assert_regions_equal(region, expected);
        }
    }
}

static void test_messages(void)
{
    static const char *const cases[][2] = {
        {"0 0 0321\r\n\r\n5 5 03x1", "line 3, column 7: expected a word*found 'x1'"},
        {"0 0", "line 1, column 4: expected a word*found the end of the line"},
        {"0 0.5 0321", "line 1, column 3: expected a whole number for y, found '0.5'"},
        {"x y word", "line 1, column 1: expected a whole number for x, found 'x'"},
        {"0 0 0321\n#N/A,4,0321", "line 2, column 1: *found '#N/A'"},
        {"0 0 0321 7", "line 1, column 10: expected the end of the line, found '7'"},
        {"0 0 \xff\x1b", "line 1, column 5: *found '\xef\xbf\xbd?'"},
        {"0 99999999999999999999 0321", "line 1, column 3: y is past the coordinate limit of 2^29"},
        {"536870913 0 0321", "line 1: the chain goes past the coordinate limit of 2^29"},
        {"0 -536870913 0321", "line 1: the chain goes past the coordinate limit of 2^29"},
        {"-536870912 0 2103", "line 1: the chain goes past the coordinate limit of 2^29"},
        {"1 2 0011", "line 1: the chain is open: it starts at (1, 2) and ends at (3, 4)"},
        {"0 0 0321\n0 0 0321\n0 0 0321", "line 2: the chain is not an outline*"},
        {"0 0 0321\n1 0 0321", "line 1: the chain is not an outline: at (1, 0)*"},
        {"0 0 00332211\n1 1 00332211", "line *: the chain is not an outline*"},
        {"0 0 0", "line 1: the chain is not an outline*"},
        {"0 0 0321\n0 600000 02", "line 2: the chain is not an outline*"},
        {"0 0 0321\n0 600000 0321\n0 599999 0321", "line 2: the chain is not an outline*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse(cases[i][0], &error));
        if (!g_pattern_match_simple(cases[i][1], error->message))
            g_assert_cmpstr(error->message, ==, cases[i][1]);
    }
}

/* A million pixels a side, at the edge of the coordinates: far too large to rasterise. */
static void test_huge_notched_square(void)
{
    const size_t side = 1000000;
    g_autoptr(GString) text = g_string_new("-536870912 536870912 ");
    const struct {
        char letter;
        size_t count;
    } stretches[] = {{'0', 1000},        {'3', 700},  {'0', 10},   {'1', 700},
                     {'0', side - 1010}, {'3', side}, {'2', side}, {'1', side}};
    for (size_t i = 0; i < G_N_ELEMENTS(stretches); i++) {
        for (size_t k = 0; k < stretches[i].count; k++)
            g_string_append_c(text, stretches[i].letter);
    }
    g_autoptr(TautRegion) region = parse(text->str, NULL);
    g_autoptr(TautResult) result = run_on(region, "check", NULL);
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    g_assert_cmpuint(verdict->pixels, ==, side * side - 7000);
    g_assert_cmpuint(verdict->missing, ==, 7000);
    g_assert_cmpfloat_with_epsilon(verdict->depth, 699, 1e-9);
}

/* A ring round a pixel, in each corner of the coordinates. */
static void test_far_apart(void)
{
    const int far = TAUT_MAX_COORDINATE - 5;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner % 2 ? far : -far;
        const int y = corner / 2 ? far : -far;
        g_string_append_printf(text, "%d %d 0321\n", x + 2, y - 2);
        g_string_append_printf(text, "%d %d 000333222111\n", x + 1, y - 1);
        g_string_append_printf(text, "%d %d 00000333332222211111\n", x, y);
    }
    g_autoptr(TautRegion) region = parse(text->str, NULL);
    g_assert_cmpuint(taut_region_count_pixels(region), ==, 68);
    g_assert_cmpuint(taut_region_count_contours(region), ==, 12);
    static const uint32_t islands[] = {1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 8};
    for (size_t i = 0; i < G_N_ELEMENTS(islands); i++)
        g_assert_cmpuint(taut_region_get_contour(region, i).island, ==, islands[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/chains/round-trip", check_round_trip);
    g_test_add_func("/chains/all-closed-words", test_all_closed_words);
    g_test_add_func("/chains/spellings", test_spellings);
    g_test_add_func("/chains/messages", test_messages);
    g_test_add_func("/chains/huge-notched-square", test_huge_notched_square);
    g_test_add_func("/chains/far-apart", test_far_apart);
    return g_test_run();
}
