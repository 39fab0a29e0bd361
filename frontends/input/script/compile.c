#include "frontends/input/script/compiler.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DATA = 64 << 20 };

Command *compiler_emit(Compiler *compiler, Verb verb) {
    Command *command = APPEND(compiler->script->commands, compiler->script->command_count);
    *command = (Command){.verb = verb, .line = compiler->line->number};
    return command;
}

bool compiler_add_data(Compiler *compiler, Command *command, uint8_t value, uint64_t times) {
    if (times > MOST_DATA - compiler->data_size) {
        return FAIL(compiler->problem, "a script may hold at most %d million bits; use repeat",
                    MOST_DATA >> 20);
    }
    compiler->data_size += times;
    for (uint64_t i = 0; i < times; i++) {
        *APPEND(command->data, command->size) = value;
    }
    return true;
}

static bool compile_plain(Compiler *compiler, Verb verb) {
    compiler_emit(compiler, verb);
    return compiler->line->word_count == 1 ||
           FAIL(compiler->problem, "%s takes nothing after it", compiler->line->words[0]);
}

static bool compile_sleep(Compiler *compiler) {
    return compile_plain(compiler, DO_SLEEP);
}

static bool compile_wake(Compiler *compiler) {
    return compile_plain(compiler, DO_WAKE);
}

static bool compile_deselect(Compiler *compiler) {
    return compile_plain(compiler, DO_DESELECT);
}

static bool compile_reset(Compiler *compiler) {
    compiler->script->drives_reset = true;
    return compile_plain(compiler, DO_RESET);
}

static bool compile_brightness(Compiler *compiler) {
    double *share = &compiler_emit(compiler, DO_BRIGHTNESS)->number;
    return parse_share(compiler->argument, share, compiler->problem) &&
           (*share <= 1 || FAIL(compiler->problem, "brightness is from 0 to 1, or to 100%%"));
}

static bool compile_rate(Compiler *compiler, Verb verb, const char *words, double most_hz) {
    double *hertz = &compiler_emit(compiler, verb)->number;
    if (is_one_of(compiler->argument, words)) {
        *hertz = same_word(compiler->argument, "internal") ? OSCILLATOR_INTERNAL : 0;
        return true;
    }
    if (!parse_frequency(compiler->argument, hertz, compiler->problem)) {
        return FAIL(compiler->problem, "%s, or \"%s\"", compiler->problem->text,
                    nearest_of(compiler->argument, words).best);
    }
    return *hertz <= most_hz || FAIL(compiler->problem, "%s may be at most %s",
                                     compiler->line->words[0], ledsim_format_hertz(most_hz).text);
}

static bool compile_oscillator(Compiler *compiler) {
    return compile_rate(compiler, DO_OSCILLATOR, "internal stop", 100e6);
}

static bool compile_scan(Compiler *compiler) {
    return compile_rate(compiler, DO_SCAN, "off stop", 1e6);
}

static bool compile_clock(Compiler *compiler) {
    return compile_rate(compiler, DO_CLOCK, "default", 10e9);
}

static bool compile_control(Compiler *compiler) {
    uint64_t word = 0;
    const bool parsed = parse_whole(compiler->argument, 0, UINT8_MAX, &word, compiler->problem);
    compiler_emit(compiler, DO_CONTROL)->target = (uint32_t)word;
    return parsed;
}

static bool emit_pin(Compiler *compiler, const char *name, ledsim_level level) {
    ledsim_pin pin = 0;
    if (!find_pin(&compiler->config->part, name, &pin, compiler->problem)) {
        return false;
    }
    Command *command = compiler_emit(compiler, DO_PIN);
    command->target = pin;
    command->count = level;
    compiler->script->drives_reset |= same_word(name, "rst");
    return true;
}

static bool compile_pin_pair(void *user, char *name, char *value) {
    static const char *const levels[] = {"0 low", "1 high", "x", "z"};
    Compiler *compiler = user;
    for (ledsim_level level = LEDSIM_LOW; level <= LEDSIM_Z; level++) {
        if (is_one_of(value, levels[level])) {
            return emit_pin(compiler, name, level);
        }
    }
    return FAIL(compiler->problem, "\"%.60s\" is not a level: 0, 1, x or z", value);
}

static bool compile_pin(Compiler *compiler) {
    return script_each_pair(compiler->line, compile_pin_pair, compiler, compiler->problem);
}

static bool compile_edge(Compiler *compiler) {
    const bool rises = same_word(compiler->line->words[0], "rise");
    return emit_pin(compiler, compiler->argument, rises ? LEDSIM_HIGH : LEDSIM_LOW);
}

static bool compile_wait(Compiler *compiler) {
    return parse_time(compiler->argument, &compiler_emit(compiler, DO_WAIT)->time,
                      compiler->problem);
}

static bool compile_timing(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    Command *command = compiler_emit(compiler, DO_TIMING);
    ledsim_rule rule = LEDSIM_RULE_COUNT;
    ledsim_rule_info info;
    command->target = rule;
    command->time = -1;
    if (same_word(compiler->argument, "default")) {
        return true;
    }
    if (line->word_count < 3) {
        return FAIL(compiler->problem,
                    "timing takes a rule and a time, such as \"timing data-setup "
                    "9ns\", or \"default\"");
    }
    if (!find_rule(line->words[1], &rule, compiler->problem)) {
        return false;
    }
    if (!ledsim_describe_rule(compiler->config, rule, &info) || !info.is_timing ||
        info.is_maximum) {
        return FAIL(compiler->problem, "%s is no interval of %s; \"clock\" sets the clock rate",
                    ledsim_rule_name(rule), compiler->config->part.name);
    }
    command->target = rule;
    char *value = script_join(line, 2);
    const bool parsed = same_word(value, "default") ||
                        (parse_time(value, &command->time, compiler->problem) &&
                         (command->time <= 10 * LEDSIM_S ||
                          FAIL(compiler->problem, "an interval may be at most 10 s")));
    free(value);
    return parsed;
}

static bool compile_repeat(Compiler *compiler) {
    if (compiler->depth == DEEPEST_REPEAT) {
        return FAIL(compiler->problem, "repeats may be nested at most %d deep", DEEPEST_REPEAT);
    }
    compiler->open_repeats[compiler->depth++] = compiler->script->command_count;
    return parse_whole(compiler->argument, 0, UINT64_C(1000000000000),
                       &compiler_emit(compiler, DO_REPEAT)->count, compiler->problem);
}

static bool compile_end(Compiler *compiler) {
    Script *script = compiler->script;
    if (compiler->depth == 0) {
        return FAIL(compiler->problem, "this \"end\" has no \"repeat\"");
    }
    script->commands[compiler->open_repeats[--compiler->depth]].target =
        (uint32_t)script->command_count;
    return compile_plain(compiler, DO_END);
}

enum {
    TSM = 1U << LEDSIM_TSM,
    STROBED = 1U << LEDSIM_HCMS235X,
    SMART = 1U << LEDSIM_HCMS39XX,
    ALL = TSM | STROBED | SMART
};

typedef struct {
    const char *word;
    uint32_t families;
    bool (*compile)(Compiler *compiler);
} Syntax;

static const Syntax commands[] = {
    {"text", ALL, compile_text},
    {"scroll", ALL, compile_scroll},
    {"columns", STROBED | SMART, compile_columns},
    {"segments", TSM, compile_segments},
    {"brightness", STROBED | SMART, compile_brightness},
    {"sleep", STROBED | SMART, compile_sleep},
    {"wake", STROBED | SMART, compile_wake},
    {"oscillator", SMART, compile_oscillator},
    {"scan", STROBED, compile_scan},
    {"reset", ALL, compile_reset},
    {"control", SMART, compile_control},
    {"write", SMART, compile_write},
    {"frame", TSM, compile_frame},
    {"select", TSM | SMART, compile_select},
    {"deselect", TSM | SMART, compile_deselect},
    {"bits", ALL, compile_bits},
    {"bytes", ALL, compile_bytes},
    {"pin", ALL, compile_pin},
    {"rise", ALL, compile_edge},
    {"fall", ALL, compile_edge},
    {"wait", ALL, compile_wait},
    {"clock", ALL, compile_clock},
    {"timing", ALL, compile_timing},
    {"repeat", ALL, compile_repeat},
    {"end", ALL, compile_end},
    {"expect", ALL, compile_expect},
};

static const Syntax *find_command(const char *word) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (same_word(word, commands[i].word)) {
            return &commands[i];
        }
    }
    return NULL;
}

bool script_check_words(const Script *script, Problem *problem) {
    for (size_t index = 0; index < script->line_count; index++) {
        const ScriptLine *line = &script->lines[index];
        if (find_command(line->words[0]) != NULL || *line->words[0] == '"') {
            continue;
        }
        Nearest nearest = nearest_of(line->words[0], SCRIPT_JOB_WORDS);
        for (size_t i = 0; i < COUNT_OF(commands); i++) {
            nearest_offer(&nearest, commands[i].word);
        }
        return FAIL_AT(problem, script->name, line->number,
                       "unknown command \"%.60s\"; did you mean \"%s\"?", line->words[0],
                       nearest.best);
    }
    return true;
}

static bool compile_line(Compiler *compiler) {
    const ledsim_part *part = &compiler->config->part;
    const Syntax *syntax = find_command(compiler->line->words[0]);
    if (syntax == NULL) {
        return FAIL(compiler->problem, "a quoted line can only be a row of \"expect picture\"");
    }
    if (((syntax->families >> part->family) & 1U) == 0) {
        return FAIL(compiler->problem, "the command \"%s\" does not apply to %s", syntax->word,
                    part->name);
    }
    return syntax->compile(compiler);
}

bool script_compile(Script *script, const ledsim_config *config, Job *job, Problem *problem) {
    Compiler compiler = {.script = script, .config = config, .job = job, .problem = problem};
    for (size_t index = 0; index < script->line_count; index++) {
        compiler.line = &script->lines[index];
        compiler.argument = script_join(compiler.line, 1);
        const bool compiled = compile_line(&compiler);
        free(compiler.argument);
        if (!compiled) {
            return FAILED_AT(problem, script->name, compiler.line->number);
        }
        index = (size_t)(compiler.line - script->lines);
    }
    return compiler.depth == 0 ||
           FAIL_AT(problem, script->name,
                   script->commands[compiler.open_repeats[compiler.depth - 1]].line,
                   "this \"repeat\" has no \"end\"");
}
