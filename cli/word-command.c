/* `taut word`: spells out a word or a slope, and has the core report on it. */
#include "word-command.h"

#include "flags.h"
#include "output.h"

static const CommandHelp help = {
    "word", "WORD", WORD_BLURB,
    "The letters are 0 right, 1 up, 2 left and 3 down. It tells whether the path is closed and "
    "simple, lists the Lyndon factors and marks the Christoffel words among them. A word on two "
    "letters also gets its Spitzer factors. For the contour "
    "of a shape it also shows the convexity test, quadrant by quadrant. A slope such as 3/7 stands "
    "for the Christoffel word with three 1s and seven 0s.",
    "taut word 000322332111\ntaut word --format json 3/7"};

static const TautOption format_option = {
    .name = "format",
    .blurb = "What to write",
    .type = TAUT_OPTION_CHOICE,
    .initial = "text",
    .choices =
        (const TautChoice[]){{.name = "text", .value = 0}, {.name = "json", .value = 1}, {0}},
};

static char *spell_word(const char *operand, GError **error)
{
    g_auto(GStrv) terms = g_strsplit(operand, "/", 2);
    if (g_strv_length(terms) < 2)
        return g_strdup(operand);
    guint64 rise = 0;
    guint64 run = 0;
    if (!g_ascii_string_to_unsigned(terms[0], 10, 0, TAUT_MAX_COORDINATE, &rise, NULL) ||
        !g_ascii_string_to_unsigned(terms[1], 10, 0, TAUT_MAX_COORDINATE, &run, NULL)) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, "a slope is two whole numbers up to 2^29, as in 3/7");
        return NULL;
    }
    char *word = taut_allocate(run + rise + 1, 1, error);
    if (word)
        taut_word_write_christoffel(word, run, rise, '0');
    return word;
}

Status run_word_command(char *const *arguments)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = NULL;
    g_autofree char *path = NULL;
    g_autoptr(Flags) flags = flags_new(help, &format_option);
    if (!flags_parse(flags, arguments, &operands, &path, &error))
        return report_error(NULL, error);
    if (g_strv_length(operands) != 1) {
        taut_fail(&error, TAUT_ERROR_ARGUMENT, "give one word, such as 0321");
        return report_error(NULL, error);
    }

    g_auto(Output) output = {0};
    if (!output_open(&output, path, (char *const[]){NULL}, &error))
        return report_error(output.name, error);
    g_autofree char *word = spell_word(operands[0], &error);
    if (!word || !taut_write_word_report(output.stream, word,
                                         flags_get_integer(flags, &format_option) != 0, &error))
        return report_error(NULL, error);
    return output_commit(&output, &error) ? STATUS_OK : report_error(output.name, error);
}
