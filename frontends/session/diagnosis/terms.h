// Splits a text into words, numbers, gaps and marks, and tells the form of each.
#ifndef DIAGNOSIS_TERMS_H
#define DIAGNOSIS_TERMS_H

#include <stdbool.h>
#include <stdint.h>

// In place of a code point. A symbol is a glyph of the driver's font that has none. A lost letter
// is a small one, for which the driver has read past the end of its font.
enum { SYMBOL = 1, UNREAD = 2, LOST_LETTER = 3 };

typedef struct {
    const uint32_t *characters;
    uint32_t count;
} Line;

typedef enum {
    FORM_END,
    FORM_SPACE,
    FORM_SPACES,
    FORM_DIGIT, // and the next forms for two, three and more of them
    FORM_LONG_NUMBER = FORM_DIGIT + 3,
    FORM_UNIT,
    FORM_CAPITAL,
    FORM_SMALL_LETTER,
    FORM_CAPITALS,
    FORM_SMALL_LETTERS,
    FORM_CAPITALISED,
    FORM_DRAWING,
    FORM_ROW_OF_MARKS,
    FORM_MARK // and the next forms for the other groups of marks
} Form;

typedef struct {
    Line line;
    Form form;
    uint32_t marks;     // that have this form
    bool may_lead_unit; // as a number does, and a space after one
} Term;

static inline bool is_digit(uint32_t character) {
    return character - '0' < 10;
}

static inline bool is_latin(uint32_t character) {
    return (character | 0x20U) - 'a' < 26;
}

static inline bool is_cyrillic(uint32_t character) {
    return character - 0x400 < 0x100;
}

static inline bool is_alphanumeric(uint32_t character) {
    return is_digit(character) || is_latin(character) || is_cyrillic(character);
}

bool is_among(uint32_t character, const char *characters);
// How many bytes into a list of the lexicon a word is, or -1. One that `is_cut` may go on there.
int32_t find_entry(const char *const list[], Line word, bool is_cut);
// The term after `before`, which is all zeros at the start of the line.
Term next_term(Line line, Term before);

#endif
