/* OpenCV as a peer, on one thread. */
#pragma once

#include <taut.h>

G_BEGIN_DECLS

/* Lists of pixels, as OpenCV holds them. */
typedef struct OpencvContours OpencvContours;

const char *opencv_version(void);

typedef enum {
    OPENCV_PIXELS,  /* CHAIN_APPROX_NONE, to compare answers */
    OPENCV_CORNERS, /* CHAIN_APPROX_SIMPLE, as people use it, to compare times */
} OpencvDetail;

/* findContours with RETR_LIST. */
OpencvContours *opencv_find_contours(const uint8_t *samples, int32_t side, OpencvDetail detail);

/* The same for each label from 1 on, in the crop of its box, which one pass finds first. */
OpencvContours *opencv_find_label_contours(const uint16_t *labels, int32_t side, size_t n_labels,
                                           OpencvDetail detail);

/* convexHull of each. */
OpencvContours *opencv_find_hulls(const OpencvContours *contours);

/* The pixels along each contour, as findContours would list them. */
OpencvContours *opencv_convert(const TautContour *contours, size_t count);

/* Leaves the pixels at which a contour turns, as CHAIN_APPROX_SIMPLE does. */
void opencv_keep_corners(OpencvContours *contours);

void opencv_drop_holes(OpencvContours *contours);
size_t opencv_count(const OpencvContours *contours);
uint64_t opencv_fingerprint(const OpencvContours *contours);
void opencv_free(OpencvContours *contours);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OpencvContours, opencv_free)

G_END_DECLS
