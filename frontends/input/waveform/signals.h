// The signals that a waveform declares. Signals that are aliases of each other share a net.
#ifndef WAVEFORM_SIGNALS_H
#define WAVEFORM_SIGNALS_H

#include "frontends/common/problem.h"
#include "frontends/common/text.h"

enum { MOST_SIGNALS = 2000000, DEEPEST_SCOPE = 256, LONGEST_NAME = 4096 };

typedef struct {
    uint32_t scope, leaf; // offsets into `names`
    uint32_t net;
    uint32_t width;
    int32_t left, right; // the indices of a vector's first and last bit
    bool is_logic;       // not a real or a string
} Signal;

typedef struct {
    Signal *items;
    size_t count;
    uint32_t net_count;
    Text names;
} Signals;

// Keeps a name and gives its offset.
bool signals_keep_name(Signals *signals, const char *name, uint32_t *offset, Problem *problem);
bool signals_add(Signals *signals, Signal signal, const char *leaf, Problem *problem);
// A one-bit signal with no scope and a net of its own.
bool signals_add_channel(Signals *signals, const char *name, bool is_logic, Problem *problem);
void signals_free(Signals *signals);

const char *signal_scope(const Signals *signals, const Signal *signal);
const char *signal_leaf(const Signals *signals, const Signal *signal);
void signal_add_path(const Signals *signals, const Signal *signal, Text *path);
// The distance of a declared index from the vector's last bit. Returns false if it has none such.
bool signal_bit(const Signal *signal, int64_t index, uint32_t *bit);

#endif
