// A display whose pins are set from a line of text, so that a test of a few edges is a few words.
//
//   clk=1   set a pin to 0, 1, x or z        10ns      let time pass
//   %0110   clock bits in, 4 us each         #4D7F     clock bytes in, highest bit first
//   3{ }    repeat what is between these     gap       make this time a checkpoint
#ifndef SUPPORT_TRIAL_H
#define SUPPORT_TRIAL_H

#include "frontends/common/text.h"
#include "frontends/session/diagnosis/excerpt.h"

// Writes to an HCMS-39xx.
#define CONTROL(hex) " 2us rs=1 2us ce=0 #" hex " 2us ce=1 "
#define DOTS(count, hex) " 2us rs=0 2us ce=0 " #count "{ #" hex " } 2us ce=1 "

typedef struct {
    ledsim_display *display;
    ledsim_frame *frame;
    ledsim_time now;
    Excerpt *input; // that records the changes, or NULL
    Text log;       // a line for each transfer
    Text findings;  // such as "error data-setup on IC 1, note clock-duty", once it is finished
    char message[LEDSIM_MESSAGE_SIZE];
} Trial;

// `setup` is a part's name, then words like "chain=2", "sample=100ns", "exposure=1ms" and
// "vled=5". A name that is no setting is a figure.
ledsim_spec *spec_of_setup(const char *setup);
// The needed pins are at rest from time 0, unless the steps start with "floating".
Trial *trial_start(const char *setup, const char *steps);
void trial_play(Trial *trial, const char *steps);
// Ends the input, and takes the settled frame.
Trial *trial_finish(Trial *trial);
void trial_free(Trial *trial);

// It must have fired.
ledsim_rule_finding trial_finding(const Trial *trial, const char *rule, uint32_t ic);
// These two last until the next call.
const char *trial_probe(Trial *trial, uint32_t ic, const char *probe);
const char *trial_describe(Trial *trial, uint32_t ic);

// A whole run, and all that it finds.
typedef struct {
    const char *setup, *steps, *findings;
    const char *message; // that the first finding's message has, or NULL
} Verdict;

void assert_verdict(Verdict verdict);

#endif
