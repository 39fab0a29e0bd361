// What it costs to describe a character that is no glyph, in bits: as something that a person drew,
// or as stray bytes. The LEDs are given as in a Cell.
#ifndef DIAGNOSIS_DRAWINGS_H
#define DIAGNOSIS_DRAWINGS_H

#include "frontends/session/diagnosis/cells.h"

double drawing_cost(const CellMap *map, uint64_t lit);
// Whether it has just two dots, or one with no other next to it, and is no symmetric sign and no
// curve.
bool is_scattered(const CellMap *map, uint64_t lit);
double stray_cost(const CellMap *map, uint64_t lit);
// Of the first `count` columns of dots.
double stray_cost_of_columns(uint64_t dots, uint32_t count);

#endif
