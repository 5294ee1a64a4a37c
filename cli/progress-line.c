/* Shows, updates and erases the line of progress. */
#include "progress-line.h"

#include <unistd.h>

ProgressLine progress_line_make(size_t total, FILE *output)
{
    return (ProgressLine){
        .total = total,
        .next_update = g_get_monotonic_time() + G_TIME_SPAN_SECOND / 2,
        .wanted = total > 1 && isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0,
        .shares_terminal = isatty(fileno(output)),
    };
}

void progress_line_update(ProgressLine *line, size_t done)
{
    if (!line->wanted || g_get_monotonic_time() < line->next_update)
        return;
    fprintf(stderr, "\r%zu of %zu files", done, line->total);
    line->shown = true;
    /* Output on the same terminal erases the line, so it must come back at once. */
    if (!line->shares_terminal)
        line->next_update = g_get_monotonic_time() + G_TIME_SPAN_SECOND / 10;
}

void progress_line_make_room(ProgressLine *line, bool for_message)
{
    if (line->shown && (for_message || line->shares_terminal)) {
        fputs("\r\033[K", stderr);
        line->shown = false;
    }
}
