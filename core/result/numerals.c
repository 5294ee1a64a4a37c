/* A font of ten digits. */
#include "result/numerals.h"

enum {
    COLUMNS = 3,
    ROWS = 5,
    LARGEST_DOT = 12,
};

/* An octal digit a row, from the top; its highest bit is the left dot. */
static const uint16_t glyphs[10] = {075557, 026227, 071747, 071717, 055711,
                                    074717, 074757, 071111, 075757, 075717};

static bool add_box(TautRuns *runs, TautBox box, GError **error)
{
    if (!taut_runs_reserve(runs, (size_t)box.height, error))
        return false;
    for (int32_t y = box.y; y < box.y + box.height; y++)
        runs->items[runs->count++] = (TautRun){y, box.x, box.x + box.width};
    return true;
}

bool taut_numerals_add(TautRuns *digits, TautRuns *plate, uint64_t number, TautBox box,
                       GError **error)
{
    char text[24];
    const int32_t length = g_snprintf(text, sizeof text, "%" PRIu64, number);
    const int32_t width = length * (COLUMNS + 1) + 1;
    const int32_t height = ROWS + 2;
    const int32_t dot = CLAMP(MIN(box.width / width, box.height / height) / 3, 1, LARGEST_DOT);
    const TautBox whole = {box.x + (box.width - width * dot) / 2,
                           box.y + (box.height - height * dot) / 2, width * dot, height * dot};

    for (int32_t i = 0; i < length; i++) {
        for (int32_t bit = 0; bit < COLUMNS * ROWS; bit++) {
            const int32_t column = i * (COLUMNS + 1) + COLUMNS - bit % COLUMNS;
            const int32_t row = ROWS - bit / COLUMNS;
            const TautBox square = {whole.x + column * dot, whole.y + row * dot, dot, dot};
            if (glyphs[text[i] - '0'] >> bit & 1 && !add_box(digits, square, error))
                return false;
        }
    }
    return add_box(plate, whole, error);
}
