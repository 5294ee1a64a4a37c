/* Lists of points in brackets, as Python prints them and as JSON has them. */
#include "reading/point-lists.h"

#include <string.h>

enum {
    DEEPEST = 32,
};

static const char openings[] = "([{", closings[] = ")]}";

static bool is_one_of(TautField token, const char *characters)
{
    return token.length > 0 && token.text[0] && strchr(characters, token.text[0]);
}

static bool starts_number(TautField token)
{
    return is_one_of(token, "0123456789+-.") || taut_field_parse_whole(token, &(double){0});
}

/* From an opening quote to past the closing one, which is on the same line. */
static const char *skip_string(const char *at, const char *end)
{
    const char quote = *at++;
    while (at < end && *at != quote && *at != '\n' && *at != '\r')
        at += *at == '\\' && at + 1 < end && at[1] != '\n' && at[1] != '\r' ? 2 : 1;
    return at + (at < end && *at == quote);
}

/* A bracket, a colon, a string or a bare word. It is empty at the end of the text. */
static TautField next_token(TautScanner *text)
{
    while (text->at < text->end && is_one_of((TautField){text->at, 1}, " \t,;\r\n#")) {
        if (is_one_of((TautField){text->at, 1}, "\r\n#"))
            taut_scanner_next_raw_line(text);
        else
            text->at++;
    }
    const TautField first = {text->at, text->at < text->end};
    if (is_one_of(first, "\"'")) {
        text->at = skip_string(text->at, text->end);
    } else if (is_one_of(first, "([{)]}:")) {
        text->at++;
    } else {
        while (text->at < text->end && !is_one_of((TautField){text->at, 1}, " \t,;\r\n#([{)]}:"))
            text->at++;
    }
    return (TautField){first.text, (size_t)(text->at - first.text)};
}

static TautField peek(TautScanner text)
{
    return next_token(&text);
}

/* A point with a damaged bracket is no title: dropping it would hide the fault. */
static bool holds_pair(TautScanner line)
{
    bool after_number = false;
    for (TautField field; taut_scanner_next_field(&line, &field);) {
        if (after_number && starts_number(field))
            return true;
        after_number = g_ascii_isdigit(field.text[field.length - 1]);
    }
    return false;
}

bool taut_find_tuples(TautScanner *text)
{
    TautScanner line = *text;
    while (!is_one_of((TautField){line.at, 1}, openings)) {
        if (holds_pair(line) || !taut_scanner_next_line(&line))
            return false;
    }
    TautScanner ahead = line;
    next_token(&ahead);
    const TautField token = next_token(&ahead);
    if (!starts_number(token) && !is_one_of(token, "([{\"')]"))
        return false;
    *text = line;
    return true;
}

static bool take(const TautScanner *text, TautField token, bool is_y, TautPoint *point,
                 GError **error)
{
    return taut_scanner_take_coordinate(text, token, is_y ? "y" : "x", TAUT_MAX_COORDINATE,
                                        is_y ? &point->y : &point->x, error);
}

static bool read_pair(TautScanner *text, bool y_first, TautPoint *point, GError **error)
{
    if (!take(text, next_token(text), y_first, point, error) ||
        !take(text, next_token(text), !y_first, point, error))
        return false;
    return is_one_of(peek(*text), closings) ||
           taut_scanner_fail(text, next_token(text), _("a closing bracket after x and y"), error);
}

/* Other keys are passed over. But the points within a larger document are as a rule the corners of
 * polygons, and no pixels. */
static bool read_object(TautScanner *text, TautPoint *point, GError **error)
{
    size_t n_found[2] = {0};
    while (is_one_of(peek(*text), "\"'")) {
        const TautField quoted = next_token(text);
        const TautField key = {quoted.text + 1, MAX(quoted.length, 2) - 2};
        const TautField colon = next_token(text);
        if (!is_one_of(colon, ":"))
            return taut_scanner_fail(text, colon, _("a colon after the key"), error);
        const TautField value = next_token(text);
        if (is_one_of(value, openings)) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("line %zu: of JSON, only a plain list of pixels is read, such as "
                               "[[10, 5], [11, 5]]"),
                             text->line);
        }
        const bool is_y = taut_field_is(key, "y");
        if (is_y || taut_field_is(key, "x")) {
            n_found[is_y]++;
            if (!take(text, value, is_y, point, error))
                return false;
        }
    }
    return (n_found[0] == 1 && n_found[1] == 1) ||
           taut_scanner_fail(text, next_token(text), _("the keys x and y, once each"), error);
}

/* After an opening bracket, which may also just open a list. */
static bool read_any_point(TautScanner *text, char bracket, bool y_first, TautPoints *points,
                           GError **error)
{
    const TautField next = peek(*text);
    if (is_one_of(next, openings) || is_one_of(next, closings))
        return true;
    if (!taut_points_reserve(points, 1, error))
        return false;
    TautPoint *point = &points->items[points->count++];
    return bracket == '{' && is_one_of(next, "\"'") ? read_object(text, point, error)
                                                    : read_pair(text, y_first, point, error);
}

bool taut_read_tuples(TautScanner text, bool y_first, TautPoints *points, GError **error)
{
    char awaited[DEEPEST];
    size_t depth = 0;
    for (;;) {
        const TautField token = next_token(&text);
        if (token.length == 0 && depth == 0)
            return true;
        if (depth > 0 && token.length && token.text[0] == awaited[depth - 1]) {
            depth--;
            continue;
        }
        if (!is_one_of(token, openings)) {
            return taut_scanner_fail(&text, token,
                                     depth ? _("a point in brackets, or the closing bracket")
                                           : _("a point in brackets"),
                                     error);
        }
        if (depth == DEEPEST) {
            return taut_fail(error, TAUT_ERROR_LIMIT,
                             _("line %zu: the brackets are past the limit of %d deep"), text.line,
                             DEEPEST);
        }
        awaited[depth++] = closings[strchr(openings, token.text[0]) - openings];
        if (!read_any_point(&text, token.text[0], y_first, points, error))
            return false;
    }
}
