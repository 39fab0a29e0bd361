// The options that only a program takes, or the waveform that an emulator made of one.
#ifndef JOB_PROGRAM_OPTIONS_H
#define JOB_PROGRAM_OPTIONS_H

#include "frontends/job/job.h"

extern const OptionGroup program_options;

// Gives the pins that --lower-bounds names, one bit each.
bool program_options_lower_bound_pins(const ProgramOptions *options, const ledsim_spec *spec,
                                      uint32_t *pins, Problem *problem);

#endif
