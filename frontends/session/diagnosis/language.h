// What it costs to describe a text, in bits: little for the numbers and words that people put on
// displays, and much for characters that only happen to stand together.
#ifndef DIAGNOSIS_LANGUAGE_H
#define DIAGNOSIS_LANGUAGE_H

#include "frontends/session/diagnosis/terms.h"
#include "frontends/session/diagnosis/trigrams.h"

typedef struct {
    bool has_segments; // which draw some letters as digits, and each letter in one case only
    Trigrams letters, forms;
} Language;

// `language` starts out zeroed.
void language_init(Language *language, bool has_segments);

double text_cost(const Language *language, Line line);
// As a step of a scroll or a count from the text before, or as that with some characters changed.
// `alone` is its own cost.
double change_cost(Line before, Line line, double alone);

#endif
