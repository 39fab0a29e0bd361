#include "frontends/input/hdl/cosim.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/common/text.h"
#include "frontends/input/hdl/instance.h"
#include "frontends/output/report/report.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_INSTANCES = 1024, PRECISION_OF_PS = -12, ANSWER_LEVEL_BITS = 4 };

static Instance *instances[MOST_INSTANCES + 1];
static uint32_t instance_count;
static int exit_status;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; // Verilator may evaluate in threads

static void fail_with(int status) {
    pthread_mutex_lock(&lock);
    exit_status = status > exit_status ? status : exit_status;
    pthread_mutex_unlock(&lock);
}

// Neither simulator lets a module set the exit status without aborting, so it is set on the way
// out.
static void on_exit_of_simulator(void) {
    for (uint32_t handle = 1; handle <= instance_count; handle++) {
        if (!instances[handle]->is_closed) {
            fail_with(instance_close(instances[handle]));
        }
    }
    if (exit_status != EXIT_CLEAN) {
        fflush(NULL);
        _exit(exit_status);
    }
}

_Noreturn static void give_up(const Problem *problem) {
    problem_print(problem);
    fflush(NULL);
    _exit(EXIT_BAD_INPUT);
}

int ledsim_hdl_open(const char *path, const char *part, const char *options, int precision,
                    int has_delays) {
    Problem problem;
    Instance *instance = allocate(1, sizeof *instance);
    *instance = (Instance){
        .ps_per_tick = 1, .ticks_per_ps = 1, .has_delays = has_delays != 0, .levels = UINT32_MAX};
    for (int power = precision; power != PRECISION_OF_PS;
         power += power < PRECISION_OF_PS ? 1 : -1) {
        *(precision > PRECISION_OF_PS ? &instance->ps_per_tick : &instance->ticks_per_ps) *= 10;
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
    if (!instance_open(instance, path, part, options, &problem)) {
        give_up(&problem);
    }
    return (int)instance->number;
}

static ledsim_time time_of(const Instance *instance, int64_t tick) {
    ledsim_time time = 0;
    if (instance->ticks_per_ps > 1) {
        return (tick + instance->ticks_per_ps / 2) / instance->ticks_per_ps;
    }
    if (__builtin_mul_overflow(tick, instance->ps_per_tick, &time) || time > LEDSIM_TIME_MAX) {
        Problem problem;
        problem_set(&problem, "%s: the simulation is past 106 days; does it lack a `timescale?",
                    instance->path);
        give_up(&problem);
    }
    return time;
}

// NULL before the display is opened and after it is closed.
static Instance *instance_at(int handle, int64_t tick) {
    Instance *instance = handle > 0 && handle <= MOST_INSTANCES ? instances[handle] : NULL;
    if (instance == NULL || instance->is_closed) {
        return NULL;
    }
    ledsim_advance(instance->display, time_of(instance, tick));
    return instance;
}

static int64_t ticks_until(Instance *instance, ledsim_time wake_at) {
    const ledsim_time now = ledsim_now(instance->display);
    const bool is_awaited = instance->wake_at > now && instance->wake_at <= wake_at;
    if (wake_at == LEDSIM_NEVER || (is_awaited && instance->has_delays)) {
        return 0;
    }
    const int64_t steps = (wake_at - now + instance->ps_per_tick - 1) / instance->ps_per_tick;
    instance->wake_at = now + steps * instance->ps_per_tick;
    return steps * instance->ticks_per_ps;
}

static uint32_t by_pin(uint32_t levels) {
    return (levels & 0xFFU) | ((levels >> 8) & 0xFF00U);
}

int64_t ledsim_hdl_update(int handle, int64_t tick, int levels) {
    Instance *instance = instance_at(handle, tick);
    if (instance == NULL) {
        return 0;
    }
    ledsim_display *display = instance->display;
    const uint32_t now_levels = levels >= 0 ? (uint32_t)levels : instance->levels;
    const uint32_t differing =
        instance->levels == UINT32_MAX ? UINT32_MAX : now_levels ^ instance->levels;
    const uint32_t changed =
        (by_pin(differing) | by_pin(differing >> 8)) & ((1U << instance->pin_count) - 1);
    instance->levels = now_levels;
    for (uint32_t left = changed; left != 0; left &= left - 1) {
        const uint32_t pin = (uint32_t)__builtin_ctz(left);
        const ledsim_change change = {ledsim_now(display), pin,
                                      has_bit(by_pin(now_levels), pin) +
                                          2U * has_bit(by_pin(now_levels >> 8), pin)};
        ledsim_drive(display, change.time, pin, (ledsim_level)change.level);
        if (!instance->recorder.is_full) {
            recorder_add(&instance->recorder, &change, 1, change.time);
        }
    }
    ledsim_time wake_at = instance->is_read[0] ? ledsim_next_dout_change(display) : LEDSIM_NEVER;
    ledsim_time osc_due = LEDSIM_NEVER;
    const ledsim_level osc = instance->is_read[1] ? ledsim_osc_out(display, &osc_due) : LEDSIM_LOW;
    wake_at = osc_due < wake_at ? osc_due : wake_at;
    if (instance->view.pipe.file != NULL) {
        const ledsim_time wanted = live_view_update(&instance->view, changed != 0);
        wake_at = wanted < wake_at ? wanted : wake_at;
    }
    instance->dout = instance->has_delays ? ledsim_dout(display)
                                          : ledsim_dout_without_delay(display, instance->dout);
    return ticks_until(instance, wake_at) << ANSWER_LEVEL_BITS | osc << 2 | instance->dout;
}

int ledsim_hdl_output(int handle, int index, int64_t answer) {
    instances[handle]->is_read[index] = true;
    return (int)(answer >> (2 * index)) & 3;
}

static const Instance *look(int handle, int64_t tick) {
    Instance *instance = instance_at(handle, tick);
    if (instance != NULL &&
        (instance->frame->at != ledsim_now(instance->display) || instance->frame->at == 0)) {
        ledsim_take_frame(instance->display, ledsim_now(instance->display), 0, instance->frame);
    }
    // A testbench's own final block may come after the display's, and gets the settled frame.
    return instance == NULL && handle > 0 && handle <= MOST_INSTANCES ? instances[handle]
                                                                      : instance;
}

int ledsim_hdl_character(int handle, int64_t tick, int index) {
    const Instance *instance = look(handle, tick);
    return instance != NULL && index >= 0 && (size_t)index < strlen(instance->frame->text)
               ? (unsigned char)instance->frame->text[index]
               : 0;
}

double ledsim_hdl_brightness(int handle, int64_t tick, int x, int y) {
    const Instance *instance = look(handle, tick);
    if (instance == NULL) {
        return 0;
    }
    const uint32_t led = ledsim_spec_led_at(ledsim_display_spec(instance->display), x, y);
    if (led == LEDSIM_NONE) {
        print_safely(stderr, "ledsim: %s: brightness(%d, %d) is not an LED of the display\n",
                     instance->path, x, y);
        fail_with(EXIT_BAD_INPUT);
        return 0;
    }
    return instance->frame->brightness[led];
}

int ledsim_hdl_count(int handle, int64_t tick, int severity) {
    const Instance *instance = look(handle, tick);
    size_t count = 0;
    int counted = 0;
    ledsim_rule_finding *findings =
        instance != NULL ? report_findings(instance->display, &count) : NULL;
    for (size_t i = 0; i < count; i++) {
        counted += (int)findings[i].severity >= severity &&
                   !job_rule(&instance->job, findings[i].rule)->waived &&
                   !report_excuses(&instance->job, &findings[i]);
    }
    free(findings);
    return counted;
}

void ledsim_hdl_save_png(int handle, int64_t tick, const char *path) {
    const Instance *instance = look(handle, tick);
    Problem problem;
    if (instance != NULL && !instance_save_png(instance, path, &problem)) {
        problem_print(&problem);
        fail_with(EXIT_BAD_INPUT);
    }
}

void ledsim_hdl_close(int handle, int64_t tick) {
    Instance *instance = instance_at(handle, tick);
    if (instance != NULL) {
        fail_with(instance_close(instance));
        fflush(stdout); // the simulator may be about to abort
    }
}
