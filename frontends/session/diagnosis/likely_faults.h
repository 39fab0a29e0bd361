// The faults of a layout that drivers have, each with what it costs to name it.
#ifndef DIAGNOSIS_LIKELY_FAULTS_H
#define DIAGNOSIS_LIKELY_FAULTS_H

#include "frontends/session/diagnosis/layout_search.h"

// `own` is the reading as the display shows it. The caller frees the items.
Faults list_likely_faults(const LayoutSearch *search, const Reading *own);
// Whether they are worth a try as the two faults of one layout, in this order.
bool faults_go_together(const Fault *a, const Fault *b);

#endif
