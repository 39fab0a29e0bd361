#include "frontends/input/waveform/pin_names.h"

#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 8, WORD_SIZE = 24, JOINED_SIZE = 2 * WORD_SIZE + 12, NO_NUMBER = -1 };

// Polarity and direction, which say nothing about which pin it is.
static const char filler_words[] = "n b l i o in out io pin pad reg reg0 r q w sig net bar not";
// Any design may have these, so they are vague even where the datasheet uses them.
static const char common_names[] = "clk clock rst reset enable data sel";

typedef struct {
    char words[MOST_WORDS][WORD_SIZE];
    uint32_t count;
    int32_t number; // that the name ends in
} Name;

static Name split_name(const char *leaf) {
    Name name = {.number = NO_NUMBER};
    size_t length = 0;
    for (const char *at = leaf; *at != '\0'; at++) {
        const unsigned char letter = (unsigned char)*at;
        const bool starts_camel_word =
            at > leaf && isupper(letter) && islower((unsigned char)at[-1]);
        length = isalnum(letter) && !starts_camel_word ? length : 0;
        if (!isalnum(letter)) {
            continue;
        }
        if (length == 0 && name.count == MOST_WORDS) {
            memmove(name.words[0], name.words[1], sizeof name.words - WORD_SIZE);
            name.count--;
        }
        name.count += length == 0;
        if (length + 1 < WORD_SIZE) {
            name.words[name.count - 1][length++] = (char)tolower(letter);
            name.words[name.count - 1][length] = '\0';
        }
    }
    while (name.count > 1 && is_one_of(name.words[name.count - 1], filler_words)) {
        name.count--;
    }
    return name;
}

// Takes the number off "col3" and "col[3]".
static Name without_number(Name name) {
    char *last = name.words[name.count - 1];
    char *digits = last + strlen(last);
    while (digits > last && isdigit((unsigned char)digits[-1])) {
        digits--;
    }
    if (strlen(digits) == 1) {
        name.number = *digits - '0';
        *digits = '\0';
        name.count -= digits == last && name.count > 1;
    }
    return name;
}

static bool is_spelling(const ledsim_pin_info *pin, const char *word, bool *is_vague) {
    *is_vague = is_one_of(word, pin->vague);
    if (!*is_vague && !same_word(word, pin->name) && !is_one_of(word, pin->spellings)) {
        return false;
    }
    *is_vague |= is_one_of(word, common_names);
    return true;
}

// "rstn", "ceb" and "ncs" are active-low pins too.
static bool names_pin(const ledsim_pin_info *pin, const char *word, bool *is_vague) {
    const size_t length = strlen(word);
    char stem[JOINED_SIZE] = "";
    if (is_spelling(pin, word, is_vague)) {
        return true;
    }
    return pin->idles_high && length > 2 &&
           ((strchr("nb", word[length - 1]) != NULL &&
             is_spelling(pin, memcpy(stem, word, length - 1), is_vague)) ||
            (word[0] == 'n' && is_spelling(pin, word + 1, is_vague)));
}

static bool starts_with_one_of(const char *word, const char *stems) {
    while (*stems != '\0') {
        const size_t length = strcspn(stems, " ");
        if (strncmp(word, stems, length) == 0) {
            return true;
        }
        stems += length + (stems[length] == ' ');
    }
    return false;
}

static void set_prefix(Candidate *candidate, const ledsim_spec *spec, const Name *name,
                       uint32_t words) {
    size_t length = 0;
    for (uint32_t i = 0; i < words; i++) {
        if (is_one_of(name->words[i], filler_words)) {
            continue;
        }
        candidate->says_display |=
            starts_with_one_of(name->words[i], "disp dsp led seg") ||
            starts_with_one_of(name->words[i], ledsim_spec_label(spec, LEDSIM_LABEL_PREFIXES));
        snprintf(candidate->prefix + length, PREFIX_SIZE - length, "%s", name->words[i]);
        length = strlen(candidate->prefix);
    }
}

typedef struct {
    const Signals *signals;
    const ledsim_spec *spec;
    Candidate *found;
    size_t count;
} Search;

// A pin's name may be split in two, as in "chip_enable" and "d_in".
static bool offer(Search *search, const Signal *signal, const Name *name, int32_t number,
                  uint32_t bit) {
    for (uint32_t words = name->count > 1 ? 2 : 1; words > 0; words--) {
        char word[JOINED_SIZE];
        char *end = stpcpy(stpcpy(word, words == 2 ? name->words[name->count - 2] : ""),
                           name->words[name->count - 1]);
        if (number != NO_NUMBER && number != 0) {
            snprintf(end, (size_t)(word + sizeof word - end), "%d", number);
        }
        const ledsim_pin_info *info = NULL;
        for (uint32_t pin = 0; (info = ledsim_spec_pin(search->spec, pin)) != NULL; pin++) {
            Candidate candidate = {.signal = signal,
                                   .scope = signal_scope(search->signals, signal),
                                   .pin = pin,
                                   .bit = bit};
            if (names_pin(info, word, &candidate.is_vague)) {
                candidate.is_own_name = same_word(word, info->name) && !is_one_of(word, "clk rst");
                set_prefix(&candidate, search->spec, name, name->count - words);
                *APPEND(search->found, search->count) = candidate;
                return true;
            }
        }
    }
    return false;
}

// Whether the numbered one-bit signals around this one, such as col[0] to col[4], start at 0.
static bool counts_from_zero(const Signals *signals, size_t index, const Name *name) {
    enum { REACH = 64 };
    const char *scope = signal_scope(signals, &signals->items[index]);
    for (size_t i = index > REACH ? index - REACH : 0; i < signals->count && i < index + REACH;
         i++) {
        const char *leaf = signal_leaf(signals, &signals->items[i]);
        Name other = strchr(leaf, '0') != NULL ? split_name(leaf) : (Name){0};
        other = other.count > 0 ? without_number(other) : other;
        if (other.count == name->count && other.number == 0 &&
            strcmp(other.words[other.count - 1], name->words[name->count - 1]) == 0 &&
            strcmp(signal_scope(signals, &signals->items[i]), scope) == 0) {
            return true;
        }
    }
    return false;
}

static void offer_signal(Search *search, size_t index) {
    const Signal *signal = &search->signals->items[index];
    const Name name = split_name(signal_leaf(search->signals, signal));
    if (name.count == 0) {
        return;
    }
    if (signal->width > 1) {
        const int32_t lowest = signal->left < signal->right ? signal->left : signal->right;
        uint32_t bit = 0;
        for (int32_t i = 0;
             signal_bit(signal, lowest + i, &bit) && offer(search, signal, &name, i + 1, bit);) {
            i++;
        }
        return;
    }
    const Name stem = without_number(name);
    if (stem.number == NO_NUMBER) {
        offer(search, signal, &name, NO_NUMBER, 0);
    } else if (offer(search, signal, &stem, 1, 0)) {
        // That only showed that the stem names numbered pins. The true number takes longer to find.
        search->count--;
        const int32_t number = stem.number + counts_from_zero(search->signals, index, &stem);
        offer(search, signal, &stem, number, 0);
    }
}

// Whether the letter at `at` was dropped from the name as a mark of polarity or direction.
static bool is_dropped_letter(const char *leaf, const char *at) {
    const unsigned char before = at > leaf ? (unsigned char)at[-1] : '_';
    const bool starts_word = !isalpha(before) || (islower(before) && isupper((unsigned char)*at));
    const bool ends_word = !isalpha((unsigned char)at[1]) ||
                           (islower((unsigned char)*at) && isupper((unsigned char)at[1]));
    return ends_word && is_one_of((const char[]){*at, '\0'}, starts_word ? filler_words : "b");
}

static const Signal *find_neighbour(const Signals *signals, const Signal *signal,
                                    const char *leaf) {
    enum { REACH = 1024 };
    const size_t index = (size_t)(signal - signals->items);
    for (size_t i = index > REACH ? index - REACH : 0; i < signals->count && i < index + REACH;
         i++) {
        const Signal *other = &signals->items[i];
        if (other->width == signal->width && strcmp(signal_leaf(signals, other), leaf) == 0 &&
            strcmp(signal_scope(signals, other), signal_scope(signals, signal)) == 0) {
            return other;
        }
    }
    return NULL;
}

// Beside "a_data", the "b" of "b_data" is no mark of polarity but the next of a series. So the
// signal with the letter before is as good a candidate.
static void offer_earlier_of_series(Search *search, Candidate candidate) {
    const Signal *signal = candidate.signal;
    char *leaf = copy_text(signal_leaf(search->signals, signal));
    for (char *at = leaf; *at != '\0'; at++) {
        if (is_dropped_letter(leaf, at)) {
            --*at;
            candidate.signal = find_neighbour(search->signals, signal, leaf);
            ++*at;
            if (candidate.signal != NULL) {
                *APPEND(search->found, search->count) = candidate;
            }
        }
    }
    free(leaf);
}

static int compare_candidates(const void *a, const void *b) {
    const Candidate *first = a;
    const Candidate *second = b;
    int order = strcmp(first->scope, second->scope);
    order = order != 0 ? order : strcmp(first->prefix, second->prefix);
    return order != 0 ? order : (first->signal > second->signal) - (first->signal < second->signal);
}

Candidate *find_candidates(const Signals *signals, const ledsim_spec *spec, size_t *count) {
    Search search = {.signals = signals, .spec = spec};
    const uint32_t strobes = ledsim_spec_count(spec, LEDSIM_COUNT_STROBES);
    for (size_t i = 0; i < signals->count; i++) {
        const Signal *signal = &signals->items[i];
        if (signal->is_logic && (signal->width == 1 || signal->width == strobes)) {
            offer_signal(&search, i);
        }
    }
    for (size_t i = search.count; i-- > 0;) {
        offer_earlier_of_series(&search, search.found[i]);
    }
    if (search.count > 0) {
        qsort(search.found, search.count, sizeof *search.found, compare_candidates);
    }
    *count = search.count;
    return search.found;
}
