// Builds a sketch with Arduino's own tools.
#ifndef PROGRAM_ARDUINO_H
#define PROGRAM_ARDUINO_H

#include "frontends/common/text.h"
#include "frontends/input/program/sketch.h"

// Gives the path of an ELF file, which is for the host if the sketch's board is.
bool arduino_build(Sketch *sketch, Text *program, Problem *problem);

#endif
