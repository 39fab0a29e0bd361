// A bare driver's outputs, as a row of numbered LEDs. The first data bit is "out1", on the left.
#ifndef FACE_LAMPS_H
#define FACE_LAMPS_H

#include "models/face/face.h"

extern const Face lamps_face;

#endif
