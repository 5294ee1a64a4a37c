#include "inputs.h"

#include <math.h>

uint8_t *make_disc(int side)
{
    uint8_t *mask = g_malloc((size_t)side * side);
    const double radius = side * 2000.0 / 4096;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++)
            mask[(size_t)y * side + x] = hypot(x - side / 2.0, y - side / 2.0) <= radius ? 255 : 0;
    }
    return mask;
}

/* A box filter along the rows, wrapping round; the result is transposed. */
static void blur_and_transpose(const float *from, float *to, size_t side, size_t width)
{
    for (size_t y = 0; y < side; y++) {
        const float *row = from + y * side;
        double sum = 0;
        for (size_t x = 0; x < width; x++)
            sum += row[x];
        for (size_t x = 0; x < side; x++) {
            to[x * side + y] = (float)(sum / (double)width);
            sum += row[(x + width) % side] - row[x];
        }
    }
}

uint8_t *make_blobs(int side)
{
    const size_t count = (size_t)side * side;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree float *field = g_new0(float, count);
    g_autofree float *transposed = g_new0(float, count);
    for (size_t i = 0; i < count; i++)
        field[i] = (float)g_rand_double_range(random, -1, 1);
    /* Three boxes 48 wide are close to a Gaussian of sigma 24. */
    for (int pass = 0; pass < 3; pass++) {
        blur_and_transpose(field, transposed, side, 48);
        blur_and_transpose(transposed, field, side, 48);
    }
    uint8_t *mask = g_malloc(count);
    for (size_t i = 0; i < count; i++)
        mask[i] = field[i] > 0 ? 255 : 0;
    return mask;
}

uint8_t *make_noise(int side)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    uint8_t *mask = g_malloc((size_t)side * side);
    for (size_t i = 0; i < (size_t)side * side; i++)
        mask[i] = g_rand_boolean(random) ? 255 : 0;
    return mask;
}
