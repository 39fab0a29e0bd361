#include "frontends/job/expectations.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const FindingCheck *expected_finding(const Expectations *expect, const char *rule) {
    static const FindingCheck unlisted;
    for (size_t i = 0; i < expect->finding_count; i++) {
        if (strcmp(expect->findings[i].rule, rule) == 0) {
            return &expect->findings[i];
        }
    }
    return &unlisted;
}

bool duration_parse(const char *text, const char *most, Duration *duration, Problem *problem) {
    char *least = copy_text(text);
    char *dots = most == NULL ? strstr(least, "..") : NULL;
    if (dots != NULL) {
        *dots = '\0';
        most = trim(dots + 2);
    }
    *duration = (Duration){0};
    const bool parsed = parse_time(trim(least), &duration->least, problem) &&
                        (most == NULL || parse_time(most, &duration->most, problem));
    if (parsed && most == NULL) {
        const ledsim_time usual = duration->least;
        const ledsim_time slack = llround((double)usual * DURATION_TOLERANCE);
        *duration =
            (Duration){usual - slack,
                       usual < LEDSIM_TIME_MAX - slack ? usual + slack : LEDSIM_TIME_MAX, usual};
    }
    free(least);
    return parsed &&
           (duration->least <= duration->most ||
            FAIL(problem, "a range has its shorter time first")) &&
           (duration->most >= LEDSIM_PERSISTENCE ||
            FAIL(problem,
                 "a picture that lasts under %s is a transient, which a sequence passes over; "
                 "look for it with \"by\"",
                 ledsim_format_time(LEDSIM_PERSISTENCE).text));
}

// An Arduino's pin 2 is also D2.
static const char *without_d(const char *pin) {
    return pin + (toupper((unsigned char)pin[0]) == 'D' && isdigit((unsigned char)pin[1]));
}

static bool has_same_value(const Drive *a, const Drive *b) {
    return a->kind == b->kind && a->level == b->level && a->volts == b->volts &&
           strcmp(text_of(&a->bytes), text_of(&b->bytes)) == 0;
}

// A drive at time 0 only sets the pin's start, so it comes last.
static bool is_sooner(const Drive *drive, const Drive *other) {
    return other == NULL || (drive->at > 0 && (other->at == 0 || drive->at < other->at));
}

bool frame_check_follow_drive(FrameCheck *check, const Drive *drives, size_t count,
                              Problem *problem) {
    if (check->after == NULL) {
        return true;
    }
    Drive named = {0};
    const Drive *found = NULL;
    const bool has_value = strchr(check->after, '=') != NULL;
    const bool parsed = !has_value || drive_parse(check->after, &named, problem);
    for (size_t i = 0; i < count && parsed; i++) {
        const Drive *drive = &drives[i];
        if (same_word(without_d(drive->pin), without_d(has_value ? named.pin : check->after)) &&
            (!has_value || has_same_value(drive, &named)) &&
            (!has_value || strchr(check->after, '@') == NULL || drive->at == named.at) &&
            is_sooner(drive, found)) {
            found = drive;
        }
    }
    text_free(&named.bytes);
    if (found == NULL) {
        return parsed &&
               (!has_value || FAIL(problem, "\"%.60s\" is no drive of this run", check->after));
    }
    if (check->at > LEDSIM_TIME_MAX - found->at) {
        return FAIL(problem, "that is past the end of simulated time, 106 days");
    }
    check->since = found->at;
    check->at += found->at;
    free(check->after);
    check->after = NULL;
    return true;
}

bool frame_check_has_fixed_time(const FrameCheck *check) {
    return !check->is_deadline && check->after == NULL;
}

bool frame_check_has_content(const FrameCheck *check) {
    return check->text != NULL || check->picture_rows > 0;
}

bool frame_check_wants_dark(const FrameCheck *check) {
    return check->is_dark ||
           (check->text != NULL && check->text[strspn(check->text, " \n")] == '\0');
}

bool frame_check_is_empty(const FrameCheck *check) {
    return !frame_check_has_content(check) && !check->is_dark && !check->is_changing &&
           !check->has_brightness;
}

bool frame_check_describes(const FrameCheck *check, Problem *problem) {
    const bool has_content = frame_check_has_content(check);
    if (frame_check_is_empty(check)) {
        return FAIL(problem, "this needs a \"text\", a \"picture\", a \"brightness\" or \"dark\"");
    }
    if (check->is_changing && (has_content || check->is_dark || check->has_brightness)) {
        return FAIL(problem, "a step that is changing has only a time");
    }
    return !check->is_dark || !has_content ||
           FAIL(problem, "what is dark has no text and no picture");
}

void frame_check_free(FrameCheck *check) {
    free(check->after);
    free(check->text);
    for (size_t row = 0; row < check->picture_rows; row++) {
        free(check->picture[row]);
    }
    free(check->picture);
}

static void free_checks(FrameCheck *checks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        frame_check_free(&checks[i]);
    }
    free(checks);
}

void expectations_free(Expectations *expect) {
    free_checks(expect->frames, expect->frame_count);
    free_checks(expect->sequence.steps, expect->sequence.count);
    free_checks(expect->never.pictures, expect->never.count);
    free(expect->findings);
    list_free(&expect->serial.texts);
    *expect = (Expectations){0};
}
