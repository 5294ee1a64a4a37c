/* Every type of option. */
#include "operations/operation.h"

static TautValue accepted(const TautOption *option, const char *text)
{
    TautValue value = {0};
    g_autoptr(GError) error = NULL;
    taut_option_parse(option, text, &value, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(value.text, ==, text ? text : option->initial);
    return value;
}

/* The texts end at NULL. A refusal names the option, and leaves the value as it was. */
static void assert_refused(const TautOption *option, const char *const *texts)
{
    for (; *texts; texts++) {
        g_auto(TautValue) value = accepted(option, NULL);
        g_autoptr(GError) error = NULL;
        g_assert_false(taut_option_parse(option, *texts, &value, &error));
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
        g_assert_true(g_str_has_prefix(error->message, option->name));
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        g_assert_cmpstr(value.text, ==, option->initial);
    }
}

#define TEXTS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void test_integers(void)
{
    g_auto(TautValue) value = accepted(&taut_option_threshold, "255");
    g_assert_cmpint(value.integer, ==, 255);
    assert_refused(&taut_option_threshold, TEXTS("0", "256", "", "1.5", "12x", "\xff"));
    assert_refused(&taut_option_connectivity, TEXTS("6"));
    assert_refused(&taut_option_each, TEXTS("yes", "1"));
}

static void test_reals(void)
{
    const TautOption option = {"tolerance", .type = TAUT_OPTION_REAL, .initial = "0",
                               .maximum = 10};
    g_auto(TautValue) value = accepted(&option, "2.5e-1");
    g_assert_cmpfloat(value.real, ==, 0.25);
    assert_refused(&option, TEXTS("", "-0.1", "10.01", "0,5", "nan", "inf", "0x1", "1 "));
}

static void test_colours(void)
{
    const TautOption option = {"ink", .type = TAUT_OPTION_COLOUR, .initial = "#000000"};
    g_auto(TautValue) value = accepted(&option, "#Ff00a1");
    g_assert_cmphex(value.integer, ==, 0xff00a1);
    assert_refused(&option, TEXTS("", "ff00a1", "#ff00a", "#ff00a1b", "#ff00ag", "red"));
}

static void test_lists(void)
{
    const TautOption option = {"skip", .type = TAUT_OPTION_LIST, .initial = "", .minimum = -9,
                               .maximum = 999};
    g_auto(TautValue) none = accepted(&option, NULL);
    g_assert_cmpuint(none.n_items, ==, 0);
    g_auto(TautValue) value = accepted(&option, "255, -1,7");
    const int64_t items[] = {255, -1, 7};
    g_assert_cmpmem(value.items, value.n_items * sizeof *items, items, sizeof items);
    assert_refused(&option, TEXTS("1,", ",", "1;2", "1,1000"));
}

static void test_texts(void)
{
    const TautOption option = {"title", .type = TAUT_OPTION_TEXT, .initial = ""};
    g_auto(TautValue) value = accepted(&option, "5 \u00b5m, or so");
    assert_refused(&option, TEXTS("5 \xb5m"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/options/integers", test_integers);
    g_test_add_func("/options/reals", test_reals);
    g_test_add_func("/options/colours", test_colours);
    g_test_add_func("/options/lists", test_lists);
    g_test_add_func("/options/texts", test_texts);
    return g_test_run();
}
