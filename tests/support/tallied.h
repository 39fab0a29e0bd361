// A trial that has a tally, and can be diagnosed. Its steps are those of trial.h, and these:
//
//   [  (   start a write of dots, or of control words       ]      end it
//   'AB_'  clock in the glyphs of a text, with _ for a space   wake   clear and wake each IC
//   <AB_>  scan a text once, with each column on for 1 ms
//   <AB_,00,1>  the same with more bits before and after each load; a - takes one away
#ifndef SUPPORT_TALLIED_H
#define SUPPORT_TALLIED_H

#include "frontends/session/diagnosis/diagnosis.h"
#include "frontends/session/diagnosis/reading.h"
#include "tests/support/trial.h"

typedef struct {
    Trial *trial;
    Excerpt input;
    Tally *listening;
    Tally *tally; // of the steps so far
    Reader *reader;
    Diagnosis diagnosis;
} Tallied;

Tallied *tallied_start(const char *setup, const char *steps);
void tallied_play(Tallied *tallied, const char *steps);
// Ends the input. `symptoms` has what the run itself does not give.
const Diagnosis *tallied_diagnose(Tallied *tallied, Symptoms symptoms);
void tallied_free(Tallied *tallied);

#endif
