#include "meters.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void race(Runner *runners, size_t count, double seconds)
{
    const double end = thread_seconds() + seconds;
    for (size_t round = 0; round < 2 || thread_seconds() < end; round++) {
        for (size_t i = 0; i < count; i++) {
            const double start = thread_seconds();
            runners[i].run(runners[i].data);
            const double taken = thread_seconds() - start;
            runners[i].seconds = round ? fmin(runners[i].seconds, taken) : taken;
        }
    }
}

static double status_bytes(const char *key)
{
    g_autofree char *status = NULL;
    g_assert_true(g_file_get_contents("/proc/self/status", &status, NULL, NULL));
    return 1024 * g_ascii_strtod(strstr(status, key) + strlen(key), NULL);
}

double reset_peak_bytes(void)
{
    malloc_trim(0);
    FILE *reset = fopen("/proc/self/clear_refs", "w");
    g_assert_true(reset && fputs("5", reset) >= 0 && fclose(reset) == 0);
    return status_bytes("VmRSS:");
}

double peak_bytes(void)
{
    return status_bytes("VmHWM:");
}

Duration format_seconds(double seconds)
{
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    size_t unit = 0;
    for (; seconds < 0.9995 && unit + 1 < G_N_ELEMENTS(units); unit++)
        seconds *= 1000;
    Duration duration;
    g_snprintf(duration.text, sizeof duration.text, "%.*f %s",
               (seconds < 9.995) + (seconds < 99.95), seconds, units[unit]);
    return duration;
}
