#include "grid.h"
#include "raster/bitmap.h"

/* The samples end exactly at the end of their allocation, so a sanitizer sees any overrun. */
static void check_kernel(TautThresholdKernel *kernel, GRand *random, size_t count, size_t step,
                         uint8_t threshold)
{
    const size_t size = (count - 1) * step + 1;
    g_autofree uint8_t *samples = g_malloc(size);
    for (size_t i = 0; i < size; i++)
        samples[i] = g_rand_boolean(random) ? g_rand_int(random) : threshold - i % 3 + 1;
    g_autofree uint64_t *words = g_new(uint64_t, (count + 63) / 64);
    /* Bits that are set already must stay so. */
    const uint64_t preset = count % 2 ? UINT64_C(0x8040201008040201) : 0;
    for (size_t i = 0; i < (count + 63) / 64; i++)
        words[i] = preset;
    kernel(samples, count, step, threshold, words);
    for (size_t i = 0; i < (count + 63) / 64 * 64; i++) {
        const bool expected = (i < count && samples[i * step] >= threshold) || preset >> i % 64 & 1;
        g_assert_cmpint(words[i / 64] >> i % 64 & 1, ==, expected);
    }
}

static void check_kernel_everywhere(TautThresholdKernel *kernel)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t step = 1; step <= 5; step++) {
        for (size_t count = 1; count <= 260; count++)
            check_kernel(kernel, random, count, step, 128);
        for (int threshold = 0; threshold <= 255; threshold++)
            check_kernel(kernel, random, 3000, step, threshold);
    }
}

static void test_portable_kernel(void)
{
    check_kernel_everywhere(taut_threshold_portable);
}

/* The fastest first. */
static const struct {
    const char *name;
    TautThresholdKernel *(*find)(void);
} vector_kernels[] = {
    {"avx2", taut_threshold_avx2}, {"sse2", taut_threshold_sse2}, {"neon", taut_threshold_neon}};

static void test_vector_kernels(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(vector_kernels); i++) {
        TautThresholdKernel *kernel = vector_kernels[i].find();
        g_test_message("%s: %s", vector_kernels[i].name,
                       kernel ? "tested" : "not on this processor");
        if (kernel)
            check_kernel_everywhere(kernel);
    }
}

static void test_choice_of_kernel(void)
{
    g_autofree char *before = g_strdup(g_getenv("TAUT_SIMD"));
    TautThresholdKernel *fastest = taut_threshold_portable;
    g_setenv("TAUT_SIMD", "portable", TRUE);
    g_assert_true(taut_threshold_choose(NULL) == fastest);
    for (size_t i = G_N_ELEMENTS(vector_kernels); i-- > 0;) {
        TautThresholdKernel *kernel = vector_kernels[i].find();
        g_autoptr(GError) lack = NULL;
        g_setenv("TAUT_SIMD", vector_kernels[i].name, TRUE);
        g_assert_true(taut_threshold_choose(&lack) == kernel);
        g_assert_true((lack == NULL) == (kernel != NULL));
        fastest = kernel ? kernel : fastest;
    }
    g_setenv("TAUT_SIMD", "", TRUE);
    g_assert_true(taut_threshold_choose(NULL) == fastest);

    g_autoptr(GError) error = NULL;
    g_setenv("TAUT_SIMD", "mmx", TRUE);
    g_assert_null(taut_bitmap_new((TautBox){0, 0, 1, 1}, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
    g_setenv("TAUT_SIMD", before ? before : "", TRUE);
}

static void add_random_strip(TautBitmap *bitmap, Grid *expected, GRand *random)
{
    TautBox strip;
    strip.x = g_rand_int_range(random, -300, 300);
    strip.y = g_rand_int_range(random, -6, 6);
    strip.width = g_rand_int_range(random, 1, 9000);
    strip.height = g_rand_int_range(random, 1, 4);
    const size_t step = g_rand_int_range(random, 1, 5);
    const size_t stride = strip.width * step + 3;
    g_autofree uint8_t *samples = g_malloc(stride * strip.height);
    for (size_t i = 0; i < stride * strip.height; i++)
        samples[i] = g_rand_int(random);

    taut_bitmap_add_samples(bitmap, strip, samples, step, stride, 200);
    const TautBox inside = taut_box_intersection(strip, expected->box);
    FOR_PIXELS (x, y, inside) {
        if (samples[(y - strip.y) * stride + (x - strip.x) * step] >= 200)
            grid_set(expected, x, y, true);
    }
}

static void assert_bitmap_holds(const TautBitmap *bitmap, const Grid *expected)
{
    g_autoptr(Grid) actual = grid_new(box_grow(expected->box, 2));
    taut_bitmap_get_samples(bitmap, actual->box, actual->cells, 1, actual->box.width);
    assert_grids_equal(actual, expected);

    /* A stray bit in the frame would be traced. */
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
    g_assert_cmpuint(taut_region_count_pixels(region), ==, grid_count(expected));
}

static void test_strips_and_inversion(void)
{
    static const int widths[] = {1, 63, 64, 65, 128, 4095, 4096, 4161, 8500};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (size_t round = 0; round < 10 * G_N_ELEMENTS(widths); round++) {
        g_autoptr(Grid) expected =
            grid_new((TautBox){-70, -3, widths[round % G_N_ELEMENTS(widths)], 7});
        g_autoptr(TautBitmap) bitmap = taut_bitmap_new(expected->box, NULL);
        for (int i = 0; i < 6; i++)
            add_random_strip(bitmap, expected, random);
        assert_bitmap_holds(bitmap, expected);

        taut_bitmap_invert(bitmap);
        FOR_PIXELS (x, y, expected->box)
            grid_set(expected, x, y, !grid_get(expected, x, y));
        assert_bitmap_holds(bitmap, expected);
    }
}

static void test_limits(void)
{
    static const TautBox too_large[] = {
        {0, 0, TAUT_MAX_SIDE + 1, 1}, {0, 0, 1, TAUT_MAX_SIDE + 1}, {0, 0, 65537, 65536},
        {INT32_MAX, 0, 1, 1},         {0, INT32_MIN, 1, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(too_large); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(taut_bitmap_new(too_large[i], &error));
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_LIMIT);
    }
    g_autoptr(TautBitmap) widest = taut_bitmap_new((TautBox){0, 0, TAUT_MAX_SIDE, 2}, NULL);
    taut_bitmap_invert(widest);
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(widest, 8, NULL, NULL);
    g_assert_cmpuint(taut_region_get_contour(region, 0).length, ==, 2 * TAUT_MAX_SIDE + 4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bitmap/portable-kernel", test_portable_kernel);
    g_test_add_func("/bitmap/vector-kernels", test_vector_kernels);
    g_test_add_func("/bitmap/choice-of-kernel", test_choice_of_kernel);
    g_test_add_func("/bitmap/strips-and-inversion", test_strips_and_inversion);
    g_test_add_func("/bitmap/limits", test_limits);
    return g_test_run();
}
