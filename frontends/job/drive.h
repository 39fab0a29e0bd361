// What drives a program's inputs: "D2=0@100ms", "A0=2.5V", "serial=hello\n@1s", "D12=dout".
#ifndef JOB_DRIVE_H
#define JOB_DRIVE_H

#include "frontends/common/problem.h"
#include "frontends/common/text.h"
#include "ledsim.h"

typedef enum { DRIVE_LEVEL, DRIVE_VOLTS, DRIVE_SERIAL, DRIVE_DOUT } DriveKind;

typedef struct {
    DriveKind kind;
    char pin[LEDSIM_NAME_SIZE];
    ledsim_time at;
    ledsim_level level;
    double volts;
    Text bytes;
} Drive;

// Free its bytes whether or not it could be read.
bool drive_parse(const char *text, Drive *drive, Problem *problem);

#endif
