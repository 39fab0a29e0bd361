#include "frontends/app/cli/options.h"

#include "frontends/app/run/guard.h"
#include "frontends/common/destination.h"
#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    RUN = COMMAND_RUN,
    PLAY = COMMAND_RUN | COMMAND_VIEW,
    JOB = PLAY | COMMAND_TEST,
    TEST = COMMAND_TEST,
    PROGRAM = PLAY | COMMAND_SIGNALS,
    MOST_THREADS = 256
};

typedef struct {
    const char *name;
    const char *value; // NULL for a switch
    uint32_t commands;
    const char *meaning;
} Option;

static const Option table[] = {
    {"part", "PART", JOB | COMMAND_RULES, "a name from \"ledsim parts\", or a part file"},
    {"chain", "N", JOB | COMMAND_RULES, "packages in cascade"},
    {"pin", "PIN=SIGNAL", PLAY,
     "a path or its tail, port[3], !name, 0, 1, none, name+5ns; repeatable"},
    {"set", "NAME=VALUE", JOB | COMMAND_RULES,
     "a supply or other setting, such as vlogic=5; repeatable"},
    {"font", "FILE", JOB, "the driver's own font: a C array, or BDF"},
    {"font-start", "CODE", JOB, "the code of its first glyph, if its space does not tell"},
    {"at", "TIME", PLAY, "a frame whose exposure ends then; repeatable"},
    {"until", "TIME", PROGRAM, "stop here"},
    {"exposure", "TIME", PLAY, "in place of whole refresh periods over 20 ms"},
    {"timescale", "TIME", PLAY | COMMAND_SIGNALS,
     "in place of the file's, for dumps that count ticks"},
    {"sample-period", "TIME", PLAY | COMMAND_SIGNALS,
     "the input was sampled this coarsely; 0 for exact"},
    {"sample-rate", "RATE", PLAY | COMMAND_SIGNALS, "the same, as a frequency"},
    {"board", "NAME", PROGRAM, "uno, nano, mega or leonardo; host for any other"},
    {"library", "FOLDER", PROGRAM, "a library that a sketch or a Python file uses; repeatable"},
    {"gpio-time", "TIME", PROGRAM, "how long a pin write takes on the host board or in Python"},
    {"mcu", "NAME", PROGRAM, "the AVR that firmware runs on, such as atmega328p"},
    {"freq", "RATE", PROGRAM, "its clock, such as 16MHz"},
    {"drive", "PIN=VALUE@TIME", PROGRAM,
     "an input: D2=0@1s, D2=z@2s, A0=2.5V, serial=hi\\n; repeatable"},
    {"key", "KEY=PIN", COMMAND_VIEW, "a key as a button to ground, or KEY=PIN=VALUE; repeatable"},
    {"waive", "RULE", JOB, "leave a rule out of the verdict; repeatable"},
    {"strict", NULL, JOB, "let warnings fail the run too"},
    {"json", "FILE", RUN | COMMAND_PARTS | COMMAND_RULES | COMMAND_SIGNALS,
     "write JSON; - is standard output"},
    {"html", "FILE", RUN | TEST, "write a page with the pictures and waveforms, to send"},
    {"png", "FILE", RUN, "write the last frame"},
    {"gif", "FILE", RUN, "write the whole run"},
    {"style", "real|flat", PLAY, "flat has no package and no glow, for measuring"},
    {"scale", "N", RUN, "the size of pictures, where 1 is 20 pixels a millimetre"},
    {"gain", "N", PLAY, "brighten the picture N times"},
    {"speed", "N", COMMAND_VIEW, "start at this share of real time, such as 0.01"},
    {"title", "TEXT", COMMAND_VIEW, "the window's title, in place of the input's name"},
    {"stagger", "N", COMMAND_VIEW, "open the window N steps aside, so that it hides no other"},
    {"vcd", "FILE", RUN, "write the pins, the ICs' state and the findings"},
    {"log", NULL, RUN, "print each decoded transfer"},
    {"junit", "FILE", TEST, "write JUnit XML"},
    {"jobs", "N", TEST, "run N scenarios at once, 0 for one a processor; also -j N"},
    {"shard", "I/N", TEST, "run only the Ith of N equal shares"},
    {"filter", "TEXT", TEST, "run only scenarios with this in their name or path"},
    {"update", NULL, TEST, "write the present results as the expectation"},
    {"bits", NULL, COMMAND_SIGNALS, "list each bit of a vector, named as --pin takes it"},
    {"markdown", NULL, COMMAND_RULES, "print the manual's table of all families"},
    {"help", NULL, UINT32_MAX, "print this"},
};

static const char *const output_names[OUTPUT_COUNT] = {"--json", "--png",   "--gif",
                                                       "--vcd",  "--junit", "--html"};

void options_print(uint32_t commands) {
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        if ((option->commands & commands) != 0) {
            printf("  --%s %-*s %s\n", option->name, (int)(20 - strlen(option->name)),
                   option->value != NULL ? option->value : "", option->meaning);
        }
    }
}

static bool parse_factor(const char *value, double least, double most, double *factor,
                         Problem *problem) {
    return (parse_share(value, factor, problem) && *factor >= least && *factor <= most) ||
           FAIL(problem, "\"%.60s\" is not a number from %g to %g", value, least, most);
}

static bool parse_shard(Options *options, const char *value, Problem *problem) {
    uint64_t shard = 0;
    uint64_t shards = 0;
    char *first = copy_span(value, strcspn(value, "/"));
    const char *slash = strchr(value, '/');
    const bool parsed = slash != NULL && parse_whole(slash + 1, 1, UINT32_MAX, &shards, problem) &&
                        parse_whole(first, 1, shards, &shard, problem);
    free(first);
    options->shard = (uint32_t)shard;
    options->shards = (uint32_t)shards;
    return parsed || FAIL(problem, "\"%.60s\" is not a share such as 2/8, counted from 1", value);
}

static bool parse_threads(Options *options, const char *value, Problem *problem) {
    uint64_t threads = 0;
    const bool parsed = parse_whole(value, 0, MOST_THREADS, &threads, problem);
    options->threads =
        (uint32_t)(threads > 0 ? threads : (uint64_t)labs(sysconf(_SC_NPROCESSORS_ONLN)));
    return parsed;
}

static bool apply_value(Options *options, const char *name, const char *value, Problem *problem) {
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (same_word(name, output_names[kind] + strlen("--"))) {
            options->outputs[kind] = value;
            return *value != '\0' || FAIL(problem, "the path is empty");
        }
    }
    if (same_word(name, "style")) {
        options->look.style = same_word(value, "flat") ? STYLE_FLAT : STYLE_REAL;
        return is_one_of(value, "real flat") ||
               FAIL(problem, "\"%.60s\" is neither real nor flat", value);
    }
    if (same_word(name, "scale")) {
        return parse_factor(value, 0.05, 100, &options->look.scale, problem);
    }
    if (same_word(name, "gain")) {
        return parse_factor(value, 1.0 / 64, 1024, &options->look.gain, problem);
    }
    if (same_word(name, "speed")) {
        return parse_factor(value, 1e-7, 1000, &options->speed, problem);
    }
    if (is_one_of(name, "filter title")) {
        *(same_word(name, "title") ? &options->title : &options->filter) = value;
        return true;
    }
    if (same_word(name, "stagger")) {
        return parse_whole(value, 0, UINT16_MAX, &options->stagger, problem);
    }
    return same_word(name, "shard")  ? parse_shard(options, value, problem)
           : same_word(name, "jobs") ? parse_threads(options, value, problem)
                                     : job_set(&options->job, name, value, NULL, problem);
}

static void apply_switch(Options *options, const char *name) {
    options->job.strict |= same_word(name, "strict");
    options->log |= same_word(name, "log");
    options->update |= same_word(name, "update");
    options->markdown |= same_word(name, "markdown");
    options->bits |= same_word(name, "bits");
    options->help |= same_word(name, "help");
}

static const Option *find_option(const char *name, CommandKind command, Problem *problem) {
    Nearest nearest = nearest_start(name);
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        const bool applies = (option->commands & (uint32_t)command) != 0;
        if (strcmp(name, option->name) == 0) {
            problem_set(problem, "--%s does not apply to this command; see its --help", name);
            return applies ? option : NULL;
        }
        if (applies) {
            nearest_offer(&nearest, option->name);
        }
    }
    problem_set(problem, "unknown option \"--%.60s\"; did you mean --%s?", name, nearest.best);
    return NULL;
}

// Moves `arguments` past the option's value if that is an argument of its own.
static bool parse_option(Options *options, CommandKind command, char *const **arguments,
                         Problem *problem) {
    const char *word = **arguments;
    const char *value = strchr(word, '=') != NULL ? strchr(word, '=') + 1 : NULL;
    char name[64];
    const char *start = word + strspn(word, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    if (word[1] == 'j' || strcmp(word, "-h") == 0) {
        snprintf(name, sizeof name, "%s", word[1] == 'j' ? "jobs" : "help");
        value = word[2] != '\0' ? word + 2 : NULL;
    }
    const Option *option = find_option(name, command, problem);
    if (option == NULL) {
        return false;
    }
    if (option->value == NULL) {
        apply_switch(options, name);
        return value == NULL || FAIL(problem, "--%s takes no value", name);
    }
    if (value == NULL && ((*arguments)[1] == NULL || starts_with((*arguments)[1], "--"))) {
        return FAIL(problem, "--%s needs a value: --%s %s", name, name, option->value);
    }
    value = value != NULL ? value : *++*arguments;
    return apply_value(options, name, value, problem) ||
           (!problem->has_place && FAIL(problem, "--%s: %s", name, problem->text));
}

bool options_parse(Options *options, CommandKind command, char *const arguments[],
                   Problem *problem) {
    *options = (Options){.look.gain = 1, .speed = 1, .shard = 1, .shards = 1, .threads = 1};
    for (bool only_operands = false; *arguments != NULL; arguments++) {
        const char *word = *arguments;
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            *APPEND(options->operands, options->operand_count) = *arguments;
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
        } else if (!parse_option(options, command, &arguments, problem)) {
            return false;
        }
    }
    options->job.strict_in_any_format = options->job.strict && command != COMMAND_TEST;
    return true;
}

void options_free(Options *options) {
    job_free(&options->job);
    free(options->operands);
}

static void list_outputs(const Options *options, WantedOutput outputs[OUTPUT_COUNT]) {
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        outputs[kind] =
            (WantedOutput){output_names[kind], options->outputs[kind], kind == OUTPUT_VCD};
    }
}

bool options_spare_inputs(const Options *options, const char *const inputs[], size_t input_count,
                          Problem *problem) {
    WantedOutput outputs[OUTPUT_COUNT];
    list_outputs(options, outputs);
    return guard_inputs(outputs, OUTPUT_COUNT, inputs, input_count, problem);
}

bool options_check_outputs(const Options *options, const char *const inputs[], size_t input_count,
                           Problem *problem) {
    WantedOutput outputs[OUTPUT_COUNT];
    list_outputs(options, outputs);
    return guard_inputs(outputs, OUTPUT_COUNT, inputs, input_count, problem) &&
           guard_users_files(outputs, OUTPUT_COUNT, problem);
}

bool options_use_stdout(const Options *options) {
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (options->outputs[kind] != NULL && is_standard_output(options->outputs[kind])) {
            return true;
        }
    }
    return false;
}
