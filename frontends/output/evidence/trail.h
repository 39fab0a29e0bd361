// What a run leaves to look at: its pins, its bytes and transfers, and where its findings are.
#ifndef EVIDENCE_TRAIL_H
#define EVIDENCE_TRAIL_H

#include "frontends/common/feed.h"
#include "frontends/output/evidence/tape.h"

#include <string.h>

// A step's marks are the pins that change, one bit each, and these.
enum {
    STEP_DOUT = MOST_PINS, // changes
    STEP_STARTS_BYTE,
    STEP_ENDS_BYTE,
    STEP_DOUT_LEVEL = 20, // two bits
    STEP_BYTE = 24        // that ends here
};

typedef struct {
    ledsim_time time;
    uint32_t marks;
    uint32_t levels; // two bits a pin
} Step;

typedef struct {
    ledsim_time end;
    uint32_t marks; // none
    uint32_t bits;
    ledsim_time start;
    char words[104];
} Transfer;

typedef struct {
    ledsim_time time;
    size_t finding;
    ledsim_evidence evidence;
} Mark;

typedef struct {
    ledsim_display *display;
    const ledsim_spec *spec;
    Tape steps, transfers;
    uint32_t driven; // the pins that have been anything but X, one bit each
    ledsim_time length;
    ledsim_rule_finding *findings;
    size_t finding_count;
    const char **rules; // that those break, each once
    size_t rule_count;
    Mark *marks; // in the order of their occurrence
    size_t mark_count;

    Step last;
    Transfer open; // its words are empty until it has ended
    uint32_t byte, byte_bits;
    ledsim_frame *frame;
} Trail;

// A watcher that follows DOUT passes its calls on to these.
void trail_start(Trail *trail, ledsim_display *display);
// Takes the display's present time, after which nothing changes until `length`.
bool trail_record(Trail *trail, ledsim_time length, Problem *problem);
void trail_on_transfer(Trail *trail, ledsim_time time, const char *description);
// Returns whether it is marked. Of many repeats, only as many are as a timeline can show.
bool trail_on_finding(Trail *trail, ledsim_time time, const char *rule, uint32_t ic,
                      uint64_t count);
// Brings the findings' counts and messages up to date.
void trail_read_findings(Trail *trail);
void trail_forget(Trail *trail, ledsim_time before);
void trail_free(Trail *trail);

static inline Step trail_step(Trail *trail, uint64_t index) {
    return *(const Step *)tape_item(&trail->steps, index);
}

static inline Transfer trail_transfer(Trail *trail, uint64_t index) {
    return *(const Transfer *)tape_item(&trail->transfers, index);
}

static inline bool trail_breaks(const Trail *trail, size_t mark, const char *rule) {
    return strcmp(trail->findings[trail->marks[mark].finding].rule, rule) == 0;
}

// `lane` is a pin, or STEP_DOUT.
static inline ledsim_level step_level(Step step, uint32_t lane) {
    return (ledsim_level)((lane == STEP_DOUT ? step.marks >> STEP_DOUT_LEVEL
                                             : step.levels >> (2 * lane)) &
                          3U);
}

#endif
