#include "frontends/output/report/terminal.h"

#include "frontends/common/part.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void describe_power(Text *text, ledsim_power power) {
    text_add(text, "LEDs %.1f mA mean, %.1f mA peak; %.1f mW a package", power.led_avg_ma,
             power.led_peak_ma, power.dissipation_mw);
    if (!isnan(power.junction_c)) {
        text_add(text, "; junction %.1f C", power.junction_c);
    }
}

void describe_brightness(Text *text, const ledsim_spec *spec, double brightness) {
    const double intensity = ledsim_spec_figure(spec, "intensity_ucd");
    text_add(text, "%.3f", brightness);
    if (!isnan(intensity)) {
        text_add(text, " (%.0f ucd)", brightness * intensity);
    }
}

static void describe_follow_on(Text *text, const ledsim_display *display, const char *rule) {
    ledsim_rule_finding finding;
    ledsim_severity gravest = LEDSIM_NOTE;
    uint64_t count = 0;
    uint32_t ics = 0;
    for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
        if (ledsim_read_finding(display, rule, ic, &finding)) {
            gravest = finding.severity > gravest ? finding.severity : gravest;
            count += finding.count;
            ics++;
        }
    }
    if (ics > 0) {
        text_add(text, "  It also gives the %s %s, %" PRIu64 " time%s",
                 ledsim_severity_name(gravest), rule, count, plural(count));
        text_add(text, ics > 1 ? " on %u ICs.\n" : ".\n", ics);
    }
}

void describe_diagnosis(Text *text, const Report *report) {
    for (size_t i = 0; i < report->diagnosis->count; i++) {
        const Cause *cause = &report->diagnosis->causes[i];
        text_add(text, "Diagnosis: %s\n  %s\n", cause->name, text_of(&cause->message));
        for (size_t rule = 0; rule < cause->follow_on_count; rule++) {
            describe_follow_on(text, report->display, cause->follow_on[rule]);
        }
    }
}

void describe_verdict(Text *text, const Report *report) {
    const Text *remark = &report->diagnosis->remark;
    text_add(text, "%s: ", report_passed(report) ? "PASS" : "FAIL");
    describe_tally(text, report->display);
    text_add(text, "%s%s%s", report->crashed ? "; the firmware crashed" : "",
             remark->length > 0 ? "; " : "", text_of(remark));
}

void describe_tally(Text *text, const ledsim_display *display) {
    const uint32_t errors = ledsim_count_findings(display, LEDSIM_ERROR);
    const uint32_t warnings = ledsim_count_findings(display, LEDSIM_WARNING) - errors;
    const uint32_t notes = ledsim_count_findings(display, LEDSIM_NOTE) - warnings - errors;
    text_add(text, "%u error%s, %u warning%s, %u note%s", errors, plural(errors), warnings,
             plural(warnings), notes, plural(notes));
}

void report_print_notes(const char *file, const char *notes) {
    while (*notes != '\0') {
        const size_t length = strcspn(notes, "\n");
        print_safely(stderr, "%s: note: %.*s\n", file, (int)length, notes);
        notes += length + (notes[length] == '\n');
    }
}

void report_print_asides(const Report *report, const char *file) {
    print_safely(stderr, "%s", report->complaints != NULL ? report->complaints : "");
    report_print_notes(file, report->notes);
}

void describe_setup(Text *text, const Report *report) {
    const ledsim_spec *spec = ledsim_display_spec(report->display);
    text_add(text, "%s", part_name(spec));
    if (ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES) > 1) {
        text_add(text, " x %u", ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES));
    }
    text_add(text, ", %s of input", ledsim_format_time(ledsim_now(report->display)).text);
    if (ledsim_spec_sample_period(spec) > 0) {
        text_add(text, ", sampled every %s",
                 ledsim_format_time(ledsim_spec_sample_period(spec)).text);
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec) && report->names_pins; pin++) {
        text_add(text, "%s %s=%s", pin == 0 ? "\nPins:" : "", part_pin_name(spec, pin),
                 report->pins[pin]);
    }
}

const char *describe_standing(const Job *job, const char *rule) {
    const RuleChoice *choice = job_rule(job, rule);
    return choice->hangs_on_a_guess  ? " (only at the assumed pin write)"
           : choice->waived          ? " (waived)"
           : choice->expected.listed ? " (expected)"
                                     : "";
}

static ledsim_quantity format_limit(const ledsim_rule_info *info, double value) {
    return info->is_maximum ? ledsim_format_hertz(value)
                            : ledsim_format_time(llround(value * LEDSIM_NS));
}

bool describe_margin(const ledsim_display *display, const char *rule, ShownMargin *shown) {
    ledsim_rule_info info;
    ledsim_margin margin;
    if (!ledsim_read_margin(display, rule, &margin) ||
        !ledsim_spec_describe_rule(ledsim_display_spec(display), rule, &info)) {
        return false;
    }
    *shown = (ShownMargin){
        format_limit(&info, margin.measured), format_limit(&info, info.limit), info.is_maximum,
        info.is_maximum ? margin.measured > info.limit : margin.measured < info.limit, ""};
    if (margin.ic > 0) {
        snprintf(shown->link, sizeof shown->link, ", on the link from IC %u to IC %u",
                 margin.ic - 1, margin.ic);
    }
    return true;
}

static void print_power(const Report *report, FILE *file) {
    const ledsim_frame *last = report->frames[report->frame_count - 1];
    ledsim_time at = 0;
    const ledsim_power worst = report_worst_power(report, &at);
    Text text = {0};
    text_add(&text, "Power, typical: ");
    describe_power(&text, last->power);
    text_add(&text, "\nPower, at maximum currents: ");
    describe_power(&text, ledsim_frame_maximum_power(last));
    text_add(&text, "\nWorst exposure, typical, at %s: ", ledsim_format_time(at).text);
    describe_power(&text, worst);
    fprintf(file, "%s\n", text_of(&text));
    text_free(&text);
}

static void print_margins(const ledsim_display *display, FILE *file) {
    const char *heading = "\nClosest approach    measured       limit\n";
    const char *rule = NULL;
    for (uint32_t index = 0; (rule = ledsim_catalogue_rule(index)) != NULL; index++) {
        ShownMargin margin;
        if (describe_margin(display, rule, &margin)) {
            fprintf(file, "%s  %-17s %-14s %s %s%s\n", heading, rule, margin.measured.text,
                    margin.is_maximum ? "<=" : ">=", margin.limit.text, margin.link);
            heading = "";
        }
    }
}

static void print_findings(const Report *report, FILE *file) {
    static const char *const colours[] = {"\033[1;36m", "\033[1;33m", "\033[1;31m"};
    const bool coloured = wants_colour(file);
    size_t count = 0;
    ledsim_rule_finding *findings = report_findings(report->display, &count);
    for (const ledsim_rule_finding *finding = findings; finding < findings + count; finding++) {
        if (diagnosis_explains(report->diagnosis, finding->rule)) {
            continue;
        }
        fprintf(file, "\n%s%s %s%s, %" PRIu64 " time%s%s\n",
                coloured ? colours[finding->severity] : "", ledsim_severity_name(finding->severity),
                finding->rule, coloured ? "\033[0m" : "", finding->count, plural(finding->count),
                describe_standing(report->job, finding->rule));
        Text place = {0};
        place_describe(places_find(report->places, finding->rule, finding->ic), "\n  ", &place);
        print_safely(file, "  %s%s\n", finding->message, text_of(&place));
        text_free(&place);
    }
    free(findings);
}

static void print_frame(const ledsim_spec *spec, const ledsim_frame *frame, FILE *file) {
    Text text = {0};
    fputs("\n", file);
    print_picture(file, spec, frame);
    text_add(&text, "\n\"");
    for (const char *at = frame->text; *at != '\0'; at++) {
        text_add(&text, *at == '\n' ? "\" \"" : "%c", *at);
    }
    text_add(&text, "\" at %s, brightness ", ledsim_format_time(frame->at).text);
    describe_brightness(&text, spec, frame->brightest);
    fprintf(file, "%s, exposure %s\n", text_of(&text), ledsim_format_time(frame->exposure).text);
    text_free(&text);
}

void report_print(const Report *report, FILE *file) {
    Text text = {0};
    describe_setup(&text, report);
    print_safely(file, "%s\n", text_of(&text));
    text_clear(&text);
    for (size_t i = 0; i < report->frame_count; i++) {
        print_frame(ledsim_display_spec(report->display), report->frames[i], file);
    }
    describe_diagnosis(&text, report);
    print_safely(file, text.length > 0 ? "\n%s\n" : "%s", text_of(&text));
    print_power(report, file);
    print_margins(report->display, file);
    text_clear(&text);
    if (report->write_times != NULL) {
        write_times_describe(report->write_times, &text);
        fprintf(file, "\n%s\n", text_of(&text));
    }
    print_findings(report, file);
    text_clear(&text);
    describe_verdict(&text, report);
    print_safely(file, "\n%s%s%s\n", report->failures, *report->failures != '\0' ? "\n" : "",
                 text_of(&text));
    text_free(&text);
}
