/* Small masks through `curves`, whose promises are then checked by halving its segments.
 *
 * The first byte holds the settings and the second the size. The others are grays, which are
 * magnified and cut at half: specks at first, and smooth or sharp shapes as they grow. Doubles
 * stand in for exactness, since they are a million times finer than the coordinates. */
#include "target.h"
#include "taut-host.h"

#include <math.h>

enum {
    MOST_GRAYS = 144,
    MARGIN = 8,
    DEEPEST = 36,
};

typedef struct {
    TautVertex at[4];
    int32_t depth; /* how often it has been halved */
} Piece;

typedef struct {
    int32_t width, height;
    uint8_t cells[];
} Canvas;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Canvas, g_free)

/* ---- Pieces ---- */

static TautVertex between(TautVertex a, TautVertex b)
{
    return (TautVertex){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static TautVertex towards(TautVertex from, TautVertex to)
{
    return (TautVertex){to.x - from.x, to.y - from.y};
}

static double dot(TautVertex a, TautVertex b)
{
    return a.x * b.x + a.y * b.y;
}

static Piece half(Piece piece, bool second)
{
    g_assert_cmpint(piece.depth, <, DEEPEST);
    Piece halves[] = {{.depth = piece.depth + 1}, {.depth = piece.depth + 1}};
    for (size_t level = 0; level < 4; level++) {
        halves[0].at[level] = piece.at[0];
        halves[1].at[3 - level] = piece.at[3 - level];
        for (size_t k = 0; k + level < 3; k++)
            piece.at[k] = between(piece.at[k], piece.at[k + 1]);
    }
    return halves[second];
}

typedef struct {
    double least, most;
} Shadow;

static Shadow project(Piece piece, TautVertex axis)
{
    Shadow shadow = {INFINITY, -INFINITY};
    for (size_t k = 0; k < 4; k++) {
        const double place = dot(piece.at[k], axis);
        shadow = (Shadow){MIN(shadow.least, place), MAX(shadow.most, place)};
    }
    return shadow;
}

static const TautVertex across = {1, 0}, down = {0, 1};

/* ---- Filling, and distance ---- */

static int32_t first_centre(double coordinate)
{
    return (int32_t)ceil(coordinate - 0.5);
}

/* Flips every pixel on its right. With no centre in its box, a piece flips what its chord does. */
static void flip(Canvas *canvas, Piece whole)
{
    Piece stack[DEEPEST + 1] = {whole};
    for (size_t count = 1; count > 0;) {
        const Piece piece = stack[--count];
        const Shadow x = project(piece, across), y = project(piece, down);
        if (first_centre(x.least) + 0.5 <= x.most && first_centre(y.least) + 0.5 <= y.most) {
            stack[count++] = half(piece, false);
            stack[count++] = half(piece, true);
            continue;
        }
        const int32_t from = first_centre(piece.at[0].y), to = first_centre(piece.at[3].y);
        for (int32_t row = MAX(MIN(from, to), 0); row < MIN(MAX(from, to), canvas->height); row++) {
            for (int32_t column = MAX(first_centre(x.least), 0); column < canvas->width; column++)
                canvas->cells[row * canvas->width + column] ^= 255;
        }
    }
}

static bool comes_within(Piece whole, TautVertex point, double reach)
{
    Piece stack[DEEPEST + 1] = {whole};
    for (size_t count = 1; count > 0;) {
        const Piece piece = stack[--count];
        const Shadow x = project(piece, across), y = project(piece, down);
        if (hypot(CLAMP(point.x, x.least, x.most) - point.x,
                  CLAMP(point.y, y.least, y.most) - point.y) > reach)
            continue;
        if (piece.depth == DEEPEST ||
            hypot(piece.at[0].x - point.x, piece.at[0].y - point.y) <= reach)
            return true;
        stack[count++] = half(piece, false);
        stack[count++] = half(piece, true);
    }
    return false;
}

/* ---- Contact ---- */

static TautVertex normal(Piece piece)
{
    return (TautVertex){piece.at[3].y - piece.at[0].y, piece.at[0].x - piece.at[3].x};
}

static bool are_parted(Piece a, Piece b)
{
    const TautVertex axes[] = {across, down, normal(a), normal(b)};
    for (size_t i = 0; i < G_N_ELEMENTS(axes); i++) {
        const Shadow first = project(a, axes[i]), second = project(b, axes[i]);
        if (first.most < second.least || second.most < first.least)
            return true;
    }
    return false;
}

static void assert_apart(Piece one, Piece other)
{
    Piece stack[2 * DEEPEST + 1][2];
    stack[0][0] = one;
    stack[0][1] = other;
    for (size_t count = 1; count-- > 0;) {
        const Piece a = stack[count][0], b = stack[count][1];
        if (are_parted(a, b))
            continue;
        for (size_t k = 0; k < 2; k++, count++) {
            stack[count][0] = b;
            stack[count][1] = half(a, k);
        }
    }
}

static bool runs_along(Piece piece, TautVertex axis)
{
    for (size_t k = 0; k < 3; k++) {
        if (dot(towards(piece.at[k], piece.at[k + 1]), axis) < 0)
            return false;
    }
    return dot(towards(piece.at[0], piece.at[3]), axis) > 0;
}

static TautVertex heading(Piece piece)
{
    const TautVertex chord = towards(piece.at[0], piece.at[3]);
    const double length = fmax(hypot(chord.x, chord.y), DBL_MIN);
    return (TautVertex){chord.x / length, chord.y / length};
}

/* Two that follow each other share only their joint if both run the same way. */
static void assert_joined(Piece before, Piece after)
{
    for (;; before = half(before, true), after = half(after, false)) {
        const TautVertex axis = between(heading(before), heading(after));
        if (runs_along(before, axis) && runs_along(after, axis))
            return;
        assert_apart(half(before, false), after);
        assert_apart(half(before, true), half(after, true));
    }
}

static void assert_simple(Piece whole)
{
    Piece stack[DEEPEST + 1] = {whole};
    for (size_t count = 1; count > 0;) {
        const Piece piece = stack[--count];
        if (runs_along(piece, heading(piece)))
            continue;
        assert_joined(half(piece, false), half(piece, true));
        stack[count++] = half(piece, false);
        stack[count++] = half(piece, true);
    }
}

/* The halves of every segment, so that no two pieces share both their ends. */
static void add_ring(GArray *pieces, TautCurve curve)
{
    const size_t first = pieces->len, count = 2 * curve.n_anchors;
    for (size_t k = 0; k < count; k++) {
        const TautVertex *from = curve.points + k / 2 * 3;
        const Piece segment = {{from[0], from[1], from[2], k + 2 < count ? from[3] : *curve.points},
                               0};
        const Piece piece = half(segment, k % 2);
        assert_simple(piece);
        for (size_t i = 0; i < pieces->len; i++) {
            const Piece other = g_array_index(pieces, Piece, i);
            if (k > 0 && i + 1 == pieces->len)
                assert_joined(other, piece);
            else if (k + 1 == count && i == first)
                assert_joined(piece, other);
            else
                assert_apart(piece, other);
        }
        g_array_append_val(pieces, piece);
    }
}

/* ---- The run ---- */

/* The canvas ends up with just the wrong pixels. */
static void check(const TautResult *result, Canvas *canvas, double tolerance)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    for (size_t i = 0; i < taut_result_count_curves(result); i++)
        add_ring(pieces, taut_result_get_curve(result, i));
    for (size_t i = 0; i < pieces->len; i++)
        flip(canvas, g_array_index(pieces, Piece, i));

    size_t n_listed = 0, n_wrong = 0;
    const TautPoint *listed = taut_result_get_wrong_pixels(result, &n_listed);
    for (int32_t cell = 0; cell < canvas->width * canvas->height; cell++) {
        if (!canvas->cells[cell])
            continue;
        const TautPoint pixel = {cell % canvas->width, cell / canvas->width};
        g_assert_cmpuint(n_wrong, <, n_listed);
        g_assert_true(listed[n_wrong].x == pixel.x && listed[n_wrong].y == pixel.y);
        n_wrong++;
        bool near = false;
        for (size_t i = 0; !near && i < pieces->len; i++)
            near = comes_within(g_array_index(pieces, Piece, i),
                                (TautVertex){pixel.x + 0.5, pixel.y + 0.5}, tolerance);
        g_assert_true(near);
    }
    g_assert_cmpuint(n_wrong, ==, n_listed);
}

/* Each gray is spread over its neighbourhood as a pyramid. */
static Canvas *magnify(const uint8_t *grays, int32_t count, int32_t columns, int32_t zoom)
{
    const int32_t width = (columns + 1) * zoom + 2 * MARGIN;
    const int32_t height = (count / columns + 2) * zoom + 2 * MARGIN;
    const size_t area = (size_t)width * (size_t)height;
    g_autofree int32_t *sums = g_new0(int32_t, area);
    for (int32_t i = 0; i < count; i++) {
        const int32_t x = MARGIN + (i % columns + 1) * zoom, y = MARGIN + (i / columns + 1) * zoom;
        for (int32_t dy = 1 - zoom; dy < zoom; dy++) {
            for (int32_t dx = 1 - zoom; dx < zoom; dx++)
                sums[(y + dy) * width + x + dx] += grays[i] * (zoom - ABS(dx)) * (zoom - ABS(dy));
        }
    }
    Canvas *canvas = g_malloc(sizeof *canvas + area);
    *canvas = (Canvas){width, height};
    for (size_t i = 0; i < area; i++)
        canvas->cells[i] = sums[i] >= 128 * zoom * zoom ? 255 : 0;
    return canvas;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const tolerances[] = {"0", "0.3", "1", "3"};
    static const char *const efforts[] = {"1", "0.1", "0.01", "0"};
    if (size < 3 || size > 2 + MOST_GRAYS)
        return 0;
    const char *tolerance = tolerances[data[0] & 3];
    g_autoptr(Canvas) canvas =
        magnify(data + 2, (int32_t)size - 2, 1 + (data[1] & 15), 1 + (data[1] >> 4 & 7));

    const TautBox box = {0, 0, canvas->width, canvas->height};
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new(box, NULL);
    taut_bitmap_add_samples(bitmap, box, canvas->cells, 1, (size_t)canvas->width, 128);
    g_autoptr(TautRegion) region =
        taut_region_new_from_bitmap(bitmap, data[0] & 16 ? 4 : 8, NULL, NULL);
    g_autoptr(TautJob) job = taut_job_new("curves", NULL);
    g_assert_true(taut_job_set(job, "tolerance", tolerance, NULL));
    g_assert_true(taut_job_set(job, "effort", efforts[data[0] >> 2 & 3], NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(TautResult) result = taut_job_run(job, region, NULL, &error);
    g_assert_no_error(error);
    check(result, canvas, g_ascii_strtod(tolerance, NULL));
    return 0;
}
