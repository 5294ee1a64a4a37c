/* replay FOLDER: runs a target on each file there and on every start of it, and reports in TAP. */
#include "target.h"

#include <glib.h>

static void replay(const void *path)
{
    g_autofree char *content = NULL;
    size_t size = 0;
    g_assert_true(g_file_get_contents(path, &content, &size, NULL));
    for (size_t length = 1; length <= size; length++) {
        /* A copy of the exact size, so that ASan sees a read past its end. */
        g_autofree uint8_t *start = g_memdup2(content, length);
        LLVMFuzzerTestOneInput(start, length);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);
    g_autoptr(GDir) folder = g_dir_open(argv[1], 0, NULL);
    g_assert_nonnull(folder);
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *test = g_strconcat("/seeds/", name, NULL);
        g_test_add_data_func_full(test, g_build_filename(argv[1], name, NULL), replay, g_free);
    }
    return g_test_run();
}
