// The families that this build has.
#ifndef MODELS_REGISTRY_H
#define MODELS_REGISTRY_H

#include "models/part/family.h"

// Ends with NULL.
extern const Family *const registered_families[];

#endif
