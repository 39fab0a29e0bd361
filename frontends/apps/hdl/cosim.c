#include "frontends/apps/hdl/cosim.h"

#include "frontends/apps/hdl/instance.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/common/text.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_INSTANCES = 1024, PRECISION_OF_FS = -15, FS_PER_PS = 1000, ANSWER_LEVEL_BITS = 4 };

__extension__ typedef __int128 Wide;

static Instance *instances[MOST_INSTANCES + 1];
static uint32_t instance_count;
static int exit_status;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; // Verilator may evaluate in threads

static void fail_with(int status) {
    pthread_mutex_lock(&lock);
    exit_status = status > exit_status ? status : exit_status;
    pthread_mutex_unlock(&lock);
}

// Displays with the same pins and as many clock edges are most likely a chain. The diagnosis must
// know that, or it would call their writes too long.
static void close_instance(Instance *instance) {
    for (uint32_t handle = 1; handle <= instance_count; handle++) {
        const Instance *other = instances[handle];
        instance->facts.is_link_of_chain |= other != instance &&
                                            other->clock_changes == instance->clock_changes &&
                                            other->pin_mask == instance->pin_mask;
    }
    fail_with(instance_close(instance));
}

// Neither simulator lets a module set the exit status without aborting, so it is set on the way
// out.
static void on_exit_of_simulator(void) {
    for (uint32_t handle = 1; handle <= instance_count; handle++) {
        if (!instances[handle]->is_closed) {
            close_instance(instances[handle]);
        }
    }
    if (exit_status != EXIT_CLEAN) {
        fflush(NULL);
        _exit(exit_status);
    }
}

_Noreturn static void give_up(const Problem *problem) {
    problem_print(problem);
    for (uint32_t handle = 1; handle <= instance_count; handle++) {
        outputs_free(&instances[handle]->outputs);
    }
    fflush(NULL);
    _exit(EXIT_BAD_INPUT);
}

int ledsim_hdl_open(const char *path, const char *part, const char *options, int precision,
                    int has_delays) {
    Problem problem;
    Instance *instance = allocate(1, sizeof *instance);
    *instance = (Instance){
        .state_tick = -1, .tick_fs = 1, .has_delays = has_delays != 0, .levels = UINT32_MAX};
    for (int power = precision; power > PRECISION_OF_FS; power--) {
        instance->tick_fs *= 10;
    }
    pthread_mutex_lock(&lock);
    if (instance_count == MOST_INSTANCES) {
        problem_set(&problem, "a simulation may have at most %d displays", MOST_INSTANCES);
        give_up(&problem);
    }
    if (instance_count == 0) {
        atexit(on_exit_of_simulator);
    }
    instance->number = ++instance_count;
    instances[instance->number] = instance;
    pthread_mutex_unlock(&lock);
    if (!plusargs_read(&instance->plusargs, &instance->job.arena, &problem) ||
        !instance_open(instance, path, part, options, &problem)) {
        give_up(&problem);
    }
    return (int)instance->number;
}

static ledsim_time ticks_as_time(const Instance *instance, int64_t tick) {
    ledsim_time time = 0;
    if (instance->tick_fs % FS_PER_PS != 0) {
        const Wide rounded = ((Wide)tick * instance->tick_fs + FS_PER_PS / 2) / FS_PER_PS;
        return rounded <= (Wide)LEDSIM_TIME_MAX ? (ledsim_time)rounded : LEDSIM_NEVER;
    }
    return __builtin_mul_overflow(tick, instance->tick_fs / FS_PER_PS, &time) ? LEDSIM_NEVER : time;
}

// A module may pass the tick of its last update, though a query has since moved the time on.
static ledsim_time time_of(const Instance *instance, int64_t tick) {
    const ledsim_time time = ticks_as_time(instance, tick);
    const ledsim_time now = ledsim_now(instance->session->display);
    return time > now ? time : now;
}

static Instance *instance_of(int handle) {
    return handle > 0 && handle <= MOST_INSTANCES ? instances[handle] : NULL;
}

static void feed(Instance *instance, const ledsim_change *changes, size_t count, ledsim_time time) {
    Problem problem;
    if (time > LEDSIM_TIME_MAX) {
        problem_set(&problem, "%s: the simulation is past 106 days; does it lack a `timescale?",
                    instance->path);
        give_up(&problem);
    }
    if (!session_feed(instance->session, changes, count, time, &problem)) {
        give_up(&problem);
    }
}

// NULL before the display is opened and after it is closed.
static Instance *open_instance(int handle) {
    Instance *instance = instance_of(handle);
    return instance != NULL && !instance->is_closed ? instance : NULL;
}

static Instance *instance_at(int handle, int64_t tick) {
    Instance *instance = open_instance(handle);
    if (instance != NULL) {
        feed(instance, NULL, 0, time_of(instance, tick));
    }
    return instance;
}

static ledsim_time earlier(ledsim_time a, ledsim_time b) {
    return a < b ? a : b;
}

// 0 if there is no need to wake, or if a wake that is already on its way comes in time.
static int64_t ticks_until(Instance *instance, ledsim_time wake_at) {
    if (wake_at == LEDSIM_NEVER) {
        return 0;
    }
    const ledsim_time now = ledsim_now(instance->session->display);
    const Wide needed =
        ((Wide)(wake_at - now) * FS_PER_PS + instance->tick_fs - 1) / instance->tick_fs;
    // Verilator 5.006 cuts a delay to 32 bits.
    const Wide ticks = needed < INT32_MAX ? needed : INT32_MAX;
    const ledsim_time on_a_tick = now + (ledsim_time)(ticks * instance->tick_fs / FS_PER_PS);
    if (instance->has_delays && instance->wake_at > now && instance->wake_at <= on_a_tick) {
        return 0;
    }
    instance->wake_at = on_a_tick;
    return (int64_t)ticks;
}

static void drive_pins(Instance *instance, uint32_t levels, ledsim_time time) {
    ledsim_change changes[MOST_PINS];
    size_t count = 0;
    const uint32_t differing =
        instance->levels == UINT32_MAX ? UINT32_MAX : levels ^ instance->levels;
    const uint32_t changed = (differing | differing >> MOST_PINS) & instance->pin_mask;
    instance->levels = levels;
    instance->clock_changes += (changed & instance->clock_pins) != 0 && time > 0;
    instance->changes_at_start += changed != 0 && time == 0;
    for (uint32_t left = changed; left != 0; left &= left - 1) {
        const uint32_t pin = (uint32_t)__builtin_ctz(left);
        changes[count++] = (ledsim_change){
            time, pin, has_bit(levels, pin) + 2U * has_bit(levels, pin + MOST_PINS)};
    }
    feed(instance, changes, count, time);
}

// The pins whose changes have reached the display since the last call, one bit each.
static uint32_t arrived_changes(Instance *instance) {
    uint32_t changed = 0;
    for (uint32_t pin = 0; has_bit(instance->pin_mask, pin); pin++) {
        const ledsim_level level = ledsim_pin_level(instance->session->display, pin);
        changed |= (uint32_t)(level != instance->arrived_levels[pin]) << pin;
        instance->arrived_levels[pin] = level;
    }
    return changed;
}

// Changes take effect once time moves on, so the state is looked at again just after them.
static ledsim_time follow_state(Instance *instance, uint32_t changed) {
    const ledsim_time due = state_refresh(&instance->state, instance->session);
    instance->state.has_switch |= (changed & ~instance->serial_pins) != 0;
    return changed != 0 ? ledsim_now(instance->session->display) + 1 : due;
}

int64_t ledsim_hdl_update(int handle, int64_t tick, int levels) {
    Instance *instance = levels >= 0 ? open_instance(handle) : instance_at(handle, tick);
    if (instance == NULL) {
        return 0;
    }
    const ledsim_display *display = corners_output_display(&instance->session->corners);
    if (levels >= 0) {
        drive_pins(instance, (uint32_t)levels, time_of(instance, tick));
    }
    const uint32_t changed = instance->is_read[READS_STATE] || instance->view.pipe.file != NULL
                                 ? arrived_changes(instance)
                                 : 0;
    ledsim_time wake_at = skew_next_time(&instance->session->skew);
    ledsim_time osc_due = LEDSIM_NEVER;
    const ledsim_level osc =
        instance->is_read[READS_OSC] ? ledsim_osc_out(display, &osc_due) : LEDSIM_LOW;
    wake_at = earlier(wake_at, osc_due);
    if (instance->is_read[READS_DOUT]) {
        wake_at = earlier(wake_at, ledsim_next_dout_change(display));
    }
    if (instance->is_read[READS_STATE]) {
        wake_at = earlier(wake_at, follow_state(instance, changed));
        instance->state_tick = tick;
    }
    if (instance->view.pipe.file != NULL) {
        wake_at = earlier(wake_at, live_view_update(&instance->view, changed != 0));
    }
    // At time 0 it is not yet known whether the design reads DOUT.
    if (instance->is_read[READS_DOUT] || tick == 0) {
        instance->dout = instance->has_delays ? ledsim_dout(display)
                                              : ledsim_dout_without_delay(display, instance->dout);
    }
    return ticks_until(instance, wake_at) << ANSWER_LEVEL_BITS | osc << 2 | instance->dout;
}

int ledsim_hdl_output(int handle, int index, int64_t answer) {
    instances[handle]->is_read[index] = true;
    return (int)(answer >> (2 * index)) & 3;
}

void cosim_rest_oscillator(int handle) {
    instances[handle]->is_read[READS_OSC] = false;
}

const uint32_t *cosim_state(int handle) {
    Instance *instance = instances[handle];
    if (!instance->is_read[READS_STATE]) {
        instance_show_state(instance);
    }
    return instance->state.fields;
}

int ledsim_hdl_state(int handle, int64_t tick, int index, int64_t answer) {
    const uint32_t *fields = cosim_state(handle);
    Instance *instance = instances[handle];
    (void)answer;
    if (tick != instance->state_tick && instance_at(handle, tick) != NULL) {
        state_refresh(&instance->state, instance->session);
        instance->state_tick = tick;
    }
    return (int)fields[index];
}

// A testbench's own final block may come after the display's, and gets the settled frame.
static const ledsim_frame *frame_at(int handle, int64_t tick, bool is_settled) {
    Instance *instance = instance_at(handle, tick);
    if (instance == NULL) {
        instance = instance_of(handle);
        return instance != NULL ? instance->session->plan.frames[0] : NULL;
    }
    Session *session = instance->session;
    const ledsim_time now = ledsim_now(session->display);
    return is_settled                               ? session_settled_frame(session)
           : session->present->at == now && now > 0 ? session->present
                                                    : session_present_frame(session);
}

static int character_of(const ledsim_frame *frame, int index) {
    return frame != NULL && index >= 0 && (size_t)index < strlen(frame->text)
               ? (unsigned char)frame->text[index]
               : 0;
}

int ledsim_hdl_character(int handle, int64_t tick, int index) {
    return character_of(frame_at(handle, tick, false), index);
}

// The module reads a text from index 0 on, so the frame is taken only for that index.
int ledsim_hdl_settled_character(int handle, int64_t tick, int index) {
    return character_of(index == 0 || open_instance(handle) == NULL
                            ? frame_at(handle, tick, true)
                            : instances[handle]->session->settled,
                        index);
}

double ledsim_hdl_brightness(int handle, int64_t tick, int x, int y) {
    const ledsim_frame *frame = frame_at(handle, tick, false);
    if (frame == NULL) {
        return 0;
    }
    const Instance *instance = instances[handle];
    const uint32_t led = ledsim_spec_led_at(ledsim_display_spec(instance->session->display), x, y);
    if (led == LEDSIM_NONE) {
        print_safely(stderr, "ledsim: %s: brightness(%d, %d) is not an LED of the display\n",
                     instance->path, x, y);
        fail_with(EXIT_BAD_INPUT);
        return 0;
    }
    return frame->brightness[led];
}

int ledsim_hdl_count(int handle, int64_t tick, int severity) {
    instance_at(handle, tick);
    return instance_of(handle) != NULL
               ? (int)session_count(instances[handle]->session, (ledsim_severity)severity)
               : 0;
}

void ledsim_hdl_save_png(int handle, int64_t tick, const char *path) {
    const ledsim_frame *frame = frame_at(handle, tick, false);
    Problem problem;
    if (frame != NULL &&
        !save_picture(instances[handle]->session, frame, (Look){.gain = 1}, path, &problem)) {
        problem_print(&problem);
        fail_with(EXIT_BAD_INPUT);
    }
}

void ledsim_hdl_close(int handle, int64_t tick) {
    Instance *instance = instance_at(handle, tick);
    if (instance != NULL) {
        close_instance(instance);
        fflush(stdout); // the simulator may be about to abort
    }
}
