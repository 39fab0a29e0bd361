// Signals as users name them.
#include "frontends/input/waveform/wiring.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 8, MOST_SHOWN_CHANNELS = 40 };

typedef enum { NO_MATCH, TAIL_IN_ANY_CASE, TAIL, WHOLE } Match;

static Match match_path(const Text *path, const char *name) {
    const size_t length = strlen(name);
    if (length > path->length) {
        return NO_MATCH;
    }
    const char *tail = text_of(path) + path->length - length;
    if ((length < path->length && tail[-1] != '.' && tail[-1] != '/') || !same_word(tail, name)) {
        return NO_MATCH;
    }
    if (strcmp(tail, name) != 0) {
        return TAIL_IN_ANY_CASE;
    }
    return length == path->length ? WHOLE : TAIL;
}

// Gives the best match, and lists the different nets that match as well.
static const Signal *find_signal(const Signals *signals, const char *name, Text *rivals,
                                 Nearest *nearest) {
    const Signal *found = NULL;
    Match best = TAIL_IN_ANY_CASE;
    uint32_t listed = 0;
    Text path = {0};
    for (size_t i = 0; i < signals->count; i++) {
        const Signal *signal = &signals->items[i];
        text_clear(&path);
        signal_add_path(signals, signal, &path);
        const Match match = match_path(&path, name);
        if (match > best || (match == best && found == NULL)) {
            best = match;
            found = signal;
            listed = 0;
            text_clear(rivals);
        } else if (match == best && signal->net != found->net && listed++ < MOST_LISTED) {
            text_add(rivals, ", %s", text_of(&path));
        } else if (found == NULL && i < 100000 && path.length < sizeof nearest->best) {
            nearest_offer(nearest, strchr(name, '.') != NULL ? text_of(&path)
                                                             : signal_leaf(signals, signal));
        }
    }
    text_free(&path);
    return found;
}

static bool select_bit(const char *name, const char *index, Wire *wire, Problem *problem) {
    const Signal *signal = wire->signal;
    char *end = NULL;
    if (!signal->is_logic) {
        return FAIL(problem, "\"%.200s\" does not hold logic levels", name);
    }
    if (index == NULL) {
        return signal->width == 1 ||
               FAIL(problem, "\"%.200s\" has %u bits; choose one, such as %.200s[%d]", name,
                    signal->width, name, signal->right);
    }
    const long number = strtol(index, &end, 10);
    return (end != index && strcmp(end, "]") == 0 && labs(number / 2) < INT32_MAX &&
            signal_bit(signal, number, &wire->bit)) ||
           FAIL(problem, "\"%.200s\" has the bits %d to %d, and no [%.20s", name, signal->right,
                signal->left, index);
}

bool wire_parse(const Signals *signals, const char *choice, Wire *wire, Problem *problem) {
    *wire = (Wire){.kind = WIRE_SIGNAL, .inverted = *choice == '!' || *choice == '~'};
    choice += wire->inverted;
    if (is_one_of(choice, "0 1 none")) {
        wire->kind = same_word(choice, "none") ? WIRE_ABSENT : WIRE_TIED;
        wire->level = (*choice == '1') != wire->inverted ? LEDSIM_HIGH : LEDSIM_LOW;
        return true;
    }
    // A leading dot tells a channel that is named 0 or 1 from a level.
    char *name = copy_text(choice + (*choice == '.' || *choice == '\\'));
    char *bracket = strrchr(name, '[');
    Nearest nearest = nearest_start(name);
    Text rivals = {0};
    wire->signal = find_signal(signals, name, &rivals, &nearest);
    if (wire->signal != NULL || bracket == NULL) {
        bracket = NULL;
    } else {
        *bracket++ = '\0';
        wire->signal = find_signal(signals, trim(name), &rivals, &nearest);
    }
    bool parsed = false;
    if (wire->signal == NULL) {
        problem_set(problem,
                    "no signal is named \"%.200s\"; the nearest is \"%s\". \"ledsim signals\" "
                    "lists them",
                    name, nearest.best);
    } else if (rivals.length > 0) {
        Text first = {0};
        signal_add_path(signals, wire->signal, &first);
        problem_set(problem, "\"%.200s\" could be %s%s; give more of the path", name,
                    text_of(&first), text_of(&rivals));
        text_free(&first);
    } else {
        parsed = select_bit(name, bracket, wire, problem);
    }
    text_free(&rivals);
    free(name);
    return parsed;
}

void wire_describe(const Signals *signals, const Wire *wire, Text *text) {
    const Signal *signal = wire->signal;
    if (wire->kind != WIRE_SIGNAL) {
        text_add(text, "%d", wire->level == LEDSIM_HIGH);
        return;
    }
    const bool looks_tied =
        signal->scope == 0 && is_one_of(signal_leaf(signals, signal), "0 1 none");
    text_add(text, "%s%s", wire->inverted ? "!" : "", looks_tied ? "." : "");
    signal_add_path(signals, signal, text);
    if (signal->width > 1) {
        const int64_t step = signal->left >= signal->right ? 1 : -1;
        text_add(text, "[%" PRId64 "]", signal->right + step * wire->bit);
    }
}

static void list_activity(Waveform *waveform, Text *text) {
    const Signals *signals = &waveform->signals;
    Problem ignored; // the missing pins are the first thing to put right
    ledsim_time end = 0;
    uint64_t *edges = waveform_count_edges(waveform, &end, &ignored);
    const bool is_short = signals->count <= MOST_SHOWN_CHANNELS;
    uint32_t shown = 0;
    Text name = {0};
    for (size_t i = 0; edges != NULL && i < signals->count && shown < MOST_SHOWN_CHANNELS; i++) {
        const Signal *signal = &signals->items[i];
        if (signal->width == 1 && signal->is_logic && (is_short || edges[signal->net] > 0)) {
            text_clear(&name);
            wire_describe(signals, &(Wire){.kind = WIRE_SIGNAL, .signal = signal}, &name);
            text_add(text, "%s\n  %-16.100s %" PRIu64 " edges",
                     shown++ == 0 ? "\nThe clock is usually the busiest of these:" : "",
                     text_of(&name), edges[signal->net]);
        }
    }
    text_free(&name);
    free(edges);
}

void wiring_explain_open_pins(Waveform *waveform, const ledsim_family_info *family,
                              const Wire wires[LEDSIM_MAX_PINS], Problem *problem) {
    enum { MOST_SIGNALS_TO_COUNT = 256 };
    Text names = {0};
    Text lines = {0};
    Text activity = {0};
    for (uint32_t pin = 0; pin < family->pin_count; pin++) {
        if (wires[pin].kind == WIRE_OPEN) {
            text_add(&names, "%s%s", names.length > 0 ? ", " : "", family->pins[pin].name);
            text_add(&lines, " --pin %s=SIGNAL", family->pins[pin].name);
        }
    }
    if (waveform->signals.count <= MOST_SIGNALS_TO_COUNT) {
        list_activity(waveform, &activity);
    } else {
        text_add(&activity, " \"ledsim signals\" lists them all.");
    }
    problem_set(problem, "no signal is clearly named like %s.%s\nComplete and add:%s",
                text_of(&names), text_of(&activity), text_of(&lines));
    text_free(&names);
    text_free(&lines);
    text_free(&activity);
}
