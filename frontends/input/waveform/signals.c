#include "frontends/input/waveform/signals.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAME_BYTES = 256 << 20 };

bool signals_keep_name(Signals *signals, const char *name, uint32_t *offset, Problem *problem) {
    const size_t length = strlen(name);
    if (length > LONGEST_NAME) {
        return FAIL(problem, "a name or a scope's path may have at most %d bytes", LONGEST_NAME);
    }
    if (signals->names.length > MOST_NAME_BYTES) {
        return FAIL(problem, "the names may take at most %d MB; dump fewer signals",
                    MOST_NAME_BYTES >> 20);
    }
    if (signals->names.length == 0) {
        text_add_span(&signals->names, "", 1); // offset 0 is the empty name
    }
    *offset = (uint32_t)signals->names.length;
    text_add_span(&signals->names, name, length + 1);
    return true;
}

bool signals_add(Signals *signals, Signal signal, const char *leaf, Problem *problem) {
    if (signals->count == MOST_SIGNALS) {
        return FAIL(problem, "a waveform may have at most %d signals; dump fewer", MOST_SIGNALS);
    }
    if (!signals_keep_name(signals, leaf, &signal.leaf, problem)) {
        return false;
    }
    *APPEND(signals->items, signals->count) = signal;
    return true;
}

bool signals_add_channel(Signals *signals, Signal signal, const char *name, Problem *problem) {
    signal.net = signals->net_count++;
    return signals_add(signals, signal, name, problem);
}

void signals_free(Signals *signals) {
    free(signals->items);
    text_free(&signals->names);
}

const char *signal_scope(const Signals *signals, const Signal *signal) {
    return signals->names.bytes + signal->scope;
}

const char *signal_leaf(const Signals *signals, const Signal *signal) {
    return signals->names.bytes + signal->leaf;
}

const char *signal_own_name(const Signals *signals, const Signal *signal) {
    const char *name = signal_leaf(signals, signal);
    for (const char *mark = NULL; (mark = strpbrk(name, "/|")) != NULL;) {
        name = mark + 1;
    }
    return name;
}

void signal_add_path(const Signals *signals, const Signal *signal, Text *path) {
    const char *scope = signal_scope(signals, signal);
    text_add(path, "%s%s%s", scope, *scope != '\0' ? "." : "", signal_leaf(signals, signal));
}

bool signal_bit(const Signal *signal, int64_t index, uint32_t *bit) {
    const int64_t distance =
        signal->left >= signal->right ? index - signal->right : signal->right - index;
    *bit = (uint32_t)distance;
    return distance >= 0 && distance < signal->width;
}

char *find_range(char *name, int32_t *left, int32_t *right) {
    char *open = strrchr(name, '[');
    int length = 0;
    const bool is_range = open != NULL && open > name &&
                          (sscanf(open, "[%8d:%8d]%n", left, right, &length) == 2 ||
                           sscanf(open, "[%8d..%8d]%n", left, right, &length) == 2);
    return is_range && open[length] == '\0' ? open : NULL;
}
