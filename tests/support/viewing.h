// The window's workings with no screen: 1100 by 720 pixels, with lines of 20.
#ifndef SUPPORT_VIEWING_H
#define SUPPORT_VIEWING_H

#include "frontends/apps/window/viewer.h"

// "HI" is written at 1 ms and "HO" at 2 ms, and there is a 2 ns glitch on the clock at 3 ms.
#define GLITCH "tests/samples/glitch.stim"
// "ONE", "TWO" and "ONE" again, a second each.
#define TEXTS "tests/samples/three-texts.stim"

// One at a time; end it with viewer_close.
Viewer *view(const char *path, const Job *job);
// The same, paused at the end of the run, and drawn.
Viewer *view_at_end(const char *path);
void wait_until_recorded(Recording *recording);
// Returns the window's title, which lasts until the next call.
const char *redraw(Viewer *viewer);
// Presses keys that have spaces between them.
void press(Viewer *viewer, const char *keys);
// Opens a prompt with its key, types, and presses Return.
void answer(Viewer *viewer, const char *prompt, const char *typed);
void point(Viewer *viewer, int32_t x, int32_t y, Gesture gesture);

#endif
