/* Names pieces, and finds those of earlier runs. */
#include "piece-names.h"

#include "status.h"

#include <string.h>

enum {
    MOST_STALE_NAMED = 3,
};

static const char *base_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static char *find_folder(const Request *request)
{
    const char *output = request->output ? request->output : "";
    return request->into_folder && *base_of(output)
               ? g_strconcat(output, "/", NULL)
               : g_strndup(output, (size_t)(base_of(output) - output));
}

static char *find_stem(const Request *request, const char *input)
{
    const char *base = request->output && !request->into_folder ? base_of(request->output)
                       : g_str_equal(input, "-")                ? "island"
                                                                : base_of(input);
    const char *dot = strrchr(base, '.');
    return dot && dot > base ? g_strndup(base, (size_t)(dot - base)) : g_strdup(base);
}

PieceNames piece_names_make(const Request *request)
{
    return (PieceNames){request, find_folder(request),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void piece_names_clear(PieceNames *names)
{
    g_free(names->folder);
    g_hash_table_unref(names->stems);
    g_hash_table_unref(names->taken);
}

GPtrArray *piece_names_take(PieceNames *names, const char *input, size_t count, GError **error)
{
    g_autofree char *stem = find_stem(names->request, input);
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    const int n_digits = g_snprintf(NULL, 0, "%zu", count);
    for (size_t number = 1; number <= count; number++) {
        g_autofree char *name = g_strdup_printf("%s%s-%0*zu.%s", names->folder, stem, n_digits,
                                                number, names->request->format.name);
        if (g_hash_table_contains(names->taken, name)) {
            taut_fail(error, TAUT_ERROR_ARGUMENT, "%s is already a piece of another input", name);
            return NULL;
        }
        g_ptr_array_add(list, name);
        g_hash_table_add(names->taken, g_steal_pointer(&name));
    }
    return g_steal_pointer(&list);
}

void piece_names_settle(PieceNames *names, const char *input)
{
    g_hash_table_add(names->stems, find_stem(names->request, input));
}

static bool looks_like_piece(const PieceNames *names, const char *base)
{
    const char *dash = strrchr(base, '-');
    const size_t n_digits = dash ? strspn(dash + 1, "0123456789") : 0;
    if (n_digits == 0 || dash[1 + n_digits] != '.' ||
        !g_str_equal(dash + 2 + n_digits, names->request->format.name))
        return false;
    g_autofree char *stem = g_strndup(base, (size_t)(dash - base));
    return g_hash_table_contains(names->stems, stem);
}

static gint compare_names(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

static GPtrArray *list_stale(const PieceNames *names)
{
    GPtrArray *stale = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open(*names->folder ? names->folder : ".", 0, NULL);
    for (const char *base; folder && (base = g_dir_read_name(folder));) {
        g_autofree char *name = g_strconcat(names->folder, base, NULL);
        if (looks_like_piece(names, base) && !g_hash_table_contains(names->taken, name) &&
            !g_strv_contains((const char *const *)names->request->files, name))
            g_ptr_array_add(stale, g_steal_pointer(&name));
    }
    g_ptr_array_sort(stale, compare_names);
    return stale;
}

void piece_names_report_stale(const PieceNames *names)
{
    g_autoptr(GPtrArray) stale = list_stale(names);
    if (stale->len == 0)
        return;
    g_autoptr(GString) subject = g_string_new(NULL);
    for (guint i = 0; i < MIN(stale->len, MOST_STALE_NAMED); i++)
        g_string_append_printf(subject, "%s%s", i ? ", " : "", (const char *)stale->pdata[i]);
    if (stale->len > MOST_STALE_NAMED)
        g_string_append_printf(subject, " and %u more", stale->len - MOST_STALE_NAMED);
    report_note(subject->str,
                "not from this run, and left alone; an earlier run may have made more pieces");
}
