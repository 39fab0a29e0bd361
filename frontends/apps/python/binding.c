#include "frontends/apps/python/state.h"

#include "frontends/apps/run/outputs.h"
#include "frontends/apps/run/plusargs.h"
#include "frontends/common/json.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/input/pins/pin_map.h"
#include "frontends/job/job_options.h"
#include "frontends/job/names.h"
#include "frontends/output/report/report.h"

#include <stdlib.h>
#include <string.h>

// The package was released with the rules of format 2. Newer rules fail only a strict display.
enum { PYTHON_FORMAT = 2 };

PythonDisplay *ledsim_python_create(void) {
    PythonDisplay *display = allocate(1, sizeof *display);
    display->job.format = PYTHON_FORMAT;
    display->facts.name = "display";
    display->history.item_size = sizeof(ledsim_change);
    display->number = 1;
    return display;
}

void ledsim_python_destroy(PythonDisplay *display) {
    live_view_end(&display->view);
    session_destroy(display->session);
    rerun_close(&display->reporter);
    series_free(&display->history);
    input_facts_free(&display->facts);
    job_free(&display->job);
    signals_free(&display->signals);
    free(display->answer);
    free(display);
}

const char *ledsim_python_problem(const PythonDisplay *display) {
    return display->problem.text;
}

static const char *answer_with(PythonDisplay *display, cJSON *root) {
    FILE *file = python_open_answer(display);
    json_write(file, root);
    fclose(file);
    cJSON_Delete(root);
    return display->answer;
}

bool ledsim_python_set(PythonDisplay *display, const char *option, const char *value) {
    display->wants_log |= same_word(option, "log");
    display->wants_view |= same_word(option, "view");
    return is_one_of(option, "log view") ||
           job_set(&display->job, option, value, NULL, &display->problem);
}

const char *ledsim_python_join_simulation(PythonDisplay *display, const char *name,
                                          uint32_t number) {
    Arena *arena = &display->job.arena;
    Plusargs plusargs = {0};
    if (!plusargs_read(&plusargs, arena, &display->problem) ||
        !plusargs_fill_job(&plusargs, &display->job, &display->problem)) {
        return NULL;
    }
    display->facts.name = arena_copy_text(arena, name);
    display->number = number;
    display->wants_log |= plusargs.values[PLUS_LOG] != NULL;
    display->wants_view |= plusargs.values[PLUS_VIEW] != NULL;
    char suffix[sizeof "4294967295"];
    snprintf(suffix, sizeof suffix, "%u", number);
    const OutputPaths paths = plusargs_outputs(&plusargs, number > 1 ? suffix : NULL, arena);
    cJSON *root = must_have(cJSON_CreateObject());
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (paths.of[kind] != NULL) {
            cJSON_AddStringToObject(root, output_kind_name(kind), paths.of[kind]);
        }
    }
    return answer_with(display, root);
}

bool ledsim_python_open(PythonDisplay *display) {
    ledsim_spec *spec = NULL;
    display->job.strict_in_any_format = display->job.strict;
    if (job_configure(&display->job, &spec, &display->problem)) {
        display->session = session_open(&display->job, spec, &display->facts, &display->problem);
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        text_add(&display->facts.pins[pin], "%s", part_pin_name(spec, pin));
    }
    ledsim_spec_destroy(spec);
    Session *session = display->session;
    if (session != NULL && display->wants_log) {
        log_start(&display->log, &session->watchers, stdout, NULL);
        watchers_listen(&session->watchers);
    }
    if (session != NULL && display->wants_view) {
        live_view_start(&display->view, session->display, &display->job, display->facts.name,
                        display->number);
    }
    return session != NULL;
}

static bool feed(PythonDisplay *display, const ledsim_change *changes, size_t count,
                 ledsim_time now) {
    const bool is_fed = session_feed(display->session, changes, count, now, &display->problem);
    if (display->view.pipe.file != NULL) {
        live_view_update(&display->view, true);
    }
    if (display->wants_log) {
        fflush(stdout);
    }
    return is_fed;
}

ledsim_time ledsim_python_now(const PythonDisplay *display) {
    return display->now;
}

bool ledsim_python_advance(PythonDisplay *display, ledsim_time time) {
    const Skew *skew = &display->session->skew;
    if (time < display->now || time > LEDSIM_TIME_MAX) {
        return FAIL(&display->problem, "%s",
                    time > LEDSIM_TIME_MAX ? "simulated time ends at 106 days"
                                           : "time cannot go back");
    }
    // The window must see each delayed change at its own time.
    while (display->view.pipe.file != NULL && skew_next_time(skew) <= time - skew->lead) {
        feed(display, NULL, 0, skew_next_time(skew) + skew->lead);
    }
    display->now = time;
    return feed(display, NULL, 0, time);
}

static bool change(PythonDisplay *display, uint32_t pin, uint32_t level) {
    const ledsim_change made = {display->now, pin, level};
    return series_try_append(&display->history, &made, &display->problem) &&
           (pin >= FIRST_USER_BIT || feed(display, &made, 1, made.time));
}

static uint32_t add_mark(PythonDisplay *display, const char *name) {
    UserSignals *marks = &display->facts.signals;
    const uint32_t index = user_signals_add(marks, arena_copy_text(&display->job.arena, name), 1);
    marks->items[index].value = (SignalValue){0};
    rerun_close(&display->reporter); // it does not know the name
    return index;
}

bool ledsim_python_catch_up(PythonDisplay *display, PythonDisplay *original) {
    for (uint32_t i = 0; i < original->facts.signals.count; i++) {
        add_mark(display, original->facts.signals.items[i].name);
    }
    for (uint64_t i = 0; i < original->history.count; i++) {
        const ledsim_change *next = series_item(&original->history, i);
        if (!ledsim_python_advance(display, next->time) ||
            !change(display, next->pin, next->level)) {
            return false;
        }
    }
    return ledsim_python_advance(display, original->now);
}

bool ledsim_python_drive(PythonDisplay *display, const char *name, uint32_t level) {
    uint32_t pins = 0;
    bool is_driven =
        find_pins(ledsim_display_spec(display->session->display), name, &pins, &display->problem);
    for (; is_driven && pins != 0; pins &= pins - 1) {
        is_driven = change(display, (uint32_t)__builtin_ctz(pins), level);
    }
    return is_driven;
}

bool ledsim_python_mark(PythonDisplay *display, const char *name) {
    const UserSignals *marks = &display->facts.signals;
    const uint32_t index = user_signals_find(marks, name);
    if (index == LEDSIM_NONE && marks->count == MOST_USER_SIGNALS) {
        return FAIL(&display->problem, "marks may have at most %d names", MOST_USER_SIGNALS);
    }
    return change(display,
                  user_signal_bit(index != LEDSIM_NONE ? index : add_mark(display, name), 0),
                  LEDSIM_HIGH);
}

uint32_t ledsim_python_dout(const PythonDisplay *display) {
    return ledsim_dout(corners_output_display(&display->session->corners));
}

ledsim_time ledsim_python_next_change(const PythonDisplay *display) {
    const ledsim_time skewed = skew_next_time(&display->session->skew);
    const ledsim_time dout =
        ledsim_next_dout_change(corners_output_display(&display->session->corners));
    const ledsim_time next = skewed < dout ? skewed : dout;
    return next != LEDSIM_NEVER ? next + display->session->skew.lead : next;
}

bool ledsim_python_must_stop(PythonDisplay *display) {
    display->facts.is_cut_short =
        session_count(display->session, session_failing_severity(display->session)) > 0;
    return display->facts.is_cut_short;
}

static const ledsim_frame *take_frame(Session *session, bool is_settled) {
    return is_settled ? session_settled_frame(session) : session_present_frame(session);
}

const char *ledsim_python_frame(PythonDisplay *display, bool is_settled) {
    return answer_with(display, report_frame_as_json(ledsim_display_spec(display->session->display),
                                                     take_frame(display->session, is_settled)));
}

bool ledsim_python_shows(PythonDisplay *display, bool is_settled, const char *text) {
    return part_reads_as(ledsim_display_spec(display->session->display), text,
                         take_frame(display->session, is_settled)->text);
}

bool ledsim_python_save_png(PythonDisplay *display, bool is_settled, double scale,
                            const char *path) {
    return save_picture(display->session, take_frame(display->session, is_settled),
                        (Look){.scale = scale, .gain = 1}, path, &display->problem);
}

bool ledsim_python_offer_signal(PythonDisplay *display, const char *name, int32_t left,
                                int32_t right) {
    const Signal signal = {
        .width = (uint32_t)abs(left - right) + 1, .left = left, .right = right, .is_logic = true};
    return signals_add_channel(&display->signals, signal, name, &display->problem);
}

static void add_wire(cJSON *root, const char *pin, const Signals *signals, const Wire *wire) {
    if (wire->kind == WIRE_TIED) {
        cJSON_AddNumberToObject(root, pin, wire->level);
    } else if (wire->kind == WIRE_SIGNAL) {
        cJSON *object = cJSON_AddObjectToObject(root, pin);
        json_add_text(object, "signal", signal_leaf(signals, wire->signal));
        cJSON_AddNumberToObject(object, "bit", wire->bit);
        cJSON_AddBoolToObject(object, "inverted", wire->inverted);
    }
}

const char *ledsim_python_wire(PythonDisplay *display) {
    const ledsim_spec *spec = ledsim_display_spec(display->session->display);
    Waveform waveform = {.signals = display->signals, .notes = &display->facts.notes};
    PinMap map = {.waveform = &waveform, .spec = spec};
    if (!pin_map_connect(&map, &display->job, &display->problem)) {
        return NULL;
    }
    cJSON *root = must_have(cJSON_CreateObject());
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const Wire *wire = &map.wires[pin];
        if (wire->kind == WIRE_OPEN && !ledsim_spec_pin(spec, pin)->optional) {
            problem_set(&display->problem, "no signal is clearly named like %s; name it in pins",
                        part_pin_name(spec, pin));
            cJSON_Delete(root);
            return NULL;
        }
        display->facts.tied_pins |= (uint32_t)(wire->kind != WIRE_SIGNAL) << pin;
        add_wire(root, part_pin_name(spec, pin), &waveform.signals, wire);
        text_clear(&display->facts.pins[pin]);
        wire_describe(&waveform.signals, wire, &display->facts.pins[pin]);
    }
    return answer_with(display, root);
}
