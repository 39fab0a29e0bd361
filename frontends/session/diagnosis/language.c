#include "frontends/session/diagnosis/language.h"

#include "frontends/common/text.h"
#include "frontends/session/diagnosis/lexicon.h"

#include <math.h>
#include <string.h>

// In bits.
#define DIGIT 3.32
#define ANY_LETTER 4.7
#define FIRST_WORD 8.0  // of the lexicon's
#define FEWER_WORDS 3.0 // can be drawn with segments
#define FIRST_UNIT 2.5
#define NEW_WORD 3.5     // beside its letters
#define CUT_WORD 3.0     // by the edge of the display
#define FOREIGN_WORD 5.0 // beside its letters
#define ABBREVIATION 2.0 // beside its letters
#define LOOK_ALIKE 1.0

// An entry this far down its list is half as likely as the first, in bytes.
#define WORDS_HALF_WAY 600.0
#define UNITS_HALF_WAY 8.0

enum { LONGEST_EXAMPLE = 16, SHORTEST_CUT_WORD = 5, SHORTEST_PART = 3, BULLET = 0x2022 };

static uint32_t symbol_of(uint32_t letter) {
    return is_latin(letter) ? letter % TRIGRAM_SYMBOLS : 0;
}

static uint32_t as_capital(uint32_t character) {
    return is_latin(character) ? character & ~0x20U : character;
}

static void learn_forms(Language *language, const char *texts) {
    TrigramContext context = 0;
    while (*texts != '\0') {
        uint32_t characters[LONGEST_EXAMPLE];
        Line line = {characters, 0};
        for (uint32_t next = 0; (next = next_code_point(&texts)) != '|';) {
            characters[line.count++] = next == BULLET           ? UNREAD
                                       : language->has_segments ? as_capital(next)
                                                                : next;
        }
        Term term = {0};
        do {
            term = next_term(line, term);
            trigrams_learn(&language->forms, &context, term.form);
        } while (term.form != FORM_END);
    }
}

void language_init(Language *language, bool has_segments) {
    TrigramContext context = 0;
    language->has_segments = has_segments;
    for (const char *const *row = lexicon_words; *row != NULL; row++) {
        for (const char *at = *row + 1; *at != '\0'; at++) {
            trigrams_learn(&language->letters, &context, symbol_of((uint32_t)*at));
        }
    }
    learn_forms(language, has_segments ? lexicon_texts_of_digits : lexicon_texts_of_dots);
}

// Of something that can come about in either of two ways.
static double either(double a, double b) {
    return fmin(a, b) - log2(1 + exp2(-fabs(a - b)));
}

// ---- Terms ----

// By Zipf's law.
static double cost_of_entry(int32_t offset, double of_first, double half_way) {
    return offset >= 0 ? of_first + log2(1 + offset / half_way) : INFINITY;
}

static double cost_in_lexicon(const Language *language, Line word, bool is_cut) {
    return cost_of_entry(find_entry(lexicon_words, word, is_cut),
                         FIRST_WORD - language->has_segments * FEWER_WORDS, WORDS_HALF_WAY);
}

// It is one or two words of the lexicon, or is spelt like those, or is an abbreviation.
static double cost_of_word(const Language *language, Line word, bool is_cut) {
    TrigramContext context = 0;
    double spelt = NEW_WORD;
    uint32_t cyrillic = 0;
    uint32_t lost = 0;
    bool is_surely_latin = false;
    for (const uint32_t *at = word.characters; at < word.characters + word.count; at++) {
        spelt += trigrams_cost(&language->letters, &context, symbol_of(*at));
        cyrillic += is_cyrillic(*at);
        lost += *at == LOST_LETTER;
        is_surely_latin |= is_among(*at, "DFGIJLNQRSUVWZbdfghijlqstvwz");
    }
    if (cyrillic > 0) {
        return FOREIGN_WORD * (1 + 2 * is_surely_latin * cyrillic) + ANY_LETTER * word.count;
    }
    if (lost > 0 || word.count == 1) {
        return ANY_LETTER * (word.count - lost) + lost;
    }
    const double of_end = trigrams_cost(&language->letters, &context, 0);
    double listed = cost_in_lexicon(language, word, false);
    for (uint32_t first = SHORTEST_PART; first + SHORTEST_PART <= word.count && isinf(listed);
         first++) {
        listed =
            cost_in_lexicon(language, (Line){word.characters, first}, false) +
            cost_in_lexicon(language, (Line){word.characters + first, word.count - first}, false);
    }
    const double cut =
        is_cut && isinf(listed) ? CUT_WORD + cost_in_lexicon(language, word, true) : INFINITY;
    return either(either(spelt + (is_cut ? fmin(of_end, CUT_WORD) : of_end),
                         ABBREVIATION + (ANY_LETTER + 1) * word.count),
                  fmin(listed, cut));
}

// A number mostly starts with a small digit, but a part of a time or a fraction with any.
static double cost_of_number(Line number, Form before) {
    static const double first_digits[] = {4.3, 2.3, 2.8, 3.2, 3.4, 3.5, 3.6, 3.7, 3.8, 3.8};
    const bool is_whole = number.count > 1 && before < FORM_MARK;
    return (is_whole ? first_digits[*number.characters - '0'] : DIGIT) +
           DIGIT * (number.count - 1) + (number.count > 3 ? 0.7 * (number.count - 3) : 0);
}

// Of what its form leaves open.
static double cost_of_term(const Language *language, Term term, Form before, bool is_cut) {
    const Line line = term.line;
    if (term.form <= FORM_SPACES) {
        return log2(fmax(1, line.count));
    }
    if (term.form <= FORM_LONG_NUMBER) {
        return cost_of_number(line, before);
    }
    if (term.form == FORM_UNIT) {
        return cost_of_entry(find_entry(lexicon_units, line, false), FIRST_UNIT, UNITS_HALF_WAY);
    }
    if (term.form < FORM_DRAWING) {
        return cost_of_word(language, line, is_cut);
    }
    if (term.form == FORM_DRAWING) {
        return log2(line.count) + (line.count > 1);
    }
    if (term.form == FORM_ROW_OF_MARKS) {
        return is_among(*line.characters, "-.*=_#<>|") ? 1.5 + line.count : 3.0 * line.count;
    }
    return log2(term.marks);
}

// ---- Lines ----

// The spaces on each side of a text.
typedef struct {
    uint32_t left, right;
} Padding;

// A number mostly ends at the right, above all on digits, and anything else starts at the left.
static double cost_of_padding(const Language *language, Line text, Padding padding) {
    const uint32_t left = padding.left;
    const uint32_t right = padding.right;
    const bool is_number = is_digit(*text.characters) || *text.characters == '-';
    const double of_left = !is_number ? 0.5 : language->has_segments ? 4 : 1.2;
    const double of_right = !is_number ? 2.5 : language->has_segments ? 0.2 : 1.2;
    if (left == 0 || right == 0) {
        return left > 0 ? of_right : right > 0 ? of_left : 0;
    }
    const bool is_centred = left <= right + 1 && right <= left + 1;
    return fmax(of_left, of_right) + (is_centred ? 1 : 3);
}

static double cost_by_terms(const Language *language, Line text, Padding padding) {
    const bool is_cut = padding.left + padding.right == 0;
    // Few words can be drawn with segments, so there a shorter start is telling.
    const uint32_t shortest_cut = SHORTEST_CUT_WORD - language->has_segments;
    TrigramContext context = 0;
    double cost = cost_of_padding(language, text, padding);
    Term term = {0};
    do {
        const Form before = term.form;
        term = next_term(text, term);
        const bool is_last = term.line.characters + term.line.count == text.characters + text.count;
        cost += trigrams_cost(&language->forms, &context, term.form) +
                cost_of_term(language, term, before,
                             is_cut && is_last && term.line.count >= shortest_cut);
    } while (term.form != FORM_END);
    return cost;
}

// Segments have no case, and show O, I, Z, S and g as digits. So try the first few as letters.
static double cost_on_segments(const Language *language, Line text, Padding padding) {
    uint32_t characters[LONGEST_EXAMPLE];
    const Line spelt = {characters, text.count < LONGEST_EXAMPLE ? text.count : LONGEST_EXAMPLE};
    bool has_letter = false;
    for (uint32_t i = 0; i < spelt.count; i++) {
        characters[i] = as_capital(text.characters[i]);
        has_letter |= is_latin(characters[i]);
    }
    double least = cost_by_terms(language, spelt, padding);
    for (uint32_t i = 0; i < spelt.count && has_letter; i++) {
        if (is_among(characters[i], "01259")) {
            characters[i] = (uint32_t) "OIZ??S???G"[characters[i] - '0'];
            least = fmin(least, cost_by_terms(language, spelt, padding));
        }
    }
    return least;
}

// Some texts have no terms: a dump of hex, a serial number, a password, or a stretch of the
// character set, which is how displays are tested.
static double cost_as_code(const Language *language, Line text) {
    double hex = 7;
    double serial = 9;
    double any = 10;
    double stretch = 10;
    for (uint32_t i = 0; i < text.count; i++) {
        const uint32_t character = text.characters[i];
        const uint32_t capital = language->has_segments ? as_capital(character) : character;
        hex += is_among(capital, "0123456789ABCDEF") ? 4 : capital == ' ' ? 5 : INFINITY;
        serial += is_digit(capital) || capital - 'A' < 26 ? 5.2 : capital == '-' ? 6 : INFINITY;
        any += character > LOST_LETTER ? 6.6 : INFINITY;
        stretch += i == 0 ? 0 : character == text.characters[i - 1] + 1 ? 0.5 : 12;
    }
    return fmin(fmin(hex, serial), fmin(any, stretch));
}

// What a glyph of another font may stand for. That may draw a digit like a letter or a bar, and a
// shape that was not read is likely of the same kind as its neighbours.
static uint32_t substitute_for(const Language *language, uint32_t before, uint32_t own,
                               uint32_t after) {
    const char *look_alikes = language->has_segments ? "b6q9" : "O0|1l1";
    if ((is_digit(before) || is_digit(after) || is_among(before, ".:")) &&
        is_among(own, look_alikes) && !is_digit(own)) {
        return (uint32_t)strchr(look_alikes, (int)own)[1];
    }
    if (own != UNREAD || language->has_segments) {
        return own;
    }
    const uint32_t letter = is_latin(after) ? after : before;
    if (is_latin(letter)) {
        return letter == as_capital(letter) ? 'E' : 'e';
    }
    return is_digit(before) && is_digit(after) ? '.' : own;
}

static double cost_with_substitutes(const Language *language, Line text, Padding padding) {
    uint32_t characters[LONGEST_EXAMPLE];
    uint32_t substitutes = 0;
    for (uint32_t i = 0; i < text.count && text.count <= LONGEST_EXAMPLE; i++) {
        const uint32_t *own = &text.characters[i];
        characters[i] = substitute_for(language, i > 0 ? own[-1] : ' ', *own,
                                       i + 1 < text.count ? own[1] : ' ');
        substitutes += characters[i] != *own;
    }
    return substitutes > 0 ? cost_by_terms(language, (Line){characters, text.count}, padding) +
                                 LOOK_ALIKE * substitutes
                           : INFINITY;
}

double text_cost(const Language *language, Line line) {
    Line text = line;
    while (text.count > 0 && text.characters[text.count - 1] == ' ') {
        text.count--;
    }
    const uint32_t right = line.count - text.count;
    while (text.count > 0 && *text.characters == ' ') {
        text = (Line){text.characters + 1, text.count - 1};
    }
    if (text.count == 0) {
        return 1;
    }
    const Padding padding = {line.count - text.count - right, right};
    const double as_read = language->has_segments ? cost_on_segments(language, text, padding)
                                                  : cost_by_terms(language, text, padding);
    return fmin(cost_of_padding(language, text, padding) + cost_as_code(language, text),
                fmin(cost_with_substitutes(language, text, padding), as_read));
}

double change_cost(Line before, Line line, double alone) {
    enum { NEXT_DIGIT = 2, LEADING_DIGIT = 5, NEW_CHARACTER = 6, NEW_DRAWING = 2 };
    const size_t size = (line.count - 1) * sizeof *line.characters;
    if (before.count != line.count) {
        return INFINITY;
    }
    double cost = 0;
    for (uint32_t i = 0; i < line.count; i++) {
        const uint32_t now = line.characters[i];
        const uint32_t next = i + 1 < line.count ? line.characters[i + 1] : ' ';
        if (now == before.characters[i]) {
            continue;
        }
        cost += now == UNREAD                                 ? NEW_DRAWING
                : !is_digit(now)                              ? NEW_CHARACTER + 1
                : (now + 10 - before.characters[i]) % 10 == 1 ? NEXT_DIGIT
                                                              : DIGIT + 1;
        // A number's last digits change the most.
        cost +=
            is_digit(now) && next - '1' < 9 && next == before.characters[i + 1] ? LEADING_DIGIT : 0;
    }
    // The character that comes in is as usual as the others, and mostly comes from the right.
    const double of_scroll = memcmp(before.characters + 1, line.characters, size) == 0   ? 0
                             : memcmp(before.characters, line.characters + 1, size) == 0 ? 1
                                                                                         : INFINITY;
    return fmin(cost, of_scroll + alone / line.count);
}
