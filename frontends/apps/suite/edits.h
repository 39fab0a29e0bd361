// Changes to a user's file that leave the rest of it byte for byte as it was.
#ifndef SUITE_EDITS_H
#define SUITE_EDITS_H

#include "frontends/common/problem.h"
#include "frontends/common/string_list.h"
#include "frontends/common/text.h"

typedef struct {
    size_t start, end;
    Text text;
} Edit;

typedef struct {
    const char *original;
    Edit *items; // in the order of their starts
    size_t count;
    const char *line_end; // NULL until it is needed
} Edits;

// Gives the text that will stand in the place of a span, for the caller to fill in at once.
Text *edits_replace(Edits *edits, size_t start, size_t end);
// A line end as the file has them, the indentation of the line that holds `offset`, and `start`.
void edits_add_new_line(Edits *edits, size_t offset, const char *start, Text *text);
// Scripts and JSON quote alike, as far as a display's text goes.
void edits_add_quoted(Text *text, const char *value);
// Each in quotes, and after the first on a new line.
void edits_add_rows(Edits *edits, size_t offset, StringList rows, const char *joint,
                    const char *indent, Text *text);
// These two use the edits up.
Text edits_apply(Edits *edits);
bool edits_save(Edits *edits, const char *path, bool *changed, Problem *problem);

#endif
