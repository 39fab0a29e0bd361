// Tells a program from other inputs, builds it if need be, and starts its board.
#ifndef PROGRAM_LAUNCH_H
#define PROGRAM_LAUNCH_H

#include "frontends/input/program/program.h"

bool launch_recognises(const Stream *head);
// Opens the waveform of its pins, on the stream that held the program. It runs once it is told how
// far. `spec` may be NULL.
bool launch(Program *program, Waveform *waveform, const Job *job, const ledsim_spec *spec,
            Problem *problem);
// Lets it run to --until, or else to `last_frame`, or else for the usual time. In a window it is
// live, and waits for program_allow, if it has keys or no such end.
void launch_release(Program *program, const Job *job, ledsim_time last_frame);

#endif
