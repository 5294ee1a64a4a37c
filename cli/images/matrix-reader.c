/* A picture as text, with a line of numbers for each row. Lists of points and chains are lines of
 * numbers too, so most of this is about telling it from those. */
#include "matrix-text.h"
#include "number-grid.h"
#include "readers.h"

#include <string.h>

enum {
    NARROWEST = 4,    /* two columns are points, and three are chains */
    WIDEST_TABLE = 8, /* up to here, a tall one may be points with more columns */
};

typedef struct {
    MatrixText first_row, row;
    size_t width;
    bool has_heading;
    bool has_index; /* a first column that numbers the rows */
} Matrix;

typedef struct {
    size_t n_cells, n_numbers;
    bool starts_empty;
} LineShape;

static LineShape find_shape(MatrixText line)
{
    LineShape shape = {0};
    for (Cell cell; matrix_text_next_cell(&line, &cell); shape.n_cells++) {
        shape.n_numbers += cell_parse(&cell, &(double){0}, &(int64_t){0});
        shape.starts_empty |= shape.n_cells == 0 && cell.text[0] == '\0';
    }
    return shape;
}

/* Whether the cells count up by one, after any letters: 0 1 2, or V1 V2 V3. */
static bool counts_up(MatrixText line, bool skips_first)
{
    Cell cell;
    if (skips_first)
        matrix_text_next_cell(&line, &cell);
    uint64_t next = 0;
    for (size_t i = 0; matrix_text_next_cell(&line, &cell); i++, next++) {
        const char *digits = cell.text + strcspn(cell.text, "0123456789");
        uint64_t number = 0;
        if (!g_ascii_string_to_unsigned(digits, 10, 0, UINT32_MAX, &number, NULL) ||
            (i > 0 && number != next))
            return false;
        next = number;
    }
    return true;
}

/* A start and then steps, which close or could not all be steps: `10 -5 0 3 2 1`. */
static bool is_spaced_chain(MatrixText line)
{
    TautPoint end = {0, 0};
    bool starts_like_steps = true;
    size_t count = 0;
    for (Cell cell; matrix_text_next_cell(&line, &cell); count++) {
        const bool is_step = cell.text[0] >= '0' && cell.text[0] <= '3' && !cell.text[1];
        if (count < 2)
            starts_like_steps &= is_step;
        else if (is_step)
            end = taut_point_step(end, cell.text[0]);
        else
            return false;
    }
    return count >= 6 && (!starts_like_steps || (end.x == 0 && end.y == 0));
}

static bool has_only_spaced_chains(MatrixText text)
{
    while (is_spaced_chain(text)) {
        if (!matrix_text_next_line(&text))
            return true;
    }
    return false;
}

/* Whether a line before the rows has a word for each column, among them x and y. */
static bool has_heading_of_points(const MatrixText *first_row, size_t width)
{
    size_t n_words = 0, n_axes = 0, length = 0;
    int first = 0;
    for (size_t at = 0; at < first_row->at; at++) {
        const char character = (char)first_row->characters[at * first_row->step];
        if (g_ascii_isalpha(character)) {
            first = length++ ? first : g_ascii_tolower(character);
            continue;
        }
        n_words += length > 0;
        n_axes += length == 1 && (first == 'x' || first == 'y');
        length = 0;
        if (character == '\n' || character == '\r') {
            if (n_axes >= 2 && n_words >= width)
                return true;
            n_words = n_axes = 0;
        }
    }
    return false;
}

/* Goes past titles, and past a heading that only numbers the columns. */
static bool find_matrix(Bytes file, Matrix *matrix)
{
    MatrixText text = matrix_text_start(file);
    LineShape shape = {0}, heading = {0};
    size_t most_names = 0;
    for (;;) {
        if (!matrix_text_next_line(&text))
            return false;
        shape = find_shape(text);
        const bool all_numbers = shape.n_numbers == shape.n_cells;
        if (!all_numbers && !heading.n_cells && shape.n_cells >= NARROWEST &&
            counts_up(text, shape.starts_empty))
            heading = shape;
        else if (2 * shape.n_numbers > shape.n_cells || heading.n_cells)
            break;
        else
            most_names =
                MAX(most_names, text.separator == ' ' && shape.n_numbers ? 0 : shape.n_cells);
    }
    *matrix = (Matrix){text, .has_heading = heading.n_cells > 0};
    matrix->has_index =
        heading.starts_empty || (matrix->has_heading && heading.n_cells + 1 == shape.n_cells);
    matrix->width = shape.n_cells - matrix->has_index;
    if (matrix->width < NARROWEST || !matrix_text_next_line(&text))
        return false;
    /* One sound row shows that it is no list, and a bad cell in the other is reported later. */
    const LineShape second = find_shape(text);
    if (shape.n_numbers < shape.n_cells && second.n_numbers < shape.n_cells)
        return false;
    if (matrix->has_heading)
        return true;
    /* Columns that have names are a table's. */
    const bool named = most_names == shape.n_cells || most_names + 1 == shape.n_cells;
    return !(named && text.separator != ' ') &&
           !has_heading_of_points(&matrix->first_row, shape.n_cells - 1) &&
           second.n_cells == shape.n_cells && !has_only_spaced_chains(matrix->first_row);
}

bool is_matrix(Bytes text)
{
    return find_matrix(text, &(Matrix){0});
}

static bool read_row(void *source, int32_t y, NumberRow row, GError **error)
{
    Matrix *matrix = source;
    MatrixText *text = &matrix->row;
    if (y == 0)
        *text = matrix->first_row;
    else
        matrix_text_next_line(text);
    Cell cell;
    if (matrix->has_index)
        matrix_text_next_cell(text, &cell);
    size_t count = 0;
    for (; matrix_text_next_cell(text, &cell); count++) {
        if (count < matrix->width && !cell_parse(&cell, &row.reals[count], &row.values[count])) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             "line %zu, cell %zu: expected a number of the matrix, found '%s'",
                             text->line, count + 1 + matrix->has_index, cell.text);
        }
    }
    return count == matrix->width ||
           taut_fail(error, TAUT_ERROR_INPUT,
                     "line %zu: the rows of the matrix have %zu numbers, but this one has %zu",
                     text->line, matrix->width, count);
}

/* Whether a column goes 0, 1, 2 or 1, 2, 3 all the way down. */
static bool column_counts(MatrixText text, size_t column)
{
    int64_t first = 0, count = 0;
    do {
        Cell cell = {""};
        for (size_t i = 0; i <= column; i++)
            matrix_text_next_cell(&text, &cell);
        int64_t value = 0;
        if (!cell_parse(&cell, &(double){0}, &value) || value < 0 || value > count + 1)
            return false;
        first = count ? first : value;
        if (value != first + count++)
            return false;
    } while (matrix_text_next_line(&text));
    return count >= NARROWEST;
}

/* pandas numbers rows and columns unless told not to. A ramp does so in the next one too. */
static bool check_unnumbered(const Matrix *matrix, GError **error)
{
    MatrixText first = matrix->first_row, second = first;
    matrix_text_next_line(&second);
    Cell corner = {""};
    matrix_text_next_cell(&first, &corner);
    const bool heading = !matrix->has_heading && g_str_equal(corner.text, "0") &&
                         counts_up(matrix->first_row, false) && !counts_up(second, false);
    const bool index = !matrix->has_index && column_counts(matrix->first_row, 0) &&
                       !column_counts(matrix->first_row, 1);
    return !(heading || index) ||
           taut_fail(error, TAUT_ERROR_INPUT,
                     "the first %s counts up, and may be pixels or may only number them; save the "
                     "matrix without it, or as .npy, or head a list of points with x and y",
                     heading ? "row" : "column");
}

bool read_matrix(Bytes file, Decoding *decoding, GError **error)
{
    Matrix matrix;
    if (!find_matrix(file, &matrix))
        return taut_fail(error, TAUT_ERROR_INPUT, "the text is no matrix of numbers");
    NumberGrid grid = {(int64_t)matrix.width, 1, 1, &matrix, read_row};
    for (MatrixText text = matrix.first_row; matrix_text_next_line(&text);)
        grid.height++;
    if (!matrix.has_heading && grid.width <= WIDEST_TABLE && grid.height > 2 * grid.width) {
        decoding_note(decoding,
                      "the numbers were read as a picture %zu pixels wide; a list of "
                      "points needs a heading with x and y",
                      matrix.width);
    }
    return check_unnumbered(&matrix, error) && number_grid_decode(&grid, decoding, error);
}
