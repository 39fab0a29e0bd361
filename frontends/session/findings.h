// The findings of a run, each in the worst of its corners, and how they count.
#ifndef SESSION_FINDINGS_H
#define SESSION_FINDINGS_H

#include "frontends/session/corners.h"
#include "frontends/session/places.h"
#include "frontends/session/write_time.h"

typedef enum {
    STANDING_COUNTS,
    STANDING_WAIVED,
    STANDING_EXPECTED,
    STANDING_GUESSED, // it fires only at a time that ledsim had to guess
    STANDING_TOO_NEW  // for the format of the file
} Standing;

typedef struct {
    ledsim_rule_finding about;
    Standing standing;
    const Corner *corner;
    bool is_routine;    // only the JSON report has it
    const Place *place; // in a program; may be NULL
} Finding;

// Starts out zeroed.
typedef struct {
    Finding *items; // in the order of their first time
    size_t count;
} Findings;

// One rule's, on all ICs together.
typedef struct {
    const Finding *gravest; // NULL if it never fired
    uint64_t count;
    uint32_t ics;
} RuleFindings;

// `places` may be NULL.
void findings_collect(Findings *findings, const Corners *corners, const Job *job,
                      const WriteTimes *times, const Places *places);
// Those of just this severity, but for routine ones.
uint32_t findings_tally(const Findings *findings, ledsim_severity severity);
// Those that are at least this grave, and that count.
uint32_t findings_that_count(const Findings *findings, ledsim_severity least);
RuleFindings findings_of_rule(const Findings *findings, const char *rule);
void findings_free(Findings *findings);

#endif
