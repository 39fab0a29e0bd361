#include "tests/support/tallied.h"

#include "frontends/common/part.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { WORD_SIZE = 80, COLUMNS = 5 };

static uint32_t column_of(const ledsim_spec *spec, char character, uint32_t column) {
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    ck_assert(ledsim_spec_glyph(spec, character == '_' ? ' ' : (uint32_t)character, columns));
    return columns[column];
}

// Digits are sent as the TSM6X55 takes them: from the right, each as point, d, c, g, b, a, f, e.
static void add_glyphs(const ledsim_spec *spec, const char *text, size_t count, Text *steps) {
    for (size_t i = 0; i < count * COLUMNS && part_has_dots(spec); i++) {
        text_add(steps, " #%02X", column_of(spec, text[i / COLUMNS], (uint32_t)(i % COLUMNS)));
    }
    for (size_t i = count; i-- > 0 && !part_has_dots(spec);) {
        text_add(steps, " %%0");
        for (const char *segment = "dcgbafe"; *segment != '\0'; segment++) {
            text_add(steps, "%d", has_bit(column_of(spec, text[i], 0), (uint32_t)(*segment - 'a')));
        }
    }
}

static void add_scan(const ledsim_spec *spec, char *word, Text *steps) {
    const char *text = strsep(&word, ",>");
    const char *before = strsep(&word, ",>");
    const char *after = word != NULL ? strsep(&word, ">") : "";
    const size_t dropped = strspn(after, "-");
    for (uint32_t column = 0; column < COLUMNS; column++) {
        text_add(steps, " %%%s", before);
        for (size_t bit = 7 * strlen(text); bit-- > dropped;) {
            text_add(steps, "%s%d", bit % 7 == 6 ? " %" : "",
                     has_bit(column_of(spec, text[bit / 7], column), (uint32_t)(bit % 7)));
        }
        text_add(steps, " %%%s 5us col%u=1 1ms col%u=0 5us", after + dropped, column + 1,
                 column + 1);
    }
}

static void expand(const ledsim_spec *spec, const char *source, Text *steps) {
    const bool has_dots = part_has_dots(spec);
    const uint32_t ics = ledsim_spec_count(spec, LEDSIM_COUNT_ICS);
    char word[WORD_SIZE];
    for (int used = 0; sscanf(source, "%79s%n", word, &used) == 1; source += used) {
        if (*word == '\'') {
            add_glyphs(spec, word + 1, strlen(word) - 2, steps);
        } else if (*word == '<') {
            add_scan(spec, word + 1, steps);
        } else if (*word == '[' || *word == '(') {
            text_add(steps, has_dots ? " 2us rs=%d 2us ce=0" : " 2us enable=0", *word == '(');
        } else if (*word == ']') {
            text_add(steps, " 2us %s=1", has_dots ? "ce" : "enable");
        } else if (strcmp(word, "wake") == 0) {
            text_add(steps, " 2us rs=0 2us ce=0 %u{ #00 } 2us ce=1", 20 * ics);
            text_add(steps, " 2us rs=1 2us ce=0 %u{ #45 } 2us ce=1", ics);
        } else {
            text_add(steps, " %s", word);
        }
    }
}

void tallied_play(Tallied *tallied, const char *steps) {
    Trial *trial = tallied->trial;
    Text expanded = {0};
    expand(ledsim_display_spec(trial->display), steps, &expanded);
    trial_play(trial, text_of(&expanded));
    text_free(&expanded);
    excerpt_record(&tallied->input, NULL, 0, trial->now);
    ledsim_commit(trial->display);
    tally_destroy(tallied->tally);
    tallied->tally = tally_so_far(tallied->listening);
}

Tallied *tallied_start(const char *setup, const char *steps) {
    Tallied *tallied = allocate(1, sizeof *tallied);
    tallied->trial = trial_start(setup, "floating");
    tallied->trial->input = &tallied->input;
    tallied->listening = tally_create(tallied->trial->display);
    const ledsim_spec *spec = ledsim_display_spec(tallied->trial->display);
    tallied->reader = reader_create(spec, NULL);
    Text all = {0};
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const ledsim_pin_info *info = ledsim_spec_pin(spec, pin);
        text_add(&all, info->optional ? "" : "%s=%d ", info->name, info->idles_high);
    }
    text_add(&all, "%s", steps);
    tallied_play(tallied, text_of(&all));
    text_free(&all);
    return tallied;
}

const Diagnosis *tallied_diagnose(Tallied *tallied, Symptoms symptoms) {
    symptoms.display = trial_finish(tallied->trial)->display;
    symptoms.settled = tallied->trial->frame;
    symptoms.tally = tallied->listening;
    symptoms.input = &tallied->input;
    diagnose(&symptoms, &tallied->diagnosis);
    return &tallied->diagnosis;
}

void tallied_free(Tallied *tallied) {
    diagnosis_free(&tallied->diagnosis);
    reader_destroy(tallied->reader);
    tally_destroy(tallied->tally);
    tally_destroy(tallied->listening);
    excerpt_free(&tallied->input);
    trial_free(tallied->trial);
    free(tallied);
}
