/* The rows, cells and sums of a table. */
#include "measure/columns.h"
#include "result/result.h"

#include <math.h>

const TautMeasurement *taut_result_get_row(const TautResult *result, size_t island)
{
    const bool known = result->kind == TAUT_RESULT_TABLE && island >= 1 &&
                       island <= taut_region_count_islands(taut_result_get_region(result));
    return known ? &result->as.table.rows[island - 1] : NULL;
}

TautBox taut_result_get_row_box(const TautResult *result, size_t island)
{
    const TautMeasurement *row = taut_result_get_row(result, island);
    return row ? (TautBox){(int32_t)row->x, (int32_t)row->y, (int32_t)row->width,
                           (int32_t)row->height}
               : (TautBox){0};
}

const char *taut_result_get_unit(const TautResult *result)
{
    const bool scaled = result->kind == TAUT_RESULT_TABLE && *result->as.table.scale.unit;
    return scaled ? result->as.table.scale.unit : NULL;
}

bool taut_result_lacks_lengths(const TautResult *result)
{
    return result->kind == TAUT_RESULT_TABLE && !taut_scale_is_square(result->as.table.scale);
}

bool taut_result_has_column(const TautResult *result, const TautColumn *column)
{
    return result->kind == TAUT_RESULT_TABLE &&
           (column->offset != offsetof(TautMeasurement, label) || result->lists_labels) &&
           (column->offset != offsetof(TautMeasurement, parts) || result->as.table.has_parts);
}

double taut_result_get_cell(const TautResult *result, size_t island, const TautColumn *column)
{
    const TautMeasurement *row = taut_result_get_row(result, island);
    if (!row ||
        (column->offset == offsetof(TautMeasurement, label) && !taut_result_get_label_kind(result)))
        return NAN;
    return taut_column_get(column, row, result->as.table.scale);
}

double taut_result_get_measurement(const TautResult *result, size_t island, const char *column)
{
    const TautColumn *known = taut_column_find(column);
    return known ? taut_result_get_cell(result, island, known) : NAN;
}

TautSummary taut_result_summarise(const TautResult *result, const TautColumn *column)
{
    const TautTable *table = &result->as.table;
    return taut_column_summarise(column, table->rows,
                                 taut_region_count_islands(taut_result_get_region(result)),
                                 table->scale);
}
