/* Splits a line at its one kind of separator. */
#include "reading/cells.h"

#include <string.h>

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

/* In bytes: a blank, a quote or a no-break space at the start or the end of a cell, or else 0. */
static size_t padding_size(TautField cell, bool at_end)
{
    if (cell.length >= 2 && memcmp(cell.text + (at_end ? cell.length - 2 : 0), "\xc2\xa0", 2) == 0)
        return 2;
    const char *edge = cell.text + (at_end && cell.length ? cell.length - 1 : 0);
    return cell.length && (is_blank(*edge) || *edge == '"');
}

static TautField trim(TautField cell)
{
    for (size_t size; (size = padding_size(cell, false));)
        cell = (TautField){cell.text + size, cell.length - size};
    for (size_t size; (size = padding_size(cell, true));)
        cell.length -= size;
    return cell;
}

/* Outside quotes. A comment ends the line too; `#ff0000` in a cell is none. */
static const char *find_separator(const char *at, const char *end, char separator)
{
    for (bool quoted = false; at < end; at++) {
        quoted ^= *at == '"';
        const bool found = separator == ' '   ? is_blank(*at)
                           : separator == '#' ? *at == ' ' && at + 1 < end && at[1] == '#'
                                              : *at == separator;
        if (found && !quoted)
            break;
    }
    return at;
}

TautCells taut_cells_start(TautField line, char likely)
{
    TautCells cells = {line.text, find_separator(line.text, line.text + line.length, '#'), ' '};
    /* Where a comma may be the decimal sign, the other separators win. */
    const char choices[] = {(char)(likely == ' ' ? ';' : likely), ';', '\t', ','};
    for (size_t i = 0; i < sizeof choices && cells.separator == ' '; i++) {
        if (find_separator(cells.at, cells.end, choices[i]) < cells.end)
            cells.separator = choices[i];
    }
    while (cells.end > cells.at && (is_blank(cells.end[-1]) || cells.end[-1] == cells.separator))
        cells.end--;
    return cells;
}

bool taut_cells_next(TautCells *cells, TautField *cell)
{
    while (cells->separator == ' ' && cells->at < cells->end && is_blank(*cells->at))
        cells->at++;
    const char *start = cells->at, *stop = find_separator(start, cells->end, cells->separator);
    *cell = trim((TautField){start, (size_t)(stop - start)});
    cells->at = stop + (stop < cells->end);
    return start < cells->end;
}

size_t taut_cells_count(TautCells cells)
{
    size_t count = 0;
    for (TautField cell; taut_cells_next(&cells, &cell);)
        count++;
    return count;
}

TautField taut_cells_get(TautCells cells, size_t index)
{
    TautField cell;
    while (taut_cells_next(&cells, &cell) && index > 0)
        index--;
    return cell;
}
