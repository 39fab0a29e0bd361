#include "frontends/input/waveform/vcd.h"

#include <stdlib.h>
#include <string.h>

static bool is_code(const Waveform *waveform, const char *word) {
    return vcd_find_net(waveform, word, (size_t)(vcd_word_end(word) - word)) != NO_NET;
}

static const char *next_word(const char *word) {
    const char *end = vcd_word_end(word);
    return end + strspn(end, " \t\r");
}

static bool is_made_of(const char *start, const char *end, const char *characters) {
    return start < end && start + strspn(start, characters) == end;
}

// Returns the word after one time, change or keyword, or NULL if it is none of them.
static const char *skip_item(const Waveform *waveform, const char *word) {
    const char *end = vcd_word_end(word);
    const char *next = next_word(word);
    char keyword[16];
    if (*word == '#') {
        return is_made_of(word + 1, end, "0123456789.") ? next : NULL;
    }
    if (*word == '$') {
        snprintf(keyword, sizeof keyword, "%.*s", (int)(end - word), word);
        return is_one_of(keyword, "$comment $attrbegin $vcdclose $var $enddefinitions")
                   ? strchr(word, '\n')
               : is_one_of(keyword, "$end $dumpvars $dumpon $dumpoff $dumpall") ? next
                                                                                : NULL;
    }
    if (vcd_is_level(*word) && end > word + 1) {
        return is_code(waveform, word + 1) ? next : NULL;
    }
    char *number_end = NULL;
    const bool is_vector =
        strchr("bB", *word) != NULL && is_made_of(vcd_digits(word), end, "01xXzZuUwWlLhH-");
    const bool is_bits = is_vector || vcd_is_level(*word);
    const bool is_real =
        strchr("rR", *word) != NULL && (strtod(word + 1, &number_end), number_end == end);
    if (*next == '\n') {
        return is_vector ? next : NULL;
    }
    return (is_bits || is_real || strchr("sS", *word) != NULL) && is_code(waveform, next)
               ? next_word(next)
               : NULL;
}

bool vcd_is_chatter(const Waveform *waveform, const char *line) {
    const char *word = line + strspn(line, " \t\r");
    while (word != NULL && !vcd_is_space(*word)) {
        word = skip_item(waveform, word);
    }
    return word == NULL || (*word != '\n' && *word != '\0');
}

void vcd_pass_on_chatter(Waveform *waveform, const char *start, const char *rest) {
    ((Vcd *)waveform->state)->chatter_lines++;
    print_safely(stderr, "%s%.*s\n", start, (int)strcspn(rest, "\r\n"), rest);
}
