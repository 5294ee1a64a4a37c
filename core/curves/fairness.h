/* What a curve pays for its own shape, wherever the gates are. */
#pragma once

#include "curves/lanes.h"

/* Adds its slopes to the products. */
double taut_add_bending(const TautLaneCurve *curve, double stiffness, TautLanes *products);

/* Adds its slopes to the quadratic, if there is one. */
double taut_measure_unevenness(TautSection section, TautQuadratic *quadratic);
