// What the keys and the pointer do.
#ifndef WINDOW_CONTROLS_H
#define WINDOW_CONTROLS_H

#include "frontends/apps/window/viewer.h"

// A key, or a pair that do opposite things. Keys have SDL's names, and punctuation is as it is
// typed.
typedef struct {
    const char *key, *opposite_key;            // each may list several; the help shows the first
    void (*act)(Viewer *viewer, bool forward); // the opposite key is not forward
    const char *help;
} Control;

typedef enum {
    POINTER_MOVES,
    POINTER_PRESSES,
    POINTER_DRAGS,
    POINTER_LETS_GO,
    POINTER_MEASURES,
    WHEEL_UP,
    WHEEL_DOWN
} Gesture;

// NULL past the last.
const Control *control_at(size_t index);
// Such as "T", "Shift+Left", "Return" or "@".
void viewer_key(Viewer *viewer, const char *key);
// Text goes into an open prompt. Otherwise punctuation acts as a key, since it is on different keys
// in each layout.
void viewer_type(Viewer *viewer, const char *text);
// At `pointer_x` and `pointer_y`.
void viewer_point(Viewer *viewer, Gesture gesture);
// A key that the user has bound to a pin of the program.
void viewer_press(Viewer *viewer, const KeyBinding *binding, bool is_down);

#endif
