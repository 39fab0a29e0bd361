#include "frontends/input/program/ini.h"

#include "frontends/common/memory.h"
#include "frontends/common/stream.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_REFERENCE = 16, MOST_REFERENCES = 4096, LONGEST_VALUE = 1 << 20 };

static void cut_comment(char *line) {
    for (char *at = line; *at != '\0'; at++) {
        if ((*at == ';' || *at == '#') && (at == line || isspace((unsigned char)at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

typedef struct {
    const char *section;
    bool has_entry;      // which the next line may go on with
    size_t entry_indent; // if it is indented more than this
} Position;

static bool read_line(Ini *ini, Position *position, char *line, uint64_t number, Problem *problem) {
    const size_t indent = strspn(line, " \t");
    cut_comment(line);
    line = trim(line);
    char *sign = line + strcspn(line, "=:");
    if (*line == '\0') {
        return true;
    }
    if (position->has_entry && indent > position->entry_indent) {
        text_add(&ini->entries[ini->count - 1].value, "\n%s", line);
    } else if (*line == '[' && strchr(line, ']') != NULL) {
        list_append(&ini->sections, "%.*s", (int)strcspn(line + 1, "]"), line + 1);
        *position = (Position){.section = ini->sections.items[ini->sections.count - 1]};
    } else if (position->section == NULL || *sign == '\0') {
        return FAIL(problem, "expected %s, not \"%.60s\"",
                    position->section == NULL ? "a section such as [env:uno]" : "KEY = VALUE",
                    line);
    } else {
        *sign = '\0';
        IniEntry *entry = APPEND(ini->entries, ini->count);
        *entry = (IniEntry){position->section, ini->files.items[ini->files.count - 1], number,
                            .key = copy_text(trim(line))};
        text_add(&entry->value, "%s", trim(sign + 1));
        *position = (Position){position->section, true, indent};
    }
    return true;
}

bool ini_read(Ini *ini, const char *path, Problem *problem) {
    Stream stream;
    Position position = {0};
    char *line = NULL;
    bool is_sound = stream_open(&stream, path, NULL, problem);
    list_append(&ini->files, "%s", path);
    while (is_sound && (is_sound = stream_read_line(&stream, &line, problem)) && line != NULL) {
        is_sound = read_line(ini, &position, line, stream.line, problem) ||
                   FAILED_AT(problem, path, stream.line);
    }
    stream_close(&stream);
    return is_sound;
}

StringList ini_split(const char *value) {
    StringList items = {0};
    const char *separator = strchr(value, '\n') != NULL ? "\n" : ", ";
    for (const char *end = value; end != NULL; value = end != NULL ? end + 1 : value) {
        end = strstr(value, separator);
        char *item = copy_span(value, end != NULL ? (size_t)(end - value) : strlen(value));
        const char *trimmed = trim(item);
        list_include(&items, *trimmed != '\0' ? trimmed : NULL);
        free(item);
    }
    return items;
}

static const IniEntry *find_own(const Ini *ini, const char *section, const char *key) {
    for (size_t i = ini->count; i-- > 0;) {
        if (strcmp(ini->entries[i].section, section) == 0 && same_word(ini->entries[i].key, key)) {
            return &ini->entries[i];
        }
    }
    return NULL;
}

// Of the sections that one extends, the last comes first. Each is looked at once.
static const IniEntry *find_inherited(const Ini *ini, const char *section, const char *key,
                                      StringList *seen) {
    const size_t seen_before = seen->count;
    list_include(seen, section);
    const IniEntry *entry = find_own(ini, section, key);
    const IniEntry *extends = find_own(ini, section, "extends");
    const bool is_new = seen->count > seen_before;
    StringList bases = ini_split(extends != NULL && is_new ? extends->value.bytes : "");
    for (size_t i = bases.count; entry == NULL && i-- > 0;) {
        entry = find_inherited(ini, bases.items[i], key, seen);
    }
    list_free(&bases);
    return entry;
}

const IniEntry *ini_find(const Ini *ini, const char *section, const char *key) {
    StringList seen = {0};
    const IniEntry *entry = find_inherited(ini, section, key, &seen);
    list_free(&seen);
    return entry == NULL && starts_with(section, "env:") ? find_own(ini, "env", key) : entry;
}

typedef struct {
    const Ini *ini;
    const char *environment; // the section that "this" means
    uint32_t references;
    Text *value;
    Problem *problem;
} Expansion;

static bool expand(Expansion *expansion, const IniEntry *entry, uint32_t depth);

static const char *find_variable(const Ini *ini, const char *name) {
    for (size_t i = 0; i < ini->variables.count; i += 2) {
        if (strcmp(ini->variables.items[i], name) == 0) {
            return ini->variables.items[i + 1];
        }
    }
    return NULL;
}

static bool expand_reference(Expansion *expansion, const char *name, uint32_t depth) {
    const char *dot = strrchr(name, '.');
    char *section = copy_span(name, dot != NULL ? (size_t)(dot - name) : 0);
    const IniEntry *entry =
        dot != NULL
            ? ini_find(expansion->ini,
                       strcmp(section, "this") == 0 ? expansion->environment : section, dot + 1)
            : NULL;
    const char *known = find_variable(expansion->ini, name);
    if (strcmp(section, "sysenv") == 0 && dot != NULL) {
        known = getenv(dot + 1) != NULL ? getenv(dot + 1) : "";
    } else if (strcmp(section, "env") == 0 || starts_with(section, "env:")) {
        known = ""; // every key of an environment has a default
    }
    free(section);
    if (entry != NULL) {
        return expand(expansion, entry, depth + 1);
    }
    text_add(expansion->value, "%s", known != NULL ? known : "");
    return known != NULL || FAIL(expansion->problem, "${%.60s} is not defined", name);
}

static bool expand(Expansion *expansion, const IniEntry *entry, uint32_t depth) {
    bool is_sound = (depth < DEEPEST_REFERENCE && expansion->references++ < MOST_REFERENCES &&
                     expansion->value->length < LONGEST_VALUE) ||
                    FAIL(expansion->problem, "%s refers to itself, or to too much", entry->key);
    for (const char *at = entry->value.bytes; is_sound && *at != '\0';) {
        const bool has_braces = starts_with(at, "${") && strchr(at, '}') != NULL;
        const size_t length = has_braces   ? strcspn(at + 2, "}")
                              : *at == '$' ? strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_")
                                           : 0;
        char *name = copy_span(at + 1 + has_braces, length);
        if (has_braces || find_variable(expansion->ini, name) != NULL) {
            is_sound = expand_reference(expansion, name, depth);
            at += length + (has_braces ? 3 : 1);
        } else {
            text_add_span(expansion->value, at++, 1);
        }
        free(name);
    }
    return is_sound || FAILED_AT(expansion->problem, entry->file, entry->line);
}

bool ini_expand(const Ini *ini, const char *section, const IniEntry *entry, Text *value,
                Problem *problem) {
    return expand(&(Expansion){ini, section, 0, value, problem}, entry, 0);
}

void ini_free(Ini *ini) {
    for (size_t i = 0; i < ini->count; i++) {
        free(ini->entries[i].key);
        text_free(&ini->entries[i].value);
    }
    free(ini->entries);
    list_free(&ini->sections);
    list_free(&ini->files);
    list_free(&ini->variables);
}
