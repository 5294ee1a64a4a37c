/* Any bytes as a chain file, a point list or typed chains. */
#include "target.h"
#include "taut-host.h"

static void check_outcome(TautInput *input, GError **error)
{
    g_assert_true((input == NULL) == (*error != NULL));
    if (input)
        taut_input_get_box(input);
    else
        g_assert_true(g_utf8_validate((*error)->message, -1, NULL));
    taut_input_unref(input);
    g_clear_error(error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    GError *error = NULL;
    const char *text = (const char *)data;
    const int32_t connectivity = size % 2 ? 4 : 8;
    check_outcome(taut_input_new_from_text(text, size, connectivity, &error), &error);

    g_autofree char *typed = g_strndup(size ? text : "", size);
    check_outcome(taut_input_new_from_typed_chains(typed, connectivity, &error), &error);
    return 0;
}
