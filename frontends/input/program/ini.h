// The settings of platformio.ini, with PlatformIO's "extends", "[env]" and "${section.key}".
#ifndef PROGRAM_INI_H
#define PROGRAM_INI_H

#include "frontends/common/problem.h"
#include "frontends/common/string_list.h"
#include "frontends/common/text.h"

typedef struct {
    const char *section, *file;
    uint64_t line;
    char *key;
    Text value; // with a line feed between its lines
} IniEntry;

// Starts out zeroed.
typedef struct {
    IniEntry *entries;
    size_t count;
    StringList sections, files;
    StringList variables; // pairs of a name such as PROJECT_DIR, and its value
} Ini;

// Adds a file, whose entries come before those that were read earlier.
bool ini_read(Ini *ini, const char *path, Problem *problem);
// NULL if the section neither has the key nor inherits it.
const IniEntry *ini_find(const Ini *ini, const char *section, const char *key);
// Adds the value as `section` sees it, with its references replaced.
bool ini_expand(const Ini *ini, const char *section, const IniEntry *entry, Text *value,
                Problem *problem);
// The items of a value: its lines, or for one line, what a comma and a space separate.
StringList ini_split(const char *value);
void ini_free(Ini *ini);

#endif
