/* A shortest path bends only at the posts of gates, so it is found among all ways from post to
 * post. Post 2i is on the right of step i, and post 2i + 1 on its left. */
#include "slow-mlp.h"

#include <math.h>

typedef struct {
    TautPoint pixel;
    double distance;
    size_t previous;
} Post;

static Post *make_posts(TautContour contour)
{
    Post *posts = g_new(Post, 2 * contour.length + 2);
    TautPoint at = {contour.x, contour.y};
    for (size_t i = 0; i <= contour.length; i++) {
        const char letter = contour.word[i < contour.length ? i : 0];
        const TautPoint right = {at.x - (letter == TAUT_LEFT || letter == TAUT_DOWN),
                                 at.y - (letter == TAUT_LEFT || letter == TAUT_UP)};
        posts[2 * i] = (Post){right, INFINITY, 0};
        posts[2 * i + 1] = (Post){taut_point_step(right, taut_letter_turn(letter, 1)), INFINITY, 0};
        at = taut_point_step(at, letter);
    }
    return posts;
}

/* A line that touches a post is taken as two lines. */
static bool clears_gates(const Post *posts, size_t from, size_t to)
{
    for (size_t gate = from / 2 + 1; gate < to / 2; gate++) {
        if (taut_cross(posts[from].pixel, posts[to].pixel, posts[2 * gate].pixel) <= 0 ||
            taut_cross(posts[from].pixel, posts[to].pixel, posts[2 * gate + 1].pixel) >= 0)
            return false;
    }
    return true;
}

static void leave_post(TautContour contour, Post *posts, size_t from)
{
    bool passed[4] = {false};
    for (size_t to = (from | 1) + 1; to < 2 * contour.length + 2; to++) {
        if (clears_gates(posts, from, to)) {
            const double dx = posts[to].pixel.x - posts[from].pixel.x;
            const double dy = posts[to].pixel.y - posts[from].pixel.y;
            const double distance = posts[from].distance + sqrt(dx * dx + dy * dy);
            if (distance < posts[to].distance)
                posts[to] = (Post){posts[to].pixel, distance, from};
        }
        /* No line passes two gates that face opposite ways. */
        if (to % 2)
            passed[contour.word[to / 2] & 3] = true;
        if ((passed[0] && passed[2]) || (passed[1] && passed[3]))
            return;
    }
}

static bool lies_between(TautPoint point, TautPoint a, TautPoint b)
{
    return taut_cross(a, b, point) == 0 &&
           taut_point_compare(a, point) == taut_point_compare(point, b);
}

GArray *slow_mlp(TautContour contour)
{
    g_autofree Post *posts = make_posts(contour);
    const size_t first = contour.hole;
    posts[first].distance = 0;
    for (size_t from = 0; from < 2 * contour.length; from++)
        leave_post(contour, posts, from);

    g_autoptr(GArray) backwards = g_array_new(false, false, sizeof(TautPoint));
    for (size_t i = 2 * contour.length + first; i != first; i = posts[i].previous) {
        const TautPoint before = posts[posts[i].previous].pixel;
        if (!taut_point_equal(before, posts[i].pixel))
            g_array_append_val(backwards, before);
    }
    GArray *vertices = g_array_new(false, false, sizeof(TautPoint));
    g_array_append_val(vertices, posts[first].pixel);
    const TautPoint *path = (const TautPoint *)backwards->data;
    for (size_t i = MAX(backwards->len, 1) - 1; i-- > 0;) {
        if (!lies_between(path[i], path[i + 1], i ? path[i - 1] : posts[first].pixel))
            g_array_append_val(vertices, path[i]);
    }
    return vertices;
}
