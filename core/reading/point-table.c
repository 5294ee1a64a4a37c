/* Lists of points with a line for each: bare pairs, or the rows of a table under a heading. */
#include "reading/point-lists.h"

#include <string.h>

/* What the column of values has shown so far. */
typedef struct {
    size_t line_of_zero;
    bool has_others;
} Values;

bool taut_read_point(TautScanner *scanner, bool y_first, int64_t limit, TautPoint *point,
                     GError **error)
{
    if (y_first) {
        return taut_scanner_read_coordinate(scanner, "y", limit, &point->y, error) &&
               taut_scanner_read_coordinate(scanner, "x", limit, &point->x, error);
    }
    return taut_scanner_read_coordinate(scanner, "x", limit, &point->x, error) &&
           taut_scanner_read_coordinate(scanner, "y", limit, &point->y, error);
}

bool taut_read_pairs(TautScanner rows, bool y_first, TautPoints *points, GError **error)
{
    do {
        if (!taut_points_reserve(points, 1, error) ||
            !taut_read_point(&rows, y_first, TAUT_MAX_COORDINATE, &points->items[points->count++],
                             error) ||
            !taut_scanner_expect_line_end(&rows, error))
            return false;
    } while (taut_scanner_next_line(&rows));
    return true;
}

static TautCells cells_of(const TautScanner *row, const TautHeading *heading)
{
    return taut_cells_start(taut_scanner_get_line(row), heading->separator);
}

/* Units have no number, and are no mark of a missing one. */
static bool is_row(TautCells cells)
{
    for (TautField cell; taut_cells_next(&cells, &cell);) {
        const bool has_sign = cell.length > 1 && (cell.text[0] == '-' || cell.text[0] == '+');
        if ((cell.length && g_ascii_isdigit(cell.text[has_sign])) ||
            taut_field_parse_whole(cell, &(double){0}) || taut_field_is(cell, "NA") ||
            taut_field_is(cell, "NaN") || taut_field_is(cell, "#N/A"))
            return true;
    }
    return false;
}

bool taut_find_table(TautScanner *text, const TautHeading *heading)
{
    while (taut_scanner_next_line(text)) {
        if (text->line > heading->line && is_row(cells_of(text, heading)))
            return true;
    }
    return false;
}

/* R numbers from 1 and pandas from 0, and both keep the numbers of rows that a filter left. */
bool taut_table_has_unnamed_index(TautScanner rows, const TautHeading *heading)
{
    double last = -1;
    do {
        const TautCells cells = cells_of(&rows, heading);
        double number = 0;
        if (taut_cells_count(cells) != heading->n_columns + 1 ||
            !taut_field_parse_whole(taut_cells_get(cells, 0), &number))
            return false;
        const bool quoted = *cells.at == '"' && cells.end[-1] != '"';
        if (number <= last || (!quoted && number > MAX(last + 1, 1)))
            return false;
        last = number;
    } while (taut_scanner_next_line(&rows));
    return true;
}

/* With a decimal comma, 3,0 is 3. But 3,000 may be thousands. */
static TautField without_zero_decimals(TautField cell)
{
    size_t n_zeros = 0;
    while (n_zeros < cell.length && cell.text[cell.length - 1 - n_zeros] == '0')
        n_zeros++;
    if (n_zeros > 0 && n_zeros != 3 && n_zeros < cell.length &&
        cell.text[cell.length - 1 - n_zeros] == ',')
        cell.length -= n_zeros + 1;
    return cell;
}

static bool read_cell(const TautScanner *row, TautCells cells, size_t column, const char *name,
                      int32_t *coordinate, GError **error)
{
    return taut_scanner_take_coordinate(row, without_zero_decimals(taut_cells_get(cells, column)),
                                        name, TAUT_MAX_COORDINATE, coordinate, error);
}

static bool check_value(const TautScanner *row, TautField cell, Values *values, GError **error)
{
    double number = 1;
    const bool zero = taut_field_is(cell, "false") ||
                      (taut_field_parse_whole(without_zero_decimals(cell), &number) &&
                       (int)CLAMP(number, -1, 1) == 0);
    values->has_others |= !zero;
    if (zero && !values->line_of_zero)
        values->line_of_zero = row->line;
    return !values->line_of_zero || !values->has_others ||
           taut_fail(
               error, TAUT_ERROR_INPUT,
               _("line %zu: a value of 0 among others may be the background; remove such rows "
                 "or, to count them, the column of values"),
               values->line_of_zero);
}

/* Spreadsheets and ImageJ put such rows below the data. */
static bool check_not_summary(const TautScanner *row, TautCells cells, GError **error)
{
    static const char *const names[] = {"total", "sum", "mean", "average"};
    for (TautField cell; taut_cells_next(&cells, &cell);) {
        for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
            if (taut_field_is(cell, names[i]))
                return taut_scanner_fail(row, cell, _("a point and no summary"), error);
        }
    }
    return true;
}

bool taut_read_table(TautScanner rows, const TautHeading *heading, TautPoints *points,
                     GError **error)
{
    if (heading->is_ambiguous) {
        return taut_fail(
            error, TAUT_ERROR_INPUT,
            _("line %zu: several columns could be x or y; give those names to two only"),
            heading->line);
    }
    const size_t first = taut_table_has_unnamed_index(rows, heading);
    const size_t n_columns = first + heading->n_columns;
    Values values = {0};
    do {
        const TautCells cells = cells_of(&rows, heading);
        const size_t count = taut_cells_count(cells);
        /* Between spaces, there is no telling which cell is missing. */
        if (count > n_columns || (count < n_columns && cells.separator == ' ')) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("line %zu: the heading has %zu columns, but this row has %zu"),
                             rows.line, heading->n_columns, count);
        }
        if (!check_not_summary(&rows, cells, error) || !taut_points_reserve(points, 1, error))
            return false;
        TautPoint *point = &points->items[points->count++];
        if (!read_cell(&rows, cells, first + heading->x, "x", &point->x, error) ||
            !read_cell(&rows, cells, first + heading->y, "y", &point->y, error) ||
            (heading->value != TAUT_NO_COLUMN &&
             !check_value(&rows, taut_cells_get(cells, first + heading->value), &values, error)))
            return false;
    } while (taut_scanner_next_line(&rows));
    return true;
}
