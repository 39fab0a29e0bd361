#include "frontends/input/program/launch.h"

#include "frontends/common/paths.h"
#include "frontends/input/program/arduino.h"
#include "frontends/input/waveform/formats.h"

#include <stdlib.h>
#include <string.h>

#define USUAL_RUN LEDSIM_S

enum { SHORTEST_HEX_RECORD = 10 };

static bool is_firmware(const Stream *head) {
    const char *text = head->at + strspn(head->at, " \t\r\n");
    return strncmp(head->at, "\177ELF", 4) == 0 ||
           (*text == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= SHORTEST_HEX_RECORD);
}

bool launch_recognises(const Stream *head) {
    return is_firmware(head) || sketch_recognises(head->name);
}

// The file is kept, to look lines up in.
static bool keep_binary(Program *program, Stream *stream, Problem *problem) {
    program->places.binary =
        stream_make_seekable(stream, problem) ? stream_as_file(stream, problem) : -1;
    return program->places.binary >= 0;
}

static bool start_avr(Program *program, Stream *stream, const Job *job, Problem *problem) {
    const Board *board = job->board;
    char hertz[32];
    char *path = installed_path("lib/ledsim/ledsim-avr");
    snprintf(hertz, sizeof hertz, "%.0f",
             job->cpu_hz > 0 || board == NULL ? job->cpu_hz : board->hertz);
    const char *const arguments[] = {path,
                                     job->mcu != NULL ? job->mcu
                                     : board != NULL  ? board->mcu
                                                      : "",
                                     hertz, board != NULL ? board->name : "", NULL};
    const bool started = program_start(
        program, stream, arguments,
        "this build cannot run firmware; install libsimavr-dev and libelf-dev and build again",
        problem);
    free(path);
    return started;
}

static bool start_sketch(Program *program, Stream *stream, Job *job, Problem *problem) {
    const char *path = stream->name;
    const atomic_bool *cancel = stream->cancel;
    Sketch sketch;
    Text built = {0};
    if (job->board == NULL) {
        job->board = board_usual();
        text_add(program->notes, "the sketch is built for the board %s; --board chooses another\n",
                 job->board->name);
    }
    stream_close(stream);
    bool started = sketch_open(&sketch, path, job, problem) &&
                   arduino_build(&sketch, &built, problem) &&
                   stream_open(stream, built.bytes, cancel, problem);
    stream->name = path;
    started = started && keep_binary(program, stream, problem) &&
              start_avr(program, stream, job, problem);
    words_append_all(&program->files, &sketch.files);
    words_append_all(&program->places.renames, &sketch.renames);
    sketch_close(&sketch);
    text_free(&built);
    return started;
}

static bool start(Program *program, Stream *stream, Job *job, Problem *problem) {
    if (!is_firmware(stream)) {
        return start_sketch(program, stream, job, problem);
    }
    if (job->libraries.count > 0 || (job->board != NULL && job->board->mcu == NULL)) {
        return FAIL_AT(problem, stream->name, 0,
                       "this is built already; --library and --board host are for a sketch");
    }
    return keep_binary(program, stream, problem) && start_avr(program, stream, job, problem);
}

bool launch(Program *program, Waveform *waveform, Job *job, const ledsim_spec *spec,
            Problem *problem) {
    program->notes = waveform->notes;
    waveform->on_comment = program_on_comment;
    waveform->user = program;
    waveform->timescale_fs = 0;
    job_wire_dout(job);
    return start(program, waveform->stream, job, problem) &&
           waveform_open(waveform, &vcd_format, problem) &&
           (program_connect(program, &waveform->signals, job, spec, problem) ||
            FAILED_AT(problem, waveform->stream->name, 0));
}

void launch_release(Program *program, const Job *job, ledsim_time last_frame) {
    const bool has_end = job->has_until || last_frame > 0;
    program->is_live = job->may_be_live && (job->keys.count > 0 || !has_end);
    program->end = job->has_until     ? job->until
                   : has_end          ? last_frame
                   : program->is_live ? LEDSIM_TIME_MAX
                                      : USUAL_RUN;
    if (!has_end && !program->is_live) {
        text_add(program->notes, "the firmware runs for %s; --until sets how long\n",
                 ledsim_format_time(USUAL_RUN).text);
    }
    if (!program->is_live) {
        program_end_at(program, program->end);
    }
}

bool launch_check_absent(const Job *job, Problem *problem) {
    const char *option = job->drives.count > 0      ? "drive"
                         : job->keys.count > 0      ? "key"
                         : job->libraries.count > 0 ? "library"
                         : job->board != NULL       ? "board"
                         : job->serial.line > 0     ? "serial"
                                                    : NULL;
    return option == NULL ||
           FAIL(problem, "\"%s\" applies to a program, such as a sketch, and this input is none",
                option);
}
