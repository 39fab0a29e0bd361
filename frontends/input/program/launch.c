#include "frontends/input/program/launch.h"

#include "frontends/boards/devices/devices.h"
#include "frontends/boards/link/protocol.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/arduino.h"
#include "frontends/input/program/foreign.h"
#include "frontends/input/program/platformio.h"
#include "frontends/input/program/sketch.h"
#include "frontends/input/waveform/formats.h"

#include <elf.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define USUAL_RUN LEDSIM_S
// How long a pin write takes. A finding that is due to such a guess alone fails nothing.
#define GUESSED_COMPILED_WRITE LEDSIM_US
#define GUESSED_INTERPRETED_WRITE (5 * LEDSIM_US)
// A program that says nothing for so long is blocked on something real.
#define PATIENCE_S 60.0

enum { SHORTEST_HEX_RECORD = 10, SLOWEST_AVR_HZ = 1000, FASTEST_AVR_HZ = 1000000000 };

static bool is_firmware(const Stream *head) {
    const char *text = head->at + strspn(head->at, " \t\r\n");
    return strncmp(head->at, ELFMAG, SELFMAG) == 0 ||
           (*text == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= SHORTEST_HEX_RECORD);
}

static bool is_project(const Stream *head) {
    return sketch_recognises(head->name) || platformio_recognises(head->name);
}

bool launch_recognises(const Stream *head) {
    return is_firmware(head) || is_project(head) || has_extension(head->name, ".py");
}

// A program, and the command of the board that will run it.
typedef struct {
    Program *program;
    Stream *stream;
    const Job *job;
    Problem *problem;
    StringList arguments, variables;
    const char *missing; // what to say if the command is not installed
} Launcher;

// The file is kept, to look lines up in.
static bool keep_binary(Launcher *launcher) {
    Places *places = &launcher->program->places;
    places->binary = stream_make_seekable(launcher->stream, launcher->problem)
                         ? stream_as_file(launcher->stream, launcher->problem)
                         : -1;
    return places->binary >= 0;
}

static void add_installed(StringList *list, const char *prefix, const char *relative) {
    list_append(list, "%s%s", prefix, path_take(installed_path(relative)).text);
}

// `board` may be NULL, and `hertz` 0, for what was not given.
static void choose_avr(Launcher *launcher, const Board *board, double hertz) {
    static const Board no_board = {.mcu = ""};
    const char *mcu = launcher->job->program.mcu;
    StringList *arguments = &launcher->arguments;
    board = board != NULL ? board : &no_board;
    add_installed(arguments, "", "lib/ledsim/ledsim-avr");
    list_append(arguments, "%s", mcu != NULL ? mcu : board->mcu);
    list_append(arguments, "%.0f", hertz > 0 ? hertz : board->hertz);
    list_append(arguments, "%s", board_has_boot_loader(board) ? board->name : "");
    if (board->supply_mv > 0) {
        list_append(arguments, "%" PRIu32, board->supply_mv);
    }
    launcher->missing =
        "this build cannot run firmware; install libsimavr-dev and libelf-dev and build again";
    launcher->program->high_v = board->supply_mv * 1e-3;
    launcher->program->places.is_for_avr = true;
    launcher->program->writes.is_marked = false;
}

// The host board takes its settings from variables.
static void choose_host(Launcher *launcher, const char *command, const char *missing,
                        ledsim_time guess) {
    const ledsim_time given = launcher->job->program.gpio_time;
    list_append(&launcher->arguments, "%s", command);
    list_append(&launcher->variables, "LEDSIM_WRITE_PS=%" PRId64, given > 0 ? given : guess);
    if (given == 0) {
        list_append(&launcher->variables, "LEDSIM_MARKS_WRITES=1");
        launcher->program->writes.assumed = guess;
    }
    launcher->missing = missing;
    launcher->stream->patience_s = launcher->job->may_be_live ? 0 : PATIENCE_S;
}

static void list_python_files(const char *folder, StringList *files) {
    list_by_extension(*folder != '\0' ? folder : ".", ".py", 0, files);
}

static bool prepare_python(Launcher *launcher) {
    const StringList *libraries = &launcher->job->program.libraries;
    const char *path = launcher->stream->name;
    Program *program = launcher->program;
    list_python_files(path_take(path_beside(path, "")).text, &program->files);
    list_python_files(path_take(path_beside(path, "lib")).text, &program->files);
    for (size_t i = 0; i < libraries->count; i++) {
        if (!is_folder(libraries->items[i])) {
            return FAIL_AT(launcher->problem, libraries->items[i], 0, "there is no such folder");
        }
        list_python_files(libraries->items[i], &program->files);
    }
    program->high_v = LINK_HOST_SUPPLY_MV * 1e-3; // as on every board that runs Python
    choose_host(launcher, "python3", "to run Python, install python3", GUESSED_INTERPRETED_WRITE);
    add_installed(&launcher->variables, "LEDSIM_BOARD_LIBRARY=", "lib/ledsim/libledsim-board.so");
    list_append(&launcher->variables, "PYTHONHASHSEED=1");
    list_append(&launcher->arguments, "-B");
    add_installed(&launcher->arguments, "", "share/ledsim/board/ledsim_run.py");
    list_append(&launcher->arguments, "%s", path);
    list_append_all(&launcher->arguments, libraries);
    return true;
}

static bool read_project(Project *project, const char *path, const ProgramOptions *options,
                         Text *notes, Problem *problem) {
    *project = (Project){.path = path,
                         .board = options->board,
                         .hertz = options->cpu_hz,
                         .date = options->date.is_given ? options->date.seconds : LINK_USUAL_DATE};
    list_append_all(&project->libraries, &options->libraries);
    list_append_all(&project->defines, &options->defines);
    if (platformio_recognises(path)) {
        return platformio_read(project, options->environment, notes, problem);
    }
    if (project->board == NULL) {
        project->board = board_usual();
        text_add(notes, "the sketch is built for the board %s; --board chooses another\n",
                 project->board->name);
    }
    return options->environment == NULL ||
           FAIL_AT(problem, path, 0, "--env applies to a PlatformIO folder, and this is a sketch");
}

// The board makes the devices again. This only finds a mistake before a long build.
static bool check_devices(const StringList *descriptions, Problem *problem) {
    Devices devices = {0};
    bool is_sound = true;
    for (size_t i = 0; i < descriptions->count && is_sound; i++) {
        is_sound = devices_add(&devices, descriptions->items[i], LINK_USUAL_DATE, problem) != NULL;
    }
    devices_free(&devices);
    return is_sound;
}

// `hertz` is 0 if it was not given.
static bool check_options(const Launcher *launcher, InputKind kind, double hertz) {
    const ProgramOptions *options = &launcher->job->program;
    const Board *board = options->board;
    Problem *problem = launcher->problem;
    const bool is_sound =
        (board == NULL || kind != (board_is_host(board) ? INPUT_FIRMWARE : INPUT_PYTHON) ||
         FAIL(problem, "--board%s does not apply to this kind of program",
              board_is_host(board) ? " host" : "")) &&
        job_check_input(launcher->job, kind, problem) &&
        check_devices(&options->devices, problem) &&
        (hertz == 0 || (hertz >= SLOWEST_AVR_HZ && hertz <= FASTEST_AVR_HZ) ||
         FAIL(problem, "--freq must be from 1 kHz to 1 GHz, and needs its unit, as in 16MHz"));
    return is_sound || FAILED_AT(problem, launcher->stream->name, 0);
}

static bool prepare_project(Launcher *launcher) {
    Program *program = launcher->program;
    Project project;
    bool is_sound = read_project(&project, launcher->stream->name, &launcher->job->program,
                                 program->notes, launcher->problem);
    list_append_all(&program->files, &project.settings_files);
    const bool is_for_host = is_sound && board_is_host(project.board);
    is_sound = is_sound &&
               check_options(launcher, is_for_host ? INPUT_HOST_SKETCH : INPUT_AVR_SKETCH,
                             project.hertz) &&
               arduino_build(program, &project, launcher->stream, launcher->problem) &&
               keep_binary(launcher);
    if (is_for_host) {
        choose_host(launcher, "/dev/stdin", "cannot start the sketch: /dev/stdin is missing",
                    GUESSED_COMPILED_WRITE);
    } else {
        choose_avr(launcher, project.board, project.hertz);
    }
    project_free(&project);
    return is_sound;
}

static bool prepare(Launcher *launcher) {
    const ProgramOptions *options = &launcher->job->program;
    if (!is_firmware(launcher->stream)) {
        return is_project(launcher->stream)
                   ? prepare_project(launcher)
                   : check_options(launcher, INPUT_PYTHON, 0) && prepare_python(launcher);
    }
    if (!refuse_foreign_program(launcher->stream, launcher->problem) ||
        !check_options(launcher, INPUT_FIRMWARE, options->cpu_hz)) {
        return false;
    }
    choose_avr(launcher, options->board, options->cpu_hz);
    return keep_binary(launcher);
}

// Turns the stream into that of the board's VCD. The board has the program as its standard input.
static bool start_board(Launcher *launcher) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return FAIL(launcher->problem, "cannot start a program: %s", strerror(errno));
    }
    launcher->program->orders = ends[0];
    const ChildPlan plan = {list_items(&launcher->arguments), list_items(&launcher->variables),
                            .channel = ends[1]};
    const Converter board = {plan, launcher->missing, "", .is_quoted_whole = true};
    const bool is_started = stream_convert(launcher->stream, &board, launcher->problem);
    close(ends[1]);
    return is_started;
}

bool launch(Program *program, Waveform *waveform, const Job *job, const ledsim_spec *spec,
            Problem *problem) {
    Launcher launcher = {program, waveform->stream, job, .problem = problem};
    program->notes = waveform->notes;
    program->writes.is_marked = spec != NULL;
    waveform->on_comment = program_on_comment;
    waveform->user = program;
    waveform->timescale_fs = 0;
    const bool is_started = child_can_start(waveform->stream->name, problem) &&
                            prepare(&launcher) && start_board(&launcher);
    list_free(&launcher.arguments);
    list_free(&launcher.variables);
    return is_started && waveform_open(waveform, &vcd_format, problem) &&
           (program_connect(program, &waveform->signals, job, spec, problem) ||
            FAILED_AT(problem, waveform->stream->name, 0));
}

void launch_release(Program *program, const Job *job, ledsim_time last_frame) {
    const bool has_end = job->until.is_given || last_frame > 0;
    program->is_live = job->may_be_live && (job->program.key_count > 0 || !has_end);
    program->end = job->until.is_given ? job->until.time
                   : has_end           ? last_frame
                   : program->is_live  ? LEDSIM_TIME_MAX
                                       : USUAL_RUN;
    if (!has_end && !program->is_live) {
        text_add(program->notes, "the program runs for %s; --until sets how long\n",
                 ledsim_format_time(USUAL_RUN).text);
    }
    if (!program->is_live) {
        program_end_at(program, program->end);
    }
}
