// Made-up channels for the search for pins, written as a line of text.
//
//   A, a     channel a goes high, or low; 1 us passes before each change
//   ?a, #a   it floats, or is unknown
//   =A       it changes together with the change before
//   |        ends the first levels, which are all at time 0
//   . ,      1 us passes, or 1 ms
//   8(Bb)    a number repeats what follows it
//   <4D>     sends hex digits; for each bit a changes, and then b rises and falls
#ifndef SUPPORT_DRAWING_H
#define SUPPORT_DRAWING_H

#include "frontends/input/pins/channels.h"

enum { DRAWN_CHANNELS = 26 };

// For an HCMS-3966 with DIN, CLK, RS and CE on a to d.
#define WRITE_HELO "d<7F0808087F 7F49494941 7F40404040 3E4141413E>D"
#define WRITE_BARS "d<0101010101 0303030303 0707070707 0F0F0F0F0F>D"
#define WAKE "Cd<4D>Dc"
// For a TSM6755: a start bit, and seven LEDs that read as nothing.
#define LIT_FRAME "<C92490000>"
// For an HCMS-2353: one scan of "FL27", with what each column's channel does after its load.
#define SCAN_FL27(a, b, c, d, e)                                                                   \
    "<030BFFF>" a "<E386009>" b "<1346009>" c "<0B26009>" d "<071A001>" e

typedef struct {
    ledsim_spec *spec;
    Excerpt excerpt;
    char names[DRAWN_CHANNELS][16];
    Channels *channels;
} Drawing;

// `names` has a word for each channel from a on. The others, or all if it is NULL, are named by
// their letters.
Drawing *drawing_create(const char *part, const char *text, const char *names);
void drawing_destroy(Drawing *drawing);

static inline uint32_t drawn_source(char letter) {
    return FIRST_CHANNEL + (uint32_t)(letter - 'a');
}

static inline char drawn_letter(uint32_t source) {
    return (char)(is_channel(source) ? 'a' + source - FIRST_CHANNEL : '-');
}

static inline Channel *drawn_channel(const Drawing *drawing, char letter) {
    return &drawing->channels->items[drawn_source(letter)];
}

// A letter for each of the first pins, or "-" for one that is open.
Patch drawn_patch(const char *letters);
// The same form, for all of the part's pins.
void assert_patch(const Drawing *drawing, const Patch *patch, const char *letters);

#endif
