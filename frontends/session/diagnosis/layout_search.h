// Looks for the layout in which pictures read as text. It has to make them cheaper to describe by
// more than it costs to name it, and the text has to be plausible.
#ifndef DIAGNOSIS_LAYOUT_SEARCH_H
#define DIAGNOSIS_LAYOUT_SEARCH_H

#include "frontends/session/diagnosis/lengths.h"

typedef struct {
    Layout layout; // the display's own, if no other is clearly better
    Reading reading;
    double cost; // of both
} LayoutFit;

typedef struct {
    const Reader *reader;
    const Pictures *pictures;
    const Faults *of_length; // that these pictures' length suggests
    bool scrolls;            // so that a picture may be moved on purpose
    bool is_occasional;      // other pictures of the run read well as they are
} LayoutSearch;

LayoutFit find_layout(const LayoutSearch *search);

#endif
