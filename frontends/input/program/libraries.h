// The libraries that a sketch may use.
#ifndef PROGRAM_LIBRARIES_H
#define PROGRAM_LIBRARIES_H

#include "frontends/common/text.h"
#include "frontends/input/program/files.h"
#include "frontends/input/program/project.h"

#define LIBRARY_PROPERTIES "library.properties"

typedef struct {
    char *folder;
    size_t rank; // the lowest wins; those from one folder of libraries have the same
} Library;

// Starts out zeroed.
typedef struct {
    Library *named; // by the user or the project, in order of rank
    size_t count;
    StringList sketchbooks; // the user's usual folders of libraries; the last wins
    StringList files;       // of the libraries that were named one by one
    Text names;             // for libraries_have
    uint64_t hash;          // of all that decides which files are built, but not of their content
} Libraries;

// Free them whether or not that worked.
bool libraries_find(Libraries *libraries, const Project *project, Problem *problem);
// Whether one of them goes by this name, but for letter case, spaces and punctuation.
bool libraries_have(const Libraries *libraries, const char *name);
void libraries_free(Libraries *libraries);

Path library_properties(const char *library);
// Adds those of the usual sketchbook folders that have a folder of this name.
void list_in_sketchbooks(const char *name, StringList *folders);

#endif
