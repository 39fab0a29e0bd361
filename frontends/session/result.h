// What a session has learned. Outputs read this, and those that grow with the run are watchers too.
#ifndef SESSION_RESULT_H
#define SESSION_RESULT_H

#include "frontends/session/check.h"
#include "frontends/session/diagnosis/diagnosis.h"
#include "frontends/session/findings.h"
#include "frontends/session/input_facts.h"
#include "frontends/session/margins.h"
#include "frontends/session/timeline.h"

typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_DARK, VERDICT_GARBLED } Verdict;

typedef struct {
    const Job *job;
    const InputFacts *input;
    const ledsim_display *display; // of a typical part
    ledsim_frame *const *frames;   // at least one
    size_t frame_count;
    const Timeline *timeline;
    const Corners *corners;
    Findings findings;
    Margins margins;
    const Checks *checks;
    const Diagnosis *diagnosis;
    const WriteTimes *write_times; // NULL unless their time was guessed
    const char *notes, *failures;  // lines of text
    ledsim_power worst_power;      // of the exposure with the highest dissipation
    ledsim_time worst_power_at;
    bool passed;     // it decides the exit status
    Verdict verdict; // a display can be dark or garbled in a run that passes
} Result;

static inline const ledsim_frame *result_last_frame(const Result *result) {
    return result->frames[result->frame_count - 1];
}

// Whether a finding would fail the run, if only its file had a newer format.
static inline bool result_excuses(const Result *result, const Finding *finding) {
    return finding->standing == STANDING_TOO_NEW &&
           (result->job->strict || result->job->expect.list_all_findings ||
            finding->about.severity == LEDSIM_ERROR);
}

static inline const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"PASS", "FAIL", "DARK", "GARBLED"};
    return names[verdict];
}

#endif
