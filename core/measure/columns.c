/* The table of columns, and their values in any unit. */
#include "measure/columns.h"

#include <math.h>

#define TYPE_OF(member)                                                                            \
    _Generic(((TautMeasurement *)NULL)->member,                                                    \
        int64_t: TAUT_COLUMN_COUNT,                                                                \
        double: TAUT_COLUMN_REAL,                                                                  \
        bool: TAUT_COLUMN_BOOLEAN)
#define COLUMN(member, quantity, label, blurb)                                                     \
    {#member, label, blurb, quantity, TYPE_OF(member), offsetof(TautMeasurement, member)}

const TautColumn taut_columns[] = {
    COLUMN(island, TAUT_NAME, N_("Island"), N_("Its number, in reading order")),
    COLUMN(area, TAUT_AREA, N_("Area"), N_("The area of its pixels")),
    COLUMN(x, TAUT_PLACE_X, N_("X"), N_("The left side of its bounding box")),
    COLUMN(y, TAUT_PLACE_Y, N_("Y"), N_("The top of its bounding box")),
    COLUMN(width, TAUT_ACROSS, N_("Width"), N_("The width of its bounding box")),
    COLUMN(height, TAUT_DOWNWARDS, N_("Height"), N_("The height of its bounding box")),
    COLUMN(centroid_x, TAUT_PLACE_X, N_("Centroid X"), N_("The mean x of its pixel centres")),
    COLUMN(centroid_y, TAUT_PLACE_Y, N_("Centroid Y"), N_("The mean y of its pixel centres")),
    COLUMN(holes, TAUT_TALLY, N_("Holes"), N_("The number of its holes")),
    COLUMN(outline_length, TAUT_LENGTH, N_("Outline length"),
           N_("The length of its outline along pixel edges")),
    COLUMN(mlp_length, TAUT_LENGTH, N_("Taut length"),
           N_("The length of its minimum length polygons")),
    COLUMN(perimeter, TAUT_LENGTH, N_("Perimeter"),
           N_("The best estimate of the true perimeter, with holes")),
    COLUMN(hull_area, TAUT_AREA, N_("Hull area"), N_("The area of the pixels in its convex hull")),
    COLUMN(solidity, TAUT_RATIO, N_("Solidity"),
           N_("Area over hull area: 1 exactly when it is convex")),
    COLUMN(circularity, TAUT_FORM, N_("Circularity"), N_("1 at most, and near that for a disc")),
    COLUMN(convex, TAUT_TALLY, N_("Convex"), N_("Whether no pixel is missing from its hull")),
    COLUMN(feret_max, TAUT_LENGTH, N_("Longest width"),
           N_("The greatest Feret width, over pixel corners")),
    COLUMN(feret_min, TAUT_LENGTH, N_("Shortest width"),
           N_("The least Feret width, over pixel corners")),
    COLUMN(feret_angle, TAUT_ANGLE, N_("Angle"),
           N_("The direction of the longest width, in degrees")),
    COLUMN(label, TAUT_NAME, N_("Label"), N_("The value of its pixels in the picture")),
    COLUMN(parts, TAUT_TALLY, N_("Parts"), N_("The number of its islands")),
    COLUMN(rectangle_length, TAUT_LENGTH, N_("Rectangle length"),
           N_("The long side of the smallest rectangle round it")),
    COLUMN(rectangle_width, TAUT_LENGTH, N_("Rectangle width"),
           N_("The short side of the smallest rectangle round it")),
    COLUMN(rectangle_angle, TAUT_ANGLE, N_("Rectangle angle"),
           N_("The direction of that rectangle's long side, in degrees")),
    {0},
};

/* Files round their resolutions. */
bool taut_scale_is_square(TautScale scale)
{
    return fabs(scale.across - scale.down) <= 1e-6 * scale.across;
}

static double factor_of(TautQuantity quantity, TautScale scale)
{
    switch (quantity) {
    case TAUT_PLACE_X:
    case TAUT_ACROSS:
        return scale.across;
    case TAUT_PLACE_Y:
    case TAUT_DOWNWARDS:
        return scale.down;
    case TAUT_AREA:
        return scale.across * scale.down;
    case TAUT_LENGTH:
        return taut_scale_is_square(scale) ? scale.across : NAN;
    case TAUT_FORM:
    case TAUT_ANGLE:
        return taut_scale_is_square(scale) ? 1 : NAN;
    default:
        return 1;
    }
}

double taut_column_get(const TautColumn *column, const TautMeasurement *row, TautScale scale)
{
    const void *field = (const char *)row + column->offset;
    if (column->type == TAUT_COLUMN_BOOLEAN)
        return *(const bool *)field;
    const double pixels =
        column->type == TAUT_COLUMN_REAL ? *(const double *)field : (double)*(const int64_t *)field;
    return pixels * factor_of(column->quantity, scale);
}

TautSummary taut_column_summarise(const TautColumn *column, const TautMeasurement *rows,
                                  size_t count, TautScale scale)
{
    const TautQuantity quantity = column->quantity;
    if (count == 0 || quantity == TAUT_NAME || quantity == TAUT_PLACE_X ||
        quantity == TAUT_PLACE_Y || quantity == TAUT_ANGLE)
        return (TautSummary){count, NAN, NAN, NAN};
    /* Counted from the first, so that equal values deviate by exactly 0. */
    const double first = taut_column_get(column, &rows[0], scale);
    double total = 0, excess = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = taut_column_get(column, &rows[i], scale);
        total += value;
        excess += value - first;
    }
    const double mean = first + excess / (double)count;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        const double difference = taut_column_get(column, &rows[i], scale) - mean;
        squares += difference * difference;
    }
    return (TautSummary){count, quantity == TAUT_RATIO || quantity == TAUT_FORM ? NAN : total, mean,
                         count > 1 ? sqrt(squares / (double)(count - 1)) : NAN};
}

const TautColumn *taut_column_at(size_t index)
{
    return index + 1 < G_N_ELEMENTS(taut_columns) ? &taut_columns[index] : NULL;
}

const TautColumn *taut_column_find(const char *name)
{
    const TautColumn *column = taut_columns;
    while (column->name && !g_str_equal(column->name, name))
        column++;
    return column->name ? column : NULL;
}

const char *taut_column_get_name(const TautColumn *column)
{
    return column->name;
}

const char *taut_column_get_label(const TautColumn *column)
{
    return column->label;
}

const char *taut_column_get_blurb(const TautColumn *column)
{
    return column->blurb;
}

TautColumnType taut_column_get_type(const TautColumn *column)
{
    return column->type;
}

int32_t taut_column_get_dimension(const TautColumn *column)
{
    static const int32_t dimensions[TAUT_ANGLE + 1] = {
        [TAUT_PLACE_X] = 1,   [TAUT_PLACE_Y] = 1, [TAUT_ACROSS] = 1,
        [TAUT_DOWNWARDS] = 1, [TAUT_LENGTH] = 1,  [TAUT_AREA] = 2};
    return dimensions[column->quantity];
}
