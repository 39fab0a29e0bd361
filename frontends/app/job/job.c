#include "frontends/app/job/job.h"

#include "frontends/app/job/part_file.h"
#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool find_rule(const char *name, ledsim_rule *rule, Problem *problem) {
    Nearest nearest = nearest_start(name);
    for (*rule = 0; *rule < LEDSIM_RULE_COUNT; (*rule)++) {
        if (same_word(name, ledsim_rule_name(*rule))) {
            return true;
        }
        nearest_offer(&nearest, ledsim_rule_name(*rule));
    }
    return FAIL(problem, "unknown rule \"%.60s\"; did you mean \"%s\"?", name, nearest.best);
}

bool find_setting(const char *name, ledsim_setting *setting, Problem *problem) {
    Nearest nearest = nearest_start(name);
    for (*setting = 0; *setting < LEDSIM_SETTING_COUNT; (*setting)++) {
        if (same_word(name, ledsim_describe_setting(*setting)->name)) {
            return true;
        }
        nearest_offer(&nearest, ledsim_describe_setting(*setting)->name);
    }
    return FAIL(problem, "unknown setting \"%.60s\"; did you mean \"%s\"?", name, nearest.best);
}

bool find_pin(const ledsim_part *part, const char *name, ledsim_pin *pin, Problem *problem) {
    const ledsim_family_info *family = ledsim_describe_family(part->family);
    Text names = {0};
    for (*pin = 0; *pin < family->pin_count && !same_word(name, family->pins[*pin].name);
         (*pin)++) {
        text_add(&names, " %s", family->pins[*pin].name);
    }
    const bool found =
        *pin < family->pin_count ||
        FAIL(problem, "%s has no pin \"%.60s\"; did you mean \"%s\"? Its pins are%s", part->name,
             name, nearest_of(name, text_of(&names)).best, text_of(&names));
    text_free(&names);
    return found;
}

static void choose_pin(Job *job, const char *pin, const char *signal, bool replace) {
    for (size_t i = 0; i < job->pin_count; i++) {
        if (same_word(job->pins[i].pin, pin)) {
            if (replace) {
                free(job->pins[i].signal);
                job->pins[i].signal = copy_text(signal);
            }
            return;
        }
    }
    *APPEND(job->pins, job->pin_count) = (PinChoice){copy_text(pin), copy_text(signal)};
}

bool job_set_pair(Job *job, const char *option, const char *name, const char *value,
                  const char *origin, Problem *problem) {
    if (same_word(option, "pin")) {
        choose_pin(job, name, value, origin == NULL);
        return true;
    }
    ledsim_setting setting = 0;
    double number = 0;
    if (!find_setting(name, &setting, problem) ||
        !parse_setting(setting, value, &number, problem)) {
        return false;
    }
    if (origin == NULL || !job->has_setting[setting]) {
        job->has_setting[setting] = true;
        job->settings[setting] = number;
    }
    return true;
}

static bool set_pair(Job *job, const char *option, const char *pair, const char *origin,
                     Problem *problem) {
    char *name = copy_text(pair);
    char *equals = strchr(name, '=');
    bool done = false;
    if (equals == NULL) {
        problem_set(problem, "%s takes NAME=VALUE, such as %s, not \"%.60s\"", option,
                    same_word(option, "pin") ? "clk=tb.sck" : "vled=5V", pair);
    } else {
        *equals = '\0';
        done = job_set_pair(job, option, trim(name), trim(equals + 1), origin, problem);
    }
    free(name);
    return done;
}

static bool parse_span(const char *option, const char *value, long double *seconds,
                       Problem *problem) {
    return parse_seconds(value, seconds, problem) &&
           ((*seconds >= 0.9e-15L && *seconds <= 3600) ||
            FAIL(problem, "%s must be more than 0 and at most an hour", option));
}

// Reads an option that has one value into an empty job.
static bool parse_single(Job *job, const char *option, const char *value, const char *origin,
                         Problem *problem) {
    long double seconds = 0;
    uint64_t whole = 0;
    double hertz = 1;
    bool parsed = true;
    if (same_word(option, "part")) {
        job->has_part = true;
        parsed = part_load(value, origin, &job->part, &job->part_file, problem);
    } else if (same_word(option, "chain")) {
        parsed = parse_whole(value, 1, LEDSIM_MAX_ICS, &whole, problem) ||
                 FAIL(problem, "chain: %s", problem->text);
        job->chain = (uint32_t)whole;
    } else if (same_word(option, "until")) {
        job->has_until = true;
        parsed = parse_time(value, &job->until, problem);
    } else if (same_word(option, "exposure")) {
        parsed = parse_span(option, value, &seconds, problem);
        job->exposure = parsed ? llroundl(fmaxl(seconds * LEDSIM_S, 1)) : 0;
    } else if (same_word(option, "timescale")) {
        parsed = parse_span(option, value, &seconds, problem);
        job->timescale_fs = parsed ? llroundl(seconds * 1e15L) : 0;
    } else if (same_word(option, "sample-period")) {
        job->has_sample_period = true;
        parsed = parse_seconds(value, &job->sample_period_s, problem);
    } else if (same_word(option, "sample-rate")) {
        job->has_sample_period = true;
        parsed = parse_frequency(value, &hertz, problem);
        job->sample_period_s = parsed ? 1 / (long double)hertz : 0;
    } else if (same_word(option, "freq")) {
        parsed = parse_frequency(value, &job->cpu_hz, problem);
    } else if (same_word(option, "mcu")) {
        job->mcu = copy_text(value);
    } else {
        parsed = FAIL(problem, "unknown option \"%s\"", option);
    }
    return parsed;
}

static void swap_text(char **a, char **b) {
    char *held = *a;
    *a = *b;
    *b = held;
}

static void merge(Job *job, Job *given, bool replace) {
    if (given->has_part && (replace || !job->has_part)) {
        job->has_part = true;
        job->part = given->part;
        swap_text(&job->part_file, &given->part_file);
    }
    if (given->has_until && (replace || !job->has_until)) {
        job->has_until = true;
        job->until = given->until;
    }
    if (given->has_sample_period && (replace || !job->has_sample_period)) {
        job->has_sample_period = true;
        job->sample_period_s = given->sample_period_s;
    }
    if (given->mcu != NULL && (replace || job->mcu == NULL)) {
        swap_text(&job->mcu, &given->mcu);
    }
#define MERGE(field)                                                                               \
    job->field = given->field > 0 && (replace || job->field == 0) ? given->field : job->field
    MERGE(chain);
    MERGE(exposure);
    MERGE(timescale_fs);
    MERGE(cpu_hz);
#undef MERGE
}

bool job_set(Job *job, const char *option, const char *value, const char *origin,
             Problem *problem) {
    if (is_one_of(option, "set pin")) {
        return set_pair(job, option, value, origin, problem);
    }
    if (same_word(option, "at")) {
        return (job->at_count < MOST_FRAMES ||
                FAIL(problem, "a run may have at most %d frames", MOST_FRAMES)) &&
               parse_time(value, APPEND(job->at, job->at_count), problem);
    }
    if (same_word(option, "waive")) {
        ledsim_rule rule = 0;
        if (!find_rule(value, &rule, problem)) {
            return false;
        }
        job->waived[rule] = true;
        return true;
    }
    Job given = {0};
    const bool parsed = parse_single(&given, option, value, origin, problem);
    if (parsed) {
        merge(job, &given, origin == NULL);
    }
    job_free(&given);
    return parsed;
}

bool job_configure(const Job *job, ledsim_config *config, Problem *problem) {
    if (!job->has_part) {
        return FAIL(problem, "no part is named; give one, such as --part HCMS-3966 (see \"ledsim "
                             "parts\")");
    }
    *config = ledsim_default_config(&job->part);
    config->chain = job->chain > 0 ? job->chain : 1;
    config->exposure = job->exposure;
    config->sample_period = llroundl(fminl(job->sample_period_s, 3600) * LEDSIM_S);
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        if (job->has_setting[setting]) {
            config->settings[setting] = job->settings[setting];
        }
    }
    if (job->has_setting[LEDSIM_SET_IBR] && job->has_setting[LEDSIM_SET_RBRIGHT]) {
        return FAIL(problem, "ibr and rbright both set the brightness current; give only one");
    }
    char reason[LEDSIM_MESSAGE_SIZE];
    return ledsim_check_config(config, reason) || FAIL(problem, "%s", reason);
}

Job job_copy_options(const Job *job) {
    Job copy = *job;
    copy.part_file = job->part_file != NULL ? copy_text(job->part_file) : NULL;
    copy.mcu = job->mcu != NULL ? copy_text(job->mcu) : NULL;
    copy.pins = NULL;
    copy.at = NULL;
    copy.frames = NULL;
    copy.pin_count = copy.at_count = copy.frame_count = 0;
    for (size_t i = 0; i < job->pin_count; i++) {
        choose_pin(&copy, job->pins[i].pin, job->pins[i].signal, true);
    }
    for (size_t i = 0; i < job->at_count; i++) {
        *APPEND(copy.at, copy.at_count) = job->at[i];
    }
    return copy;
}

void frame_check_free(FrameCheck *check) {
    free(check->text);
    for (uint32_t row = 0; row < check->picture_rows; row++) {
        free(check->picture[row]);
    }
}

void job_free(Job *job) {
    for (size_t i = 0; i < job->pin_count; i++) {
        free(job->pins[i].pin);
        free(job->pins[i].signal);
    }
    for (size_t i = 0; i < job->frame_count; i++) {
        frame_check_free(&job->frames[i]);
    }
    free(job->pins);
    free(job->at);
    free(job->frames);
    free(job->mcu);
    free(job->part_file);
    *job = (Job){0};
}
