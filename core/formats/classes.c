/* The options about classes, and the reading of their list. */
#include "formats/classes.h"

#include <string.h>

const TautOption taut_option_classes = {
    .name = "classes",
    .label = N_("C_lasses"),
    .blurb = N_("For coco and yolo, the classes in order: cat,dog for the labels 1 and 2, or "
                "7=cat,#ff0000=dog. Without it, a label is the number of its class"),
    .type = TAUT_OPTION_TEXT,
    .initial = "",
};

const TautOption taut_option_class = {
    .name = "class",
    .label = N_("_One class for all"),
    .blurb = N_("For coco and yolo, the name of every object's class, so that labels only tell "
                "instances apart"),
    .type = TAUT_OPTION_TEXT,
    .initial = "",
};

struct TautClasses {
    GPtrArray *names;
    GHashTable *numbers; /* by label, as spell_label() has it */
    guint only;          /* the class of all; else 0 */
};

static char *spell_label(int64_t label, bool is_colour)
{
    return is_colour ? g_strdup_printf("#%06" PRIx32, (uint32_t)label)
                     : g_strdup_printf("%" PRId64, label);
}

/* NULL if the text is no label. */
static char *read_label(const char *text)
{
    gint64 number = 0;
    if (text[0] == '#' && strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6)
        return g_ascii_strdown(text, -1);
    return g_ascii_string_to_signed(text, 10, INT64_MIN, INT64_MAX, &number, NULL)
               ? spell_label(number, false)
               : NULL;
}

/* 0 if there is none. */
static guint find_name(const TautClasses *classes, const char *name)
{
    guint index = 0;
    return g_ptr_array_find_with_equal_func(classes->names, name, g_str_equal, &index) ? index + 1
                                                                                       : 0;
}

/* LABEL=NAME; or a label, which is its own name; or a name, whose place is its label. */
static bool add_item(TautClasses *classes, const char *item, int64_t place, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(item, "=", 2);
    const bool is_pair = sides[0] && sides[1];
    g_autofree char *label = sides[0] ? read_label(g_strstrip(sides[0])) : NULL;
    const char *name = is_pair ? g_strstrip(sides[1]) : sides[0];
    if (!name || !*name || (!label && (is_pair || *name == '#'))) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("each of the classes must be like cat, 7=cat or #ff0000=cat, not '%s'"),
                         item);
    }
    if (!label)
        label = spell_label(place, false);
    if (g_hash_table_contains(classes->numbers, label))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("classes has the label %s twice"), label);
    if (!find_name(classes, name))
        g_ptr_array_add(classes->names, g_strdup(name));
    g_hash_table_insert(classes->numbers, g_steal_pointer(&label),
                        GUINT_TO_POINTER(find_name(classes, name)));
    return true;
}

static bool read_options(TautClasses *classes, const char *list, const char *only, GError **error)
{
    if (!g_utf8_validate(list, -1, NULL) || !g_utf8_validate(only, -1, NULL))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s must be UTF-8 text"), "classes");
    g_auto(GStrv) items = g_strsplit(list, ",", -1);
    for (int64_t i = 0; items[i]; i++) {
        if (!add_item(classes, items[i], i + 1, error))
            return false;
    }
    g_autofree char *name = g_strstrip(g_strdup(only));
    if (*name && classes->names->len == 0)
        g_ptr_array_add(classes->names, g_strdup(name));
    classes->only = find_name(classes, name);
    return !*name || classes->only ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("the class '%s' is not among the classes"),
                     name);
}

TautClasses *taut_classes_new(const char *list, const char *only, GError **error)
{
    TautClasses *classes = g_new0(TautClasses, 1);
    classes->names = g_ptr_array_new_with_free_func(g_free);
    classes->numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    if (!read_options(classes, list ? list : "", only ? only : "", error))
        g_clear_pointer(&classes, taut_classes_free);
    return classes;
}

void taut_classes_free(TautClasses *classes)
{
    g_ptr_array_unref(classes->names);
    g_hash_table_unref(classes->numbers);
    g_free(classes);
}

const char *taut_classes_get_name(const TautClasses *classes, int64_t number)
{
    return number >= 1 && number <= classes->names->len ? classes->names->pdata[number - 1] : NULL;
}

static guint look_up(const TautClasses *classes, int64_t label, bool is_colour)
{
    g_autofree char *text = spell_label(label, is_colour);
    return GPOINTER_TO_UINT(g_hash_table_lookup(classes->numbers, text));
}

bool taut_classes_find(const TautClasses *classes, const TautRegion *objects, uint32_t island,
                       bool ordinal, int64_t *number, GError **error)
{
    const TautLabelKind kind = objects->label_kind;
    if (classes->only || !kind) {
        *number = MAX(classes->only, 1);
        return classes->only || classes->names->len <= 1 ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("it is not read as labels, so give one class for all its objects"));
    }
    const TautLabel label = objects->labels[island - 1];
    const bool is_colour = kind == TAUT_LABELS_COLOURS;
    g_autofree char *text = spell_label(is_colour ? label.colour : label.value, is_colour);
    if (classes->names->len == 0) {
        *number = label.value;
        return !ordinal || (!is_colour && label.value >= 1) ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("the label %s is no number of a class; list the classes, or give one "
                           "class for all"),
                         text);
    }
    *number = is_colour ? 0 : look_up(classes, label.value, false);
    if (*number == 0 && kind != TAUT_LABELS_NUMBERS)
        *number = look_up(classes, label.colour, true);
    return *number != 0 ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     _("the label %s is not among the classes; add it, ignore it, or give one "
                       "class for all"),
                     text);
}
