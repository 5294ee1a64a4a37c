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
    for (Mask mask = 0; mask < N_MASKS; mask++) {
        g_autofree uint8_t *samples = mask_new(mask);
        const double before = reset_peak_bytes();
        g_autoptr(TautRegion) region = mask_trace(samples);
        const double peak = peak_bytes() - before;

        const size_t contours = region->n_letters + region->n_contours * sizeof *region->contours;
        printf("| %s | %.2f | %.2f | %.2f |\n", mask_names[mask], peak / 1e6,
               (double)contours / 1e6, (peak - (double)contours) * 8 / MASK_SIDE / MASK_SIDE);
    }
}
