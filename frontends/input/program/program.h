// A user's program as an input. It runs on a board, which is a child process that writes its pins
// as a VCD: see link/protocol.h.
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "frontends/input/waveform/waveform.h"
#include "frontends/job/drive.h"
#include "frontends/job/job.h"
#include "frontends/session/places.h"
#include "frontends/session/write_time.h"

enum { MOST_SERIAL_KEPT = 1 << 20 };

// Starts out zeroed.
typedef struct {
    Text *notes;
    int orders; // the socket to the board, or 0
    const Signals *pins;
    const Job *job;
    StringList files; // that it was built from
    Places places;
    const ledsim_display *display; // which answers for DOUT
    double high_v;                 // of the board's pins, or 0 if that is not known
    bool reads_dout;
    bool is_live; // it runs only as far as it is allowed
    ledsim_time end;
    bool crashed, aborted;
    ledsim_time aborted_at;
    WriteFacts writes;

    Text board_notes; // those of `notes` that tell what the program did
    Text complaints;  // what it wrote to standard error, such as a traceback
    Text serial;      // the start of it
    Text line;
    bool echoes; // serial output goes to standard error as it comes
    void (*on_serial)(void *user, ledsim_time time, char byte);
    void *user;
} Program;

// Once the board has named its pins: passes on what drives them.
bool program_connect(Program *program, const Signals *pins, const Job *job, const ledsim_spec *spec,
                     Problem *problem);

// Tells it which of its pins are the display's data and clock.
void program_tell_serial_pins(const Program *program, const Signal *data, const Signal *clock);

// Any thread may call these three.
void program_allow(const Program *program, ledsim_time time);
void program_end_at(const Program *program, ledsim_time time);
void program_press(const Program *program, const KeyBinding *binding, bool is_down,
                   ledsim_time now);

bool program_on_comment(void *program, const char *text, Feed *feed);
void program_end_line(Program *program);
// Call it once the waveform has been read. If the run was refused, it puts what the program did
// before the problem.
void program_finish(Program *program, Stream *stream, bool is_accepted, Problem *problem);
void program_free(Program *program);

#endif
