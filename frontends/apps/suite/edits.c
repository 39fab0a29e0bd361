#include "frontends/apps/suite/edits.h"

#include "frontends/common/memory.h"
#include "frontends/common/rewrite.h"

#include <stdlib.h>
#include <string.h>

// A file that is all on one line has no indentation to follow.
enum { LONGEST_INDENTED_LINE = 4096 };

Text *edits_replace(Edits *edits, size_t start, size_t end) {
    Edit *edit = APPEND(edits->items, edits->count);
    for (; edit > edits->items && edit[-1].start > start; edit--) {
        *edit = edit[-1];
    }
    *edit = (Edit){.start = start, .end = end};
    return &edit->text;
}

void edits_add_new_line(Edits *edits, size_t offset, const char *start, Text *text) {
    const char *line = edits->original + offset;
    while (line > edits->original && line[-1] != '\n' &&
           edits->original + offset - line < LONGEST_INDENTED_LINE) {
        line--;
    }
    if (edits->line_end == NULL) {
        edits->line_end = strstr(edits->original, "\r\n") != NULL ? "\r\n" : "\n";
    }
    text_add(text, "%s%.*s%s", edits->line_end, (int)strspn(line, " \t"), line, start);
}

void edits_add_quoted(Text *text, const char *value) {
    text_add(text, "\"");
    for (; *value != '\0'; value++) {
        text_add(text,
                 *value == '\t'                    ? "\\t"
                 : *value == '\n'                  ? "\\n"
                 : *value == '"' || *value == '\\' ? "\\%c"
                                                   : "%c",
                 *value);
    }
    text_add(text, "\"");
}

void edits_add_rows(Edits *edits, size_t offset, StringList rows, const char *joint,
                    const char *indent, Text *text) {
    for (size_t row = 0; row < rows.count; row++) {
        if (row > 0) {
            text_add(text, "%s", joint);
            edits_add_new_line(edits, offset, indent, text);
        }
        edits_add_quoted(text, rows.items[row]);
    }
}

Text edits_apply(Edits *edits) {
    Text result = {0};
    size_t copied = 0;
    for (size_t i = 0; i < edits->count; i++) {
        Edit *edit = &edits->items[i];
        text_add_span(&result, edits->original + copied, edit->start - copied);
        text_add(&result, "%s", text_of(&edit->text));
        copied = edit->end;
        text_free(&edit->text);
    }
    text_add(&result, "%s", edits->original + copied);
    free(edits->items);
    *edits = (Edits){.original = edits->original};
    return result;
}

bool edits_save(Edits *edits, const char *path, bool *changed, Problem *problem) {
    if (edits->count == 0) {
        return true;
    }
    Text text = edits_apply(edits);
    const bool differs = strcmp(edits->original, text_of(&text)) != 0;
    const bool saved = !differs || rewrite_file(path, edits->original, text_of(&text), problem);
    *changed |= differs;
    text_free(&text);
    return saved;
}
