/* Each section prints itself as Markdown. */
#pragma once

void report_targets(void);
void report_memory(void);
void report_convexity(void);
void report_scaling(void);
void report_cancelling(void);
