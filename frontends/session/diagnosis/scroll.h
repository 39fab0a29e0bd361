// Looks for whole glyphs at any column, as a text has that scrolls by dots.
#ifndef DIAGNOSIS_SCROLL_H
#define DIAGNOSIS_SCROLL_H

#include "frontends/session/diagnosis/reading.h"

// Gives the flags of the FAULT_TURN with which clearly more letters and digits are found, or 0.
int32_t find_turn_of_scroll(const Reader *reader, const Picture *const pictures[], uint32_t count);
// Whether several letters or digits lie in two characters each.
bool has_letters_across_gaps(const Reader *reader, const Picture *picture);

#endif
