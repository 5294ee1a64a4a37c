#include "formats/word-report.h"

#include "raster/chains.h"
#include "words/path.h"
#include "words/quadrants.h"

#include <string.h>

static const char *const quadrant_names[4] = {"NE", "SE", "SW", "NW"};

typedef struct {
    TautQuadrant whole;
    TautPathTraits traits;
    bool is_contour, convex;
    size_t n_quadrants; /* none if there is no standard decomposition on two letters a part */
    TautQuadrant quadrants[4];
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
    fputs("}\n", stream);
}

static void write_text(FILE *stream, const Report *report)
{
    fprintf(stream, "word: %s\nclosed: %s\nsimple: %s\nLyndon factors, for 0 < 1 < 2 < 3:\n",
            report->whole.word, report->traits.closed ? "yes" : "no",
            report->traits.simple ? "yes" : "no");
    write_factors(stream, report->whole, false);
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

bool taut_write_word_report(FILE *stream, const char *word, bool json, GError **error)
{
    const size_t length = strlen(word);
    Report report = {.whole = {word, length, TAUT_RIGHT}};
    if (length == 0)
        return taut_fail(error, TAUT_ERROR_INPUT, _("the word is empty"));
    if (!taut_word_get_traits(word, length, &report.traits, error))
        return false;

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
