#include "contours.h"
#include "definitions.h"
#include "families.h"
#include "mlp/zones.h"
#include "slow-cover.h"
#include "words/quadrants.h"

#include <string.h>

static void assert_segment_is(TautSegment actual, TautSegment expected, int32_t shift)
{
    g_assert_cmpint(actual.start + shift, ==, expected.start);
    g_assert_cmpint(actual.end + shift, ==, expected.end);
    g_assert_cmpint(actual.period, ==, expected.period);
    g_assert_cmpint(actual.least, ==, expected.least);
    g_assert_cmpint(actual.before, ==, expected.before);
    g_assert_cmpint(actual.after, ==, expected.after);
    for (size_t side = 0; side < 2; side++) {
        g_assert_cmpint(actual.leaning[side].first + shift, ==, expected.leaning[side].first);
        g_assert_cmpint(actual.leaning[side].last + shift, ==, expected.leaning[side].last);
    }
}

static void assert_cover_is(TautContour contour, const GArray *expected)
{
    TautCover cover = taut_cover_begin(contour);
    size_t first = 0;
    while (first < expected->len &&
           g_array_index(expected, TautSegment, first).start < cover.origin + cover.length)
        first++;
    for (size_t i = 0; i < expected->len; i++) {
        g_assert_true(taut_cover_next(&cover));
        assert_segment_is(cover.segment,
                          g_array_index(expected, TautSegment, (first + i) % expected->len),
                          cover.segment.start < 0 ? cover.length : 0);
    }
    g_assert_false(taut_cover_next(&cover));
}

/* A character a step: ^ convex, v concave, > from convex to concave, and < back. */
static char *draw_zones(TautContour contour)
{
    g_auto(TautZones) zones = {0};
    g_assert_true(taut_zones_find(contour, &zones, NULL));
    GString *picture = g_string_new(NULL);
    for (size_t i = 0; i < zones.count; i++) {
        const TautZone zone = zones.items[i];
        g_assert_cmpuint(zone.first, ==, picture->len);
        g_assert_cmpuint(zone.length, >, 0);
        g_assert_true(i == 0 || zone.kind != zones.items[i - 1].kind);
        for (size_t step = 0; step < zone.length; step++)
            g_string_append_c(picture, "^v><"[zone.kind]);
    }
    g_assert_cmpuint(picture->len, ==, contour.length);
    return g_string_free(picture, false);
}

/* Each segment paints from the leaning point at which it takes over to the next one's. */
static char *slow_zones(TautContour contour, const GArray *cover)
{
    static const char marks[2][2] = {{'^', '>'}, {'<', 'v'}};
    const int32_t length = (int32_t)contour.length;
    char *picture = g_strnfill(contour.length, '?');
    for (size_t i = 0; i < cover->len; i++) {
        const TautSegment segment = g_array_index(cover, TautSegment, i);
        const TautSegment next = g_array_index(cover, TautSegment, (i + 1) % cover->len);
        const int32_t handover = segment.leaning[segment.after].last;
        const int32_t end = next.leaning[next.before].first + (i + 1 == cover->len ? length : 0);
        g_assert_cmpint(handover, <=, end);
        for (int32_t step = segment.leaning[segment.before].first; step < end; step++) {
            g_assert_cmpint(picture[step % length], ==, '?');
            picture[step % length] =
                marks[step < handover ? segment.before : segment.after][segment.after];
        }
    }
    return picture;
}

static void check_without_definition(TautContour contour)
{
    g_autofree char *zones = draw_zones(contour);
    if (!contour.hole) {
        const bool convex = taut_word_is_convex(contour.word, contour.length);
        g_assert_cmpint(taut_cover_is_convex(contour), ==, convex);
        g_assert_cmpint(strspn(zones, "^") == contour.length, ==, convex);
    }
}

static void check_contour(TautContour contour)
{
    g_autoptr(GArray) cover = slow_cover(contour);
    assert_cover_is(contour, cover);
    g_autofree char *zones = draw_zones(contour);
    g_autofree char *expected = slow_zones(contour, cover);
    g_assert_cmpstr(zones, ==, expected);
    check_without_definition(contour);
}

static void check_verdict(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    if (taut_region_count_contours(region) == 1) {
        g_autoptr(Grid) missing = NULL;
        g_assert_cmpint(taut_cover_is_convex(taut_region_get_contour(region, 0)), ==,
                        slow_verdict(grid, connectivity, &missing).convex);
    }
}

static void test_long(void)
{
    for_long_contours(check_without_definition);
}

static void test_zone_examples(void)
{
    static const struct {
        const char *picture;
        size_t contour;
        const char *zones;
    } examples[] = {
        {"#", 0, "^^^^"},
        {"#./.#", 0, "^^^^^^^^"},
        {"###/#.#/###", 1, "vvvv"},
        {"#.#/###", 0, "^>v<^^^^^^^^"},
        {"#../#../###", 0, "^>><<^^^^^^^"},
        {"#####/#.###/#.###/#...#/#####", 1, "vvvvvvv<<>>v"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(Grid) grid = grid_parse(examples[i].picture);
        g_autoptr(TautRegion) region = grid_trace(grid, 8);
        g_autofree char *zones = draw_zones(taut_region_get_contour(region, examples[i].contour));
        g_assert_cmpstr(zones, ==, examples[i].zones);
    }
}

static void test_round_hole(void)
{
    g_autoptr(Grid) disc = disc_grid(100);
    g_autoptr(Grid) plate = grid_new(box_grow(disc->box, 1));
    FOR_PIXELS (x, y, plate->box)
        grid_set(plate, x, y, !grid_get(disc, x, y));
    g_autoptr(TautRegion) region = grid_trace(plate, 8);
    g_auto(TautZones) zones = {0};
    for (size_t i = 0; i < 2; i++) {
        g_assert_true(taut_zones_find(taut_region_get_contour(region, i), &zones, NULL));
        g_assert_cmpuint(zones.count, ==, 1);
        g_assert_cmpint(zones.items[0].kind, ==, i ? TAUT_ZONE_CONCAVE : TAUT_ZONE_CONVEX);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_contour_tests("/cover", check_contour);
    add_family_tests("/convex", check_verdict);
    g_test_add_func("/cover/long", test_long);
    g_test_add_func("/zones/examples", test_zone_examples);
    g_test_add_func("/zones/round-hole", test_round_hole);
    return g_test_run();
}
