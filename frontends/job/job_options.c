#include "frontends/job/job_options.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"
#include "frontends/job/names.h"
#include "frontends/job/part_file.h"
#include "frontends/job/pin_options.h"
#include "frontends/job/program_options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FIELD(name) offsetof(Job, name)

enum { WHOLE = 0, ANY_WAVEFORM = ONE_RUN | COMMAND_SIGNALS | IN_SCENARIO };

static void release_spec(void *spec) {
    ledsim_spec_destroy(spec);
}

static bool parse_part(const Argument *argument, void *field) {
    PartChoice *part = field;
    *part = (PartChoice){0};
    const bool loaded =
        part_load(argument->value, argument->origin, &part->spec, &part->file, argument->problem);
    arena_adopt(argument->arena, part->spec, release_spec);
    arena_adopt(argument->arena, part->file, free);
    return loaded;
}

static bool parse_chain(const Argument *argument, void *field) {
    uint64_t count = 0;
    const bool parsed = parse_whole(argument->value, 1, LEDSIM_MAX_ICS, &count, argument->problem);
    *(uint32_t *)field = (uint32_t)count;
    return parsed || FAIL(argument->problem, "chain: %s", argument->problem->text);
}

static bool choose_mounting(const Argument *argument, void *field) {
    MountingChoice *mounting = field;
    mounting->is_given = true;
    return parse_mounting(argument->value, &mounting->way, argument->problem);
}

static bool parse_range(const Argument *argument, SettingChoice *choice) {
    char *least = arena_copy_text(argument->arena, argument->value);
    char *dots = strstr(least, "..");
    if (dots != NULL) {
        *dots = '\0';
    }
    return parse_setting(choice->setting, trim(least), &choice->least, argument->problem) &&
           parse_setting(choice->setting, dots != NULL ? trim(dots + 2) : least, &choice->most,
                         argument->problem) &&
           (choice->least <= choice->most ||
            FAIL(argument->problem, "the range of %s must start with its lower end",
                 argument->name)) &&
           (dots == NULL || *choice->setting->unit != '\0' ||
            FAIL(argument->problem, "%s takes one number, and no range", argument->name));
}

static bool choose_setting(const Argument *argument, void *field) {
    Job *job = field;
    SettingChoice choice;
    if (!find_setting(argument->name, &choice.setting, argument->problem) ||
        !parse_range(argument, &choice)) {
        return false;
    }
    for (size_t i = 0; i < job->setting_count; i++) {
        if (job->settings[i].setting == choice.setting) {
            if (argument->origin == NULL) {
                job->settings[i] = choice;
            }
            return true;
        }
    }
    *ARENA_APPEND(&job->arena, job->settings, job->setting_count) = choice;
    return true;
}

static bool parse_font_start(const Argument *argument, void *field) {
    uint64_t code = 0;
    const bool parsed = parse_whole(argument->value, 0, UINT8_MAX, &code, argument->problem);
    *(uint32_t *)field = (uint32_t)code + 1;
    return parsed;
}

static bool parse_until(const Argument *argument, void *field) {
    OptionalTime *until = field;
    until->is_given = true;
    return option_time(argument, &until->time);
}

// In whole units, of which a second has `per_second`.
static bool parse_span(const Argument *argument, long double per_second, int64_t *span) {
    long double seconds = 0;
    const bool parsed =
        parse_seconds(argument->value, &seconds, argument->problem) &&
        ((seconds >= 0.9e-15L && seconds <= 3600) ||
         FAIL(argument->problem, "%s must be more than 0 and at most an hour", argument->option));
    *span = parsed ? llroundl(fmaxl(seconds * per_second, 1)) : 0;
    return parsed;
}

static bool parse_exposure(const Argument *argument, void *field) {
    return parse_span(argument, LEDSIM_S, field);
}

static bool parse_timescale(const Argument *argument, void *field) {
    return parse_span(argument, 1e15L, field);
}

static bool parse_sample_period(const Argument *argument, void *field) {
    SamplePeriod *period = field;
    period->is_given = true;
    return parse_seconds(argument->value, &period->seconds, argument->problem);
}

static bool parse_sample_rate(const Argument *argument, void *field) {
    double hertz = 1;
    const bool parsed = option_frequency(argument, &hertz);
    *(SamplePeriod *)field = (SamplePeriod){true, parsed ? 1 / (long double)hertz : 0};
    return parsed;
}

static bool add_frame_time(const Argument *argument, void *field) {
    Job *job = field;
    return (job->at_count < MOST_FRAMES ||
            FAIL(argument->problem, "a run may have at most %d frames", MOST_FRAMES)) &&
           option_time(argument, ARENA_APPEND(&job->arena, job->at, job->at_count));
}

// A name such as "asleep" is both a rule and a cause.
static bool add_waiver(const Argument *argument, void *field) {
    Job *job = field;
    Argument exact = *argument;
    job->waived_causes |= cause_named(argument->value);
    return find_rule(argument->value, &exact.value, argument->problem)
               ? option_texts(&exact, &job->waived)
               : cause_named(argument->value) != 0;
}

static const Option display_options[] = {
    {"part", "PART", ANY_RUN | COMMAND_RULES | ANY_FILE, parse_part, FIELD(part),
     .meaning = "The part: a name that \"ledsim parts\" lists, or a part file. Letter case, the "
                "dash and an ordering suffix do not matter."},
    {"chain", "N", ANY_RUN | COMMAND_RULES | ANY_FILE, parse_chain, FIELD(chain),
     .meaning = "The number of parts that are wired in a chain."},
    {"set", "NAME=VALUE", ANY_RUN | COMMAND_RULES | ANY_FILE, choose_setting, WHOLE,
     "A supply or another setting, such as vlogic=5, or a range for --corners, such as "
     "ambient=-20..70.",
     OPTION_PAIRS, .example = "vled=5V"},
    {"mounting", "WAY", ANY_RUN | ANY_FILE, choose_mounting, FIELD(mounting),
     .meaning = "How the viewer sees the display: upright, upside-down, mirrored or flipped."},
    {"font", "FILE", ANY_RUN | ANY_FILE, option_path, FIELD(font_file),
     .meaning =
         "The driver's own font, to read its text exactly: source code, a memory file or BDF."},
    {"font-start", "CODE", ANY_RUN | ANY_FILE, parse_font_start, FIELD(font_start),
     .meaning = "The character code of the font's first glyph, in case ledsim cannot work it out."},
};

static const Option input_options[] = {
    {"pin", "PIN=SIGNAL", ONE_RUN | IN_SCENARIO, option_pin, WHOLE,
     "The signal that drives a pin, such as tb.cs, port[3], !cs, 0, 1, z, none, cs+5ns or cs-5ns. "
     "Other pins are found by their names, or by what they do.",
     OPTION_PAIRS, "clk=tb.sck", .scenario_key = "pins"},
    // A testbench's DELAYS, and Python's.
    {"delay", "PIN=TIME", 0, option_delay, WHOLE, NULL, OPTION_PAIRS, .example = "rs=5ns"},
    {"show", "SIGNAL", ONE_RUN | IN_SCENARIO, option_texts, FIELD(shown_signals),
     "A signal or a vector of your own, to draw beside the pins in the window and the page.",
     .shape = OPTION_LIST},
    {"until", "TIME", ANY_WAVEFORM, parse_until, FIELD(until),
     .meaning = "Stop the run at this time."},
    {"timescale", "TIME", ANY_WAVEFORM, parse_timescale, FIELD(timescale_fs),
     .meaning = "The length of the input's time unit, if the file states none or a wrong one."},
    {"sample-period", "TIME", ANY_WAVEFORM | IN_SCRIPT, parse_sample_period, FIELD(sample_period),
     .meaning = "The time between the samples of a capture. 0 means that its times are exact."},
    {"sample-rate", "RATE", ANY_WAVEFORM, parse_sample_rate, FIELD(sample_period),
     .meaning = "The sample rate of a capture, such as 24MHz, in place of --sample-period."},
};

static const Option verdict_options[] = {
    {"at", "TIME", ONE_RUN, add_frame_time, WHOLE,
     "Show the display at this time, and not at the end. Past the end of the input, the pins hold "
     "their levels.",
     .shape = OPTION_LIST},
    {"exposure", "TIME", ONE_RUN | ANY_FILE, parse_exposure, FIELD(exposure),
     .meaning = "The span of time that a frame averages the light over."},
    {"waive", "RULE", ANY_RUN | ANY_FILE, add_waiver, WHOLE,
     "Do not let this rule, or this cause of the diagnosis, fail the run.", .shape = OPTION_LIST},
    {"strict", NULL, ANY_RUN | IN_SCENARIO, option_switch, FIELD(strict),
     .meaning = "Let warnings fail the run too."},
    {"corners", NULL, ANY_RUN | IN_SCENARIO, option_switch, FIELD(corners),
     .meaning = "Judge every part that the datasheet allows, and not only a typical one."},
};

static const OptionGroup *const groups[] = {
    &(const OptionGroup){"The display", display_options, COUNT_OF(display_options)},
    &(const OptionGroup){"The input", input_options, COUNT_OF(input_options)}, &program_options,
    &(const OptionGroup){"Frames and the verdict", verdict_options, COUNT_OF(verdict_options)}};

const OptionGroup *job_option_group(size_t index) {
    return index < COUNT_OF(groups) ? groups[index] : NULL;
}

// Counts through all groups. NULL past the last.
static const Option *option_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(groups); index -= groups[i++]->count) {
        if (index < groups[i]->count) {
            return &groups[i]->options[index];
        }
    }
    return NULL;
}

// A scenario has "font_start" for --font-start, and may have "libraries" for --library.
static void add_keys(const Option *option, OptionPlace place, Text *keys) {
    const bool has_own_key = place == IN_SCENARIO && option->scenario_key != NULL;
    if ((option->places & place) == 0) {
        return;
    }
    if (has_own_key) {
        text_add(keys, " %s", option->scenario_key);
    }
    if (!has_own_key || option->shape == OPTION_LIST) {
        text_add(keys, " ");
        for (const char *at = option->name; *at != '\0'; at++) {
            text_add_span(keys, *at == '-' && place == IN_SCENARIO ? "_" : at, 1);
        }
    }
}

void job_list_options(OptionPlace place, Text *keys) {
    const Option *option = NULL;
    for (size_t i = 0; (option = option_at(i)) != NULL; i++) {
        add_keys(option, place, keys);
    }
}

const Option *job_find_option(const char *key, OptionPlace place) {
    const Option *option = NULL;
    Text keys = {0};
    for (size_t i = 0; (option = option_at(i)) != NULL; i++) {
        text_clear(&keys);
        add_keys(option, place, &keys);
        if (keys.length > 0 && is_one_of(key, text_of(&keys) + 1)) {
            break;
        }
    }
    text_free(&keys);
    return option;
}

static const Option *option_named(const char *name) {
    const Option *option = NULL;
    for (size_t i = 0; (option = option_at(i)) != NULL && !same_word(name, option->name);) {
        i++;
    }
    return option;
}

// Notes that the option is given. Returns whether its field, if it holds one value, has one
// already.
static bool note_given(Job *job, const Option *option) {
    bool is_known = false;
    bool has_value = false;
    for (size_t i = 0; i < job->given_count; i++) {
        is_known |= job->given[i].name == option->name;
        has_value |= job->given[i].field == option->field && job->given[i].shape == OPTION_SINGLE;
    }
    if (!is_known) {
        *ARENA_APPEND(&job->arena, job->given, job->given_count) = *option;
    }
    return has_value && option->shape == OPTION_SINGLE;
}

static void note_argument(Job *job, const Option *option, const char *name, const char *value) {
    for (size_t i = 0; i < COUNT_OF(input_options); i++) {
        if (option == &input_options[i]) {
            return;
        }
    }
    char *text = option->value == NULL ? format_text("--%s", option->name)
                 : name == NULL        ? format_text("--%s=%s", option->name, value)
                                       : format_text("--%s=%s=%s", option->name, name, value);
    *ARENA_APPEND(&job->arena, job->arguments.items, job->arguments.count) =
        arena_adopt(&job->arena, text, free);
}

bool job_set_pair(Job *job, const char *option, const char *name, const char *value,
                  const char *origin, Problem *problem) {
    const Option *row = option_named(option);
    if (row == NULL) {
        return FAIL(problem, "unknown option \"%.60s\"", option);
    }
    if (origin == NULL) {
        note_argument(job, row, name, value);
    }
    // A file's value is checked even where it comes too late to count.
    Job unused = {0};
    Job *target = note_given(job, row) && origin != NULL ? &unused : job;
    return row->parse(&(Argument){row->name, name, value, origin, &job->arena, problem},
                      (char *)target + row->field);
}

bool job_set(Job *job, const char *option, const char *value, const char *origin,
             Problem *problem) {
    const Option *row = option_named(option);
    if (row == NULL || row->shape != OPTION_PAIRS) {
        return job_set_pair(job, option, NULL, value, origin, problem);
    }
    char *name = arena_copy_text(&job->arena, value);
    char *equals = strchr(name, '=');
    if (equals == NULL) {
        return FAIL(problem, "%s takes NAME=VALUE, such as %s, not \"%.60s\"", row->name,
                    row->example, value);
    }
    *equals = '\0';
    return job_set_pair(job, option, trim(name), trim(equals + 1), origin, problem);
}

bool job_wire_dout(Job *job, Problem *problem) {
    const PinChoice *old = job->pins;
    const size_t count = job->pin_count;
    Text drive = {0};
    job->pins = NULL;
    job->pin_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (same_word(old[i].pin, "dout")) {
            text_add(&drive, "%s=dout", old[i].signal);
        } else {
            *ARENA_APPEND(&job->arena, job->pins, job->pin_count) = old[i];
        }
    }
    const bool wired = drive.length == 0 || job_set(job, "drive", drive.bytes, NULL, problem);
    text_free(&drive);
    return wired;
}
