// Firmware as an input. simavr is under the GPL, so it runs in a program of its own, ledsim-avr,
// whose output is read as a VCD.
#ifndef AVR_FIRMWARE_H
#define AVR_FIRMWARE_H

#include "frontends/app/job/job.h"
#include "frontends/common/stream.h"
#include "frontends/common/text.h"

typedef struct {
    Text *notes;
    Text serial; // the start of it
    Text line;
    bool echoes; // serial output goes to standard error as it comes
    bool crashed;
} Firmware;

bool firmware_recognises(const Stream *head);
// Turns the stream of an ELF or Intel HEX file into that of its pins' VCD.
bool firmware_start(Stream *stream, const Job *job, ledsim_time until, Problem *problem);
void firmware_on_comment(void *firmware, const char *text);
void firmware_finish(Firmware *firmware);
void firmware_free(Firmware *firmware);

#endif
