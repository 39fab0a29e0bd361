// The parts, rules and settings of all registered families.
#ifndef DISPLAY_CATALOGUE_H
#define DISPLAY_CATALOGUE_H

#include "models/part/spec.h"

// Fills in the spec of one package. Returns false if there is no such part.
bool catalogue_find(const char *name, ledsim_spec *spec);
// NULL if no family has it.
const Rule *catalogue_rule(const char *name);

#endif
