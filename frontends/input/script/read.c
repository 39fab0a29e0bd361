// Splits a script into words, and applies the lines that describe the job.
#include "frontends/input/script/script.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"
#include "frontends/job/job_options.h"

#include <stdlib.h>
#include <string.h>

static size_t space_length(const char *at) {
    return *at == ' ' || *at == '\t' ? 1 : strncmp(at, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

// Editors for prose turn " into a pair of curved quotes.
static size_t quote_length(const char *at) {
    const bool is_curved =
        strncmp(at, "\xE2\x80\x9C", 3) == 0 || strncmp(at, "\xE2\x80\x9D", 3) == 0;
    return *at == '"' ? 1 : is_curved ? 3 : 0;
}

// Unescapes in place. Returns what follows the word, or NULL if the quote is not closed.
static char *cut_quoted(char *at) {
    const bool is_single = *at == '\'';
    char *out = at;
    at += is_single ? 1 : quote_length(at);
    *out++ = '"';
    while (is_single ? *at != '\'' : quote_length(at) == 0) {
        at += at[0] == '\\' && at[1] != '\0' && strchr("\\\"'", at[1]) != NULL;
        if (*at == '\0') {
            return NULL;
        }
        *out++ = *at++;
    }
    at += is_single ? 1 : quote_length(at);
    *out = '\0';
    return at;
}

static bool split_words(const char *text, char *at, ScriptLine *line, Problem *problem) {
    for (;;) {
        while (space_length(at) > 0) {
            at += space_length(at);
        }
        if (*at == '\0' || *at == '#') {
            return true;
        }
        *APPEND(line->words, line->word_count) = at;
        line->span.start = (size_t)(line->words[0] - text);
        if (*at == '\'' || quote_length(at) > 0) {
            at = cut_quoted(at);
            if (at == NULL) {
                return FAIL(problem, "the quote is not closed");
            }
            line->span.end = (size_t)(at - text);
            continue;
        }
        while (*at != '\0' && *at != '#' && space_length(at) == 0) {
            at++;
        }
        line->span.end = (size_t)(at - text);
        const size_t space = space_length(at);
        *at = '\0';
        at += space;
    }
}

char *script_join(const ScriptLine *line, size_t first) {
    Text text = {0};
    text_clear(&text);
    for (size_t i = first; i < line->word_count; i++) {
        text_add(&text, "%s%s", i > first ? " " : "", script_unquoted(line->words[i]));
    }
    return text.bytes;
}

bool script_each_pair(const ScriptLine *line, bool (*use)(void *user, char *name, char *value),
                      void *user, Problem *problem) {
    char *text = script_join(line, 1);
    char *name = text;
    char *equals = strchr(text, '=');
    bool used = equals != NULL || FAIL(problem, "%s takes NAME=VALUE", line->words[0]);
    while (used && equals != NULL) {
        *equals = '\0';
        char *value = equals + 1;
        char *next = equals = strchr(value, '=');
        // The next name is the last word before the next "=".
        while (next != NULL && next > value && next[-1] == ' ') {
            next--;
        }
        while (next != NULL && next > value && next[-1] != ' ' && next[-1] != ',') {
            next--;
        }
        if (next == value) {
            used = FAIL(problem, "\"%.60s\" has no value", trim(name));
            break;
        }
        if (next != NULL) {
            next[next - 1 > value && next[-2] == ',' ? -2 : -1] = '\0';
        }
        used = use(user, trim(name), trim(value));
        name = next;
    }
    free(text);
    return used;
}

typedef struct {
    Job *job;
    const char *origin;
    Problem *problem;
} Setter;

static bool set_setting(void *user, char *name, char *value) {
    const Setter *setter = user;
    return job_set_pair(setter->job, "set", name, value, setter->origin, setter->problem);
}

static bool apply_to_job(const ScriptLine *line, Setter *setter) {
    const char *word = line->words[0];
    if (same_word(word, "set")) {
        return script_each_pair(line, set_setting, setter, setter->problem);
    }
    char *value = script_join(line, 1);
    uint64_t format = 0;
    const bool applied =
        same_word(word, "format")
            ? parse_whole(value, 1, NEWEST_FORMAT, &format, setter->problem) ||
                  FAIL(setter->problem,
                       "this ledsim reads the script formats 1 to %d, not \"%.20s\"", NEWEST_FORMAT,
                       value)
            : job_set(setter->job, word, value, setter->origin, setter->problem);
    if (applied && format > setter->job->format) {
        setter->job->format = (uint32_t)format;
    }
    free(value);
    return applied;
}

bool script_is_option(const char *word) {
    return same_word(word, "format") || job_find_option(word, IN_SCRIPT) != NULL;
}

bool script_read(Script *script, const char *name, const char *text, const uint64_t *numbers,
                 Job *job, Problem *problem) {
    *script = (Script){.name = name, .original = copy_text(text), .text = copy_text(text)};
    Setter setter = {job, name, problem};
    bool has_acted = false;
    char *next = script->text;
    for (uint64_t index = 0; *next != '\0'; index++) {
        ScriptLine line = {.number = numbers != NULL ? numbers[index] : index + 1};
        bool read = split_words(script->text, cut_line(&next), &line, problem);
        const char *word = read && line.word_count > 0 ? line.words[0] : NULL;
        if (word != NULL && (!script_is_option(word) || (has_acted && !same_word(word, "waive")))) {
            has_acted |= !is_one_of(word, "clock timing expect step") && *word != '"';
            *APPEND(script->lines, script->line_count) = line;
            continue;
        }
        read = read && (word == NULL || apply_to_job(&line, &setter));
        free(line.words);
        if (!read) {
            return FAILED_AT(problem, name, line.number);
        }
    }
    return true;
}

void script_free(Script *script) {
    for (size_t i = 0; i < script->line_count; i++) {
        free(script->lines[i].words);
    }
    for (size_t i = 0; i < script->command_count; i++) {
        free(script->commands[i].data);
    }
    for (size_t i = 0; i < script->check_count; i++) {
        frame_check_free(&script->checks[i]);
    }
    free(script->checks);
    free(script->lines);
    free(script->commands);
    text_free(&script->notes);
    free(script->text);
    free(script->original);
}
