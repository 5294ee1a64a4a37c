/* Means of short stretches take out the noise, and their median takes out dust. */
#include "photos/section.h"

#include "photos/median.h"

enum {
    N_STATIONS = 15,
    N_SAMPLES = 16, /* of a station */
};

TautSection taut_section_take(const TautGlass *glass, const TautFrame *frame, size_t k,
                              int32_t n_inside)
{
    const TautVertex stride =
        taut_go((TautVertex){0, 0}, taut_frame_normal(frame, k + 1),
                taut_frame_length(frame, k) / (double)(N_STATIONS * N_SAMPLES));
    TautSection section;
    for (int32_t row = 0; row < TAUT_SECTION_ROWS; row++) {
        const TautVertex start =
            taut_frame_locate(frame, k, 0, (row - n_inside + 0.5) * taut_glass_get_pitch(glass));
        TautVote lumas[N_STATIONS];
        for (int32_t i = 0; i < N_STATIONS; i++) {
            TautColour colour;
            taut_scan_average(glass->scan, taut_go(start, stride, i * N_SAMPLES + 0.5), stride,
                              N_SAMPLES, &colour);
            lumas[i] = (TautVote){taut_colour_luma(colour), 1};
        }
        section.lumas[row] = taut_votes_find_median(lumas, N_STATIONS);
        section.spreads[row] =
            lumas[N_STATIONS - 1 - N_STATIONS / 4].value - lumas[N_STATIONS / 4].value;
    }
    return section;
}

double taut_section_find_mean(const TautSection *section, int32_t first, int32_t end)
{
    double sum = 0;
    for (int32_t row = first; row < end; row++)
        sum += section->lumas[row];
    return sum / (end - first);
}
