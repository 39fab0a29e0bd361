#include "frontends/common/text.h"

#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

void text_add_span(Text *text, const char *bytes, size_t length) {
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 32;
        text->bytes = must_have(realloc(text->bytes, text->capacity));
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

__attribute__((format(printf, 1, 0))) static char *format_list(const char *format,
                                                               va_list arguments) {
    char *text = NULL;
    return must_have(vasprintf(&text, format, arguments) >= 0 ? text : NULL);
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *added = format_list(format, arguments);
    va_end(arguments);
    text_add_span(text, added, strlen(added));
    free(added);
}

uint32_t next_code_point(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    const uint32_t more = (uint32_t)(bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t point = bytes[0] & (0x7FU >> more);
    for (uint32_t i = 1; i <= more; i++) {
        if (!is_utf8_continuation((char)bytes[i])) {
            return NOT_UTF8;
        }
        point = point << 6 | (bytes[i] & 0x3FU);
    }
    if (more == 0 || point < least[more] || point >= NOT_UTF8 || point >> 11 == 0xD800 >> 11) {
        return NOT_UTF8;
    }
    *text += more;
    return point;
}

static bool is_showable(uint32_t point) {
    const bool control = (point < ' ' && point != '\n') || (point >= 0x7F && point < 0xA0);
    return !control && point != 0xFFFE && point != 0xFFFF && point != NOT_UTF8;
}

void text_add_safely(Text *text, const char *bytes) {
    while (*bytes != '\0') {
        const char *start = bytes;
        if (is_showable(next_code_point(&bytes))) {
            text_add_span(text, start, (size_t)(bytes - start));
            continue;
        }
        for (; start < bytes; start++) {
            text_add(text, "\\x%02X", (unsigned char)*start);
        }
    }
}

void text_add_shell_word(Text *text, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./=:+-";
    if (*word != '\0' && word[strspn(word, plain)] == '\0') {
        text_add(text, "%s", word);
        return;
    }
    text_add(text, "'");
    for (; *word != '\0'; word++) {
        text_add(text, *word == '\'' ? "'\\%c'" : "%c", *word);
    }
    text_add(text, "'");
}

const char *text_of(const Text *text) {
    return text->bytes != NULL ? text->bytes : "";
}

void text_clear(Text *text) {
    text->length = 0;
    text_add_span(text, "", 0);
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}

void print_safely(FILE *file, const char *format, ...) {
    Text safe = {0};
    va_list arguments;
    va_start(arguments, format);
    char *raw = format_list(format, arguments);
    va_end(arguments);
    text_add_safely(&safe, raw);
    fputs(text_of(&safe), file);
    free(raw);
    text_free(&safe);
}

bool same_word(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

bool starts_with_any_case(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with_any_case(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && same_word(text + strlen(text) - strlen(end), end);
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && same_word(dot, extension);
}

// Moves to the next of some space-separated choices, and gives its length.
static size_t next_choice(const char **choices, size_t previous_length) {
    *choices += previous_length;
    *choices += **choices == ' ';
    return strcspn(*choices, " ");
}

bool is_one_of(const char *word, const char *choices) {
    const size_t wanted = strlen(word);
    for (size_t length = next_choice(&choices, 0); length > 0;
         length = next_choice(&choices, length)) {
        if (length == wanted && strncasecmp(word, choices, length) == 0) {
            return true;
        }
    }
    return false;
}

char *trim(char *text) {
    while (isspace((unsigned char)*text)) {
        text++;
    }
    for (char *end = text + strlen(text); end > text && isspace((unsigned char)end[-1]);) {
        *--end = '\0';
    }
    return text;
}

char *cut_line(char **text) {
    char *line = *text;
    char *end = line + strcspn(line, "\r\n");
    *text = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
    *end = '\0';
    return line;
}

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// The number of letters to add, drop, change or swap.
static size_t edit_distance(const char *a, const char *b, size_t b_length) {
    enum { LONGEST = 48 };
    const size_t rows = strnlen(a, LONGEST);
    const size_t columns = smaller(b_length, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

Nearest nearest_start(const char *typed) {
    return (Nearest){.typed = typed, .distance = SIZE_MAX};
}

static void offer_span(Nearest *nearest, const char *word, size_t length) {
    const size_t distance = edit_distance(nearest->typed, word, length);
    if (distance < nearest->distance) {
        nearest->distance = distance;
        snprintf(nearest->best, sizeof nearest->best, "%.*s", (int)length, word);
    }
}

void nearest_offer(Nearest *nearest, const char *word) {
    offer_span(nearest, word, strlen(word));
}

Nearest nearest_of(const char *typed, const char *choices) {
    Nearest nearest = nearest_start(typed);
    for (size_t length = next_choice(&choices, 0); length > 0;
         length = next_choice(&choices, length)) {
        offer_span(&nearest, choices, length);
    }
    return nearest;
}
