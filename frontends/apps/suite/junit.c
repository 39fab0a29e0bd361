#include "frontends/apps/suite/suite.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

// XML cannot hold most control characters at all. A tab it can.
static void write_escaped(FILE *file, const char *text, bool in_attribute) {
    char *copy = copy_text(text);
    Text safe = {0};
    for (char *rest = copy; rest != NULL;) {
        text_add_safely(&safe, strsep(&rest, "\t"));
        text_add_span(&safe, "\t", rest != NULL);
    }
    for (const char *at = text_of(&safe); *at != '\0'; at++) {
        fprintf(file, strchr(in_attribute ? "&<>\"'\n\t" : "&<>", *at) != NULL ? "&#%d;" : "%c",
                *at);
    }
    text_free(&safe);
    free(copy);
}

static void write_attribute(FILE *file, const char *name, const char *value) {
    fprintf(file, " %s=\"", name);
    write_escaped(file, value, true);
    fputc('"', file);
}

// Jenkins splits a class name at its last dot, into a package and a class. So "a/b/c.stim" becomes
// "a.b.c".
static void write_class_name(FILE *file, const char *path) {
    path += strspn(path, "./");
    const char *dot = strrchr(path, '.');
    const char *end = dot != NULL && strchr(dot, '/') == NULL ? dot : path + strlen(path);
    Text name = {0};
    for (const char *at = path; at < end; at++) {
        text_add_span(&name, *at == '/' ? "." : *at == '.' ? "_" : at, 1);
    }
    write_attribute(file, "classname", text_of(&name));
    text_free(&name);
}

static void write_case(FILE *file, const Case *one) {
    fputs("    <testcase", file);
    write_attribute(file, "name", *one->name != '\0' ? one->name : one->path);
    write_class_name(file, one->path);
    write_attribute(file, "file", one->path);
    fprintf(file, " time=\"%.3f\"", one->seconds);
    if (one->detail.length == 0) {
        fputs("/>\n", file);
        return;
    }
    const char *tag = one->state == CASE_BROKEN   ? "error"
                      : one->state == CASE_FAILED ? "failure"
                                                  : "system-out";
    fprintf(file, ">\n      <%s", tag);
    if (one->state >= CASE_FAILED) {
        write_attribute(file, "message", text_of(&one->summary));
    }
    fputc('>', file);
    write_escaped(file, text_of(&one->detail), false);
    fprintf(file, "</%s>\n    </testcase>\n", tag);
}

void suite_write_junit(const CaseList *suite, FILE *file) {
    double seconds = 0;
    for (size_t i = 0; i < suite->count; i++) {
        seconds += suite->cases[i].seconds;
    }
    char *totals = format_text(
        "name=\"ledsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", suite->count,
        suite_count(suite, CASE_FAILED), suite_count(suite, CASE_BROKEN), seconds);
    fprintf(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s>\n",
            totals, totals);
    for (size_t i = 0; i < suite->count; i++) {
        write_case(file, &suite->cases[i]);
    }
    fputs("  </testsuite>\n</testsuites>\n", file);
    free(totals);
}
