/* Across such a side, the brightness falls from that of even paper into a trough, and fades into
 * that of the lid. A thin line on the print would end as sharply as it begins. */
#include "photos/shadow.h"

#include "photos/section.h"

enum {
    N_INSIDE = 10, /* rows */
    WIDEST = 3,    /* from the floor of the trough to the side */
};

static const double least_fall = 2, palest = TAUT_SCAN_STRONG, darkest = 2.5 * TAUT_SCAN_STRONG;
static const double least_fade = 2.5; /* pixels, from the floor to a fifth of its depth */

/* Where the section first passes a level, going that way from a row; in rows. */
static double find_crossing(const TautSection *section, int32_t row, int32_t way, double level)
{
    const double *lumas = section->lumas;
    for (; row + way >= 0 && row + way < TAUT_SECTION_ROWS; row += way) {
        if (lumas[row + way] > level)
            return row + way * (level - lumas[row]) / (lumas[row + way] - lumas[row]);
    }
    return row;
}

/* In rows; 0 if there is none. */
static double measure_shadow(const TautSection *section, double pitch)
{
    const double *lumas = section->lumas;
    int32_t trough = N_INSIDE;
    while (trough > N_INSIDE - WIDEST && lumas[trough - 1] < lumas[trough])
        trough--;
    const double floor = lumas[trough], paper = lumas[trough - 3];
    const double unevenness =
        fmax(fabs(paper - lumas[trough - 4]), section->spreads[trough - 3] / 2);
    if (lumas[trough - 1] < floor || floor >= 0 || floor < -darkest || fabs(paper) > palest ||
        paper - floor < fmax(fmax(least_fall, 3 * unevenness), -floor / 5) ||
        unevenness > least_fall)
        return 0;
    const double begins = find_crossing(section, trough, -1, (paper + floor) / 2);
    const double fade = find_crossing(section, trough, 1, floor / 5) - trough;
    return fade * pitch >= least_fade && fade > 1.5 * (trough - begins)
               ? fmax((double)N_INSIDE - 0.5 - begins, 0)
               : 0;
}

void taut_frame_shed_shadows(const TautGlass *glass, TautFrame *frame)
{
    const double pitch = taut_glass_get_pitch(glass);
    for (size_t k = 0; k < 4 && taut_frame_shorter(frame) > 2 * N_INSIDE * pitch; k++) {
        const TautSection section = taut_section_take(glass, frame, k, N_INSIDE);
        const double width = measure_shadow(&section, pitch);
        frame->reach[k] -= width > 1 ? width * pitch : 0;
    }
}
