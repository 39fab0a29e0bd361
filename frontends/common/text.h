// Strings that grow, and users' text made safe to show.
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// Starts out zeroed.
typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_add_span(Text *text, const char *bytes, size_t length);
// Control characters other than a line feed, and bytes that are not UTF-8, become \xNN.
void text_add_safely(Text *text, const char *bytes);
// In quotes, unless a shell would take it as it is.
void text_add_shell_word(Text *text, const char *word);
const char *text_of(const Text *text);
void text_clear(Text *text);
void text_free(Text *text);

// The caller frees it.
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
void print_safely(FILE *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

enum { NOT_UTF8 = 0x110000 };
// Reads one code point, or one byte as NOT_UTF8.
uint32_t next_code_point(const char **text);

static inline bool is_utf8_continuation(char byte) {
    return ((uint8_t)byte & 0xC0U) == 0x80;
}

bool same_word(const char *a, const char *b); // in any letter case
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *end);
bool starts_with_any_case(const char *text, const char *prefix);
bool ends_with_any_case(const char *text, const char *end);
bool has_extension(const char *path, const char *extension);
// Whether `word` is among the space-separated `choices`, in any letter case.
bool is_one_of(const char *word, const char *choices);
char *trim(char *text);
// Ends a text's first line in place, gives it, and moves on to the next.
char *cut_line(char **text);
const char *plural(uint64_t count); // "s" or ""

// Finds the known word that a mistyped one is nearest to.
typedef struct {
    const char *typed;
    char best[64];
    size_t distance;
} Nearest;

Nearest nearest_start(const char *typed);
void nearest_offer(Nearest *nearest, const char *word);
Nearest nearest_of(const char *typed, const char *choices);

#endif
