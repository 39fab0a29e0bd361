#include "frontends/app/suite/edits.h"

#include "frontends/common/memory.h"
#include "frontends/common/output.h"

#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

Text *edits_replace(Edits *edits, size_t start, size_t end) {
    Edit *edit = APPEND(edits->items, edits->count);
    *edit = (Edit){.start = start, .end = end, .order = edits->count};
    return &edit->text;
}

void edits_add_new_line(const Edits *edits, size_t offset, Text *text) {
    const char *line = edits->original + offset;
    while (line > edits->original && line[-1] != '\n') {
        line--;
    }
    text_add(text, "%s%.*s", strstr(edits->original, "\r\n") != NULL ? "\r\n" : "\n",
             (int)strspn(line, " \t"), line);
}

static int compare_edits(const void *a, const void *b) {
    const Edit *first = a;
    const Edit *second = b;
    if (first->start != second->start) {
        return first->start < second->start ? -1 : 1;
    }
    return first->order < second->order ? -1 : 1;
}

Text edits_apply(Edits *edits) {
    Text result = {0};
    size_t copied = 0;
    if (edits->count > 0) {
        qsort(edits->items, edits->count, sizeof *edits->items, compare_edits);
    }
    for (size_t i = 0; i < edits->count; i++) {
        Edit *edit = &edits->items[i];
        text_add_span(&result, edits->original + copied, edit->start - copied);
        text_add(&result, "%s", text_of(&edit->text));
        copied = edit->end;
        text_free(&edit->text);
    }
    text_add(&result, "%s", edits->original + copied);
    free(edits->items);
    *edits = (Edits){edits->original, NULL, 0};
    return result;
}

// The stream took it off.
static bool has_byte_order_mark(const char *path) {
    char start[sizeof BYTE_ORDER_MARK] = "";
    FILE *file = fopen(path, "rbe");
    if (file != NULL) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        fclose(file);
    }
    return strcmp(start, BYTE_ORDER_MARK) == 0;
}

bool edits_save(Edits *edits, const char *path, Problem *problem) {
    if (edits->count == 0) {
        return true;
    }
    Text body = edits_apply(edits);
    Text whole = {0};
    text_add(&whole, "%s%s", has_byte_order_mark(path) ? BYTE_ORDER_MARK : "", text_of(&body));
    const bool saved = write_whole_file(path, text_of(&whole), problem);
    text_free(&body);
    text_free(&whole);
    return saved;
}
