#include "tests/support/trial.h"

#include "frontends/common/units.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { WORD_SIZE = 80 };

// Returns false at the end of the text.
static bool take_word(const char **text, char word[WORD_SIZE]) {
    *text += strspn(*text, " ");
    const size_t length = strcspn(*text, " ");
    snprintf(word, WORD_SIZE, "%.*s", (int)length, *text);
    *text += length;
    return length > 0;
}

// Cuts a word at its "=", and returns what is behind that.
static const char *split(char *word) {
    char *equals = must_have(strchr(word, '='));
    *equals = '\0';
    return equals + 1;
}

static ledsim_time time_of(const char *word) {
    ledsim_time time = 0;
    Problem problem;
    if (!parse_time(word, &time, &problem)) {
        ck_abort_msg("%s is no time", word);
    }
    return time;
}

ledsim_spec *spec_of_setup(const char *setup) {
    char word[WORD_SIZE];
    take_word(&setup, word);
    ledsim_spec *spec = must_have(ledsim_spec_create(word));
    while (take_word(&setup, word)) {
        const char *value = split(word);
        if (strcmp(word, "chain") == 0) {
            ledsim_spec_set_count(spec, LEDSIM_COUNT_PACKAGES, (uint32_t)strtoul(value, NULL, 0));
        } else if (strcmp(word, "sample") == 0) {
            ledsim_spec_set_sample_period(spec, time_of(value));
        } else if (strcmp(word, "exposure") == 0) {
            ledsim_spec_set_exposure(spec, time_of(value));
        } else {
            ck_assert(ledsim_spec_set(spec, word, strtod(value, NULL)) ||
                      ledsim_spec_set_figure(spec, word, strtod(value, NULL)));
        }
    }
    return spec;
}

static void set_pin(Trial *trial, ledsim_time delay, uint32_t pin, uint32_t level) {
    trial->now += delay;
    if (ledsim_drive(trial->display, trial->now, pin, (ledsim_level)level) != LEDSIM_OK) {
        ck_abort_msg("the display refused a change of pin %u", pin);
    }
    if (trial->input != NULL) {
        excerpt_record(trial->input, &(ledsim_change){trial->now, pin, level}, 1, trial->now);
    }
}

static void clock_bit(Trial *trial, uint32_t level) {
    const ledsim_spec *spec = ledsim_display_spec(trial->display);
    const uint32_t data = (uint32_t)__builtin_ctz(ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA));
    const uint32_t clock = (uint32_t)__builtin_ctz(ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK));
    set_pin(trial, LEDSIM_US, data, level);
    set_pin(trial, LEDSIM_US, clock, 1);
    set_pin(trial, 2 * LEDSIM_US, clock, 0);
}

static uint32_t index_in(const char *letters, char letter) {
    return (uint32_t)((const char *)must_have(strchr(letters, letter)) - letters);
}

static void play_word(Trial *trial, char *word) {
    if (*word == '%' || *word == '#') {
        for (const char *digit = word + 1; *digit != '\0'; digit++) {
            for (uint32_t bit = *word == '#' ? 4 : 1; bit-- > 0;) {
                clock_bit(trial, (index_in("0123456789ABCDEF", *digit) >> bit) & 1U);
            }
        }
    } else if (strcmp(word, "gap") == 0) {
        set_pin(trial, 0, LEDSIM_CHECKPOINT_PIN,
                ledsim_pin_level(trial->display, LEDSIM_CHECKPOINT_PIN) == LEDSIM_LOW);
    } else if (strchr(word, '=') != NULL) {
        const uint32_t level = index_in("01xz", *split(word));
        set_pin(trial, 0, ledsim_spec_find_pin(ledsim_display_spec(trial->display), word), level);
    } else {
        trial->now += time_of(word);
        ledsim_advance(trial->display, trial->now);
    }
}

// Returns what is behind the closing brace.
static const char *play_block(Trial *trial, const char *steps) {
    char word[WORD_SIZE];
    while (take_word(&steps, word) && *word != '}') {
        if (strchr(word, '{') == NULL) {
            play_word(trial, word);
            continue;
        }
        const char *block = steps;
        for (uint64_t turns = strtoull(word, NULL, 10); turns > 0; turns--) {
            steps = play_block(trial, block);
        }
    }
    return steps;
}

void trial_play(Trial *trial, const char *steps) {
    play_block(trial, steps);
}

static void log_transfer(void *user, ledsim_time time, const char *description) {
    (void)time;
    text_add(user, "%s\n", description);
}

Trial *trial_start(const char *setup, const char *steps) {
    ledsim_spec *spec = spec_of_setup(setup);
    Trial *trial = allocate(1, sizeof *trial);
    trial->display = must_have(ledsim_display_create(spec));
    trial->frame = must_have(ledsim_frame_create(trial->display));
    ledsim_listen(trial->display, &(ledsim_listener){&trial->log, log_transfer, NULL});
    const bool floats = starts_with(steps, "floating");
    for (uint32_t pin = 0; ledsim_spec_pin(spec, pin) != NULL && !floats; pin++) {
        if (!ledsim_spec_pin(spec, pin)->optional) {
            set_pin(trial, 0, pin, ledsim_spec_pin(spec, pin)->idles_high);
        }
    }
    ledsim_spec_destroy(spec);
    trial_play(trial, steps + (floats ? strlen("floating") : 0));
    return trial;
}

Trial *trial_finish(Trial *trial) {
    const ledsim_spec *spec = ledsim_display_spec(trial->display);
    Text *list = &trial->findings;
    ledsim_finish(trial->display);
    ledsim_take_settled_frame(trial->display, trial->frame);
    for (uint32_t i = 0; ledsim_spec_rule(spec, i) != NULL; i++) {
        for (uint32_t ic = 0; ic < ledsim_ic_count(trial->display); ic++) {
            ledsim_rule_finding finding;
            if (!ledsim_read_finding(trial->display, ledsim_spec_rule(spec, i), ic, &finding)) {
                continue;
            }
            if (list->length == 0) {
                memcpy(trial->message, finding.message, sizeof trial->message);
            }
            text_add(list, "%s%s %s", list->length > 0 ? ", " : "",
                     ledsim_severity_name(finding.severity), finding.rule);
            if (ic > 0) {
                text_add(list, " on IC %u", ic);
            }
        }
    }
    return trial;
}

void trial_free(Trial *trial) {
    ledsim_frame_destroy(trial->frame);
    ledsim_destroy(trial->display);
    text_free(&trial->log);
    text_free(&trial->findings);
    free(trial);
}

ledsim_rule_finding trial_finding(const Trial *trial, const char *rule, uint32_t ic) {
    ledsim_rule_finding finding = {0};
    ck_assert_msg(ledsim_read_finding(trial->display, rule, ic, &finding), "no %s on IC %u", rule,
                  ic);
    return finding;
}

const char *trial_probe(Trial *trial, uint32_t ic, const char *probe) {
    const ledsim_spec *spec = ledsim_display_spec(trial->display);
    uint32_t index = 0;
    while (strcmp(ledsim_spec_probe(spec, index)->name, probe) != 0) {
        index++;
    }
    ledsim_commit(trial->display);
    ledsim_read_probe(trial->display, ic, index, trial->message);
    return trial->message;
}

const char *trial_describe(Trial *trial, uint32_t ic) {
    ledsim_commit(trial->display);
    ledsim_describe_ic(trial->display, ic, trial->message);
    return trial->message;
}

void assert_verdict(Verdict verdict) {
    Trial *trial = trial_finish(trial_start(verdict.setup, verdict.steps));
    ck_assert_msg(strcmp(text_of(&trial->findings), verdict.findings) == 0,
                  "%s: %s: found \"%s\", not \"%s\". %s", verdict.setup, verdict.steps,
                  text_of(&trial->findings), verdict.findings, trial->message);
    assert_contains(trial->message, verdict.message != NULL ? verdict.message : "");
    trial_free(trial);
}
