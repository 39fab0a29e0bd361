// What the length of a write says, before any text is read.
#ifndef DIAGNOSIS_LENGTHS_H
#define DIAGNOSIS_LENGTHS_H

#include "frontends/session/diagnosis/reading.h"
#include "frontends/session/diagnosis/tally.h"

// Adds the faults that would give the pictures' length, which they share. Returns true if that
// length is a fault whatever they show: the first fault then names it.
bool add_faults_of_length(const Tally *tally, const Pictures *pictures, Faults *faults);
// Whether it is a size of glyph or word that the length of the write points to.
bool fault_is_sure_size(const Fault *fault);

#endif
