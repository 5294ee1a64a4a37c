/* The objects of one picture, as a data set holds them. */
#pragma once

#include "formats/classes.h"
#include "result/result.h"

typedef struct {
    uint32_t island;
    int64_t class_number, label;
    TautVertex corner, size; /* of its box */
    double area;
    size_t end; /* in the rings; those of the next start there */
} TautAnnotation;

struct TautAnnotations {
    char *file;
    TautBox picture;
    TautLabelKind label_kind;
    TautPolygons rings; /* from the picture's corner and within it; none is a hole */
    TautAnnotation *items;
    size_t count;
};

/* For `coco` an object has a ring for each part, and else one in all. */
TautAnnotations *taut_annotations_new(const TautResult *result, const TautClasses *classes,
                                      bool coco, const char *file, TautBox canvas, GError **error);
