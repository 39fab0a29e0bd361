#include "tests/fuzz/targets.h"

#include "frontends/apps/suite/update.h"
#include "frontends/common/memory.h"
#include "frontends/input/waveform/formats.h"
#include "frontends/input/waveform/sigrok_metadata.h"
#include "frontends/input/waveform/vcd.h"
#include "frontends/job/font/font.h"
#include "frontends/job/part_file.h"
#include "frontends/output/render/renderer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A script may ask for days of work, which is no fault of the parser.
enum { MOST_CATCH_UPS = 3000 };

#define REQUIRE(promise)                                                                           \
    ((promise) ? (void)0 : (fprintf(stderr, "broken promise: %s\n", #promise), abort()))

static bool check_order(Feed *feed) {
    ledsim_time *last = feed->user;
    for (size_t i = 0; i < feed->count; i++) {
        REQUIRE(feed->batch[i].time >= *last && feed->batch[i].time <= LEDSIM_TIME_MAX);
        REQUIRE(feed->batch[i].level <= LEDSIM_Z);
        *last = feed->batch[i].time;
    }
    return true;
}

static void find_pins(const Signals *signals, size_t choice) {
    static const char *const parts[] = {"TSM6755", "HCMS-2353", "HCMS-3966"};
    ledsim_spec *spec = must_have(ledsim_spec_create(parts[choice % COUNT_OF(parts)]));
    Problem problem;
    Wire wires[MOST_PINS] = {0};
    Text name = {0};
    if (wiring_complete(signals, spec, wires, &problem) && wires[LEDSIM_CLK].kind == WIRE_SIGNAL) {
        wire_describe(signals, &wires[LEDSIM_CLK], &name);
        wire_parse(signals, text_of(&name), &wires[LEDSIM_CLK], &problem);
    }
    text_free(&name);
    ledsim_spec_destroy(spec);
}

static bool read_changes(Waveform *waveform, Problem *problem) {
    const Signals *signals = &waveform->signals;
    Tap taps[LEDSIM_MAX_PINS];
    uint32_t count = 0;
    for (; count < LEDSIM_MAX_PINS && count < signals->count; count++) {
        const Signal *signal = &signals->items[count];
        taps[count] = (Tap){
            .net = signal->net, .bit = signal->width / 2, .pin = count, .inverted = count % 2 == 1};
    }
    ledsim_time last = 0;
    Feed feed = {.deliver = check_order, .user = &last, .problem = problem, .until = LEDSIM_NEVER};
    return waveform_read(waveform, taps, count, &feed) && feed_flush(&feed);
}

static void fuzz_waveform(const WaveformFormat *format, const uint8_t *bytes, size_t size) {
    Problem problem = {.has_place = false};
    Stream stream;
    Text notes = {0};
    Waveform waveform = {.input_low_v = 0.8, .input_high_v = 2, .stream = &stream, .notes = &notes};
    bool read = stream_open_memory(&stream, "input", bytes, size, &problem) &&
                waveform_peek(&stream, &problem);
    if (read) {
        waveform_format_of(&stream);
        read = waveform_open(&waveform, format, &problem);
    }
    if (read) {
        if (format == &vcd_format && size % 2 == 0) {
            ((Vcd *)waveform.state)->checked_lines = 0;
        }
        find_pins(&waveform.signals, size);
        read = read_changes(&waveform, &problem);
    }
    REQUIRE(read || strncmp(problem.text, "input:", strlen("input:")) == 0);
    waveform_close(&waveform);
    stream_close(&stream);
    text_free(&notes);
}

static void fuzz_vcd(const uint8_t *bytes, size_t size) {
    fuzz_waveform(&vcd_format, bytes, size);
}

static void fuzz_csv(const uint8_t *bytes, size_t size) {
    fuzz_waveform(&csv_format, bytes, size);
}

static void fuzz_session(const uint8_t *bytes, size_t size) {
    static SigrokMetadata metadata;
    Problem problem;
    Stream stream;
    if (stream_open_memory(&stream, "metadata", bytes, size, &problem) &&
        sigrok_read_metadata(&stream, &metadata, &problem)) {
        REQUIRE(metadata.sample_bytes >= 1 && metadata.sample_bytes <= SIGROK_CHANNELS / 8);
    }
    stream_close(&stream);
}

static void fuzz_part(const uint8_t *bytes, size_t size) {
    Problem problem;
    Stream stream;
    Job job = {0};
    ledsim_spec *spec = NULL;
    if (stream_open_memory(&stream, "part.json", bytes, size, &problem) &&
        part_read(&stream, &job.part.spec, &problem) && job_configure(&job, &spec, &problem)) {
        ledsim_display *display = must_have(ledsim_display_create(spec));
        ledsim_frame *frame = must_have(ledsim_frame_create(display));
        Renderer *renderer = renderer_create_to_fit(spec, STYLE_REAL, 64, 32);
        ledsim_take_settled_frame(display, frame);
        renderer_draw(renderer, frame, 1);
        renderer_destroy(renderer);
        ledsim_frame_destroy(frame);
        ledsim_destroy(display);
    }
    ledsim_spec_destroy(spec);
    ledsim_spec_destroy(job.part.spec);
    job_free(&job);
    stream_close(&stream);
}

typedef struct {
    Watcher watcher;
    uint32_t catch_ups;
} Budget;

static bool spend(Watcher *watcher, ledsim_time until, Problem *problem) {
    (void)until;
    return ++((Budget *)watcher)->catch_ups < MOST_CATCH_UPS || FAIL(problem, "enough");
}

// A scenario that names an input would lead the fuzzer out into the file system.
static bool names_input(const uint8_t *bytes, size_t size) {
    Problem problem;
    Stream stream;
    Scenario scenario = {0};
    Job job = {0};
    if (stream_open_memory(&stream, "input.json", bytes, size, &problem)) {
        scenario_read(&scenario, &stream, &job, &problem);
    }
    const bool found = scenario.input != NULL;
    scenario_free(&scenario);
    job_free(&job);
    stream_close(&stream);
    return found;
}

// Returns whether the file opened. With `updates` it is rewritten as by --update.
static bool play_file(const char *path, bool updates, bool *changed) {
    Problem problem;
    Budget budget = {.watcher.catch_up = spend};
    Run *run = NULL;
    StepLog steps = {0};
    const bool opened =
        run_open(&run, path, &(Job){.expect.list_all_findings = true}, NULL, &problem);
    if (opened && updates) {
        session_watch(run->session, &budget.watcher);
        step_log_start(&steps, run->session->timeline);
        if (run_play(run, &problem)) {
            update_files(&run->source, &run->session->result, &steps, changed, &problem);
        }
    }
    run_destroy(run);
    step_log_free(&steps);
    return opened;
}

static void fuzz_file(const char *extension, const uint8_t *bytes, size_t size) {
    char path[64];
    snprintf(path, sizeof path, P_tmpdir "/ledsim-fuzz-XXXXXX%s", extension);
    const int file = mkstemps(path, (int)strlen(extension));
    REQUIRE(file >= 0 && write(file, bytes, size) == (ssize_t)size && close(file) == 0);
    bool changed = false;
    if (!names_input(bytes, size) && play_file(path, true, &changed) && changed) {
        REQUIRE(play_file(path, false, &changed)); // an update never breaks a file
    }
    unlink(path);
}

static void fuzz_font(const uint8_t *bytes, size_t size) {
    Problem problem;
    Stream stream;
    ledsim_spec *spec = must_have(ledsim_spec_create("HCMS-3966"));
    static const char *const names[] = {"font",     "font.py",  "font.v",
                                        "font.vhd", "font.coe", "font.mif"};
    Font font = {0};
    const bool read =
        stream_open_memory(&stream, names[size % COUNT_OF(names)], bytes, size, &problem) &&
        font_read(&font, &stream, size % 5 == 0 ? ' ' : LEDSIM_NONE, spec, &problem);
    REQUIRE(read || strncmp(problem.text, "font", strlen("font")) == 0);
    font_free(&font);
    stream_close(&stream);
    ledsim_spec_destroy(spec);
}

static void fuzz_script(const uint8_t *bytes, size_t size) {
    fuzz_file(".stim", bytes, size);
}

static void fuzz_scenario(const uint8_t *bytes, size_t size) {
    fuzz_file(".json", bytes, size);
}

const FuzzTarget fuzz_targets[FUZZ_TARGETS] = {
    {"vcd", fuzz_vcd},       {"csv", fuzz_csv},           {"session", fuzz_session},
    {"script", fuzz_script}, {"scenario", fuzz_scenario}, {"part", fuzz_part},
    {"font", fuzz_font},
};
