#include "frontends/session/diagnosis/terms.h"

#include "frontends/common/memory.h"
#include "frontends/session/diagnosis/lexicon.h"

#include <string.h>

enum { LONGEST_ENTRY = 16 };

// The last group is for °, µ and Ω, and any other sign beyond ASCII.
static const char *const groups_of_marks[] = {".",  ":",    "-",           "/",     "%",   "=",
                                              "!?", ",",    "+",           "([<",   ")]>", "*#",
                                              "_",  "'\"&", "$;@\\^`{|}~", "\1\2\3"};

bool is_among(uint32_t character, const char *characters) {
    return character >= ' ' && character <= '~' && strchr(characters, (int)character) != NULL;
}

int32_t find_entry(const char *const list[], Line word, bool is_cut) {
    char wanted[LONGEST_ENTRY + 3] = " ";
    if (word.count > LONGEST_ENTRY) {
        return -1;
    }
    for (uint32_t i = 0; i < word.count; i++) {
        const uint32_t case_bit = list == lexicon_words ? 0x20 : 0;
        wanted[i + 1] = (char)(is_latin(word.characters[i]) ? word.characters[i] | case_bit : '?');
    }
    wanted[word.count + 1] = is_cut ? '\0' : ' ';
    for (size_t offset = 0; *list != NULL; offset += strlen(*list++)) {
        const char *found = strstr(*list, wanted);
        if (found != NULL) {
            return (int32_t)offset + (int32_t)(found - *list);
        }
    }
    return -1;
}

static bool is_letter(uint32_t character) {
    return is_latin(character) || is_cyrillic(character) || character == LOST_LETTER;
}

static bool is_small(uint32_t character) {
    return character - 'a' < 26 || character == LOST_LETTER;
}

static bool is_drawing(uint32_t character) {
    return character <= UNREAD;
}

// The start of `rest`, as far as it is of one kind; or else one character over and over.
static Line run_of(Line rest, bool (*belongs)(uint32_t character)) {
    uint32_t count = 1;
    while (count < rest.count && (belongs != NULL ? belongs(rest.characters[count])
                                                  : rest.characters[count] == *rest.characters)) {
        count++;
    }
    return (Line){rest.characters, count};
}

// A word ends where its case changes, but for after a first capital. Cyrillic is read in no sure
// case, since some of its letters look Latin.
static Term word_term(Line letters) {
    const uint32_t *at = letters.characters;
    for (uint32_t i = 0; i < letters.count; i++) {
        if (is_cyrillic(at[i])) {
            return (Term){.line = letters, FORM_CAPITALS};
        }
    }
    const bool is_capitalised = letters.count > 1 && !is_small(at[0]) && is_small(at[1]);
    uint32_t count = 1U + is_capitalised;
    while (count < letters.count && is_small(at[count]) == is_small(at[count - 1])) {
        count++;
    }
    return (Term){.line = {at, count},
                  is_capitalised ? FORM_CAPITALISED
                                 : (count > 1 ? FORM_CAPITALS : FORM_CAPITAL) + is_small(at[0])};
}

static Term mark_term(Line marks) {
    const uint32_t mark = *marks.characters;
    uint32_t group = 0;
    while (group + 1 < COUNT_OF(groups_of_marks) && !is_among(mark, groups_of_marks[group])) {
        group++;
    }
    return (Term){marks, marks.count > 1 ? FORM_ROW_OF_MARKS : FORM_MARK + group,
                  (uint32_t)strlen(groups_of_marks[group]), mark == '/' || mark > '~'};
}

Term next_term(Line line, Term before) {
    const uint32_t *start =
        before.line.count > 0 ? before.line.characters + before.line.count : line.characters;
    const Line rest = {start, line.count - (uint32_t)(start - line.characters)};
    if (rest.count == 0) {
        return (Term){.line = rest, FORM_END};
    }
    if (*start == ' ') {
        const Line gap = run_of(rest, NULL);
        return (Term){gap, gap.count > 1 ? FORM_SPACES : FORM_SPACE, 0, before.may_lead_unit};
    }
    if (is_digit(*start)) {
        const Line number = run_of(rest, is_digit);
        return (Term){number, number.count > 3 ? FORM_LONG_NUMBER : FORM_DIGIT + number.count - 1,
                      0, true};
    }
    if (is_letter(*start)) {
        const Line letters = run_of(rest, is_letter);
        return before.may_lead_unit && find_entry(lexicon_units, letters, false) >= 0
                   ? (Term){.line = letters, FORM_UNIT}
                   : word_term(letters);
    }
    return is_drawing(*start) ? (Term){.line = run_of(rest, is_drawing), FORM_DRAWING}
                              : mark_term(run_of(rest, NULL));
}
