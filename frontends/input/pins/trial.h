// Plays a capture's channels into a display under one wiring, to compare it with others.
#ifndef PINS_TRIAL_H
#define PINS_TRIAL_H

#include "frontends/input/pins/channels.h"
#include "frontends/session/diagnosis/score.h"

typedef struct {
    Score score;
    uint64_t picture; // a hash of the last one
    bool ends_lit, shows_text;
    char text[48];   // the start of what it reads
    ledsim_time end; // of what was played
    size_t changes;  // that were played
} Trial;

// Plays at most `most` changes.
Trial trial_run(const Replay *replay, const Channels *channels, const Patch *patch, size_t most);

static inline bool trial_looks_different(const Trial *a, const Trial *b) {
    return a->picture != b->picture || a->score.was_lit != b->score.was_lit;
}

static inline bool trial_is_worse(const Trial *a, const Trial *b) {
    return a->score.findings > b->score.findings || trial_looks_different(a, b);
}

static inline bool trial_is_better(const Trial *a, const Trial *b) {
    return a->score.was_lit &&
           (a->score.findings == b->score.findings ? a->shows_text && !b->shows_text
                                                   : a->score.findings < b->score.findings);
}

#endif
