/* The resampler against its definition: for each pixel, a plain sum over the upright scan. */
#include "resampler.h"

#include <math.h>
#include <string.h>

typedef struct {
    TautLayout layout;
    uint32_t orientation;
    uint8_t *samples;
} Picture;

static void clear_picture(Picture *picture)
{
    g_free(picture->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, clear_picture)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Photo, photo_clear)

static TautBox find_upright(const Picture *picture)
{
    const int32_t width = (int32_t)picture->layout.width, height = (int32_t)picture->layout.height;
    return picture->orientation > 4 ? (TautBox){0, 0, height, width}
                                    : (TautBox){0, 0, width, height};
}

/* Noise. Its alpha is in blocks that are clear, opaque or noisy. */
static Picture make_picture(GRand *random, int32_t round)
{
    static const uint32_t greatest[] = {255, 65535, 255, 65535, 1, 15, 4095};
    Picture picture = {{g_rand_int_range(random, 1, 90), g_rand_int_range(random, 1, 90),
                        (size_t)(1 + round % 4), greatest[round % 7],
                        .zero_is_white = round % 5 == 0},
                       .orientation = (uint32_t)(round % 9)};
    const TautLayout *layout = &picture.layout;
    const size_t count = (size_t)(layout->width * layout->height) * layout->n_channels;
    picture.samples = g_malloc0(2 * count);
    for (size_t i = 0; i < count; i++) {
        const size_t pixel = i / layout->n_channels, width = (size_t)layout->width;
        const size_t block = (pixel % width / 9 + pixel / width / 7) % 3;
        const bool is_alpha = taut_layout_has_alpha(layout) && (i + 1) % layout->n_channels == 0;
        taut_sample_put(picture.samples, taut_layout_sample_size(layout), i,
                        is_alpha && block < 2 ? (uint32_t)block * layout->max_value
                                              : g_rand_int(random) % (layout->max_value + 1));
    }
    return picture;
}

/* From 0 to 1, as Exif says to show it. The edge goes on for ever. */
static double show(const Picture *picture, int32_t x, int32_t y, size_t channel)
{
    const TautLayout *layout = &picture->layout;
    const TautBox upright = find_upright(picture);
    const int32_t u = CLAMP(x, 0, upright.width - 1), v = CLAMP(y, 0, upright.height - 1);
    const int32_t back_u = upright.width - 1 - u, back_v = upright.height - 1 - v;
    const TautPoint stored[] = {{u, v},           {u, v},           {back_u, v},
                                {back_u, back_v}, {u, back_v},      {v, u},
                                {v, back_u},      {back_v, back_u}, {back_v, u}};
    const TautPoint at = stored[picture->orientation];
    const size_t index = (size_t)(at.y * layout->width + at.x) * layout->n_channels + channel;
    const double value = taut_sample_at(picture->samples, taut_layout_sample_size(layout), index) /
                         (double)layout->max_value;
    const bool is_alpha = taut_layout_has_alpha(layout) && channel == layout->n_channels - 1;
    return layout->zero_is_white && !is_alpha ? 1 - value : value;
}

static double show_alpha(const Picture *picture, int32_t x, int32_t y)
{
    return taut_layout_has_alpha(&picture->layout)
               ? show(picture, x, y, picture->layout.n_channels - 1)
               : 1;
}

static double sinc(double x)
{
    return fabs(x) < 1e-12 ? 1 : sin(G_PI * x) / (G_PI * x);
}

static double lanczos(double x)
{
    return fabs(x) < 3 ? sinc(x) * sinc(x / 3) : 0;
}

/* Of a colour, with alpha for a weight; and of alpha, which stays within its four nearest. */
typedef struct {
    double colour, alpha, ringing_alpha;
} Expected;

static Expected define(const Picture *picture, TautVertex at, size_t channel)
{
    double weights = 0, alphas = 0, colours = 0, least = 1, greatest = 0;
    for (int32_t y = (int32_t)at.y - 4; y <= at.y + 4; y++) {
        for (int32_t x = (int32_t)at.x - 4; x <= at.x + 4; x++) {
            const double across = x + 0.5 - at.x, down = y + 0.5 - at.y;
            const double weight = lanczos(across) * lanczos(down);
            const double alpha = show_alpha(picture, x, y);
            weights += weight;
            alphas += weight * alpha;
            colours += weight * alpha * show(picture, x, y, channel);
            if (fabs(across) < 1 && fabs(down) < 1) {
                least = fmin(least, alpha);
                greatest = fmax(greatest, alpha);
            }
        }
    }
    return (Expected){CLAMP(colours / alphas, 0, 1), CLAMP(alphas / weights, least, greatest),
                      alphas / weights};
}

/* The scan holds no more than the placement asks for. */
static Photo cut(const Picture *picture, const TautRectangle *rectangle, size_t n_threads)
{
    const TautLayout *layout = &picture->layout;
    const Placement placement = placement_make(rectangle, layout, picture->orientation);
    const TautBox box = placement_find_box(&placement, layout);
    g_autoptr(Scan) scan = scan_new(*layout, &box, 1, NULL);
    for (int32_t y = 0; y < layout->height; y++)
        scan_add(scan, taut_layout_row(layout, y),
                 picture->samples + (size_t)y * taut_layout_row_size(layout));
    Photo photo = {0};
    g_assert_true(resample(scan, &placement, n_threads, &photo, NULL));
    g_assert_cmpfloat(photo.layout.width, ==, rectangle->width);
    g_assert_cmpfloat(photo.layout.height, ==, rectangle->height);
    g_assert_cmpuint(photo.layout.n_channels, ==, layout->n_channels);
    g_assert_cmpuint(photo.layout.max_value, ==, layout->max_value > 255 ? 65535 : 255);
    return photo;
}

static uint32_t sample_of(const Photo *photo, int32_t i, int32_t j, size_t channel)
{
    return taut_sample_at(photo_get_row(photo, j), taut_layout_sample_size(&photo->layout),
                          (size_t)i * photo->layout.n_channels + channel);
}

static void check_pixel(const Picture *picture, const TautRectangle *rectangle, const Photo *photo,
                        int32_t i, int32_t j)
{
    const double full = photo->layout.max_value;
    const size_t last = photo->layout.n_channels - 1;
    const TautVertex at = taut_rectangle_locate(rectangle, i + 0.5, j + 0.5);
    for (size_t channel = 0; channel <= last; channel++) {
        const Expected expected = define(picture, at, channel);
        const double sample = sample_of(photo, i, j, channel);
        /* Half a step for rounding, and a little for floats. Dividing by alpha magnifies that. */
        const double slack = full * 3e-6;
        if (taut_layout_has_alpha(&photo->layout) && channel == last)
            g_assert_cmpfloat_with_epsilon(sample, expected.alpha * full, 0.5 + slack);
        else if (expected.alpha > 0.01 && expected.ringing_alpha > 0.51 * expected.alpha)
            g_assert_cmpfloat_with_epsilon(sample, expected.colour * full,
                                           0.5 + slack / expected.ringing_alpha);
    }
}

/* It may leave the picture, in part or whole. */
static TautRectangle make_rectangle(GRand *random, int32_t round)
{
    const TautVertex centre = {g_rand_double_range(random, -5, 70),
                               g_rand_double_range(random, -5, 70)};
    const double angle = g_rand_double_range(random, -45, 45);
    return (TautRectangle){centre, g_rand_int_range(random, 1, 70), g_rand_int_range(random, 1, 70),
                           round % 11 == 0   ? 45
                           : round % 11 == 1 ? 0
                                             : angle};
}

static void test_definition(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int32_t round = 0; round < 84; round++) {
        g_auto(Picture) picture = make_picture(random, round);
        const TautRectangle rectangle = make_rectangle(random, round);
        g_auto(Photo) photo = cut(&picture, &rectangle, 1);
        for (int32_t j = 0; j < photo.layout.height; j++) {
            for (int32_t i = 0; i < photo.layout.width; i++)
                check_pixel(&picture, &rectangle, &photo, i, j);
        }
        g_auto(Photo) shared = cut(&picture, &rectangle, 3);
        const size_t size = taut_layout_row_size(&photo.layout) * (size_t)photo.layout.height;
        g_assert_cmpmem(photo.samples, size, shared.samples, size);
    }
}

/* Even the colours of clear pixels. */
static void test_copy(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int32_t round = 0; round < 252; round++) {
        g_auto(Picture) picture = make_picture(random, round);
        TautRectangle rectangle = make_rectangle(random, round);
        const TautPoint corner = {g_rand_int_range(random, 0, 20), g_rand_int_range(random, 0, 20)};
        rectangle.centre =
            (TautVertex){corner.x + rectangle.width / 2, corner.y + rectangle.height / 2};
        rectangle.angle = 0;
        g_auto(Photo) photo = cut(&picture, &rectangle, 1);
        const size_t n_channels = photo.layout.n_channels;
        for (int32_t j = 0; j < photo.layout.height; j++) {
            for (size_t k = 0; k < (size_t)photo.layout.width * n_channels; k++) {
                const int32_t i = (int32_t)(k / n_channels);
                const double shown = show(&picture, corner.x + i, corner.y + j, k % n_channels);
                g_assert_cmpfloat_with_epsilon(sample_of(&photo, i, j, k % n_channels),
                                               shown * photo.layout.max_value, 0.51);
            }
        }
    }
}

/* One colour under any alpha, with black where that is 0. */
static void test_no_fringe(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int32_t round = 0; round < 100; round++) {
        g_auto(Picture) picture = make_picture(random, 21);
        for (int64_t i = 0; i < picture.layout.width * picture.layout.height; i++)
            picture.samples[2 * i] = picture.samples[2 * i + 1] ? 200 : 0;
        const TautRectangle rectangle = make_rectangle(random, round);
        g_auto(Photo) photo = cut(&picture, &rectangle, 1);
        for (int64_t i = 0; i < photo.layout.width * photo.layout.height; i++)
            g_assert_cmpuint(photo.samples[2 * i], ==, photo.samples[2 * i + 1] ? 200 : 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/resampler/equals-its-definition-on-any-threads", test_definition);
    g_test_add_func("/resampler/copies-an-upright-rectangle", test_copy);
    g_test_add_func("/resampler/leaves-no-fringe", test_no_fringe);
    return g_test_run();
}
