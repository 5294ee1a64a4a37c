/* The memory that tracing takes. */
#include "masks.h"
#include "meters.h"
#include "raster/region.h"
#include "sections.h"

#include <stdio.h>

void report_memory(void)
{
    printf("## Memory to trace a %d x %d mask\n\n"
           "| Mask | Peak, MB | Contours, MB | The rest, bits a pixel |\n|---|--:|--:|--:|\n",
           MASK_SIDE, MASK_SIDE);
    /* None is freed before the end: that would make malloc copy growing arrays, not remap them. */
    uint8_t *samples[N_MASKS];
    for (Mask mask = 0; mask < N_MASKS; mask++)
        samples[mask] = mask_new(mask);
    for (Mask mask = 0; mask < N_MASKS; mask++) {
        const double before = reset_peak_bytes();
        g_autoptr(TautRegion) region = mask_trace(samples[mask]);
        const double peak = peak_bytes() - before;

        const size_t contours = region->n_letters + region->n_contours * sizeof *region->contours;
        printf("| %s | %.2f | %.2f | %.2f |\n", mask_names[mask], peak / 1e6,
               (double)contours / 1e6, (peak - (double)contours) * 8 / MASK_SIDE / MASK_SIDE);
    }
    for (Mask mask = 0; mask < N_MASKS; mask++)
        g_free(samples[mask]);
}
