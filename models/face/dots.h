// Characters of dots, in one line or more. LEDs are numbered row by row from the top left.
#ifndef FACE_DOTS_H
#define FACE_DOTS_H

#include "models/face/face.h"

extern const Face dots_face;

#endif
