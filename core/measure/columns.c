/* The table of columns, and their values in any unit. */
#include "measure/columns.h"

#include <math.h>

#define TYPE_OF(member)                                                                            \
    _Generic(((TautMeasurement *)NULL)->member,                                                    \
        int64_t: TAUT_COLUMN_COUNT,                                                                \
        double: TAUT_COLUMN_REAL,                                                                  \
        bool: TAUT_COLUMN_BOOLEAN)
#define COLUMN(member, dimension, label, blurb)                                                    \
    {#member, label, blurb, dimension, TYPE_OF(member), offsetof(TautMeasurement, member)}

const TautColumn taut_columns[] = {
    COLUMN(island, 0, N_("Island"), N_("Its number, in reading order")),
    COLUMN(area, 2, N_("Area"), N_("The area of its pixels")),
    COLUMN(x, 1, N_("X"), N_("The left side of its bounding box")),
    COLUMN(y, 1, N_("Y"), N_("The top of its bounding box")),
    COLUMN(width, 1, N_("Width"), N_("The width of its bounding box")),
    COLUMN(height, 1, N_("Height"), N_("The height of its bounding box")),
    COLUMN(centroid_x, 1, N_("Centroid X"), N_("The mean x of its pixel centres")),
    COLUMN(centroid_y, 1, N_("Centroid Y"), N_("The mean y of its pixel centres")),
    COLUMN(holes, 0, N_("Holes"), N_("The number of its holes")),
    COLUMN(outline_length, 1, N_("Outline length"),
           N_("The length of its outline along pixel edges")),
    COLUMN(mlp_length, 1, N_("Taut length"), N_("The length of its minimum length polygons")),
    COLUMN(perimeter, 1, N_("Perimeter"),
           N_("The best estimate of the true perimeter, with holes")),
    COLUMN(hull_area, 2, N_("Hull area"), N_("The area of the pixels in its convex hull")),
    COLUMN(solidity, 0, N_("Solidity"), N_("Area over hull area: 1 exactly when it is convex")),
    COLUMN(circularity, 0, N_("Circularity"), N_("1 at most, and near that for a disc")),
    COLUMN(convex, 0, N_("Convex"), N_("Whether no pixel is missing from its hull")),
    COLUMN(feret_max, 1, N_("Longest width"), N_("The greatest Feret width, over pixel corners")),
    COLUMN(feret_min, 1, N_("Shortest width"), N_("The least Feret width, over pixel corners")),
    COLUMN(feret_angle, 0, N_("Angle"), N_("The direction of the longest width, in degrees")),
    {0},
};

double taut_column_get(const TautColumn *column, const TautMeasurement *row, double scale)
{
    const void *field = (const char *)row + column->offset;
    if (column->type == TAUT_COLUMN_BOOLEAN)
        return *(const bool *)field;
    const double pixels =
        column->type == TAUT_COLUMN_REAL ? *(const double *)field : (double)*(const int64_t *)field;
    return pixels * pow(scale, column->dimension);
}

const TautColumn *taut_column_at(size_t index)
{
    return index + 1 < G_N_ELEMENTS(taut_columns) ? &taut_columns[index] : NULL;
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
    return column->dimension;
}
