// Value change dumps. vcd_header.c reads the declarations and vcd_body.c the changes.
#ifndef WAVEFORM_VCD_H
#define WAVEFORM_VCD_H

#include "frontends/common/vcd_comments.h"
#include "frontends/input/waveform/vcd_sieve.h"
#include "frontends/input/waveform/waveform.h"

#define NO_NET UINT32_MAX

enum { VCD_LONGEST_CODE = 64, VCD_FS_PER_PS = 1000 };

typedef struct {
    uint32_t *codes; // by net: offsets in the signals' names
    uint32_t *table; // net + 1 by the hash of its code, or 0
    uint32_t table_size;
    uint32_t short_codes[256]; // the same for codes of one character
    int64_t tick_fs;
    uint64_t line;
    uint64_t chatter_lines;
    SieveFunction *skip;
    uint64_t checked_lines; // that are read in full before any is skipped
} Vcd;

bool vcd_open(Waveform *waveform, Problem *problem);
bool vcd_read(Waveform *waveform, Feed *feed);
void vcd_close(Waveform *waveform);

void vcd_resize_table(Waveform *waveform, uint32_t size); // a power of two
bool vcd_declare_net(Waveform *waveform, const char *code, uint32_t *net, Problem *problem);
uint32_t vcd_find_net(const Waveform *waveform, const char *code, size_t length);

// Chatter is what a simulator prints into the same pipe as its dump.

// Whether a line among the changes, which ends in a line feed, is chatter.
bool vcd_is_chatter(const Waveform *waveform, const char *line);
void vcd_pass_on_chatter(Waveform *waveform, const char *start, const char *rest);

static inline bool vcd_is_space(char character) {
    return (unsigned char)character <= ' ';
}

static inline const char *vcd_word_end(const char *at) {
    while (!vcd_is_space(*at)) {
        at++;
    }
    return at;
}

// A character's level plus 1, or 0. VHDL's weak levels count as driven, and its other values as
// unknown.
extern const uint8_t vcd_levels[256];

static inline bool vcd_is_level(char character) {
    return vcd_levels[(unsigned char)character] != 0;
}

// The digits of a word such as "b101", or PyMTL's "b0b101".
static inline const char *vcd_digits(const char *word) {
    return word + (word[1] == '0' && word[2] == 'b' ? 3 : 1);
}

#endif
