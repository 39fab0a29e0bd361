// Pieces of the terminal report that other front ends show too.
#ifndef REPORT_TERMINAL_H
#define REPORT_TERMINAL_H

#include "frontends/common/text.h"
#include "ledsim.h"

// In the part's colour and true brightness on a terminal, and as plain text elsewhere.
void print_picture(FILE *file, const ledsim_config *config, const ledsim_frame *frame);
void describe_power(Text *text, ledsim_power power);
// "2 errors, 1 warning, 0 notes"
void describe_tally(Text *text, const ledsim_display *display);

#endif
