/* What there is to say about one word: its path, its Lyndon and Spitzer factors and, if it is the
 * contour of a shape, the convexity test quadrant by quadrant. */
#include "formats/writer.h"
#include "paths/traits.h"
#include "raster/chains.h"
#include "words/quadrants.h"
#include "words/spitzer.h"

#include <string.h>

static const char *const quadrant_names[4] = {"NE", "SE", "SW", "NW"};

typedef struct {
    TautQuadrant whole;
    TautPathTraits traits;
    bool is_contour, convex;
    size_t n_quadrants; /* none if there is no standard decomposition on two letters a part */
    TautQuadrant quadrants[4];
    const size_t *spitzer_ends; /* NULL if the word has more than two letters */
    size_t n_spitzer;
} Report;

/* Any two letters at a right angle can draw a Christoffel word. A Lyndon word starts with the
 * lesser, so the only doubt is whether the other lies clockwise from it, as 3 does from 0. */
static bool is_christoffel_factor(const char *factor, size_t length)
{
    const char first = factor[0];
    if (factor[length - 1] != taut_letter_turn(first, -1))
        return taut_word_is_christoffel(factor, length, first);
    /* Read backwards, it is a Christoffel word with the order of the letters reversed. */
    g_autofree char *reversed = g_strreverse(g_strndup(factor, length));
    return taut_word_is_christoffel(reversed, length, reversed[0]);
}

static void write_factors(FILE *stream, TautQuadrant part, bool json)
{
    for (size_t done = 0; done < part.length;) {
        const char *rest = part.word + done;
        const TautFactor factor =
            taut_word_first_lyndon_factor(rest, part.length - done, part.least);
        const bool christoffel = is_christoffel_factor(rest, factor.length);
        if (json) {
            fprintf(stream, "%s{\"word\": \"%.*s\", \"power\": %zu, \"christoffel\": %s}",
                    taut_json_comma(done), (int)factor.length, rest, factor.power,
                    taut_json_boolean(christoffel));
        } else {
            fprintf(stream, "  (%.*s)^%zu  %s\n", (int)factor.length, rest, factor.power,
                    christoffel ? "Christoffel" : "not Christoffel");
        }
        done += factor.length * factor.power;
    }
}

static void write_spitzer_factors(FILE *stream, const Report *report, bool json)
{
    for (size_t i = 0, start = 0; i < report->n_spitzer; start = report->spitzer_ends[i++]) {
        fprintf(stream, json ? "%s\"%.*s\"" : "%s(%.*s)", json ? taut_json_comma(i) : " ",
                (int)(report->spitzer_ends[i] - start), report->whole.word + start);
    }
}

static void write_json(FILE *stream, const Report *report)
{
    fprintf(stream, "{\"word\": \"%s\", \"closed\": %s, \"simple\": %s, \"factors\": [",
            report->whole.word, taut_json_boolean(report->traits.closed),
            taut_json_boolean(report->traits.simple));
    write_factors(stream, report->whole, true);
    fputc(']', stream);
    if (report->is_contour) {
        fprintf(stream, ", \"convex\": %s, \"quadrants\": [", taut_json_boolean(report->convex));
        for (size_t i = 0; i < report->n_quadrants; i++) {
            fprintf(stream, "%s{\"name\": \"%s\", \"factors\": [", taut_json_comma(i),
                    quadrant_names[i]);
            write_factors(stream, report->quadrants[i], true);
            fputs("]}", stream);
        }
        fputc(']', stream);
    }
    if (report->spitzer_ends) {
        fputs(", \"spitzer\": [", stream);
        write_spitzer_factors(stream, report, true);
        fputc(']', stream);
    }
    fputs("}\n", stream);
}

static void write_text(FILE *stream, const Report *report)
{
    fprintf(stream, "word: %s\nclosed: %s\nsimple: %s\nLyndon factors, for 0 < 1 < 2 < 3:\n",
            report->whole.word, report->traits.closed ? "yes" : "no",
            report->traits.simple ? "yes" : "no");
    write_factors(stream, report->whole, false);
    if (report->spitzer_ends) {
        fputs("Spitzer factors:", stream);
        write_spitzer_factors(stream, report, false);
        fputc('\n', stream);
    }
    if (!report->is_contour)
        return;
    fprintf(stream, "convex: %s\n",
            report->convex        ? "yes"
            : report->n_quadrants ? "no"
                                  : "no, a row or a column has a gap");
    for (size_t i = 0; i < report->n_quadrants; i++) {
        const TautQuadrant quadrant = report->quadrants[i];
        fprintf(stream, "%s quadrant, for %c < %c:\n", quadrant_names[i], quadrant.least,
                taut_letter_turn(quadrant.least, 1));
        write_factors(stream, quadrant, false);
    }
}

/* NUL if the word has more than two letters. */
static char find_lesser_letter(const char *word)
{
    char least = '\0';
    int32_t n_letters = 0;
    for (const char *letter = "3210"; *letter; letter++) {
        if (strchr(word, *letter)) {
            least = *letter;
            n_letters++;
        }
    }
    return (char)(n_letters <= 2 ? least : '\0');
}

bool taut_write_word_report(FILE *stream, const char *word, bool json, GError **error)
{
    const size_t length = strlen(word);
    Report report = {.whole = {word, length, TAUT_RIGHT}};
    if (length == 0)
        return taut_fail(error, TAUT_ERROR_INPUT, _("the word is empty"));
    if (!taut_word_get_traits(word, length, &report.traits, error))
        return false;

    const char least = find_lesser_letter(word);
    g_autofree size_t *ends =
        least ? taut_word_find_spitzer_factors(word, length, least, &report.n_spitzer, error)
              : NULL;
    if (least && !ends)
        return false;
    report.spitzer_ends = ends;

    /* A closed word that crosses itself is no contour, which is not an error here. */
    g_autoptr(TautRegion) region =
        report.traits.closed
            ? taut_region_new_from_chains(&(TautChain){.word = word, .length = length}, 1, NULL)
            : NULL;
    if (region) {
        const TautContour contour = taut_region_get_contour(region, 0);
        report.is_contour = true;
        report.convex = taut_word_is_convex(contour.word, length);
        report.n_quadrants = taut_word_decompose(contour.word, length, report.quadrants) ? 4 : 0;
    }
    (json ? write_json : write_text)(stream, &report);
    return true;
}
