#ifndef EXAMPLE_DIGIT_H
#define EXAMPLE_DIGIT_H

#include "models/part/family.h"

extern const Family digit_family;

#endif
